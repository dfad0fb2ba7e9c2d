//! A JSON value that borrows from the text.

/// Strings keep their quotes and escapes.
#[derive(Hash)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    Number(&'src str),
    String(&'src str),
    Array(Vec<Value<'src>>),
    Object(Vec<(&'src str, Value<'src>)>),
}
