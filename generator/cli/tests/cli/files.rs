//! Inputs, automata and course files, as people save them.

use insta::assert_snapshot;

use crate::{CALLS, Folder, SUMS, run};

const DFA: &str =
    ".STATES\ns ID! ?break!\n.TRANSITIONS\ns a-z ID\nID a-z ID\ns \\n ?break\n.INPUT\nab\n";

fn saved(text: &str) -> [Vec<u8>; 4] {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let units = || marked.encode_utf16();
    let (little, big) = (units().flat_map(u16::to_le_bytes), units().flat_map(u16::to_be_bytes));
    [marked[3..].into(), marked.clone().into(), little.collect(), big.collect()]
}

#[test]
fn the_way_of_saving_changes_no_result() {
    let folder = Folder::with_spec(SUMS);
    folder.write("calls.cfg", CALLS);
    folder.write("Ω.DFA", DFA);
    folder.write("t.lr1", folder.run("course slr g.cfg", "").stdout);
    for (arguments, text) in [
        ("parse g.cfg --format json", "id +\nid\n"),
        ("scan calls.cfg", "größe(\n1)\n"),
        ("scan Ω.DFA - --format json", "ab\ncd\n"),
        ("regex find .+ --format json", "é\ncd\n"),
        ("course dfa", DFA),
        ("course parse t.lr1 -", "BOF id\nEOF\n"),
    ] {
        let plain = folder.run(arguments, text);
        assert!(plain.status == Some(0) && !plain.stdout.is_empty(), "{plain}");
        for bytes in saved(text) {
            assert_eq!(folder.run(arguments, bytes).to_string(), plain.to_string(), "{arguments}");
        }
    }
}

#[test]
fn white_space_at_the_end_is_no_input() {
    let padded = |dfa: &str| run("", "course dfa", dfa.replace('\n', " \t\n") + "\n\n").stdout;
    assert_eq!(padded(DFA), "ab: true\n");
    assert_eq!(padded("1\na\n1\ns\ns\n1\ns\n0\na\n\na\n"), "false\ntrue\nfalse\n");
}

#[test]
fn a_scanner_sees_line_breaks_and_option_bytes_sees_all() {
    let spec = r#"token CR = "\r"; token LF = "\n";"#;
    for bytes in saved("\n") {
        let tokens = &run(spec, "scan g.cfg --format json", bytes).json()["tokens"];
        assert_eq!((&tokens[0]["kind"], &tokens[1]["end"]), (&"CR".into(), &2.into()));
    }
    let spec = r#"option bytes; token ALL = r"(?s-u:.)+";"#;
    assert_eq!(run(spec, "scan g.cfg --format json", "\u{feff}x").json()["tokens"][0]["end"], 4);
}

#[test]
fn a_pasted_character_is_named() {
    let runs = [
        run(CALLS, "parse g.cfg", "f(“x”)"),
        run("", "course dfa", DFA.replace("a-z", "a–z")),
        run("", "course check", ".CFG\nS a - b\n.DERIVATION\nS a − b\n"),
    ];
    assert_snapshot!(runs.map(|run| run.stderr).join("\n"));
}
