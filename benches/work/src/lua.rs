//! Lua as postfix code, such as a compiler of one pass writes.

pub type Code = Vec<Node>;

/// A construct, which follows its parts.
#[derive(Clone, Copy, Hash)]
pub enum Node {
    Assign,
    Label,
    Jump,
    Block,
    While,
    Repeat,
    If,
    For,
    Define,
    Local,
    Return,
    Constant,
    Function,
    Table,
    Field,
    Variable,
    Index,
    Call,
    Unary,
    Binary,
}
