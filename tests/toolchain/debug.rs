use insta::assert_snapshot;

use crate::{CALLER, Folder, Run};

fn debug(folder: &Folder, arguments: &str, commands: &str) -> Run {
    folder.mips(&format!("debug {arguments}"), commands.replace(';', "\n"))
}

#[test]
fn moves_go_both_ways() {
    let commands = "break double;b 6;b;c;where;list;finish;back 3;next;delete;watch $3;watch;rewind;\
        delete $3;rewind;s 99;back;registers;quit;step";
    assert_snapshot!(debug(&Folder::with(CALLER), "p.asm 5 1", commands));
}

#[test]
fn next_takes_a_call_as_one_step() {
    let folder = Folder::with(CALLER);
    assert!(debug(&folder, "p.asm", "# a comment;next 3").stdout.ends_with(b"; the result\n"));
    assert_eq!(debug(&folder, "p.asm", "# a comment").status, Some(0));
    assert!(debug(&folder, "p.asm", "step 3").stdout.ends_with(b"double: add $3, $1, $1\n"));
}

#[test]
fn memory_is_watched_shown_and_set() {
    let commands = "stack;watch -4($30);c;set $30 0xfffff8;stack;p back 2;set 0x100 -2;p $1 2";
    assert_snapshot!(debug(&Folder::with(CALLER), "p.asm 5 1", commands));
}

#[test]
fn machine_code_is_disassembled_and_has_its_own_input() {
    let folder = Folder::with("lis $4\n.word 0xffff0004\nlw $3, 0($4)\nsw $3, 8($4)\ndiv $3, $0");
    folder.mips("asm p.asm -o p.mips", "");
    folder.write("typed", "x");
    assert_snapshot!(debug(&folder, "p.mips --input typed", "list;c;back 2;p $3;s 2"));
}

#[test]
fn a_wrong_command_does_not_end_the_session() {
    let commands = "stpe;step x;b doubel;b 99;b $3;p 0x2;p $32;p ?;delete back;help";
    assert_snapshot!(debug(&Folder::with(CALLER), "p.asm", commands));
}

#[test]
fn next_ends_at_a_return_past_an_inner_call() {
    let source = "lis $4\n.word f\njalr $4\nadd $3, $1, $1 ; after\n\
        f: add $5, $31, $0\nlis $4\n.word g\njalr $4\ng: jr $5";
    let folder = Folder::with(source);
    assert!(debug(&folder, "p.asm", "next 2").stdout.ends_with(b"; after\n"));
    assert!(debug(&folder, "p.asm", "next 2;back;finish").stdout.ends_with(b"; after\n"));
}
