use std::fs;

use tempfile::TempDir;

use super::Builder;

const TOKENS: &str = r#"token A = "a";"#;

/// Builds a folder of these files, and gives the names of the modules or the error.
fn build(files: &[(&str, &str)]) -> Result<Vec<String>, String> {
    let (specs, out) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    for (name, text) in files {
        fs::write(specs.path().join(name), text).unwrap();
    }
    let outcome = Builder::new().cargo_metadata(false).out_dir(&out).try_build(&specs);
    let entries = fs::read_dir(&out).unwrap().map(|entry| entry.unwrap().file_name());
    let mut modules: Vec<String> = entries.map(|name| name.into_string().unwrap()).collect();
    modules.sort();
    assert_eq!(outcome.is_err(), modules.is_empty());
    outcome.map(|()| modules).map_err(|error| error.to_string())
}

#[test]
fn an_included_file_gets_no_module() {
    let files = [
        ("calc.cfg", r#"include "./calc.re"; include "not-whole.cfg"; pub s = t;"#),
        ("calc.re", TOKENS),
        ("not-whole.cfg", "t = A;"),
        ("words.re", TOKENS),
        (".#words.re", "junk"),
        ("notes.txt", "junk"),
    ];
    assert_eq!(build(&files).unwrap(), ["calc.rs", "words.rs"]);
}

#[test]
fn a_stem_must_name_one_module() {
    assert!(build(&[("a.cfg", TOKENS), ("A.re", TOKENS)]).unwrap_err().contains("both be written"));
    for name in ["my-lang.re", "type.re", "1.re", "a.b.re", " a.re"] {
        assert!(build(&[(name, TOKENS)]).unwrap_err().contains("cannot be a module's name"));
    }
}

#[test]
fn the_errors_of_all_specs_are_reported_and_nothing_is_written() {
    let files = [("a.re", TOKENS), ("b.cfg", "pub s = t;"), ("c.cfg", "E -> E E | x")];
    let report = build(&files).unwrap_err();
    assert!(report.contains("b.cfg:1:9") && report.contains("c.cfg:1:6"), "{report}");
}

#[test]
fn having_nothing_to_build_is_an_error() {
    assert!(build(&[]).unwrap_err().contains("no .cfg or .re file"));
    let error = Builder::new().cargo_metadata(false).try_build("missing.cfg").unwrap_err();
    assert!(error.to_string().contains("cannot read missing.cfg"));
}
