//! What the grammar's actions build.

use std::borrow::Cow;

#[derive(Debug, PartialEq)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    /// As written, since JSON bounds neither size nor precision.
    Number(&'src str),
    String(Text<'src>),
    Array(Vec<Value<'src>>),
    /// In the order written. A name may occur twice.
    Object(Vec<(Text<'src>, Value<'src>)>),
}

impl<'src> Value<'src> {
    /// The last member of an object that has this name.
    pub fn get(&self, name: &str) -> Option<&Value<'src>> {
        let Value::Object(members) = self else { return None };
        members.iter().rfind(|(text, _)| text.decode() == name).map(|(_, value)| value)
    }

    /// An element of an array.
    pub fn at(&self, index: usize) -> Option<&Value<'src>> {
        let Value::Array(elements) = self else { return None };
        elements.get(index)
    }

    fn move_children(&mut self, to: &mut Vec<Value<'src>>) {
        match self {
            Value::Array(elements) => to.append(elements),
            Value::Object(members) => to.extend(members.drain(..).map(|(_, value)| value)),
            _ => {}
        }
    }
}

/// The parser takes any depth, but the drop that Rust derives would recurse.
impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.move_children(&mut pending);
        while let Some(mut value) = pending.pop() {
            value.move_children(&mut pending);
        }
    }
}

/// The inside of a string. The scanner has checked its escapes; they are decoded on demand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Text<'src>(&'src str);

impl<'src> Text<'src> {
    pub(crate) fn from_literal(literal: &'src str) -> Text<'src> {
        Text(&literal[1..literal.len() - 1])
    }

    /// Half a surrogate pair, which the RFC's grammar allows, becomes U+FFFD.
    pub fn decode(self) -> Cow<'src, str> {
        if !self.0.contains('\\') {
            return Cow::Borrowed(self.0);
        }
        let (mut units, mut rest) = (Vec::new(), self.0);
        while let Some((plain, escape)) = rest.split_once('\\') {
            let (unit, length) = match escape.as_bytes()[0] {
                b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("four hex digits"), 5),
                b'b' => (0x08, 1),
                b't' => (0x09, 1),
                b'n' => (0x0A, 1),
                b'f' => (0x0C, 1),
                b'r' => (0x0D, 1),
                itself => (u16::from(itself), 1),
            };
            units.extend(plain.encode_utf16().chain([unit]));
            rest = &escape[length..];
        }
        units.extend(rest.encode_utf16());
        Cow::Owned(String::from_utf16_lossy(&units))
    }
}
