//! How tightly well-known operators bind in most languages.

use crate::grammar::{Grammar, Terminal, TerminalId};

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// A form such as `let x = e in e`, which reaches as far to the right as it can.
    Open,
    Sequence,
    Assignment,
    Arrow,
    Conditional,
    Or,
    And,
    Not,
    Comparison,
    Unknown,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Unary,
    Power,
    Postfix,
}

/// Texts, and the names that tokens for them often have.
const INFIX: [(Rank, &str); 14] = [
    (Rank::Sequence, ", ; comma semi semicolon"),
    (Rank::Assignment, "= := <- += -= *= /= %= &= |= ^= <<= >>= assign becomes"),
    (Rank::Arrow, "-> => → arrow implies"),
    (Rank::Conditional, "? question"),
    (Rank::Or, "|| ∨ or oror"),
    (Rank::And, "&& ∧ and andand"),
    (
        Rank::Comparison,
        "== != <> === !== < > <= >= ≤ ≥ ≠ eq ne neq lt gt le ge leq geq lte gte eqeq in is",
    ),
    (Rank::BitOr, "| pipe bar"),
    (Rank::BitXor, "xor"),
    (Rank::BitAnd, "& amp"),
    (Rank::Shift, "<< >> >>> shl shr"),
    (Rank::Sum, "+ - − plus minus add sub"),
    (Rank::Product, "* / % // × ÷ star times mul mult slash div divide mod pct percent"),
    (Rank::Power, "** ^ pow power caret"),
];

impl Rank {
    pub fn groups_to_the_right(self) -> bool {
        use Rank::{Arrow, Assignment, Conditional, Not, Open, Power, Unary};
        matches!(self, Open | Assignment | Arrow | Conditional | Not | Unary | Power)
    }

    pub fn of_infix(grammar: &Grammar, id: TerminalId) -> Rank {
        let has = |text: &str| grammar.terminals.iter().any(|token| word(token) == text);
        match word(&grammar.terminals[id]).as_str() {
            "^" if has("**") || has("&") => Rank::BitXor,
            "=" if !has("==") && (has("<") || has(":=")) => Rank::Comparison,
            word => {
                let known = INFIX.iter().find(|(_, words)| words.split(' ').any(|it| it == word));
                known.map_or(Rank::Unknown, |&(rank, _)| rank)
            }
        }
    }

    /// Of a token that stands alone before its operand.
    pub fn of_prefix(grammar: &Grammar, id: TerminalId) -> Rank {
        match word(&grammar.terminals[id]).as_str() {
            "not" => Rank::Not,
            "return" | "yield" | "throw" | "raise" | "break" | "print" => Rank::Open,
            _ => Rank::Unary,
        }
    }
}

/// Its text, or its name without a prefix such as that of `TK_PLUS` or `tPLUS`.
fn word(token: &Terminal) -> String {
    let bare_name = || {
        let name = token.name.as_str();
        let prefixes = ["T_", "TK_", "TOK_", "TOKEN_", "OP_", "KW_"];
        let after_letter = name.strip_prefix(['t', 'T']).filter(|rest| {
            rest.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
        });
        prefixes.iter().find_map(|it| name.strip_prefix(it)).or(after_letter).unwrap_or(name)
    };
    token.literal.as_deref().unwrap_or_else(bare_name).to_lowercase()
}
