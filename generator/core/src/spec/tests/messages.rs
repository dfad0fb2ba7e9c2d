use super::Reading;
use crate::spec::missing_options;

pub fn check(name: &str, specs: &[&str]) {
    let of = |spec: &&str| {
        let messages = Reading::of(spec).messages();
        assert_ne!(messages, "", "{spec}");
        messages
    };
    let messages = specs.iter().map(of).collect::<Vec<_>>().join("\n");
    insta::assert_snapshot!(name, messages);
}

#[test]
fn lexical() {
    check(
        "lexical",
        &[
            r#"token A = "\d+"; token B = "\xFF"; token C = "\u{d800}";"#,
            "token A = \"a;\ntoken B = \"b\";",
            "mode m {\n  token A = \"a;\n  token B = \"b\";\n}",
            r#"token S = r"\"[a-z]*\"";"#,
            r#"token S = r"[^"]+";"#,
            "pub s = “if”\u{a0}'else' \u{200b};",
            "pub s = (\"a\" => { f(x };",
            "token A; /* /* */",
            r#"pub s = "("s;"#,
        ],
    );
}

#[test]
fn syntax() {
    check(
        "syntax",
        &[
            "tokn A = \"a\";\npub s = A t\nt = 'x';\nu = v;",
            "pub s: t \"+\" t | t;",
            "S->a S",
            "pub s = \"a\" { 1 };\nt = \"a\" => 1;\nu = \"a\" | ;\nv = t + u , r\"x\";",
            "pub s = (x:\"a\")?;\nt = (\"a\" => { 1 });\nu = self:t;\ntoken Self;",
            "use a::;\npub s: Vec<u8 = \"a\";\nt: &str = \"a\" => { let x = ; };",
            "#[inlin] pub s = \"a\";\nprecedence { nonassoc \"a\"; }",
            "option algoritm = lalr;\noption backend = fast;\noption max_lr_states;\ntoken A;",
            "include \"missing.re\";\npub s = A;",
        ],
    );
}

#[test]
fn patterns() {
    check(
        "patterns",
        &[
            "let DIGIT = r\"[9-0]\";\ntoken A = r\"é{DIGIT}\";\ntoken B = r\"{DIGIT}{DIGT}\";\ntoken C = r\"{DIGT}\";",
            "let L = r\"_|\\p{Letterz}\";\ntoken A = r\"{L}+\";\ntoken B = r\"{L}\";",
            "let F = r\"a{G}\";\nlet G = r\"b{F}\";\ntoken T = r\"{F}\";",
            "skip r\"/\\*.*?\\*/\";\nskip r\"^#\";\nskip r\"if\\b\";\nskip r\"a(?!b)\";",
            "skip r\"\\s*\";\nskip r\"(?-u:\\xFF)\";\nskip b\"a\";",
        ],
    );
}

#[test]
fn names() {
    check(
        "names",
        &[
            "skip WS = \" \";\npub expr = exrp | WS | sep<expr> | x:expr x:expr;\nexpr = ();",
            "token A = \"a\" push(strng);\nmode string: string { token B = \"a\"; }\npub s = \"a\";",
            "precedence { left \"+\"; right NEG \"+\"; }\npub s = #[prec(NGE)] \"+\";",
            "s = \"a\";",
            "",
        ],
    );
}

#[test]
fn values() {
    check(
        "values",
        &[
            "token N;\npub s: u8 =\n | s s\n | \"(\" \")\"\n | N\n | x:(s | N) => { 0 };",
            "pub s = a;\n#[inline] a = \"a\" a?;",
        ],
    );
}

#[test]
fn embedded_rust() {
    check(
        "embedded_rust",
        &[
            "option error = E<'src>;\ncontext<B = u8> b: B;\npub s: impl Copy = \"a\" => { 1 };",
            "pub s: u8 = l:s \"-\" r:\"1\" _x:\"x\" => { l - l } | w:\"1\" => { f(\"{:w$}\") };",
            "let AZ = r\"[a-z]\";\ntoken N = r\"[{AZ}_]+\";",
        ],
    );
}

#[test]
fn useless() {
    check(
        "useless",
        &[
            "precedence { left PLSU; }\ntoken PLUS;\nmode m {}\npub s = PLUS | t;\nt = PLUS t;\nu = s;\nv<X> = X;",
            "S -> a S",
        ],
    );
}

#[test]
fn textbook() {
    check("textbook", &["S -> E $\nE = a\n | b\n'x' -> y"]);
}

