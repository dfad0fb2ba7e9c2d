//! `transform`, `sample`, and `parse` by LL(1) and CYK.

use insta::assert_snapshot;
use serde_json::json;

use crate::{CALLS, Folder, SUMS, run};

const AMBIGUOUS: &str = "E -> E + E | id\n";
const OPERATORS: &str = r#"skip " ";
token N = r"[0-9]+";
precedence { none "<"; left "+"; right "^"; right NEG; }
pub e = e "<" e | e "+" e | e "^" e | #[prec(NEG)] "-" e | "(" e ")" | N;
"#;

#[test]
fn steps_give_reasons_and_are_comments() {
    let spec = "S -> A a | b | D\nA -> A c | S d | ε\nD -> D d\nU -> u\n";
    let stepped = run(spec, "transform g.cfg --to no-left-recursion --steps", "");
    let plain = run(spec, "transform g.cfg --to no-left-recursion", "").stdout;
    assert_eq!(run(&stepped.stdout, "transform g.cfg --to reduced", "").stdout, plain);
    assert_snapshot!(stepped);
}

#[test]
fn chomsky_normal_form_step_by_step() {
    assert_snapshot!(run("S -> a S b | ε\n", "transform g.cfg --to cnf --steps", ""));
}

#[test]
fn precedence_becomes_a_layer_for_each_level() {
    assert_snapshot!(run(OPERATORS, "transform g.cfg --to layered", ""));
}

#[test]
fn layers_warn_of_what_they_cannot_settle() {
    let spec = "%token i x\n%precedence i\n%precedence e\n%%\ns: i s | i s e s | x;\n";
    run(spec, "transform g.cfg --to layered", "").assert_fails(0, "layered grammar has conflicts");
}

#[test]
fn awkward_names_read_back() {
    let spec = r##"token a = "x"; pub s = a "a" "s" "|" "$" "ε" "a b" "'q'" "#"+ epsilon; epsilon = sep1<a, "\n">;"##;
    let first = run(spec, "transform g.cfg --to cnf", "").stdout;
    assert_eq!(run(&first, "transform g.cfg --to reduced", "").stdout, first);
    assert!(run(&first, "check g.cfg", "").stdout.starts_with("10 tokens"), "{first}");
    assert_snapshot!(run(spec, "transform g.cfg --to reduced", ""));
}

#[test]
fn limits_name_their_options() {
    let names: Vec<String> = (0..40).map(|number| format!("A{number}")).collect();
    let rules: String = names.iter().map(|name| format!("{name} -> a | ε\n")).collect();
    let spec = format!("S -> {}\n{rules}", names.join(" "));
    run(&spec, "transform g.cfg --to no-epsilon", "").assert_fails(1, "--max-symbols 10000000");
    assert_eq!(run(&spec, "transform g.cfg --to cnf", "").status, Some(0));
    run(SUMS, "parse g.cfg --algo cyk", "id ".repeat(5000)).assert_fails(1, "--max-steps");
    let doubling: String = (0..20).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    run(&doubling, "sample g.cfg", "").assert_fails(1, "--max-length 1048576");
}

#[test]
fn an_empty_language_is_refused() {
    run("S -> S a\n", "transform g.cfg --to cnf", "").assert_fails(1, "`S` derives no sentence");
}

#[test]
fn ll1_traces_up_to_the_error() {
    assert_snapshot!(run("S -> ( S ) S | ε\n", "parse g.cfg --algo ll1 --show trace", "( ) )"));
}

#[test]
fn ll1_names_the_clash() {
    assert_snapshot!(run(SUMS, "parse g.cfg --algo ll1", "id"));
}

#[test]
fn cyk_shows_its_chart() {
    assert_snapshot!(run(AMBIGUOUS, "parse g.cfg --algo cyk --show chart", "id + id + id"));
}

#[test]
fn cyk_counts_past_any_number() {
    let trees = |spec, input: &str| {
        run(spec, "parse g.cfg --algo cyk --format json", input).json()["trees"].clone()
    };
    assert_eq!(trees("S -> S S | a\n", &"a ".repeat(11)), json!(16796));
    assert_eq!(trees("S -> S S | a\n", &"a ".repeat(40)), json!("huge"));
    assert_eq!(trees("S -> S S | a | ε\n", ""), json!("infinite"));
    let partly_cyclic = "S -> a | B\nB -> B | b\n";
    assert_eq!(
        [trees(partly_cyclic, "a"), trees(partly_cyclic, "b")],
        [json!(1), json!("infinite")]
    );
}

#[test]
fn every_algorithm_draws_the_same_tree() {
    let draw = |options: &str| run("S -> < S > | ε\n", &format!("parse g.cfg {options}"), "< >");
    let svg = draw("--format svg").stdout;
    assert!(svg.contains("&lt;"), "{svg}");
    assert_eq!(draw("--format svg --algo ll1").stdout, svg);
    assert_eq!(draw("--format svg --algo cyk").stdout, svg);
    draw("--format svg --show trace").assert_fails(2, "only a tree can be drawn");
    assert_snapshot!(draw("--format dot"));
}

#[test]
fn samples_are_source_text_that_parses() {
    let modes = r#"skip " "; token OPEN = "'" push(text); token C = nested("(*", "*)");
mode text { token TEXT = r"[^']+"; token CLOSE = "'" pop; }
pub s = (OPEN TEXT? CLOSE | C | "if")+;"#;
    for spec in [CALLS, OPERATORS, modes] {
        let folder = Folder::with_spec(spec);
        let samples = folder.run("sample g.cfg -n 8 --seed 1", "").stdout;
        assert_eq!(samples.lines().count(), 8);
        assert_eq!(folder.run("sample g.cfg -n 8 --seed 1", "").stdout, samples);
        for line in samples.lines() {
            assert_eq!(folder.run("parse g.cfg", line).status, Some(0), "{line}");
        }
    }
}

#[test]
fn dropping_precedence_is_said() {
    let folder = Folder::with_spec("%token N\n%nonassoc '<'\n%%\ne: e '<' e | N;");
    assert!(folder.run("transform g.cfg --to cnf", "").stderr.contains("--to layered,"));
    assert_eq!(folder.run("transform g.cfg --to layered,cnf", "").stderr, "");
}

#[test]
fn an_exponential_empty_phrase_is_refused() {
    let doubling: String = (0..70).map(|i| format!("A{i} -> A{0} A{0}\n", i + 1)).collect();
    let folder = Folder::with_spec(format!("S -> A0 x\n{doubling}A70 -> ε\n"));
    for algorithm in ["ielr", "ll1"] {
        let run = folder.run(&format!("parse g.cfg --algo {algorithm}"), "x");
        assert!(run.status == Some(1) && run.stderr.contains("--max-steps"), "{run}");
    }
}

#[test]
fn the_empty_sample_parses() {
    assert_eq!(Folder::with_spec("S -> ε").run("parse g.cfg", "ε\n").status, Some(0));
}
