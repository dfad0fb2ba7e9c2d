//! Machine code back to assembly language.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::instruction::{Instruction, Opcode, Operands};
use crate::merl::{Entry, Module};

/// A listing that assembles to the same words.
///
/// The targets of branches get labels, as do addresses that a `lis` loads for the jump after it.
/// Each line's comment has its address and its word.
///
/// ```
/// let listing = lrgen_mips::disassemble(&[0x1000_ffff]);
/// assert_eq!(listing, "L0:\n        beq $0, $0, L0           ; 00000000: 1000ffff\n");
/// ```
pub fn disassemble(code: &[u32]) -> String {
    let mut listing = Listing::new(code, 0);
    listing.find_calls();
    listing.render()
}

/// A listing that assembles to the same MERL module, with its `.import` and `.export` lines.
///
/// That holds for all that an assembler and a linker make. A relocated word that points outside the
/// code has no label to stand for it, and is shown as a number.
pub fn disassemble_module(module: &Module) -> String {
    let mut listing = Listing::new(module.code(), Module::CODE_START);
    for entry in module.entries() {
        match entry {
            Entry::Relocation { offset } => listing.mark_address(Module::index(*offset)),
            Entry::Import { offset, name } => {
                listing.lines[Module::index(*offset)] = Line::Import(name);
                listing.imports.insert(name);
            }
            Entry::Export { value, name } => {
                listing.exports.entry(Module::index(*value)).or_default().insert(name);
            }
        }
    }
    listing.render()
}

/// How a word is shown. A target is the index of a word, or that of the end.
#[derive(Clone, Copy)]
enum Line<'a> {
    Instruction(Instruction),
    Number,
    Address { target: usize },
    Import(&'a str),
}

struct Listing<'a> {
    code: &'a [u32],
    start: u32,
    lines: Vec<Line<'a>>,
    imports: BTreeSet<&'a str>,
    /// By target.
    exports: BTreeMap<usize, BTreeSet<&'a str>>,
}

impl<'a> Listing<'a> {
    fn new(code: &'a [u32], start: u32) -> Self {
        let mut lines = Vec::with_capacity(code.len());
        let mut follows_lis = false;
        for &word in code {
            let instruction = Instruction::decode(word).filter(|_| !follows_lis);
            follows_lis = instruction.is_some_and(|found| found.opcode() == Opcode::Lis);
            lines.push(instruction.map_or(Line::Number, Line::Instruction));
        }
        Self { code, start, lines, imports: BTreeSet::new(), exports: BTreeMap::new() }
    }

    fn address(&self, index: usize) -> u32 {
        self.start.wrapping_add((4 * index) as u32)
    }

    fn index(&self, address: u32) -> Option<usize> {
        let index = address.checked_sub(self.start)? as usize / 4;
        (address.is_multiple_of(4) && index <= self.code.len()).then_some(index)
    }

    fn mark_address(&mut self, index: usize) {
        let target = self.index(self.code[index]);
        self.lines[index] = target.map_or(Line::Number, |target| Line::Address { target });
    }

    fn find_calls(&mut self) {
        for index in 0..self.lines.len() {
            if let [Line::Instruction(lis), _, Line::Instruction(jump), ..] = self.lines[index..]
                && lis.opcode() == Opcode::Lis
                && matches!(jump.opcode(), Opcode::Jr | Opcode::Jalr)
                && lis.operands() == jump.operands()
            {
                self.mark_address(index + 1);
            }
        }
    }

    fn target(&self, index: usize) -> Option<usize> {
        match self.lines[index] {
            Line::Instruction(branch) => self.index(branch.branch_target(self.address(index))?),
            Line::Address { target } => Some(target),
            Line::Number | Line::Import(_) => None,
        }
    }

    /// The labels of each target that has any. Invented ones avoid the names of symbols.
    fn labels(&self) -> HashMap<usize, Vec<String>> {
        let taken: BTreeSet<_> = self.exports.values().flatten().chain(&self.imports).collect();
        let mut labels = HashMap::new();
        for (&target, names) in &self.exports {
            labels.insert(target, names.iter().map(|&name| name.to_owned()).collect());
        }
        for target in (0..self.lines.len()).filter_map(|index| self.target(index)) {
            labels.entry(target).or_insert_with(|| {
                let mut label = format!("L{:x}", self.address(target));
                while taken.contains(&label.as_str()) {
                    label.push('x');
                }
                vec![label]
            });
        }
        labels
    }

    fn statement(&self, index: usize, label: Option<&str>) -> String {
        match (self.lines[index], label) {
            (Line::Instruction(instruction), _) => match (instruction.operands(), label) {
                (Operands::Branch(s, t, _), Some(label)) => {
                    format!("{} {s}, {t}, {label}", instruction.opcode().mnemonic())
                }
                _ => instruction.to_string(),
            },
            (Line::Import(name), _) | (_, Some(name)) => format!(".word {name}"),
            _ => match self.code[index].cast_signed() {
                small @ -32768..=65535 => format!(".word {small}"),
                large => format!(".word {large:#010x}"),
            },
        }
    }

    fn render(&self) -> String {
        let labels = self.labels();
        let mut text = String::new();
        text.extend(self.imports.iter().map(|name| format!(".import {name}\n")));
        text.extend(self.exports.values().flatten().map(|name| format!(".export {name}\n")));
        for index in 0..=self.code.len() {
            text.extend(labels.get(&index).into_iter().flatten().map(|name| format!("{name}:\n")));
            if let Some(word) = self.code.get(index) {
                let label = self.target(index).map(|target| labels[&target][0].as_str());
                let (statement, address) = (self.statement(index, label), self.address(index));
                text += &format!("        {statement:<24} ; {address:08x}: {word:08x}\n");
            }
        }
        text
    }
}
