use std::fs;

use crate::{Folder, repository};

fn manifest(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name).join("Cargo.toml")).unwrap()
}

#[test]
fn the_crate_has_a_sound_grammar_and_depends_on_this_checkout() {
    let folder = Folder::with_spec("");
    let made = folder.run("new my-calc", "");
    let root = fs::canonicalize(repository()).unwrap();
    assert!(made.status == Some(0) && made.stdout.contains("the checkout"), "{made}");
    for file in [".gitignore", "build.rs", "src/main.rs"] {
        assert!(folder.path("my-calc").join(file).is_file(), "{file}");
    }
    let text = manifest(&folder, "my-calc");
    let table = toml::de::DeTable::parse(&text).unwrap().into_inner();
    for (section, package, place) in [
        ("dependencies", "lrgen-runtime", "runtime/parser"),
        ("build-dependencies", "lrgen", "generator/core"),
    ] {
        let path = table[section].get_ref().get(package).unwrap().get_ref().get("path").unwrap();
        assert_eq!(fs::canonicalize(path.get_ref().as_str().unwrap()).unwrap(), root.join(place));
    }
    assert!(text.contains("name = \"my-calc\""));
    for command in ["check", "parse"] {
        let run = folder.run(&format!("{command} my-calc/src/grammar.cfg"), "2 * (3 + 4)");
        assert!(run.status == Some(0) && run.stderr.is_empty(), "{run}");
    }
}

#[test]
fn the_origin_can_be_chosen() {
    let folder = Folder::with_spec("");
    folder.write("Ω/generator/core/Cargo.toml", "");
    folder.run("new a --path Ω", "").assert_fails(2, "it has no runtime");
    folder.write("Ω/runtime/parser/Cargo.toml", "");
    assert_eq!(folder.run("new a --path Ω", "").status, Some(0));
    assert_eq!(manifest(&folder, "a").matches('Ω').count(), 2);
    fs::create_dir(folder.path("empty")).unwrap();
    assert_eq!(folder.run("new empty --git file:///lrgen", "").status, Some(0));
    assert!(manifest(&folder, "empty").contains("\nlrgen = { git = \"file:///lrgen\" }\n"));
}

#[test]
fn a_refusal_leaves_nothing_behind() {
    let folder = Folder::with_spec("");
    for (arguments, message) in [
        ("9lives", "start with an ASCII letter"),
        ("a.b", "only ASCII letters"),
        ("match", "keyword"),
        ("self", "keyword"),
        ("lrgen-runtime", "uses it"),
        (".", "not empty"),
        ("g.cfg", "cannot create g.cfg"),
        ("missing/calc", "cannot create missing/calc"),
        ("calc --git lrgen", "needs a URL"),
        ("calc --path missing", "cannot use missing"),
    ] {
        folder.run(&format!("new {arguments}"), "").assert_fails(2, message);
    }
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
}

#[test]
fn only_a_stranger_to_the_workspace_around_it_has_its_own() {
    let folder = Folder::with_spec("");
    let outer = "[workspace]\nmembers = ['./all/*', 'named/']\nexclude = ['all/out']";
    folder.write("outer/Cargo.toml", outer);
    folder.write("outer/all/deep/file", "");
    for (name, has_own) in [
        ("outer/all/calc", false),
        ("outer/named", false),
        ("outer/calc", true),
        ("outer/all/out", true),
        ("outer/all/deep/calc", true),
    ] {
        folder.run(&format!("new {name}"), "");
        assert_eq!(manifest(&folder, name).contains("[workspace]"), has_own, "{name}");
    }
}
