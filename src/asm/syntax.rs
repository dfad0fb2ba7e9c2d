//! What `grammars/mips.cfg` makes of a line. Spans count from the start of what was parsed.

use lrgen_mips::Register;
use lrgen_runtime::Span;

#[derive(Debug)]
pub struct Line<'src> {
    pub labels: Vec<Word<'src>>,
    pub statement: Option<Statement<'src>>,
}

/// An instruction or a directive.
#[derive(Debug)]
pub struct Statement<'src> {
    pub name: Word<'src>,
    pub operands: [Option<Operand<'src>>; 3],
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Operand<'src> {
    Register(Word<'src>),
    Value(Value<'src>),
    Memory { offset: Value<'src>, base: Word<'src>, span: Span },
}

#[derive(Clone, Copy, Debug)]
pub enum Value<'src> {
    Decimal(Word<'src>),
    Hexadecimal(Word<'src>),
    Label(Word<'src>),
}

#[derive(Clone, Copy, Debug)]
pub struct Word<'src> {
    pub text: &'src str,
    pub span: Span,
}

impl<'src> Word<'src> {
    /// The name in the definition of a label, which ends in a colon.
    pub fn label(text: &'src str, span: Span) -> Word<'src> {
        Word { text: &text[..text.len() - 1], span: Span { end: span.end - 1, ..span } }
    }

    /// The register that a `REG` token names, if there is one.
    pub fn register(self) -> Option<Register> {
        self.text[1..].parse().ok().and_then(Register::new)
    }
}

impl<'src> Statement<'src> {
    pub fn new<const N: usize>(name: Word<'src>, operands: [Operand<'src>; N], span: Span) -> Self {
        Statement { name, operands: std::array::from_fn(|at| operands.get(at).copied()), span }
    }
}

impl Operand<'_> {
    pub fn span(&self) -> Span {
        match *self {
            Operand::Register(register) => register.span,
            Operand::Value(value) => value.span(),
            Operand::Memory { span, .. } => span,
        }
    }
}

impl Value<'_> {
    pub fn span(&self) -> Span {
        let (Value::Decimal(word) | Value::Hexadecimal(word) | Value::Label(word)) = self;
        word.span
    }
}
