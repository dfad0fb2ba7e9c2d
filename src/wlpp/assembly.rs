//! Assembly language as both code generators write it.

use std::fmt::{self, Write};

use lrgen_mips::{Opcode, Register};
use lrgen_source::Span;

/// Holds an address that 16 bits cannot reach, for one instruction. Any branch may overwrite it.
pub const SCRATCH: Register = register(28);

pub const fn register(number: u32) -> Register {
    Register::new(number).expect("there are 32 registers")
}

/// A program that imports what it needs of the runtime library.
#[derive(Clone, Debug, Default)]
pub struct Assembly {
    pub text: String,
    /// One for each line of the text.
    pub origins: Vec<Origin>,
    /// The bytes of the largest frame of a recursive procedure. It is 0 in unoptimised code, which
    /// takes the stack a word at a time.
    pub recursive_frame: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Origin {
    /// The source behind an instruction.
    pub span: Option<Span>,
    /// The statement that begins with this instruction. Only unoptimised code has these.
    pub statement: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(usize);

/// What the runtime library exports. Each takes `$1` and changes no register but `$31`, and `New`
/// also `$3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    Print,
    Init,
    New,
    Delete,
}

const ROUTINE_NAMES: [&str; 4] = ["print", "init", "new", "delete"];

enum Line {
    Comment(String),
    Label(Label),
    /// An instruction, or a `.word`.
    Word(String),
    Branch(Branch),
}

struct Branch {
    if_equal: bool,
    left: Register,
    right: Register,
    target: Label,
}

/// The words in a branch that goes through a register.
const FAR_BRANCH: usize = 4;

/// Adds one instruction to a [`Writer`], as `format!` would write it.
macro_rules! emit {
    ($writer:expr, $($text:tt)*) => { $writer.word(format!($($text)*)) };
}
pub(super) use emit;

pub struct Writer {
    lines: Vec<(Line, Origin)>,
    /// By [`Label`]. The routines come first.
    names: Vec<String>,
    is_imported: [bool; ROUTINE_NAMES.len()],
    origin: Origin,
}

impl Default for Writer {
    fn default() -> Self {
        let names = ROUTINE_NAMES.map(String::from).into();
        Writer { lines: Vec::new(), names, is_imported: [false; 4], origin: Origin::default() }
    }
}

impl Writer {
    /// A label such as `else7`. `purpose` is in lower case.
    pub fn new_label(&mut self, purpose: &str) -> Label {
        self.named(format!("{purpose}{}", self.names.len()))
    }

    /// The capital sets it apart from the routines and from every other label.
    pub fn procedure_label(&mut self, name: &str) -> Label {
        self.named(format!("F{name}"))
    }

    fn named(&mut self, name: String) -> Label {
        self.names.push(name);
        Label(self.names.len() - 1)
    }

    pub fn import(&mut self, routine: Routine) -> Label {
        self.is_imported[routine as usize] = true;
        Label(routine as usize)
    }

    /// Sets the source behind the instructions that follow.
    pub fn blame(&mut self, span: Option<Span>) {
        self.origin.span = span;
    }

    pub fn begin_statement(&mut self, span: Span) {
        self.origin = Origin { span: Some(span), statement: Some(span) };
    }

    /// `text` is one line.
    pub fn comment(&mut self, text: String) {
        self.lines.push((Line::Comment(text), Origin::default()));
    }

    pub fn place(&mut self, label: Label) {
        self.lines.push((Line::Label(label), Origin::default()));
    }

    pub fn word(&mut self, text: String) {
        self.push_code(Line::Word(text));
    }

    fn push_code(&mut self, line: Line) {
        self.lines.push((line, self.origin));
        self.origin.statement = None;
    }

    pub fn branch(&mut self, if_equal: bool, left: Register, right: Register, target: Label) {
        self.push_code(Line::Branch(Branch { if_equal, left, right, target }));
    }

    pub fn jump(&mut self, target: Label) {
        self.branch(true, Register::ZERO, Register::ZERO, target);
    }

    pub fn constant(&mut self, to: Register, value: i32) {
        if value == 0 {
            return self.copy(to, Register::ZERO);
        }
        emit!(self, "lis {to}");
        emit!(self, ".word {value}");
    }

    pub fn address(&mut self, to: Register, label: Label) {
        emit!(self, "lis {to}");
        self.word(format!(".word {}", self.names[label.0]));
    }

    pub fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            emit!(self, "add {to}, {from}, $0");
        }
    }

    pub fn call(&mut self, target: Label) {
        self.address(Register::RETURN, target);
        emit!(self, "jalr $31");
    }

    /// An `lw` or `sw` with an offset of any size.
    pub fn access(&mut self, opcode: Opcode, value: Register, offset: i32, base: Register) {
        let mnemonic = opcode.mnemonic();
        if i16::try_from(offset).is_ok() {
            return emit!(self, "{mnemonic} {value}, {offset}({base})");
        }
        self.constant(SCRATCH, offset);
        emit!(self, "add {SCRATCH}, {SCRATCH}, {base}");
        emit!(self, "{mnemonic} {value}, 0({SCRATCH})");
    }

    /// A branch stays short if it would reach its target even were all others long. That takes one
    /// pass, and lengthens a few branches needlessly in programs of more than 8,192 words.
    pub fn finish(self) -> Assembly {
        let mut assembly = Assembly::default();
        for (name, _) in ROUTINE_NAMES.iter().zip(self.is_imported).filter(|pair| pair.1) {
            assembly.push(format_args!(".import {name}"), Origin::default());
        }
        let places = self.places();
        let mut here = 0;
        for (line, origin) in &self.lines {
            match line {
                Line::Comment(text) => assembly.push(format_args!("; {text}"), *origin),
                Line::Label(label) => {
                    assembly.push(format_args!("{}:", self.names[label.0]), *origin);
                }
                Line::Word(text) => assembly.push(format_args!("    {text}"), *origin),
                Line::Branch(branch) => {
                    let is_near = places[branch.target.0].abs_diff(here) < i16::MAX as usize;
                    assembly.push_branch(branch, &self.names[branch.target.0], is_near, *origin);
                }
            }
            here += line.most_words();
        }
        assembly
    }

    /// The word at which each label would stand if every branch were long.
    fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.names.len()];
        let mut here = 0;
        for (line, _) in &self.lines {
            if let Line::Label(label) = line {
                places[label.0] = here;
            }
            here += line.most_words();
        }
        places
    }
}

impl Line {
    fn most_words(&self) -> usize {
        match self {
            Line::Comment(_) | Line::Label(_) => 0,
            Line::Word(_) => 1,
            Line::Branch(_) => FAR_BRANCH,
        }
    }
}

impl Assembly {
    fn push(&mut self, line: fmt::Arguments<'_>, origin: Origin) {
        writeln!(self.text, "{line}").expect("a string takes any text");
        self.origins.push(origin);
    }

    fn push_branch(&mut self, branch: &Branch, target: &str, is_near: bool, origin: Origin) {
        let Branch { if_equal, left, right, .. } = *branch;
        let (taken, opposite) = if if_equal { ("beq", "bne") } else { ("bne", "beq") };
        if is_near {
            return self.push(format_args!("    {taken} {left}, {right}, {target}"), origin);
        }
        let rest = Origin { statement: None, ..origin };
        self.push(format_args!("    {opposite} {left}, {right}, {}", FAR_BRANCH - 1), origin);
        self.push(format_args!("    lis {SCRATCH}"), rest);
        self.push(format_args!("    .word {target}"), rest);
        self.push(format_args!("    jr {SCRATCH}"), rest);
    }
}
