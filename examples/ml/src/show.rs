//! Types as Standard ML writes them, with the fewest brackets.

use std::collections::HashMap;

use crate::types::{Constructor, Type, Types};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Arrow,
    Tuple,
    Atom,
}

enum Piece {
    Text(&'static str),
    /// It gets brackets if it binds more loosely than this.
    Type(Type, Binding),
}

/// Numbers variables in order of appearance, alike in all the types that it shows.
#[derive(Default)]
pub struct Printer(HashMap<Type, usize>);

impl Printer {
    /// The error is the start of a text that is longer than `limit`.
    pub fn show(&mut self, types: &mut Types, whole: Type, limit: usize) -> Result<String, String> {
        let (mut text, mut pending) = (String::new(), vec![Piece::Type(whole, Binding::Arrow)]);
        while let Some(piece) = pending.pop() {
            match piece {
                _ if text.len() > limit => return Err(text),
                Piece::Text(piece) => text += piece,
                Piece::Type(part, least) => match types.shape(part) {
                    None => text += &self.name(types.find(part)),
                    Some((constructor, parts)) => {
                        let (binding, pieces) = layout(constructor, parts);
                        if binding < least {
                            text += "(";
                            pending.push(Piece::Text(")"));
                        }
                        pending.extend(pieces.into_iter().rev());
                    }
                },
            }
        }
        Ok(text)
    }

    /// `'a` to `'z`, then `'aa`, `'ab` and so on.
    fn name(&mut self, variable: Type) -> String {
        let next = self.0.len() + 1;
        let (mut number, mut name) = (*self.0.entry(variable).or_insert(next), String::from("'"));
        while number > 0 {
            name.insert(1, char::from(b'a' + ((number - 1) % 26) as u8));
            number = (number - 1) / 26;
        }
        name
    }
}

fn layout(constructor: Constructor, parts: &[Type]) -> (Binding, Vec<Piece>) {
    use Binding::{Arrow, Atom, Tuple};
    use Piece::{Text, Type};
    match constructor {
        Constructor::Int => (Atom, vec![Text("int")]),
        Constructor::Bool => (Atom, vec![Text("bool")]),
        Constructor::List => (Atom, vec![Type(parts[0], Atom), Text(" list")]),
        Constructor::Tuple if parts.is_empty() => (Atom, vec![Text("unit")]),
        Constructor::Tuple => {
            let pieces = parts.iter().flat_map(|&part| [Text(" * "), Type(part, Atom)]);
            (Tuple, pieces.skip(1).collect())
        }
        Constructor::Arrow => {
            (Arrow, vec![Type(parts[0], Tuple), Text(" -> "), Type(parts[1], Arrow)])
        }
    }
}
