//! Programs for the tests, written out or random.

use fastrand::Rng;
use lrgen_mips::{
    Entry, INPUT_PORT, Instruction, MEMORY_SIZE, Machine, Module, Opcode, Operands, Register,
};

pub type TestMachine<'a> = Machine<&'a [u8], Vec<u8>>;

pub fn register(number: u32) -> Register {
    Register::new(number).unwrap()
}

pub fn machine<'a>(code: &[u32], input: &'a [u8]) -> TestMachine<'a> {
    let mut machine = Machine::new(input, Vec::new());
    machine.load(0, code).unwrap();
    machine
}

/// Words are separated by `|`. Each is a number or an instruction, such as `lw 3 -4 30`.
pub fn code(text: &str) -> Vec<u32> {
    text.split('|').map(word).collect()
}

/// As [`code`], but `@N` is the address of word N, `?f` an import, and `f: ` exports a word.
pub fn module(text: &str) -> Module {
    let (mut words, mut entries) = (Vec::new(), Vec::new());
    for (mut item, offset) in text.split('|').map(str::trim).zip((12..).step_by(4)) {
        while let Some((name, rest)) = item.split_once(": ") {
            entries.push(Entry::Export { value: offset, name: name.into() });
            item = rest;
        }
        words.push(if let Some(name) = item.strip_prefix('?') {
            entries.push(Entry::Import { offset, name: name.into() });
            0
        } else if let Some(index) = item.strip_prefix('@') {
            entries.push(Entry::Relocation { offset });
            12 + 4 * word(index)
        } else {
            word(item)
        });
    }
    entries.sort();
    Module::new(words, entries).unwrap()
}

fn word(text: &str) -> u32 {
    let number = |text: &str| match text.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).unwrap(),
        None => text.parse::<i64>().unwrap() as u32,
    };
    let parts: Vec<&str> = text.split_whitespace().collect();
    let Some(opcode) = Opcode::from_mnemonic(parts[0]) else { return number(parts[0]) };
    let (r, i) = (|n: usize| register(number(parts[n])), |n: usize| number(parts[n]) as i16);
    let operands = match (opcode, parts.len()) {
        (Opcode::Beq | Opcode::Bne, _) => Operands::Branch(r(1), r(2), i(3)),
        (Opcode::Lw | Opcode::Sw, _) => Operands::Memory(r(1), i(2), r(3)),
        (_, 2) => Operands::One(r(1)),
        (_, 3) => Operands::Two(r(1), r(2)),
        _ => Operands::Three(r(1), r(2), r(3)),
    };
    Instruction::new(opcode, operands).unwrap().encode()
}

/// Loops, calls, uses the ports, rewrites itself, and may fault or end. Jumps land on any word.
pub fn random_program(rng: &mut Rng) -> Vec<u32> {
    let size = rng.usize(8..200);
    let mut words = code(&format!("lis 20 | {INPUT_PORT} | lis 21 | 7"));
    while words.len() < size {
        let piece = random_piece(rng, words.len() as i32, size as i32);
        words.extend(code(&piece));
    }
    words.extend(code(&format!("beq 0 0 {}", -(words.len() as i32) - 1)));
    words
}

fn random_piece(rng: &mut Rng, here: i32, size: i32) -> String {
    let [d, s, t] = [(); 3].map(|()| rng.u32(0..6));
    let alu = format!("{} {d} {s} {t}", rng.choice(["add", "sub", "slt", "sltu"]).unwrap());
    let (target, cell) = (rng.i32(0..size), -4 * rng.i32(1..5));
    let address = 4 * target;
    let edge = rng.choice([0, 1, u32::MAX, 1 << 31, MEMORY_SIZE - 4, MEMORY_SIZE]).unwrap();
    let sign = rng.choice(["", "u"]).unwrap();
    match rng.u32(0..200) {
        0..50 => alu,
        50..60 => format!("lis {d} | {edge}"),
        60..70 => format!("lis {d} | {}", word(&alu)),
        70..80 => format!("mult{sign} {s} {t} | mfhi {d}"),
        80..90 => format!("beq {t} 0 1 | div{sign} {s} {t} | mflo {d} | mfhi {s}"),
        90..100 => format!("lw {d} {cell} 30"),
        100..110 => format!("sw {d} {cell} 30"),
        110..115 => format!("lw {d} 0 20"),
        115..120 => format!("sw {d} 8 20"),
        120..135 => format!("beq {s} {t} {}", target - here - 1),
        135..150 => format!("bne {s} {t} {}", rng.i32(-4..4)),
        150..158 => format!("lis 9 | {} | sw 9 {address} 0", word(&alu)),
        158..166 => format!("lis {d} | {} | sw {s} {} 0", word(&alu), 4 * here + 4),
        166..172 => format!("lw 9 {} 0 | sw 9 {address} 0", 4 * rng.i32(0..size)),
        172..180 => format!("lis 31 | {address} | jalr 31"),
        180..188 => format!("lis 9 | {} | jalr 9 | beq 0 0 2 | {alu} | jr 31", 4 * here + 16),
        188..196 => format!("lis 9 | {address} | add 8 9 0 | jalr 8"),
        196 => "jr 31".into(),
        197 => format!("lis {d} | {edge} | jr {d}"),
        198 => format!("sw {d} 0 {s}"),
        _ => format!("lw {d} 0 {s} | div{sign} {s} {t}"),
    }
}
