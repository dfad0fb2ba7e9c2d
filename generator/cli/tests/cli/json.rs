//! The keys of `--format json`, which are kept for good.

use std::collections::BTreeSet;

use insta::assert_snapshot;
use serde_json::Value;

use crate::{Folder, SUMS, repository};

/// Their keys are names from the grammar.
const MAPS: [&str; 5] = ["first", "follow", "classes", "witnesses", "gotos"];

const RUNS: [(&str, &str); 24] = [
    ("check else.cfg", ""),
    ("check attributes.cfg --visits", ""),
    ("gen g.cfg", ""),
    ("scan g.cfg", "id ?"),
    ("parse g.cfg --show trace", "id"),
    ("parse g.cfg --show leftmost", "id"),
    ("parse g.cfg --recover", "id id"),
    ("parse g.cfg --algo cyk --show chart", "id"),
    ("parse one.cfg --algo ll1 --show trace", "a"),
    ("sets g.cfg", ""),
    ("table g.cfg", ""),
    ("table g.cfg --algo ll", ""),
    ("classify else.cfg", ""),
    ("classify one.cfg", ""),
    ("classify wide.cfg", ""),
    ("transform g.cfg --to no-unit --steps", ""),
    ("sample g.cfg", ""),
    ("import g.y", ""),
    ("report one.cfg", ""),
    ("regex min a", ""),
    ("regex equiv a b", ""),
    ("regex pattern a", ""),
    ("regex match a a --trace", ""),
    ("regex find a", "a"),
];

fn gather(value: &Value, path: &str, paths: &mut BTreeSet<String>) {
    value.as_array().into_iter().flatten().for_each(|item| gather(item, path, paths));
    for (key, inner) in value.as_object().into_iter().flatten() {
        let key = if MAPS.iter().any(|map| path.ends_with(map)) { "*" } else { key };
        let path = format!("{path}.{key}").replace("children.children", "children");
        gather(inner, &path, paths);
        paths.insert(path);
    }
}

#[test]
fn every_key_is_known_and_in_the_manual() {
    let folder = Folder::with_spec(SUMS);
    folder.write("one.cfg", "S -> a");
    folder.write("else.cfg", r#"pub s = "if" s | "if" s "else" s | "go";"#);
    folder.write("wide.cfg", format!("S -> S | {}", ["a"; 100].join(" a | ")));
    folder.write("g.y", "%%\ns: 'a';");
    folder
        .write("attributes.cfg", r#"synthesised n: u8 for s; pub s = "x" where { self.n = 1; };"#);
    let mut paths = BTreeSet::new();
    for (arguments, input) in RUNS {
        let object = folder.run(&format!("{arguments} --format json"), input).json();
        gather(&object, arguments.split(' ').next().unwrap(), &mut paths);
    }
    paths.retain(|path| path.starts_with("check") || !path.contains(".diagnostics."));
    let manual = std::fs::read_to_string(repository().join("docs/commands.md")).unwrap();
    let section = manual.split("\n## ").find(|section| section.starts_with("JSON")).unwrap();
    for key in paths.iter().filter_map(|path| path.rsplit('.').next()).filter(|&key| key != "*") {
        assert!(section.contains(&format!("`{key}`")), "{key}");
    }
    assert_snapshot!(Vec::from_iter(paths).join("\n"));
}

#[test]
fn an_error_leaves_the_keys_in_place() {
    let (sound, faulty) = (Folder::with_spec("%%\ns: 'a';"), Folder::with_spec(b"\0"));
    sound.write("a.dfa", ".STATES\ns!\n.TRANSITIONS\ns a s");
    faulty.write("a.dfa", "x");
    for arguments in [
        "check g.cfg",
        "gen g.cfg",
        "scan g.cfg",
        "scan a.dfa",
        "parse g.cfg",
        "sets g.cfg",
        "table g.cfg",
        "classify g.cfg",
        "transform g.cfg --to cnf",
        "sample g.cfg",
        "import g.cfg",
        "report g.cfg",
        "regex min a.dfa",
        "regex equiv a.dfa a*",
        "regex pattern a.dfa",
        "regex match a.dfa a",
        "regex find a.dfa",
    ] {
        let keys = |folder: &Folder, status| {
            let run = folder.run(&format!("{arguments} --format json"), "a");
            assert_eq!(run.status, Some(status), "{arguments}");
            let mut keys = Vec::from_iter(run.json().as_object().unwrap().keys().cloned());
            // Whether a table has these or `rows` may depend on the spec.
            keys.retain(|key| key != "states" || !arguments.starts_with("table"));
            keys
        };
        assert_eq!(keys(&sound, 0), keys(&faulty, 1), "{arguments}");
    }
}
