//! Writes grammars and derivations in the course's layouts.

use std::collections::HashSet;
use std::io::{self, Write};

use lrgen::grammar::{Grammar, Production, Symbol};
use lrgen::spec::course::{EMPTY, Form, HEADERS};
use lrgen_source::Diagnostic;

use super::derivation::{Derivation, Visit};

/// Makes each name one word that is no other symbol's, and means nothing else in `form`.
pub fn respell(grammar: &mut Grammar, form: Form) {
    let reserved =
        HEADERS.into_iter().chain([EMPTY, ".ACCEPT"]).filter(|_| form == Form::Sectioned);
    let mut taken: HashSet<String> = reserved.map(str::to_owned).collect();
    let tokens = grammar.terminals.iter_mut().rev().skip(1).rev().map(|token| &mut token.name);
    for name in tokens.chain(grammar.nonterminals.iter_mut().map(|rule| &mut rule.name)) {
        *name = name.replace(char::is_whitespace, "_");
        while !taken.insert(name.clone()) {
            name.push('\'');
        }
    }
}

/// A sectioned file tells a nonterminal by its rules alone.
pub fn require_rules(grammar: &Grammar) -> Result<(), Diagnostic> {
    let by_head = grammar.productions_by_head();
    let Some((_, bare)) = grammar.nonterminals.entries().find(|(id, _)| by_head[*id].is_empty())
    else {
        return Ok(());
    };
    let error = Diagnostic::error(format!("`{}` has no rule", bare.name)).at(bare.span);
    Err(error.note("in a sectioned file it would be a terminal"))
}

pub fn rule(grammar: &Grammar, rule: &Production, form: Form) -> String {
    let mut words = vec![grammar.name(Symbol::Nonterminal(rule.head))];
    words.extend(rule.body.iter().map(|&symbol| grammar.name(symbol)));
    words.extend((rule.body.is_empty() && form == Form::Sectioned).then_some(EMPTY));
    words.join(" ")
}

/// The terminals, the nonterminals and the rules, each in the order written.
fn lists(grammar: &Grammar, form: Form) -> [Vec<String>; 3] {
    let mut tokens: Vec<_> = grammar.tokens().map(|(_, token)| token).collect();
    tokens.sort_by_key(|token| token.span);
    [
        tokens.iter().map(|token| token.name.clone()).collect(),
        grammar.nonterminals.iter().map(|nonterminal| nonterminal.name.clone()).collect(),
        grammar.productions.iter().map(|production| rule(grammar, production, form)).collect(),
    ]
}

/// Lines under their count.
pub fn counted(lines: &[String]) -> String {
    section(&lines.len().to_string(), lines)
}

pub fn section(header: &str, lines: &[String]) -> String {
    let lines = lines.iter().map(String::as_str);
    [header].into_iter().chain(lines).flat_map(|line| [line, "\n"]).collect()
}

pub fn grammar(grammar: &Grammar, form: Form) -> String {
    let [terminals, nonterminals, mut rules] = lists(grammar, form);
    let start = grammar.starts[0];
    if form == Form::Counted {
        let start = &grammar.nonterminals[start].name;
        let symbols = counted(&terminals) + &counted(&nonterminals);
        return format!("{symbols}{start}\n{}", counted(&rules));
    }
    // Only its place tells the start symbol.
    if let Some(first) = grammar.productions.iter().position(|rule| rule.head == start) {
        rules[..=first].rotate_right(1);
    }
    section(".CFG", &rules)
}

pub fn write_preorder(
    grammar: &Grammar,
    derivation: &Derivation,
    form: Form,
    out: &mut impl Write,
) -> io::Result<()> {
    if form == Form::Sectioned {
        writeln!(out, ".DERIVATION")?;
    }
    for visit in derivation.walk(grammar) {
        if let Visit::Enter { rule: id, depth } = visit {
            let indent = " ".repeat(if form == Form::Counted { depth } else { 0 });
            writeln!(out, "{indent}{}", rule(grammar, &grammar.productions[id], form))?;
        }
    }
    Ok(())
}

pub fn write_postorder(
    grammar: &Grammar,
    derivation: &Derivation,
    out: &mut impl Write,
) -> io::Result<()> {
    for visit in derivation.walk(grammar) {
        if let Visit::Leave(id) = visit {
            writeln!(out, "{}", rule(grammar, &grammar.productions[id], Form::Counted))?;
        }
    }
    Ok(())
}

/// What the course's `cfgcheck` prints.
pub fn summary(grammar: &Grammar, derivations: &[Derivation], form: Form) -> String {
    let block = |title: &str, lines: &[String]| {
        section(title, &lines.iter().map(|line| format!("   {line}")).collect::<Vec<_>>())
    };
    let [terminals, nonterminals, rules] = lists(grammar, form);
    let mut blocks = vec![
        block("Terminals:", &terminals),
        block("Nonterminals:", &nonterminals),
        block("Start Symbol:", &[grammar.nonterminals[grammar.starts[0]].name.clone()]),
        block("Production Rules:", &rules),
    ];
    for derivation in derivations {
        let (mut steps, mut sentence) = (Vec::new(), Vec::new());
        for visit in derivation.walk(grammar) {
            match visit {
                Visit::Enter { rule: id, .. } => {
                    let text = rule(grammar, &grammar.productions[id], form);
                    steps.push(match text.split_once(' ') {
                        Some((head, body)) => format!("{head} ->  {body}"),
                        None => text + " ->",
                    });
                }
                Visit::Leaf(terminal) => sentence.push(grammar.name(Symbol::Terminal(terminal))),
                Visit::Leave(_) => {}
            }
        }
        blocks.push(block("Derivation Steps:", &steps));
        blocks.push(block("Terminal String:", &[sentence.join(" ")]));
    }
    blocks.join("\n")
}
