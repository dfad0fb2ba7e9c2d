//! Plain BNF, into which every notation is read.
//!
//! A *rule* is what the user writes: a name and its *alternatives*. Expansion turns those into
//! *nonterminals* and *productions*. A *token* is what the scanner finds, and a *terminal* is its
//! symbol in the grammar.

mod recursion;
#[cfg(test)]
pub(crate) mod samples;
mod sets;
mod shortest;
#[cfg(test)]
mod tests;

use lrgen_source::Span;

pub(crate) use recursion::Corner;
pub use sets::Sets;
pub use shortest::Shortest;

use crate::collections::{Id, IdVec, define_id};

define_id! {
    /// Also the discriminant of the token in the generated `TokenKind`.
    pub TerminalId
}
define_id!(pub NonterminalId);
define_id!(pub ProductionId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

/// How a tie between equal precedence levels ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// A syntax error.
    None,
    /// The tie stays a conflict: `level`, or yacc's `%precedence`.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Higher binds tighter.
    pub level: u32,
    pub associativity: Associativity,
    /// The name or literal in the precedence declaration.
    pub declared_at: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terminal {
    /// The bare name: the declared one, else the literal's text. `$` for the end of input.
    pub name: String,
    /// False for a literal that has no name of its own.
    pub is_named: bool,
    /// The name given for messages, as in `token NUM "number"`.
    pub display_name: Option<String>,
    /// The one text that it matches, if it is a literal.
    pub literal: Option<String>,
    pub precedence: Option<Precedence>,
    /// For a soft keyword, the token that it is wherever the grammar cannot take the keyword.
    pub soft_as: Option<TerminalId>,
    /// The declaration, or else the first use.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nonterminal {
    /// As the user wrote it: `expr`, or for a helper `sep<expr, ",">` or `stmt*`.
    pub name: String,
    /// Whether expansion made it, so that no rule of the user's has this name.
    pub is_helper: bool,
    /// The name in the rule's head, or the expression that a helper stands for.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub head: NonterminalId,
    pub body: Vec<Symbol>,
    /// That of `#[prec]`, or else that of the last terminal.
    pub precedence: Option<Precedence>,
    /// The lookaheads on which a shift wins against reducing this production.
    pub prefer_shift: Vec<TerminalId>,
    /// The alternative that it came from, without attributes and action.
    pub span: Span,
    /// Where each symbol of `body` is written.
    pub symbol_spans: Vec<Span>,
}

/// Has no added start rule: the LR constructions add their own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// Named tokens as declared, then literals without a name, then `error` if a rule uses it,
    /// and last the end of input.
    pub terminals: IdVec<TerminalId, Terminal>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// In the order written. Those of one nonterminal need not be neighbours.
    pub productions: IdVec<ProductionId, Production>,
    /// The entry points. Empty in a spec that has only tokens.
    pub starts: Vec<NonterminalId>,
    /// The terminal `error`, which no scanner yields.
    pub error: Option<TerminalId>,
}

impl Symbol {
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Symbol::Terminal(id) => Some(id),
            Symbol::Nonterminal(_) => None,
        }
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(id) => Some(id),
        }
    }
}

impl Terminal {
    /// How messages show it: `number`, `"+"` or `NAME`.
    pub fn describe(&self) -> String {
        match (&self.display_name, &self.literal) {
            (Some(display_name), _) => display_name.clone(),
            (None, Some(literal)) => format!("{literal:?}"),
            (None, None) => self.name.clone(),
        }
    }
}

impl Grammar {
    /// That of the last terminal, which `production` has unless it says otherwise.
    pub fn inherited_precedence(&self, production: &Production) -> Option<Precedence> {
        let last = production.body.iter().rev().find_map(|symbol| symbol.terminal())?;
        self.terminals[last].precedence
    }

    /// The end of input, `$`.
    pub fn end(&self) -> TerminalId {
        TerminalId::new(self.terminals.len() - 1)
    }

    /// The terminals that a scanner can yield: all but `error` and the end of input.
    pub fn tokens(&self) -> impl Iterator<Item = (TerminalId, &Terminal)> {
        self.terminals.entries().filter(|&(id, _)| id != self.end() && Some(id) != self.error)
    }

    /// Each soft keyword, with the token that it is otherwise.
    pub fn soft_keywords(&self) -> impl Iterator<Item = (TerminalId, TerminalId)> {
        self.terminals.entries().filter_map(|(id, terminal)| Some((id, terminal.soft_as?)))
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    pub fn productions_by_head(&self) -> IdVec<NonterminalId, Vec<ProductionId>> {
        let mut by_head: IdVec<_, _> = vec![Vec::new(); self.nonterminals.len()].into();
        for (id, production) in self.productions.entries() {
            by_head[production.head].push(id);
        }
        by_head
    }
}
