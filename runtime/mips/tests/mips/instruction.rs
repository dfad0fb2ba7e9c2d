use fastrand::Rng;
use lrgen_mips::{Instruction, Opcode, disassemble, disassemble_module};

use crate::code::{code, module};

#[test]
fn decoding_and_encoding_are_inverse() {
    let mut rng = Rng::with_seed(1);
    let mut seen = Vec::new();
    for _ in 0..100_000 {
        let fields = [63 << 26, 31 << 21, 31 << 16, 31 << 11, 31 << 6, 63];
        let word = rng.u32(..) & fields.iter().filter(|_| rng.bool()).sum::<u32>();
        if let Some(found) = Instruction::decode(word) {
            let again = Instruction::new(found.opcode(), found.operands());
            assert_eq!(again.map(Instruction::encode), Some(word));
            seen.push(found.opcode());
        }
    }
    for &opcode in Opcode::ALL {
        assert!(seen.contains(&opcode), "{opcode:?}");
        assert_eq!(Opcode::from_mnemonic(opcode.mnemonic()), Some(opcode));
    }
}

#[test]
fn a_listing_labels_what_lies_within_the_code() {
    let text = "lis 5 | 24 | jalr 5 | lis 1 | add 1 2 3 | beq 1 0 -2 | bne 1 2 4 | beq 0 0 -9 \
                | lw 3 -4 30 | -1 | lis 2";
    insta::assert_snapshot!(disassemble(&code(text)));
}

#[test]
fn a_module_is_listed_with_its_symbols() {
    let text = "g: h: lis 1 | ?L20 | lis 2 | @5 | bne 1 2 -5 | @6";
    insta::assert_snapshot!(disassemble_module(&module(text)));
}
