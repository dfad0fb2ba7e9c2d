//! The registers and words that commands name. They are written as the operands of assembly are.

use lrgen_mips::{FaultKind, MEMORY_SIZE, Register, Watch};
use lrgen_source::Diagnostic;

use crate::asm::parse_operand;
use crate::asm::syntax::{Operand, Value, Word};
use crate::debug::setup::Engine;
use crate::debug::wording::unknown;
use crate::numbers;
use crate::run::SourceMap;

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Register(Register),
    /// An aligned address within memory.
    Word(u32),
}

impl From<Place> for Watch {
    fn from(place: Place) -> Watch {
        match place {
            Place::Register(register) => Watch::Register(register),
            Place::Word(address) => Watch::Word(address),
        }
    }
}

/// A label of a dynamic library has no address until that is loaded, so naming one loads it.
pub fn find(text: &str, engine: &mut Engine, map: &SourceMap) -> Result<Place, Diagnostic> {
    if ["hi", "lo", "pc"].contains(&text.trim_start_matches('$'))
        && map.labels().all(|label| label.name != text)
    {
        return Err(
            Diagnostic::error(format!("`{text}` is not a place")).help("`registers` shows it")
        );
    }
    let operand = parse_operand(text).map_err(|_| {
        Diagnostic::error(format!("`{text}` is not a place"))
            .help("write a label, a line (12), an address (0x1c), `$3` or `-4($30)`")
    })?;
    let address = match operand {
        Operand::Register(name) => return register(name).map(Place::Register),
        Operand::Value(Value::Decimal(line)) => line_address(line.text, map)?,
        Operand::Value(value) => number(value, engine, map)?,
        Operand::Memory { offset, base, .. } => {
            engine.machine().register(register(base)?).wrapping_add(number(offset, engine, map)?)
        }
    };
    match engine.machine().word(address) {
        Some(_) => Ok(Place::Word(address)),
        None => Err(Diagnostic::error(format!("there is no word at {address:#010x}"))
            .note(format!("words lie at the multiples of 4 below {MEMORY_SIZE:#010x}"))),
    }
}

fn register(name: Word<'_>) -> Result<Register, Diagnostic> {
    name.register()
        .ok_or_else(|| Diagnostic::error(format!("there is no register `{}`", name.text)))
}

fn line_address(line: &str, map: &SourceMap) -> Result<u32, Diagnostic> {
    line.parse().ok().and_then(|line| map.address_of_line(line)).ok_or_else(|| {
        Diagnostic::error(format!("no code is known to come from line {line} or a later one"))
            .help("an address starts with `0x`")
    })
}

fn number(value: Value<'_>, engine: &mut Engine, map: &SourceMap) -> Result<u32, Diagnostic> {
    match value {
        Value::Decimal(word) | Value::Hexadecimal(word) => {
            numbers::word(word.text).map_err(Diagnostic::error)
        }
        Value::Label(word) => label_address(word.text, engine, map),
    }
}

fn label_address(name: &str, engine: &mut Engine, map: &SourceMap) -> Result<u32, Diagnostic> {
    let Some(label) = map.labels().find(|label| label.name == name) else {
        return Err(unknown("label", name, map.labels().map(|label| label.name)));
    };
    let Some(library) = label.library else { return Ok(label.address) };
    let no_room = || Diagnostic::error(FaultKind::NoRoom(library.to_owned()).to_string());
    Ok(engine.load_library(library).ok_or_else(no_room)? + label.address)
}
