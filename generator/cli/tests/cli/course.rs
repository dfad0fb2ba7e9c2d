use std::fs;

use insta::assert_snapshot;

use crate::{Folder, SUMS, repository, run};

/// Has `#` as a terminal, one that is unused, and a start symbol whose rule is not the first.
const COUNTED: &str = "5\n#\nx\nBOF\nunused\nEOF\n3\nL\nS\nI\nS\n4\nL L I\nL\nS BOF L EOF\nI x #\n";
const PREORDER: &str = "S BOF L EOF\n L L I\n  L\n  I x #\n";
const POSTORDER: &str = "L\nI x #\nL L I\nS BOF L EOF\n";
const SECTIONED: &str = ".CFG\nS BOF L EOF\nL L I\nL .EMPTY\nI x #\n";
const SECTION: &str = ".DERIVATION\nS BOF L EOF\nL L I\nL .EMPTY\nI x #\n";

#[track_caller]
fn output(file: &str, arguments: &str, stdin: &str) -> String {
    let run = run(file, arguments, stdin);
    assert!(run.status == Some(0) && !run.stderr.contains("ERROR"), "{run}");
    run.stdout
}

fn table(grammar: &str) -> String {
    output(grammar, "course slr g.cfg", "")
}

#[test]
fn every_layout_is_a_spec_however_it_was_saved() {
    let tree = |file: &str| output(file, "parse g.cfg", "BOF x # EOF");
    let wanted = tree("S -> BOF L EOF\nL -> L I | ε\nI -> x #");
    let (counted, sectioned) = (format!("{COUNTED}{PREORDER}"), format!("{SECTIONED}{SECTION}"));
    for file in [COUNTED, SECTIONED, &counted, &sectioned, &table(COUNTED), &table(SECTIONED)] {
        assert_eq!(tree(file.trim_end()), wanted);
        assert_eq!(tree(&format!("\n{}", file.replace('\n', "  \r\n\r\n"))), wanted);
    }
    assert!(output("1\n%%\n1\nS\nS\n1\nS %%\n", "gen g.cfg", "").contains("as parse_S"));
}

#[test]
fn derivations_convert_between_all_layouts() {
    let counted = "4\nBOF\nEOF\nx\n#\n3\nS\nL\nI\nS\n4\nS BOF L EOF\nL L I\nL\nI x #\n";
    let files = [
        ("cfg", format!("{counted}{PREORDER}{PREORDER}")),
        ("cfg-r", format!("{counted}{POSTORDER}{POSTORDER}")),
        ("sectioned", format!("{SECTIONED}{SECTION}{SECTION}.END\n")),
    ];
    for (_, from) in &files {
        for (layout, wanted) in &files {
            assert_eq!(&output("", &format!("course convert --to {layout}"), from), wanted);
        }
    }
    assert_eq!(output("", "course convert --to sectioned", COUNTED), format!("{SECTIONED}.END\n"));
}

#[test]
fn check_lists_the_grammar_and_its_derivations() {
    assert_snapshot!(output("", "course check", &format!("{COUNTED}{PREORDER}")));
}

#[test]
fn a_deep_derivation_needs_no_stack() {
    let file = format!("{COUNTED}L\n{}S BOF L EOF\n", "I x #\nL L I\n".repeat(50_000));
    assert!(output("", "course convert --to cfg-r", &file) == file);
}

#[test]
fn a_written_table_parses_and_finds_the_first_wrong_terminal() {
    assert_eq!(output(&table(COUNTED), "course parse g.cfg -", "BOF x\n# EOF"), POSTORDER);
    for file in [table(COUNTED), table(SECTIONED)] {
        let cases = [("", 1), ("BOF x x", 3), ("BOF x #", 4), ("BOF L EOF", 2), ("BOF EOF x", 3)];
        for (input, place) in cases {
            let run = run(&file, "course parse g.cfg -", input);
            assert_eq!((run.status, run.stderr), (Some(1), format!("ERROR at {place}\n")));
        }
    }
}

#[test]
fn any_spec_gets_a_start_rule_and_names_of_one_word() {
    let file = table("pub s = sep1<\"a b\", \"EOF\">;");
    let rules = output(&file, "course parse g.cfg -", "BOF a_b EOF a_b EOF'");
    assert!(rules.ends_with("start BOF s EOF'\n"), "{rules}");
    for layout in ["lr1", "slr1"] {
        let wanted = output(SUMS, &format!("course slr g.cfg --to {layout}"), "");
        assert_eq!(output(SUMS, &format!("table g.cfg --format {layout}"), ""), wanted);
    }
    run(SUMS, "table g.cfg --format lr1 --algo ll1", "").assert_fails(2, "SLR(1)");
}

#[test]
fn actions_take_the_place_of_a_table() {
    let file = format!("{SECTIONED}.INPUT\nBOF EOF\n.ACTIONS\nprint\nshift\nreduce 2\nprint\n");
    assert_eq!(output(&file, "course parse g.cfg", ""), ". BOF EOF\nBOF L . EOF\n");
}

