//! Gathers instructions into the methods of one class, and measures each for its `.limit`s.

use std::collections::{HashMap, HashSet};
use std::ops::Add;

/// The JVM allows 255, and one is the static link.
pub const MOST_PARAMETERS: usize = 254;
/// A jump reaches 32,767 bytes. The rest is room for the end of the method.
const MOST_BYTES: usize = 32_700;
/// A class has 65,535. The rest is room for those of `runtime.j` and of the library.
const MOST_CONSTANTS: usize = 65_400;
/// A name, a type, their pair, and a reference to that.
const CONSTANTS_PER_METHOD: usize = 4;

pub enum Line {
    /// An instruction, and by how much it grows the operand stack.
    Plain(String, isize),
    /// The same for one that takes a label.
    Jump(String, isize, String),
    Label(String),
    /// Starts a method, and puts aside the one that is open.
    Begin {
        signature: String,
        locals: usize,
    },
    End,
}

#[derive(Clone, Default)]
pub struct Code {
    finished: String,
    /// The innermost is last.
    open: Vec<Method>,
    methods: usize,
    constants: HashSet<String>,
}

#[derive(Clone, Default)]
struct Method {
    signature: String,
    body: String,
    locals: usize,
    depth: isize,
    most_depth: isize,
    /// The depth of the stack after a jump to each label.
    depths: HashMap<String, isize>,
    /// At most.
    bytes: usize,
}

impl Code {
    /// Of the innermost open method.
    pub fn method_fits(&self) -> bool {
        self.open.last().is_none_or(|method| method.bytes <= MOST_BYTES)
    }

    pub fn class_fits(&self) -> bool {
        self.constants.len() + CONSTANTS_PER_METHOD * self.methods <= MOST_CONSTANTS
    }

    pub fn finish(self) -> String {
        include_str!("runtime.j").to_owned() + &self.finished
    }

    fn innermost(&mut self) -> &mut Method {
        self.open.last_mut().expect("all code is between a `Begin` and an `End`")
    }

    fn push(&mut self, line: Line) {
        match line {
            Line::Plain(text, growth) => {
                self.constants.extend(text.strip_prefix("ldc ").map(str::to_owned));
                self.innermost().push(&text, growth);
            }
            Line::Jump(opcode, growth, label) => {
                let method = self.innermost();
                method.push(&format!("{opcode} {label}"), growth);
                method.depths.insert(label, method.depth);
            }
            Line::Label(label) => {
                let method = self.innermost();
                method.body += &format!("{label}:\n");
                method.depth = method.depths.remove(&label).unwrap_or(method.depth);
            }
            Line::Begin { signature, locals } => {
                self.methods += 1;
                self.open.push(Method { signature, locals, ..Method::default() });
            }
            Line::End => self.finished.extend(self.open.pop().map(Method::text)),
        }
    }
}

impl Add<Vec<Line>> for Code {
    type Output = Code;

    fn add(mut self, lines: Vec<Line>) -> Code {
        lines.into_iter().for_each(|line| self.push(line));
        self
    }
}

impl Method {
    fn push(&mut self, instruction: &str, growth: isize) {
        self.body += &format!("    {instruction}\n");
        self.bytes += if instruction.contains(' ') { 3 } else { 1 };
        self.depth += growth;
        self.most_depth = self.most_depth.max(self.depth);
    }

    fn text(self) -> String {
        let Method { signature, body, locals, most_depth, .. } = self;
        let limits = format!("    .limit stack {most_depth}\n    .limit locals {locals}");
        format!("\n.method public static {signature}\n{limits}\n{body}.end method\n")
    }
}
