//! The MIPS machine of CS 241 (University of Waterloo), and its object files.
//!
//! Code is a slice of `u32` words throughout; [`words_from_bytes`] and [`words_to_bytes`] convert
//! it from and to files. Nothing here opens a file or prints, and no input causes a panic.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

mod archive;
mod disassemble;
mod instruction;
mod link;
mod load;
mod merl;
mod words;

pub use archive::{Archive, ArchiveError};
pub use disassemble::{disassemble, disassemble_module};
pub use instruction::{Instruction, Opcode, Operands, Register};
pub use link::{LinkError, Linked, Linker, Symbol};
pub use load::{LoadError, MEMORY_SIZE};
pub use merl::{Entry, MerlError, Module};
pub use words::{PartialWord, words_from_bytes, words_to_bytes};
