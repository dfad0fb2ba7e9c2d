use insta::assert_snapshot;
use serde_json::json;

use crate::{CALLS, SUMS, run};

#[test]
fn scanning_goes_on_after_an_error() {
    assert_snapshot!(run(CALLS, "scan g.cfg", "größe(1,\r\n\t? 22)"));
}

#[test]
fn json_has_byte_offsets() {
    let report = run(CALLS, "scan g.cfg - --format json", "é ( ?").json();
    let tokens =
        json!([{"kind": "NAME", "start": 0, "end": 2}, {"kind": "(", "start": 3, "end": 4}]);
    assert_eq!(report["tokens"], tokens);
    assert_eq!([&report["errors"][0]["start"], &report["errors"][0]["end"]], [5, 6]);
}

#[test]
fn simplified_munch_never_backs_up() {
    let spec = r#"token A = "a"; token B = "b"; token ABC = "abc";"#;
    assert_eq!(run(spec, "scan g.cfg", "abb").status, Some(0));
    assert_eq!(run(spec, "scan g.cfg --simplified", "abb").status, Some(1));
}

#[test]
fn without_a_scanner_whole_words_are_terminals() {
    assert_snapshot!(run(SUMS, "scan g.cfg", "\u{feff}id + id+id"));
}

#[test]
fn only_option_bytes_takes_invalid_utf8() {
    assert_snapshot!(run(CALLS, "scan g.cfg", b"f(\xFF)"));
    let spec = r#"option bytes; token ANY = r"(?-u:.)+";"#;
    assert_eq!(run(spec, "scan g.cfg", b"f\xFF").stdout, "1:1     ANY \"f\\xff\"\n");
}

#[test]
fn conflicts_do_not_stand_in_the_way() {
    assert_eq!(run("E -> E E | x\n", "scan g.cfg", "x").stdout, "1:1     x\n");
}

#[test]
fn a_token_that_a_function_finishes_stops_only_the_input_that_has_it() {
    let spec = r#"skip " "; token RAW = "<" then(raw); pub s = "a"+ | RAW; pub t = RAW;"#;
    for command in ["scan g.cfg", "parse g.cfg", "parse g.cfg --recover"] {
        assert_eq!(run(spec, command, "a a").status, Some(0));
        run(spec, command, "< a").assert_fails(1, "a Rust function finishes `RAW`");
    }
    for input in ["< a", "a < a", "a ? <"] {
        let recovered = run(spec, "parse g.cfg --recover", input);
        recovered.assert_fails(1, "a Rust function finishes `RAW`\n");
    }
    let samples = run(spec, "sample g.cfg --seed 1", "");
    assert!(samples.status == Some(0) && !samples.stdout.contains('<'), "{samples}");
    run(spec, "sample g.cfg --start t", "").assert_fails(1, "no text can be made for `RAW`");
}
