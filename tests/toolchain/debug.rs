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

#[test]
fn the_value_of_lis_takes_no_breakpoint() {
    let folder =
        Folder::with("lis $1\n.word 0x814\nlis $2\n.word 20\njr $31\n.word 0x814\nf: jr $31");
    for line in ["2", "4"] {
        let run = debug(&folder, "p.asm", &format!("break {line}"));
        run.assert_says(1, "the value that the `lis` before it loads");
    }
    debug(&folder, "p.asm", "break 1;break 3;break 5;break f").assert_says(0, "");
}

#[test]
fn steps_and_history_have_limits() {
    let folder = Folder::with("top: beq $0, $0, top");
    let run = debug(&folder, "p.asm --max-steps 100 --history 3", "continue;back 4");
    run.assert_says(1, "has not ended after 100 instructions");
    run.assert_says(1, "raise `--max-steps`");
    assert!(run.to_string().contains("remembered: `--history`"), "{run}");
}

#[test]
fn a_library_has_labels_and_lines() {
    let folder = Folder::with(".import f\nlis $4\n.word f\njr $4");
    folder.write("f.asm", ".export f\nf: add $3, $1, $1\ninner: jr $31\ndata: .word 7");
    assert_snapshot!(debug(&folder, "p.asm 4 -l f.asm", "s;p data;b inner;c;list;back 3;b f;c"));
    folder.mips("asm --merl f.asm -o f.merl", "");
    let run = debug(&folder, "p.asm -l f.merl", "break f;continue");
    assert!(run.stdout.ends_with(b"breakpoint\n0x00800000 <f>  add $3, $1, $1\n"), "{run}");
}
