//! From assembly language to MERL, and with the runtime library to a program that runs.

#[cfg(test)]
mod tests;

use std::fmt;

use lrgen_mips::{Entry, Linked, Linker, MEMORY_SIZE, Module};
use lrgen_source::Span;

use super::assembly::{Assembly, Origin};
use crate::asm::{self, Dialect};

const LIBRARY: [(&str, &str); 4] = [
    ("print", include_str!("../runtime/print.asm")),
    ("init", include_str!("../runtime/init.asm")),
    ("new", include_str!("../runtime/new.asm")),
    ("delete", include_str!("../runtime/delete.asm")),
];

/// The label of the allocator's own words, which its routines share.
const HEAP: &str = "heap";

/// Where the top is kept, in bytes from [`HEAP`].
const HEAP_TOP: u32 = 8;

/// Machine code to be loaded at address 0.
#[derive(Clone, Debug)]
pub struct Image {
    pub code: Vec<u32>,
    /// One for each word before the runtime library.
    origins: Vec<Origin>,
    /// The address of the word that holds the top of the heap, if there is a heap.
    pub(super) heap_top: Option<u32>,
    /// As in [`Assembly`].
    pub(super) recursive_frame: u32,
}

impl Image {
    /// The source behind the instruction at `address`. The runtime library has none, and never
    /// changes `$31`, so its caller is at `$31 - 4`.
    pub fn span_at(&self, address: u32) -> Option<Span> {
        self.origins.get(address as usize / 4)?.span
    }

    /// The statement, loop test or returned expression whose unoptimised code begins at `address`.
    pub fn statement_at(&self, address: u32) -> Option<Span> {
        self.origins.get(address as usize / 4)?.statement
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TooLarge {
    bytes: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "its code takes {} bytes, and the course's machine has {MEMORY_SIZE}", self.bytes)
    }
}

/// The program alone, which still imports the runtime library.
pub fn merl(assembly: &Assembly) -> Module {
    assemble(&assembly.text).module
}

/// The program with the parts of the runtime library that it uses.
pub fn image(assembly: &Assembly) -> Result<Image, TooLarge> {
    let program = assemble(&assembly.text);
    let origins = program.lines.iter().map(|&line| assembly.origins[line as usize - 1]).collect();
    let mut linker = Linker::new();
    linker.add_module("program", program.module);
    for (name, text) in LIBRARY {
        linker.add_member(name, assemble(text).module);
    }
    let linked = linker.link().and_then(Linked::into_program);
    let linked = linked.expect("the library exports each routine once");
    let code = linked.relocate(0).expect("no import is left");
    if 4 * code.len() > MEMORY_SIZE as usize {
        return Err(TooLarge { bytes: 4 * code.len() });
    }
    let heap = linked.exports().find(|&(name, _)| name == HEAP);
    let heap_top = heap.map(|(_, offset)| Module::address(offset, 0) + HEAP_TOP);
    Ok(Image { code, origins, heap_top, recursive_frame: assembly.recursive_frame })
}

/// The whole runtime library, for any position among the modules of a program.
pub fn runtime() -> Module {
    let routines = LIBRARY.map(|(name, text)| (name, assemble(text).module));
    let words: usize = routines.iter().map(|(_, module)| module.code().len()).sum();
    let mut linker = Linker::new();
    // Where the library comes first, the program must still start with the next module.
    linker.add_module("start", assemble(&format!("beq $0, $0, {words}")).module);
    for (name, module) in routines {
        linker.add_module(name, module);
    }
    let whole = linker.link().and_then(Linked::into_program).expect("the library is complete");
    // The program's own modules may want that name.
    let is_inner = |entry: &&Entry| matches!(entry, Entry::Export { name, .. } if name == HEAP);
    let entries = whole.entries().iter().filter(|entry| !is_inner(entry)).cloned().collect();
    Module::new(whole.code().to_vec(), entries).expect("the other entries are unchanged")
}

fn assemble(text: &str) -> asm::Assembly {
    asm::assemble(text, Dialect::Merl).expect("the compiler writes valid assembly language")
}