#[test]
fn faults_are_named() {
    let lr1 = |actions: &str| {
        format!("{COUNTED}3\n{}\n0 BOF shift 1\n{actions}\nBOF x", actions.lines().count() + 1)
    };
    let cases = [
        ("check", String::new()),
        ("check", "4000000000000\na\n".to_owned()),
        ("check", "1\na\nb\n1\nS\n".to_owned()),
        ("check", "1\na\n1\na\n".to_owned()),
        ("check", COUNTED.replace("I x #", "I y #")),
        ("check", format!("{SECTIONED}.DERIVATON\n")),
        ("check", format!("{SECTIONED}I x .EMPTY\n")),
        ("check", format!("{SECTIONED}{SECTION}I x #\n")),
        ("check", format!("{COUNTED}S BOF L EOF\n L x\n")),
        ("check", format!("{COUNTED}S BOF L EOF\n I x #\n")),
        ("check", format!("{COUNTED}S BOF L EOF\n  L\n")),
        ("check", format!("{COUNTED}S BOF L EOF\n L L I\n  L\n")),
        ("check", format!("{COUNTED}I x #\nS BOF L EOF\n")),
        ("slr", ".CFG\nE E + E\nE x\n".to_owned()),
        ("parse", SECTIONED.to_owned()),
        ("parse", lr1("1 x shift 3")),
        ("parse", lr1("1 x reduce 4")),
        ("parse", lr1("0 BOF shift 2")),
        ("parse", lr1("1 x reduce 3")),
        ("parse", lr1("1 x reduce 1")),
        ("parse", lr1("1 x reduce 1\n1 L shift 1")),
        ("parse --max-reductions 0", lr1("1 x reduce 1\n1 L shift 2\n2 x shift 2")),
        (
            "parse",
            ".CFG\nS S\nS x\n.INPUT\nx x\n.TRANSITIONS\n0 x 1\n0 S 2\n.REDUCTIONS\n1 1 x\n2 0 x"
                .into(),
        ),
    ];
    let messages = cases.map(|(command, file)| {
        let run = run("", &format!("course {command}"), file);
        run.assert_fails(1, "ERROR");
        run.stderr
    });
    assert_snapshot!(messages.join("\n"));
    for arguments in ["course", "course convert", "course check missing", "course parse - -"] {
        run("", arguments, "").assert_fails(2, "ERROR");
    }
}

/// Our grammars of WLPP and WLP4, with their shared parts inlined and the course's rules for lists.
fn course_grammars() -> Folder {
    let read = |name: &str| fs::read_to_string(repository().join("grammars").join(name)).unwrap();
    let mut shared = read("wain.cfg").replace("local*", "dcls").replace("statement*", "statements");
    let parts = "wain body local name common_statement block comparison common_factor constant";
    for rule in parts.split(' ') {
        shared = shared.replace(&format!("\n{rule}:"), &format!("\n#[inline] {rule}:"));
    }
    shared += "dcls = () | dcls local; statements = () | statements statement;";
    let wlp4 = read("wlp4.cfg")
        .replace("mut procedures:procedure* main:main", "main => { vec![] } | procedure program")
        .replace("sep<dcl, \",\">", "params")
        .replace("sep<expr, \",\">", "arglist?");
    let before_2024 = wlp4.lines().filter(|line| !line.contains("char\""));
    let lists = r#"params = paramlist?;
        paramlist = dcl | dcl "," paramlist;
        arglist = expr | expr "," arglist;"#;
    let folder = Folder::with_spec("");
    folder.write("wlpp.re", read("wlpp.re"));
    folder.write("wain.cfg", shared);
    folder.write("wlp4.cfg", before_2024.chain([lists]).collect::<Vec<_>>().join("\n"));
    // In WLPP the start rule names `main` itself.
    let wlpp = read("wlpp.cfg");
    let rules = wlpp.lines().filter(|line| !line.starts_with("pub program"));
    let start = "token BOF = \"@\"; token EOF = \"#\"; pub start = BOF main EOF;";
    folder.write("wlpp.cfg", rules.chain([start]).collect::<Vec<_>>().join("\n"));
    folder
}

#[test]
fn wlpp_and_wlp4_have_the_tables_of_the_course() {
    let folder = course_grammars();
    for (spec, wanted) in [("wlpp.cfg", [38, 107, 710]), ("wlp4.cfg", [49, 132, 863])] {
        let run = folder.run(&format!("course slr {spec}"), "");
        let counts: Vec<usize> = run.stdout.lines().filter_map(|line| line.parse().ok()).collect();
        assert_eq!(counts.get(2..), Some(&wanted[..]), "{run}");
        // As a spec, the file gets our start rule too, and so one more state.
        let checked = folder.run("check - --algo slr --format json", &run.stdout).json();
        assert_eq!(checked["states"], wanted[1] + 1);
    }
}
