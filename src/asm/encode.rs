//! One statement to machine code, as far as that goes without the values of labels.

use lrgen_mips::{Instruction, Opcode, Operands, Register};

use super::problem::{Cause, Field, Problem};
use super::syntax::{Operand, Statement, Value, Word};

/// Each directive, and how its operand is written.
pub const DIRECTIVES: [(&str, &str); 3] =
    [(".word", "i"), (".import", "name"), (".export", "name")];

pub enum Encoded<'src> {
    Complete(u32),
    /// An instruction whose offset is still 0, and its target.
    Branch(Instruction, Word<'src>),
    /// `.word` of a label.
    Address(Word<'src>),
    Import(Word<'src>),
    Export(Word<'src>),
}

pub fn encode<'src>(statement: &Statement<'src>) -> Result<Encoded<'src>, Problem> {
    match statement.name.text {
        ".word" => match value(operands::<1>(statement)?[0])? {
            Value::Label(label) => Ok(Encoded::Address(label)),
            literal => Ok(Encoded::Complete(number(literal, Field::Word)? as u32)),
        },
        ".import" => label(operands::<1>(statement)?[0]).map(Encoded::Import),
        ".export" => label(operands::<1>(statement)?[0]).map(Encoded::Export),
        mnemonic => match Opcode::from_mnemonic(mnemonic) {
            Some(opcode) => instruction(opcode, statement),
            None => Err(Cause::UnknownName.at(statement.name.span)),
        },
    }
}

fn instruction<'src>(
    opcode: Opcode,
    statement: &Statement<'src>,
) -> Result<Encoded<'src>, Problem> {
    let with = |operands| Instruction::new(opcode, operands).expect("they follow its syntax");
    let operands = match opcode.syntax() {
        "$d, $s, $t" => {
            let [d, s, t] = operands(statement)?;
            Operands::Three(register(d)?, register(s)?, register(t)?)
        }
        "$s, $t" => {
            let [s, t] = operands(statement)?;
            Operands::Two(register(s)?, register(t)?)
        }
        "$s, $t, i" => {
            let [s, t, i] = operands(statement)?;
            let (s, t) = (register(s)?, register(t)?);
            match value(i)? {
                Value::Label(to) => {
                    return Ok(Encoded::Branch(with(Operands::Branch(s, t, 0)), to));
                }
                literal => Operands::Branch(s, t, number(literal, Field::Offset)? as i16),
            }
        }
        "$t, i($s)" => {
            let [t, place] = operands(statement)?;
            let (t, (i, s)) = (register(t)?, memory(place)?);
            Operands::Memory(t, i, s)
        }
        _ => Operands::One(register(operands::<1>(statement)?[0])?),
    };
    Ok(Encoded::Complete(with(operands).encode()))
}

fn operands<'a, 'src, const N: usize>(
    statement: &'a Statement<'src>,
) -> Result<[&'a Operand<'src>; N], Problem> {
    let mut written = statement.operands.iter().flatten();
    match written.clone().count() {
        found if found == N => Ok([(); N].map(|()| written.next().expect("they were counted"))),
        found => Err(Cause::OperandCount { wanted: N, found }.at(statement.span)),
    }
}

fn register(operand: &Operand<'_>) -> Result<Register, Problem> {
    match *operand {
        Operand::Register(word) => numbered_register(word),
        _ => Err(expected("a register", operand)),
    }
}

fn numbered_register(word: Word<'_>) -> Result<Register, Problem> {
    word.register().ok_or_else(|| Cause::NoSuchRegister.at(word.span))
}

fn memory(operand: &Operand<'_>) -> Result<(i16, Register), Problem> {
    match *operand {
        Operand::Memory { offset, base, .. } => {
            Ok((number(offset, Field::Offset)? as i16, numbered_register(base)?))
        }
        _ => Err(expected("an offset and a register, as in `4($30)`", operand)),
    }
}

fn value<'src>(operand: &Operand<'src>) -> Result<Value<'src>, Problem> {
    match *operand {
        Operand::Value(value) => Ok(value),
        _ => Err(expected("a number or a label", operand)),
    }
}

fn label<'src>(operand: &Operand<'src>) -> Result<Word<'src>, Problem> {
    match *operand {
        Operand::Value(Value::Label(label)) => Ok(label),
        _ => Err(expected("a label", operand)),
    }
}

/// The low bits of the result are those of the field.
fn number(value: Value<'_>, field: Field) -> Result<i64, Problem> {
    let (least, greatest, greatest_pattern) = field.limits();
    let (number, range) = match value {
        Value::Decimal(word) => (word.text.parse(), least..=greatest),
        Value::Hexadecimal(word) => {
            (i64::from_str_radix(&word.text[2..], 16), 0..=greatest_pattern)
        }
        Value::Label(_) => return Err(expected("a number", &Operand::Value(value))),
    };
    let fitting = number.ok().filter(|number| range.contains(number));
    fitting.ok_or_else(|| Cause::OutOfRange(field).at(value.span()))
}

fn expected(wanted: &'static str, found: &Operand<'_>) -> Problem {
    Cause::OperandKind { wanted }.at(found.span())
}
