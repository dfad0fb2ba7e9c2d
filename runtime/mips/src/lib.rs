//! The MIPS machine of CS 241 (University of Waterloo), and its object files.
//!
//! Code is a slice of `u32` words throughout; [`words_from_bytes`] and [`words_to_bytes`] convert
//! it from and to files. Nothing here opens a file or prints, and no input causes a panic.
//!
//! | To | Use |
//! |---|---|
//! | encode, decode or print an instruction | [`Instruction`] |
//! | list a program | [`disassemble`], [`disassemble_module`] |
//! | read, write or relocate MERL | [`Module`] |
//! | link modules and libraries | [`Linker`], [`Archive`] |
//! | run a program, with dynamic libraries or without | [`Machine`] |
//! | build a debugger | [`Debugger`] |
//!
//! ```
//! use lrgen_mips::{Machine, Register};
//!
//! let mut machine = Machine::new(std::io::empty(), Vec::new());
//! machine.load(0, &[0x0022_1820, 0x03e0_0008])?; // add $3, $1, $2; jr $31
//! machine.set_integers(40, 2);
//! machine.run(Some(1000))?;
//! assert_eq!((machine.register(Register::RESULT), machine.steps()), (42, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(missing_docs)]
#![forbid(unsafe_code)]

mod archive;
mod debug;
mod disassemble;
mod instruction;
mod link;
mod load;
mod machine;
mod merl;
mod words;

pub use archive::{Archive, ArchiveError};
pub use debug::{DEFAULT_HISTORY, Debugger, Frame, Stop, Watch};
pub use disassemble::{disassemble, disassemble_module};
pub use instruction::{Instruction, Opcode, Operands, Register};
pub use link::{LinkError, Linked, Linker, Symbol};
pub use load::{LoadError, MEMORY_SIZE};
pub use machine::{Change, EXIT_ADDRESS, Fault, FaultKind, INPUT_PORT, Machine, OUTPUT_PORT, Step};
pub use merl::{Entry, MerlError, Module};
pub use words::{PartialWordError, words_from_bytes, words_to_bytes};
