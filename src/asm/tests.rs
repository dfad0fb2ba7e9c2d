use insta::assert_snapshot;
use lrgen_mips::{Instruction, Opcode, disassemble, disassemble_module, words_from_bytes};
use lrgen_source::{Sources, Style, render};

use super::{Dialect, assemble};

fn words(text: &str) -> Vec<u32> {
    assemble(text, Dialect::Plain).unwrap().module.relocate(0).unwrap()
}

fn messages(text: &str, dialect: Dialect) -> Vec<String> {
    let mut sources = Sources::default();
    let file = sources.add("p.asm", text);
    let Err(rejection) = assemble(text, dialect) else { return Vec::new() };
    let diagnostics = rejection.diagnostics(&sources, file);
    diagnostics.map(|each| render(&each, &sources, Style::Plain)).collect()
}

#[test]
fn numbers_are_judged_by_value() {
    assert_eq!(words(".word -0\n.word 010\n.word-1\n.word 0x000000aB"), [0, 10, u32::MAX, 0xab]);
    assert_eq!(words(".word -2147483648\n.word 4294967295"), [1 << 31, u32::MAX]);
    assert_eq!(words("lw $007, 0xffff ($30)\nsw$1,-32768($0)"), [0x8fc7_ffff, 0xac01_8000]);
}

#[test]
fn any_name_is_a_label_and_lines_are_kept() {
    let assembly =
        assemble("; x\nbeq: a:\n\n beq $0, $0, beq\n.word z\nz:", Dialect::Plain).unwrap();
    assert_eq!(assembly.module.relocate(0).unwrap(), [0x1000_ffff, 8]);
    assert_eq!(assembly.labels, [("beq".into(), 0), ("a".into(), 0), ("z".into(), 8)]);
    assert_eq!(assembly.lines, [4, 5]);
}

#[test]
fn a_branch_reaches_as_far_as_sixteen_bits() {
    let forward = |gap| format!("beq $0, $0, x\n{}x:", ".word 0\n".repeat(gap));
    let backward = |gap| format!("x:{}bne $0, $0, x", ".word 0\n".repeat(gap));
    assert_eq!(words(&forward(32767))[0], 0x1000_7fff);
    assert_eq!(words(&backward(32767))[32767], 0x1400_8000);
    assert!(messages(&forward(32768), Dialect::Plain)[0].contains("is 32768 words away"));
    assert!(messages(&backward(32768), Dialect::Plain)[0].contains("is -32769 words away"));
}

#[test]
fn lines_keep_their_numbers_across_batches() {
    let text = "jr $1 ; é\n\n".repeat(3000);
    let lines = assemble(&text, Dialect::Plain).unwrap().lines;
    assert!(lines.into_iter().eq((1..6000).step_by(2)));
    let shown = messages(&format!("{text}jr $32\njr (\n{text}jr $33"), Dialect::Plain);
    assert_eq!(shown.len(), 3);
    for (message, place) in shown.iter().zip([":6001:4", ":6002:4", ":12003:4"]) {
        assert!(message.contains(place), "{message}");
    }
}

#[test]
fn directives_make_the_table_and_may_repeat() {
    let text = ".export b\n.import a\n.import unused\n.word a\nb: .word b\n.export b\n.import a";
    let module = assemble(text, Dialect::Merl).unwrap().module;
    let wanted = [0x1000_0002, 60, 20, 0, 16, 1, 16, 0x11, 12, 1, 97, 5, 16, 1, 98];
    assert_eq!(words_from_bytes(&module.to_bytes()).unwrap(), wanted);
    let again = assemble(&disassemble_module(&module), Dialect::Merl).unwrap().module;
    assert_eq!(again.to_bytes(), module.to_bytes());
}

#[test]
fn every_opcode_survives_disassembly() {
    let mut rng = fastrand::Rng::with_seed(1);
    let masks = [0x03ff_f83f, 0x03ff_003f, 0x0000_f83f, 0x03e0_003f, 0x17ff_000f, 0xafff_ffff];
    let code: Vec<u32> = (0..9000).map(|_| rng.u32(..) & rng.choice(masks).unwrap()).collect();
    let seen: Vec<Opcode> =
        code.iter().filter_map(|&word| Some(Instruction::decode(word)?.opcode())).collect();
    assert!(Opcode::ALL.iter().all(|opcode| seen.contains(opcode)));
    assert_eq!(words(&disassemble(&code)), code);
}

#[test]
fn each_bad_line_gets_one_message() {
    let lines = [
        "top: add $1, $2, ; more to come",
        "add $1, $2",
        "add $1 $2 $3",
        "add $1, $2, 3",
        "addi $t0, $t0, 1",
        "syscall",
        ".wrod 1",
        "jr $32",
        "jr $ra",
        "jr $31 # return",
        "lw $1, 32768($2)",
        "lw $1, top($2)",
        "sw $1, $2",
        ".word 0x100000000",
        ".word \u{2013}1",
        "jr\u{a0}$31",
        "my_label: jr $31",
        "end : jr $31",
        "42",
        "top: jr $31",
        "beq $0, $0, tpo",
        ".import print",
    ];
    let shown = messages(&lines.join("\n"), Dialect::Plain);
    assert_eq!(shown.len(), lines.len());
    assert_snapshot!(shown.join("\n"));
}

#[test]
fn imports_and_exports_are_checked() {
    let text =
        ".import f\n.import g\ng: beq $0, $0, f\n.export f\n.export h\nx: .export g\n.import 1";
    assert_snapshot!(messages(text, Dialect::Merl).join("\n"));
}

#[test]
fn any_text_is_assembled_or_explained() {
    let pieces = [
        "add", "lw", ".word", ".import", ".export", "a", "a:", " ", " ", "$1", "$", ",", "(", ")",
        "-", "0x", "7", ";", "\n", "\r", "é", ":",
    ];
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..2000 {
        let text: String = (0..rng.usize(..8)).map(|_| rng.choice(pieces).unwrap()).collect();
        let shown = messages(&text, Dialect::Merl);
        assert_eq!(shown.is_empty(), assemble(&text, Dialect::Merl).is_ok(), "{text:?}");
        assert!(shown.iter().all(|message| message.contains("p.asm:")), "{text:?}");
    }
}