#[test]
fn habits_from_other_tools() {
    check(
        "habits",
        &[
            "token N = \"[0-9]+\";\npub s = N;",
            "token A = /a/;\ntoken B = \"a\" | \"b\";\ntoken C = \"c\" => { 1 };\nskip \"d\" \"e\";",
            "fn f() {};\npub(crate) s = t;\n# remark",
            "pub s = <n:s>;\nt = s %prec X;\nu = s{2,};\nv = sep(s, s);\nw = s => { $1 };",
            "precedence { left \"+\", \"-\"; }\ncontext env: &mut Env;",
            "context<'a> c: C<'a>;\npub s: &'input str = \"a\";\npub t: &'a str = \"b\";",
        ],
    );
}

#[test]
fn reading_goes_on_after_lexical_errors() {
    check("past_lexical", &["token N = \"\\d\";\npub s = 'if'\u{a0}M;"]);
}

#[test]
fn own_tokens_and_recovery() {
    check(
        "own_tokens",
        &[
            "token A, B;\ntoken N: i64;\nsoft token IF = \"if\";",
            "token A then(f);\ntoken B = then(f);\ntoken C = \"c\" then f;\ntoken D = \"d\" then(|a, b| None);",
            "pub s = ! \";\";\nt = #[node(\"T\")] s;",
            "token PLUS \"+\";\ntoken N \"n\" = r\"[0-9]\";\npub s = PLUS \"+\" N \"n\";",
        ],
    );
}

#[test]
fn a_token_that_needs_an_option_is_warned_of() {
    let warnings = |options: &str| {
        let rules = "token INDENT; token UNUSED;\npub s = \":\" INDENT | error \";\";";
        let mut reading = Reading::of(&format!("{options}\n{rules}"));
        reading.diagnostics = missing_options(reading.spec());
        reading.messages()
    };
    insta::assert_snapshot!("missing_options", warnings(""));
    assert_eq!(warnings("option recover; option from_tokens;"), "");
    assert_eq!(warnings("option tree; option push;"), "");
}

#[test]
fn pasted_characters_are_named_in_every_notation() {
    check(
        "pasted",
        &[
            "token A = r\"[a–z]\"; token B = \"else\u{a0}if\"; token C = \"–\";",
            "token A = \"a”;",
            "S –> a",
            "S→a",
            "S -> “a” | S − S | ϵ | '–' | E’ ∣ हिंदी\nE’ -> T\u{200b}\nT\u{200b} -> a",
            "S -> a\nS –> b",
            "%token A\n%%\ns: A ‘+’;",
            "%define\u{a0}lr.type lalr\n%%\ns: 'a';",
            ".CFG\nS a – b",
            "1\n-\n1\nS\nS\n1\nS –",
        ],
    );
}

#[test]
fn textbook_symbols_without_spaces() {
    check("spacing", &["S -> aSb | a|b | \"a b\" | 'SS' | EOF || S1 S_ S"]);
}

#[test]
fn groups() {
    check("groups", &["pub s = ( | \"a\") | (| \"a\" | \"b\");"]);
}

#[test]
fn a_missing_r_is_found_wherever_a_literal_stands() {
    let spec =
        "skip \"#.*\";\nlet D = \"[0-9]\";\ntoken N = r\"{D}\";\npub s = N \".*\" \"[a-z]+\";";
    check("missing_r", &[spec]);
}

#[test]
fn a_quote_in_a_pattern_asks_for_hashes() {
    let patterns = [
        r#""[^"]*""#,
        r#""[a-z]*""#,
        r#""([^"\\]|\\.)*""#,
        r#"""#,
        r#"'|""#,
        r#"[a-z"]+"#,
        r#"[^" ]+"#,
        r#"[^";]+"#,
        r#"b"\w*""#,
    ];
    for pattern in patterns {
        for item in ["token S = @;", "skip @;", "let S = @;", "mode m { token S = @; }"] {
            let spec = item.replace('@', &format!("r\"{pattern}\""));
            let messages = Reading::of(&spec).messages();
            assert!(messages.contains(r##"is written `r#"..."#`"##), "{messages}");
        }
    }
    let spec = r#"skip r"a"/*"*/;skip r"\[";/*]"*/skip r"b"; pub s: u8 = "c" => { f(r"a","b") };"#;
    assert_eq!(Reading::of(spec).messages(), "");
}

#[test]
fn heads_and_ends_of_rules() {
    check(
        "rule_heads",
        &[
            "token N;\npub f : N \"=\" N;\ng : N { $$ = $1; };",
            "token N;\npub f -> Vec<u8> = N => { vec![] };",
            "S->L=R",
            "token N;\npub f: &str = N;\ng: Vec<&str> = N*;",
            "token N;\npub f = SOI N EOF;\ng = N $;",
        ],
    );
}
