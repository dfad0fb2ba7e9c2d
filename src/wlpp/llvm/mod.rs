//! Writes the IR as the text of an LLVM module that needs only the C library.
//!
//! The IR has no types, and an address is a word like any other. So pointers stay 32 bits wide, as
//! offsets into one array of the machine's size, and each access is checked as the machine checks
//! it. LLVM's own pointers are written with their types: LLVM 14 needs that, and later versions
//! read them all as `ptr`.

mod function;

use std::fmt::{Display, Formatter, Result};

use lrgen_source::Sources;

use super::fault::{CORRUPT_HEAP, REFUSED_DELETE, STACK_OVERFLOW};
use super::ir::{FunctionId, Module};
use function::Definition;

/// What Debian's clang calls this machine. Given another name or none, clang warns and goes on.
const TRIPLE: Option<&str> = if !cfg!(all(target_os = "linux", target_env = "gnu")) {
    None
} else if cfg!(target_arch = "x86_64") {
    Some("x86_64-pc-linux-gnu")
} else if cfg!(target_arch = "aarch64") {
    Some("aarch64-unknown-linux-gnu")
} else {
    None
};

/// The strings that the `.ll` files know as `@text.NAME`. Most are formats for `printf`.
const TEXTS: [(&str, &str); 19] = [
    ("first", "Enter first integer: "),
    ("second", "Enter second integer: "),
    ("length", "Enter length of array: "),
    ("element", "Enter value of array element %d: "),
    ("returned", "wain returned %d\n"),
    ("integer", "%d"),
    ("println", "%d\n"),
    ("place", "ERROR: %s:%d: "),
    ("newline", "\n"),
    ("division", "division by zero"),
    ("null", "NULL dereferenced"),
    ("null_index", "NULL dereferenced, at index %d"),
    ("outside", "the pointer %#x is dereferenced, but lies outside memory"),
    ("overflow", STACK_OVERFLOW),
    ("delete", REFUSED_DELETE),
    ("corrupt", CORRUPT_HEAP),
    ("no_integer", "ERROR: expected an integer on standard input"),
    ("too_long", "ERROR: the array does not fit in memory"),
    ("no_stack", "ERROR: cannot reserve the stack"),
];

/// Generous bounds on the host's stack that the C library needs, and that a value adds to a frame.
const LIBRARY_STACK: u64 = 256 << 10;
const STACK_PER_VALUE: u64 = 64;

pub fn generate(module: &Module, sources: &Sources) -> String {
    Llvm { module, sources }.to_string()
}

#[derive(Clone, Copy)]
struct Llvm<'a> {
    module: &'a Module,
    sources: &'a Sources,
}

impl Display for Llvm<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let functions = &self.module.functions;
        let wain = functions.last().expect("every program has `wain`");
        let file = self.sources.name(wain.span.file);
        writeln!(f, "source_filename = \"{}\"", escape(file))?;
        if let Some(triple) = TRIPLE {
            writeln!(f, "target triple = \"{triple}\"")?;
        }
        for index in 0..functions.len() {
            write!(f, "\n{}", Definition::new(*self, FunctionId(index)))?;
        }
        let arguments = match self.module.takes_array {
            true => include_str!("array.ll"),
            false => include_str!("integers.ll"),
        };
        let library =
            [include_str!("shell.ll"), include_str!("checks.ll"), include_str!("heap.ll")];
        writeln!(f, "\n{arguments}\n{}", library.join("\n"))?;
        // Calls that do not recurse go unchecked, and may need a frame of every function.
        let values: u64 = functions.iter().map(|function| u64::from(function.values) + 1).sum();
        let margin = LIBRARY_STACK + STACK_PER_VALUE * values;
        writeln!(f, "@rt.stack_margin = private constant i64 {margin}")?;
        TEXTS.into_iter().chain([("file", file)]).try_for_each(|(name, text)| string(name, text, f))
    }
}

/// The alias saves each use from spelling out the length.
fn string(name: &str, text: &str, f: &mut Formatter) -> Result {
    let array = format!("[{} x i8]", text.len() + 1);
    writeln!(f, "@bytes.{name} = private constant {array} c\"{}\\00\"", escape(text))?;
    writeln!(f, "@text.{name} = private alias i8, i8* bitcast ({array}* @bytes.{name} to i8*)")
}

fn escape(text: &str) -> String {
    let escape = |byte| match byte {
        b' '..=b'~' if !b"\"\\".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:02X}"),
    };
    text.bytes().map(escape).collect()
}
