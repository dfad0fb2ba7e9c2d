//! Parses with a given table, which is not trusted: what it accepts has a derivation.
//!
//! Between two shifts, what follows a reduction depends only on the state that it uncovers and on
//! the rule's head, for as long as that state stays on the stack. So the table loops exactly if
//! such a pair comes again before its state is popped.

use std::collections::HashSet;
use std::io::{self, Write};

use lrgen::grammar::{ProductionId, Symbol};
use lrgen::spec::course::Form;
use lrgen_source::{Diagnostic, Span};

use super::given_table::{Action, Given, Order};
use super::listing;
use crate::budget::{Spent, Unit};

pub enum Stop {
    /// The input is wrong after so many terminals.
    Rejected(usize),
    /// The table or the list of actions is wrong.
    Faulty(Box<Diagnostic>),
    Unwritable(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::Unwritable(error)
    }
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Stop {
        Stop::Faulty(Box::new(error))
    }
}

struct Machine<'a, W> {
    given: &'a Given<'a>,
    stack: Vec<Symbol>,
    shifted: usize,
    out: W,
}

/// Writes each rule that is reduced, or for a sectioned file each configuration.
pub fn parse(given: &Given<'_>, max_reductions: usize, out: impl Write) -> Result<(), Stop> {
    let mut machine = Machine { given, stack: Vec::new(), shifted: 0, out };
    if let Some(orders) = &given.orders {
        return orders.iter().try_for_each(|&(order, line)| machine.obey(order, line));
    }
    let mut states = vec![0];
    machine.show(None)?;
    while machine.shifted < given.input.len() {
        machine.advance(&mut states, max_reductions)?;
    }
    machine.accept(states[machine.stack.len()])
}

impl<W: Write> Machine<'_, W> {
    fn lookahead(&self) -> Result<Symbol, Stop> {
        let name = self.given.input.get(self.shifted);
        match name.and_then(|name| self.given.symbols.get(name)) {
            Some(&terminal @ Symbol::Terminal(_)) => Ok(terminal),
            _ => Err(Stop::Rejected(self.shifted)),
        }
    }

    fn cell(&self, state: usize, symbol: Option<Symbol>) -> Result<(Action, Span), Stop> {
        self.given.cells.get(&(state, symbol)).copied().ok_or(Stop::Rejected(self.shifted))
    }

    /// Reduces until the next terminal is shifted.
    fn advance(&mut self, states: &mut Vec<usize>, max_reductions: usize) -> Result<(), Stop> {
        let lookahead = Some(self.lookahead()?);
        let (mut uncovered, mut seen) = (Vec::new(), HashSet::new());
        for _ in 0..=max_reductions {
            let (rule, line) = match self.cell(states[self.stack.len()], lookahead)? {
                (Action::Reduce(rule), line) => (rule, line),
                (Action::Shift(next), _) => {
                    states.push(next);
                    self.shift()?;
                    return Ok(self.show(None)?);
                }
            };
            let head = self.reduce(rule, line)?;
            let height = self.stack.len();
            states.truncate(height);
            let pair = (states[height - 1], head);
            while let Some((_, popped)) = uncovered.pop_if(|(at, _)| *at > height) {
                seen.remove(&popped);
            }
            if !seen.insert(pair) {
                return Err(self.fault("the table reduces for ever".to_owned(), line));
            }
            uncovered.push((height, pair));
            let Ok((Action::Shift(next), _)) = self.cell(pair.0, Some(head)) else {
                let name = self.given.grammar.name(head);
                return Err(self.fault(format!("state {} cannot shift `{name}`", pair.0), line));
            };
            states.push(next);
            self.show(Some(rule))?;
        }
        let spent = Spent { most: max_reductions, unit: Unit::Reductions };
        Err(spent.diagnostic(&format!("reaching terminal {}", self.shifted + 1)).into())
    }

    /// The last reduction, which a counted table leaves out.
    fn accept(&mut self, state: usize) -> Result<(), Stop> {
        let grammar = self.given.grammar;
        let (rule, _) = grammar
            .productions
            .entries()
            .find(|(_, rule)| rule.head == grammar.starts[0] && rule.body == self.stack)
            .ok_or(Stop::Rejected(self.shifted))?;
        if self.given.form == Form::Sectioned
            && let (action, line) = self.cell(state, None)?
            && action != Action::Reduce(rule)
        {
            return Err(self.fault("this is not the start rule on the stack".to_owned(), line));
        }
        self.stack = vec![Symbol::Nonterminal(grammar.starts[0])];
        Ok(self.show(Some(rule))?)
    }

    fn obey(&mut self, order: Order, line: Span) -> Result<(), Stop> {
        match order {
            Order::Shift => {
                self.shift().map_err(|_| self.fault("no terminal to shift".into(), line))
            }
            Order::Reduce(rule) => self.reduce(rule, line).map(drop),
            Order::Print => Ok(self.show(None)?),
        }
    }

    fn shift(&mut self) -> Result<(), Stop> {
        self.stack.push(self.lookahead()?);
        self.shifted += 1;
        Ok(())
    }

    /// Returns the rule's head.
    fn reduce(&mut self, rule: ProductionId, line: Span) -> Result<Symbol, Stop> {
        let rule = &self.given.grammar.productions[rule];
        if !self.stack.ends_with(&rule.body) {
            let text = listing::rule(self.given.grammar, rule, self.given.form);
            return Err(self.fault(format!("the stack does not fit the rule `{text}`"), line));
        }
        let head = Symbol::Nonterminal(rule.head);
        self.stack.truncate(self.stack.len() - rule.body.len());
        self.stack.push(head);
        Ok(head)
    }

    fn fault(&self, message: String, line: Span) -> Stop {
        let place = format!("this happens at terminal {} of the input", self.shifted + 1);
        Diagnostic::error(message).at(line).note(place).into()
    }

    fn show(&mut self, reduced: Option<ProductionId>) -> io::Result<()> {
        let Given { grammar, form, input, .. } = self.given;
        let line = match (form, reduced) {
            (Form::Counted, None) => return Ok(()),
            (Form::Counted, Some(rule)) => {
                listing::rule(grammar, &grammar.productions[rule], *form)
            }
            (Form::Sectioned, _) => {
                let stack = self.stack.iter().map(|&symbol| grammar.name(symbol));
                let unread = input[self.shifted..].iter().copied();
                stack.chain(["."]).chain(unread).collect::<Vec<_>>().join(" ")
            }
        };
        writeln!(self.out, "{line}")
    }
}
