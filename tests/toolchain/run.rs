use insta::assert_snapshot;

use crate::{CALLER, Folder};

const ECHO: &str = "lis $4\n.word 0xffff0004\nlw $3, 0($4)\nsw $3, 8($4)\njr $31";

#[test]
fn the_course_runners_prompt_and_pass_on_the_rest() {
    let folder = Folder::with(ECHO);
    folder.mips("asm p.asm -o p.mips", "");
    assert_snapshot!(folder.mips("twoints p.mips", "-1\n0x10\n\n"));
    let run = folder.mips("array p.mips 8", "1\n7\nx");
    run.assert_says(0, "Enter length of array: Enter array element 0: Running MIPS program.\n");
    run.assert_says(0, "$01 = 0x0000002c   $02 = 0x00000001");
    assert_eq!(run.stdout, b"x");
    assert_eq!(folder.mips("stdin p.mips", "12").stdout, b"1");
    folder.mips("twoints p.mips", "1\n").assert_says(1, "ends before the value for register 2");
    folder.mips("twoints p.mips", "1 2\n").assert_says(1, "`1 2` is not a 32-bit number");
    folder.mips("array p.mips", "-1\n").assert_says(1, "cannot hold -1 elements");
}

#[test]
fn each_kind_of_file_runs_under_any_name() {
    let folder = Folder::with(CALLER);
    folder.write("source", CALLER);
    folder.mips("asm p.asm -o code", "");
    folder.mips("asm p.asm --merl -o module.mips", "");
    for program in ["p.asm --at 64", "source", "code", "module.mips --at 0x1000"] {
        let run = folder.mips(&format!("run {program} -3 10 --stats"), "");
        run.assert_says(0, "instructions: 8\n");
        run.assert_says(0, "$03 = 0x00000004");
    }
    folder.mips("asm -o branch.mips", "beq $0, $0, 2\n.word 0\n.word 0\njr $31");
    folder.mips("run branch.mips", "").assert_says(0, "completed normally");
    folder.mips("run code --library p.asm", "").assert_says(2, "has no imports");
    folder.mips("run p.asm --at 0xfffff0", "").assert_says(1, "do not fit in memory");
}

#[test]
fn an_array_may_be_empty_or_start_below_zero() {
    let folder = Folder::with("lw $3, 0($1)\njr $31");
    folder.mips("run p.asm --array -1,2", "").assert_says(0, "$02 = 0x00000002   $03 = 0xffffffff");
    folder.mips("run p.asm --array=", "").assert_says(0, "$01 = 0x00000018   $02 = 0x00000000");
}

#[test]
fn a_fault_names_its_line() {
    let folder = Folder::with("; divides\nadd $3, $1, $1\ndiv $1, $2\njr $31");
    assert_snapshot!(folder.mips("run p.asm 7 0 --at 16 --trace", ""));
}

#[test]
fn the_step_limit_is_exact_with_a_trace_or_without() {
    let folder = Folder::with(CALLER);
    for trace in ["", "--trace"] {
        folder.mips(&format!("run p.asm --max-steps 8 {trace}"), "").assert_says(0, "normally");
        folder.mips(&format!("run p.asm --max-steps 7 {trace}"), "").assert_says(1, "p.asm:7: ");
    }
}

#[test]
fn a_library_is_replaced_without_relinking() {
    let folder = Folder::with(".import f\nlis $4\n.word f\njr $4");
    folder.mips("asm --merl p.asm -o p.merl", "");
    folder.mips("run p.merl", "").assert_says(1, "must be linked first");
    let run = folder.mips("stdin p.merl --max-steps 9", "");
    run.assert_says(1, "warning: p.merl still imports `f`");
    for (operation, result) in [("add", "$03 = 0x00000007"), ("sub", "$03 = 0x00000003")] {
        folder
            .mips("asm --merl -o f.merl", format!(".export f\nf: {operation} $3, $1, $2\njr $31"));
        folder.mips("run p.merl 5 2 --library f.merl", "").assert_says(0, result);
    }
}

#[test]
fn a_fault_in_a_library_names_it() {
    let folder = Folder::with(".import f\nlis $4\n.word f\njr $4");
    folder.write("f.asm", ".export f\nf: div $1, $0");
    folder.mips("run p.asm -l f.asm", "").assert_says(1, "f.asm:2: ");
    folder.mips("asm --merl f.asm -o f.merl", "");
    folder.mips("run p.asm -l f.merl", "").assert_says(1, "f.merl: ");
}

#[test]
fn no_runner_takes_a_truncated_module_or_an_archive() {
    let folder = Folder::with(CALLER);
    let module = folder.mips("asm --merl p.asm", "").stdout;
    folder.write("cut.mips", &module[..module.len() - 8]);
    folder.write("empty.a", "!<arch>\n");
    for command in ["run", "stdin"] {
        folder.mips(&format!("{command} cut.mips"), "").assert_says(1, "cut.mips: ");
        folder.mips(&format!("{command} empty.a"), "").assert_says(1, "empty.a");
    }
    folder.mips("link empty.a", "").assert_says(2, "no module to link");
    folder.mips("relocate 0xfffffffc", &module).assert_says(1, "do not fit");
}

#[test]
fn the_course_runners_do_not_relocate_a_source() {
    let folder = Folder::with("lis $3\n.word x\nx: jr $31");
    folder.mips("stdin p.asm 0x100", "").assert_says(0, "$03 = 0x00000008");
}

#[test]
fn a_program_may_come_from_standard_input() {
    let folder = Folder::with("");
    folder.mips("run - 3 4", CALLER).assert_says(0, "$03 = 0x0000000a");
    folder.mips("stdin -", "add $3, $1, $2").assert_says(1, ":1: the program runs past its end");
}
