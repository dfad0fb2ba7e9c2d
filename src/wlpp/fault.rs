//! The machine's faults, in the terms of the source.

use std::io::{BufRead, Write};

use lrgen_mips::{Fault, FaultKind, MEMORY_SIZE, Machine, Register};
use lrgen_source::{Diagnostic, Sources};

use super::link::Image;
use super::program::NULL;

/// A generous bound on the bytes below `$30` that the runtime library uses.
const BELOW_STACK: u32 = 1024;

/// Opens with the file and the line, where those are known.
pub fn explain<R: BufRead, W: Write>(
    fault: &Fault,
    machine: &Machine<R, W>,
    image: &Image,
    sources: &Sources,
) -> Diagnostic {
    let own = image.span_at(fault.pc());
    let stack = machine.register(Register::STACK);
    let cause = match *fault.kind() {
        FaultKind::StepLimit(_) | FaultKind::Input(_) | FaultKind::Output(_) => {
            fault.kind().to_string()
        }
        // The machine protects nothing, so the stack runs on until it has overwritten the code.
        _ if stack <= 4 * image.code.len() as u32 + BELOW_STACK || stack > MEMORY_SIZE => {
            "stack overflow: the calls nest too deep".to_owned()
        }
        FaultKind::Unaligned(_) | FaultKind::OutsideMemory(_) if own.is_none() => {
            "the heap is corrupt, as after a bad `delete` or a write outside an array".to_owned()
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
pub(super) fn last_call<R: BufRead, W: Write>(machine: &Machine<R, W>) -> u32 {
    machine.register(Register::RETURN).wrapping_sub(4)
}

/// Only arithmetic on `NULL` gives an unaligned pointer.
fn null_dereference(address: u32) -> String {
    match address.cast_signed().wrapping_sub(NULL) / 4 {
        0 => "NULL dereferenced".to_owned(),
        index => format!("NULL dereferenced, at index {index}"),
    }
}
