//! A [`Language`] as a user of each tool would write it, with the same productions and actions.

use std::collections::BTreeSet;

use super::language::{Alternative, Language};

/// Each a name and a text. The first is the grammar.
pub type Files = Vec<(&'static str, String)>;

const SKIP: &str = r"[ \t\r\n]+";
const PATTERNS: [(&str, &str); 3] =
    [("NAME", "[a-z_][a-z0-9_]*"), ("NUMBER", "[0-9]+"), ("STRING", "'[^']*'")];

pub fn lrgen(language: &Language) -> Files {
    let mut spec = format!("use crate::tree::*;\nskip r\"{SKIP}\";\n");
    for (name, pattern) in PATTERNS {
        spec += &format!("token {name} = r\"{pattern}\";\n");
    }
    for (name, rule) in &language.rules {
        spec += &format!("{}{name}: {} =\n", visibility(name), rule.result);
        for alternative in &rule.alternatives {
            let symbols = symbols(alternative, ["", ""]);
            spec += &format!("    | {symbols}=> {{ {} }}\n", alternative.action);
        }
        spec += "    ;\n";
    }
    let main =
        main("lrgen_runtime::include_grammar!(mod grammar);", "grammar::parse_script(&text).ok()");
    vec![("src/grammar.cfg", spec), ("src/main.rs", main), ("src/tree.rs", language.tree())]
}

pub fn lalrpop(language: &Language) -> Files {
    let (mut variants, mut terminals) = (String::new(), String::new());
    let alternatives = language.rules.values().flat_map(|rule| &rule.alternatives);
    let literals = alternatives.flat_map(|it| &it.symbols).filter(|it| it.starts_with('"'));
    for (index, literal) in literals.collect::<BTreeSet<_>>().into_iter().enumerate() {
        variants += &format!("#[token({literal})] Literal{index},\n");
        terminals += &format!("{literal} => Token::Literal{index},\n");
    }
    for (name, pattern) in PATTERNS {
        variants += &format!("#[regex(r\"{pattern}\")] {name}(&'src str),\n");
        terminals += &format!("{name} => Token::{name}(<&'src str>),\n");
    }
    let mut grammar = format!(
        "use crate::{{Token, tree::*}};\ngrammar<'src>;\n\
         extern {{ type Location = usize; type Error = (); enum Token<'src> {{\n{terminals}}} }}\n"
    );
    for (name, rule) in &language.rules {
        grammar += &format!("{}{name}: {} = {{\n", visibility(name), rule.result);
        for alternative in &rule.alternatives {
            let symbols = symbols(alternative, ["<", ">"]);
            grammar += &format!("    {symbols}=> {},\n", alternative.action);
        }
        grammar += "};\n";
    }
    let items = format!(
        "lalrpop_util::lalrpop_mod!(grammar);\n#[derive(Clone, Debug, logos::Logos)]\n\
         #[logos(skip r\"{SKIP}\")]\npub enum Token<'src> {{\n{variants}}}"
    );
    let parse = "grammar::scriptParser::new().parse(<Token as logos::Logos>::lexer(&text)\
                 .spanned().map(|(token, at)| token.map(|it| (at.start, it, at.end)))).ok()";
    let main = main(&items, parse);
    vec![("src/grammar.lalrpop", grammar), ("src/main.rs", main), ("src/tree.rs", language.tree())]
}

/// The same program with no parser. It still has the code that drops a tree.
pub fn nothing(language: &Language) -> Files {
    let main = main("", "None::<(&String, Vec<tree::Node0>)>");
    vec![("src/main.rs", main), ("src/tree.rs", language.tree())]
}

/// Only a debug build prints the tree, so that the code for that is no part of a release's size.
fn main(items: &str, parse: &str) -> String {
    format!(
        "mod tree;\n{items}\nfn main() {{
    let text = std::fs::read_to_string(\"sample\").unwrap();
    let tree = std::hint::black_box({parse}).unwrap();
    if cfg!(debug_assertions) {{ println!(\"{{tree:?}}\"); }}\n}}\n"
    )
}

fn visibility(rule: &str) -> &'static str {
    if rule == "script" { "pub " } else { "" }
}

fn symbols(alternative: &Alternative, [open, close]: [&str; 2]) -> String {
    let mut values = 0..;
    let symbol = |symbol: &String| match symbol.starts_with('"') {
        true => format!("{symbol} "),
        false => format!("{open}v{}:{symbol}{close} ", values.next().unwrap_or_default()),
    };
    alternative.symbols.iter().map(symbol).collect()
}
