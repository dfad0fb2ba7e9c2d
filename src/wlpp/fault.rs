//! The machine's faults, in the terms of the source.

use std::io::{BufRead, Write};

use lrgen_mips::{Fault, FaultKind, Machine, Register};
use lrgen_source::{Diagnostic, Sources};

use super::guard::StackGuard;
use super::link::Image;
use super::program::NULL;
use crate::run::limit_note;

/// The address that `delete` reads in order to fault.
const BAD_DELETE: u32 = 3;

pub(crate) const STACK_OVERFLOW: &str = "stack overflow: the calls nest too deep";
pub(super) const REFUSED_DELETE: &str =
    "bad `delete`: the array is already deleted, not from `new`, or written out of bounds";
pub(super) const CORRUPT_HEAP: &str =
    "the heap is corrupt, as after a bad `delete` or a write outside an array";

/// Opens with the file and the line, where those are known.
pub fn explain<R: BufRead, W: Write>(
    fault: &Fault,
    machine: &Machine<R, W>,
    image: &Image,
    sources: &Sources,
    guard: StackGuard,
) -> Diagnostic {
    let own = image.span_at(fault.pc());
    let cause = match *fault.kind() {
        _ if guard.has_overflowed(machine) => STACK_OVERFLOW.to_owned(),
        FaultKind::StepLimit(_) | FaultKind::Input(_) | FaultKind::Output(_) => {
            format!("{}{}", fault.kind(), limit_note(fault))
        }
        FaultKind::Unaligned(BAD_DELETE) if own.is_none() => REFUSED_DELETE.to_owned(),
        FaultKind::Unaligned(_) | FaultKind::OutsideMemory(_) if own.is_none() => {
            CORRUPT_HEAP.to_owned()
        }
        FaultKind::Unaligned(address) => null_dereference(address),
        FaultKind::OutsideMemory(address) => {
            format!("the pointer {address:#x} is dereferenced, but lies outside memory")
        }
        FaultKind::NoInstruction(_) | FaultKind::BadPc(_) => {
            "a stray pointer or a stack overflow has overwritten code or a return address"
                .to_owned()
        }
        _ => fault.kind().to_string(),
    };
    match own.or_else(|| image.span_at(last_call(machine))) {
        Some(span) => {
            let (name, line) = (sources.name(span.file), sources.line(span));
            Diagnostic::error(format!("{name}:{line}: {cause}")).at(span)
        }
        None => Diagnostic::error(cause),
    }
}

/// The address of the call that led into the runtime library.
pub(crate) fn last_call<R: BufRead, W: Write>(machine: &Machine<R, W>) -> u32 {
    machine.register(Register::RETURN).wrapping_sub(4)
}

/// Only arithmetic on `NULL` gives an unaligned pointer.
fn null_dereference(address: u32) -> String {
    match address.cast_signed().wrapping_sub(NULL) / 4 {
        0 => "NULL dereferenced".to_owned(),
        index => format!("NULL dereferenced, at index {index}"),
    }
}
