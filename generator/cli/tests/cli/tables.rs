//! `sets`, `table` and `classify`. The tour in the docs holds their usual output.

use insta::assert_snapshot;
use serde_json::json;

use crate::{CALLS, SUMS, repository, run};

const OPERATORS: &str = r#"precedence { none "<"; left "+"; }
pub e = e "<" e | e "+" e | "n";
"#;

#[test]
fn each_classic_grammar_is_in_the_classes_that_it_is_known_for() {
    for (name, holds, fails) in [
        ("lists", "LR(0)", "LL(2)"),
        ("arithmetic", "SLR(1)", "LR(0)"),
        ("arithmetic-ll", "LL(1)", "LR(0)"),
        ("calls", "LALR(1)", "SLR(1)"),
        ("brackets", "LR(1)", "LALR(2)"),
        ("rules", "SLR(2)", "LR(1)"),
        ("options", "LL(2)", "SLL(2)"),
    ] {
        let path = repository().join(format!("examples/grammars/{name}.cfg"));
        let spec = std::fs::read_to_string(path).unwrap();
        let classes = &run(&spec, "classify g.cfg -k 2 --format json", "").json()["classes"];
        assert_eq!((&classes[holds], &classes[fails]), (&json!(true), &json!(false)), "{name}");
    }
}

#[test]
fn follow_ends_in_one_end_marker() {
    let sets = run("S -> a S b | ε\n", "sets g.cfg -k 2 --format json", "").json();
    assert_eq!(sets["nullable"], json!(["S"]));
    assert_eq!(sets["first"]["S"], json!([[], ["a", "a"], ["a", "b"]]));
    assert_eq!(sets["follow"]["S"], json!([["b", "b"], ["b", "$"], ["$"]]));
}

#[test]
fn precedence_settles_a_table_but_changes_no_class() {
    assert_snapshot!(run(OPERATORS, "table g.cfg --show table", ""));
    assert_eq!(run(OPERATORS, "classify g.cfg --format json", "").json()["ambiguous"], true);
    assert!(run(OPERATORS, "table g.cfg -k 2", "").stderr.contains("ignores precedence"));
}

#[test]
fn a_cyclic_grammar_is_classified() {
    assert_snapshot!(run("S -> S | a\n", "classify g.cfg", ""));
}

#[test]
fn symbols_stay_text_in_every_format() {
    let runs = ["markdown", "json", "dot"].map(|format| {
        run("S -> '|' S | ` | ε\n", &format!("table g.cfg --algo lr0 --format {format}"), "").stdout
    });
    assert_snapshot!(runs.join("\n"));
}

#[test]
fn every_construction_takes_several_entry_points() {
    for algorithm in ["ll", "sll", "slr", "lalr", "lr"] {
        for format in ["text", "json", "dot"] {
            let run =
                run(CALLS, &format!("table g.cfg --algo {algorithm} -k 2 --format {format}"), "");
            assert!(run.status == Some(0) && run.stdout.contains("argument"), "{run}");
        }
    }
}

#[test]
fn a_huge_sentence_is_not_spelled_out() {
    let doubling: String = (0..70).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    let run = run(&format!("S -> A0 x | A0 y\n{doubling}A70 -> a\n"), "classify g.cfg", "");
    assert!(run.stdout.contains("a sentence of more than 200 terminals"), "{run}");
}

#[test]
fn a_limit_names_its_option() {
    for command in ["sets", "table", "table --algo ll", "classify"] {
        let arguments = format!("{command} g.cfg -k 30 --max-steps 5000");
        run("S -> S S | a | b\n", &arguments, "").assert_fails(1, "--max-steps 50000");
    }
    run(SUMS, "table g.cfg -k 2 --limit max_lr_states=12", "").assert_fails(1, "max_lr_states=120");
}

#[test]
fn what_makes_no_table_is_refused() {
    run(SUMS, "table g.cfg --algo ielr -k 2", "").assert_fails(2, "fixed lookahead");
    run(SUMS, "sets g.cfg -k 0", "").assert_fails(2, "1..=32");
    run("token A = \"a\";", "classify g.cfg", "").assert_fails(1, "no rules");
}

#[test]
fn a_grammar_without_a_sentence_has_sets() {
    for k in [1, 2] {
        let run = run("S -> a S | T S\nT -> b\n", &format!("sets g.cfg -k {k} --format json"), "");
        let sets = run.json();
        assert_eq!((&sets["first"], &sets["follow"]), (&json!({"S": []}), &json!({"S": [["$"]]})));
        assert_eq!((run.status, &sets["diagnostics"][0]["severity"]), (Some(0), &json!("warning")));
    }
}

#[test]
fn work_for_one_token_is_bounded_too() {
    let words: Vec<_> = (0..40).map(|number| format!("w{number}")).collect();
    let spec = format!("S -> S W | W\nW -> {}\n", words.join(" | "));
    for (command, most) in [("sets", 100), ("parse --algo ll1", 100), ("table --format json", 1000)]
    {
        let run = run(&spec, &format!("{command} g.cfg --max-steps {most}"), "");
        assert!(run.status == Some(1) && run.to_string().contains("`--max-steps"), "{run}");
    }
}

#[test]
fn the_limit_on_pictures_can_be_raised() {
    for command in ["table g.cfg", "regex min a{8}"] {
        let draw = |most| run(SUMS, &format!("{command} --format svg --max-nodes {most}"), "");
        draw(8).assert_fails(1, "`--max-nodes 80`");
        assert!(draw(9).stdout.starts_with("<svg"));
    }
}

#[test]
fn nothing_follows_the_end_of_input_in_a_yacc_rule() {
    let spec = "%token END 0\n%%\ns: a END 'y' | b END 'z' | 'w' END; a: 'x'; b: 'x';";
    assert_eq!(
        run(spec, "classify g.cfg -k 2 --format json", "").json()["classes"]["LR(2)"],
        false
    );
    assert_eq!(run(spec, "sample g.cfg -n 3 --seed 1", "").stdout, "w\nw\nw\n");
}
