//! The table-driven LL(1) parser.

use lrgen::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

use super::parse::Rejection;
use super::scan::Tokens;
use super::{Parse, Token, Tree};
use crate::theory::ll::Table;

#[derive(Clone, Copy)]
pub enum Move {
    Expand(ProductionId),
    Match(TerminalId),
}

/// The moves from a start symbol, up to the end or an error.
pub struct Predictions {
    pub start: NonterminalId,
    pub moves: Vec<Move>,
}

enum Goal {
    Find(Symbol),
    /// Lies under a production's body, and builds its node.
    Finish(ProductionId),
}

struct Predictor<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    goals: Vec<Goal>,
    moves: Vec<Move>,
    tree: Tree,
}

/// `table` has no clashes.
pub fn predict(
    grammar: &Grammar,
    table: &Table,
    start: NonterminalId,
    mut tokens: Tokens<'_>,
    input: &[u8],
) -> (Parse, Predictions) {
    let end = Token { terminal: grammar.end(), range: input.len()..input.len() };
    let goals = [Symbol::Terminal(end.terminal), Symbol::Nonterminal(start)].map(Goal::Find).into();
    let mut parser = Predictor { grammar, table, goals, moves: Vec::new(), tree: Tree::default() };
    let rejection = loop {
        let token = match tokens.next().unwrap_or_else(|| Ok(end.clone())) {
            Ok(token) => token,
            Err(fault) => break Some(Rejection::of_text(fault, parser.expected(), grammar)),
        };
        if !parser.expand_towards(token.terminal) {
            let rest = tokens.chain([Ok(end)]);
            break Some(Rejection::of_token(token, rest, parser.expected(), grammar, input));
        }
        parser.goals.pop();
        if parser.goals.is_empty() {
            break None;
        }
        parser.moves.push(Move::Match(token.terminal));
        parser.tree.shift(token);
    };
    (Parse::new(parser.tree, rejection), Predictions { start, moves: parser.moves })
}

impl Predictor<'_> {
    /// Whether `next` comes to the top of the stack.
    fn expand_towards(&mut self, next: TerminalId) -> bool {
        loop {
            match *self.goals.last().expect("the end of input is at the bottom") {
                Goal::Find(Symbol::Terminal(terminal)) => return terminal == next,
                Goal::Find(Symbol::Nonterminal(head)) => {
                    let &[production] = self.table.predict(head, &[next]) else { return false };
                    self.moves.push(Move::Expand(production));
                    self.goals.pop();
                    self.goals.push(Goal::Finish(production));
                    let body = &self.grammar.productions[production].body;
                    self.goals.extend(body.iter().rev().copied().map(Goal::Find));
                }
                Goal::Finish(production) => {
                    self.goals.pop();
                    self.tree.reduce(production, self.grammar);
                }
            }
        }
    }

    /// Exact: what has been expanded to ε since the last match could have gone on too.
    fn expected(&self) -> Vec<TerminalId> {
        let (sets, mut expected) = (self.grammar.sets(), self.grammar.no_terminals());
        for step in self.moves.iter().rev() {
            let Move::Expand(production) = *step else { break };
            expected.union_with(&sets.first[self.grammar.productions[production].head]);
        }
        for goal in self.goals.iter().rev() {
            let Goal::Find(symbol) = *goal else { continue };
            match symbol {
                Symbol::Terminal(terminal) => expected.insert(terminal),
                Symbol::Nonterminal(head) => expected.union_with(&sets.first[head]),
            };
            if !symbol.is_in(&sets.nullable) {
                break;
            }
        }
        expected.iter().filter(|&terminal| Some(terminal) != self.grammar.error).collect()
    }
}
