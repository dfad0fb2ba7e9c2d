//! The types, and which go together.

use std::fmt;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Type {
    Int,
    Real,
    Bool,
    /// The result of a procedure that has none.
    Void,
    /// That of a faulty expression. It fits anywhere, so that one mistake makes one error.
    #[default]
    Unknown,
}

use Type::{Bool, Int, Real, Unknown, Void};

impl Type {
    pub fn accepts(self, found: Type) -> bool {
        self == found || matches!((self, found), (Real, Int) | (Unknown, _) | (_, Unknown))
    }

    pub fn mismatch(self, found: Type) -> String {
        format!("expected {self}, found {found}")
    }

    /// The type to which both operands are brought, if they are numbers.
    pub fn arithmetic(self, other: Type) -> Option<Type> {
        match (self, other) {
            (Unknown, _) | (_, Unknown) => Some(Unknown),
            (Int, Int) => Some(Int),
            (Int | Real, Int | Real) => Some(Real),
            _ => None,
        }
    }

    pub fn comparison(self, operator: &str, other: Type) -> Option<Type> {
        match (self, operator, other) {
            (Bool, "=" | "<>", Bool) => Some(Bool),
            _ => self.arithmetic(other),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Int => "int",
            Real => "real",
            Bool => "bool",
            Void => "nothing",
            Unknown => "unknown",
        })
    }
}
