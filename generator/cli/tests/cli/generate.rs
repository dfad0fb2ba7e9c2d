use std::fs;

use crate::{CALLS, Folder, SUMS, run};

#[test]
fn every_destination_gets_the_same_module() {
    let folder = Folder::with_spec(CALLS);
    let module = folder.run("gen g.cfg", "").stdout;
    assert!(module.contains("parse_argument"));
    assert_eq!(folder.run("gen g.cfg -o g.rs", "").stdout, "");
    assert_eq!(fs::read_to_string(folder.path("g.rs")).unwrap(), module);
    assert_eq!(folder.run("gen g.cfg --format json", "").json()["module"], module);
    if cfg!(unix) {
        assert_eq!(folder.run("gen g.cfg -o /dev/stdout", "").stdout, module);
    }

    let built = folder.path("built");
    let builder = lrgen::Builder::new().cargo_metadata(false).out_dir(&built);
    builder.try_build(folder.path("g.cfg")).unwrap();
    assert_eq!(fs::read_to_string(built.join("g.rs")).unwrap(), module);
}

#[test]
fn a_grammar_without_a_scanner_gets_one() {
    assert!(run(SUMS, "gen g.cfg", "").stdout.contains("tokens"));
}

#[test]
fn no_file_is_lost() {
    let folder = Folder::with_spec("E -> E E | x\n");
    folder.write("g.rs", "old");
    folder.run("gen g.cfg -o g.rs", "").assert_fails(1, "conflict");
    assert_eq!(fs::read(folder.path("g.rs")).unwrap(), b"old");

    folder.write("g.cfg", SUMS);
    folder.run("gen g.cfg -o ./g.cfg", "").assert_fails(2, "would overwrite a part of the spec");
    folder.run("gen g.cfg -o nowhere/g.rs", "").assert_fails(2, "cannot write nowhere/g.rs");
}
