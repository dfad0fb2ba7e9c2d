//! What can be wrong with assembly. A problem is small and unworded, as a file may have millions.

use lrgen_mips::MerlError;
use lrgen_runtime::{ParseError, Span};

#[derive(Debug)]
pub struct Problem {
    pub span: Span,
    pub cause: Cause,
}

/// Unless a cause says otherwise, its span is the operand or the name at fault.
#[derive(Debug)]
pub enum Cause {
    Syntax(ParseError),
    UnknownName,
    /// The span is the whole statement.
    OperandCount {
        wanted: usize,
        found: usize,
    },
    OperandKind {
        wanted: &'static str,
    },
    NoSuchRegister,
    OutOfRange(Field),
    /// `first` is where the name starts in its first definition.
    Redefined {
        first: usize,
    },
    Undefined,
    TooFar {
        words: i64,
    },
    NeedsMerl,
    LabelledDirective,
    ImportIsDefined {
        definition: usize,
    },
    BranchToImport,
    ExportOfImport,
    /// It has no span.
    Merl(Box<MerlError>),
}

impl Cause {
    pub fn at(self, span: Span) -> Problem {
        Problem { span, cause: self }
    }
}

/// The place of a number in machine code.
#[derive(Clone, Copy, Debug)]
pub enum Field {
    Offset,
    Word,
}

impl Field {
    /// The least decimal number, the greatest, and the greatest hexadecimal one.
    pub fn limits(self) -> (i64, i64, i64) {
        match self {
            Field::Offset => (i16::MIN.into(), i16::MAX.into(), u16::MAX.into()),
            Field::Word => (i32::MIN.into(), u32::MAX.into(), u32::MAX.into()),
        }
    }
}
