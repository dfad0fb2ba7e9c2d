use insta::assert_snapshot;

use crate::{CALLER, Folder};

#[test]
fn symbols_have_the_values_of_the_format() {
    let folder = Folder::with(CALLER);
    assert_eq!(folder.mips("asm p.asm --symbols", "").stderr, "back 16\ndouble 28\n");
    assert_eq!(folder.mips("asm p.asm --symbols --merl", "").stderr, "back 28\ndouble 40\n");
}

#[test]
fn every_bad_line_is_reported_and_no_file_is_harmed() {
    let folder = Folder::with("jr $32\n".repeat(500));
    folder.write("out", "old");
    let run = folder.mips("asm p.asm -o out", "");
    assert_eq!(run.stderr.matches("ERROR").count(), 500);
    assert!(run.stderr.ends_with("\nERROR: p.asm:500: there is no register `$32`\n"));
    assert_eq!(folder.read("out"), b"old");
    folder.mips("asm p.asm -o ./p.asm", "").assert_says(2, "would overwrite the source");
}

#[test]
fn modules_are_linked_relocated_and_shown() {
    let folder = Folder::with(".import f\nlis $4\n.word f\njr $4");
    folder.mips("asm --merl p.asm -o p.merl", "");
    folder.mips("asm --merl -o f.merl", ".export f\nf: jr $31");
    folder.mips("link p.merl", "").assert_says(0, "`f`, imported by p.merl, is still unresolved");
    folder.mips("relocate 0 p.merl", "").assert_says(1, "imports `f`");
    folder.mips("link f.merl p.merl f.merl", "").assert_says(1, "by f.merl, f.merl");
    let linked = folder.mips("link p.merl f.merl", "").stdout;
    assert_eq!(folder.mips("relocate 0x100", &linked).stdout[4..8], [0, 0, 1, 12]);
    assert_eq!(folder.mips("asm --merl", folder.mips("disasm", &linked).stdout).stdout, linked);
    assert_eq!(folder.mips("asm", folder.mips("disasm --raw", &linked).stdout).stdout, linked);
    assert_snapshot!(folder.mips("dump", &linked));
    folder.mips("link p.merl -", "jr $31").assert_says(1, "`mips asm --merl` makes");
    folder.mips("dump", &linked[..20]).assert_says(1, "truncated");
}

#[test]
fn a_bad_import_is_one_error() {
    let run = Folder::with(".import f,\n.word f\n.word f").mips("asm --merl p.asm", "");
    assert_eq!(run.stderr.matches("p.asm:").count(), 1, "{run}");
}
