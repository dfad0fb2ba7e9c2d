//! Reads what a `.lr1` or `.slr1` file gives a parser: a table or a list of actions, and an input.

use std::collections::HashMap;

use lrgen::collections::Id;
use lrgen::grammar::{Grammar, ProductionId, Symbol};
use lrgen::spec::course::{Form, Line, Lines, Word};
use lrgen_source::{Diagnostic, Span};

use super::sections::sections;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Shift(usize),
    Reduce(ProductionId),
}

/// A line of `.ACTIONS`.
#[derive(Clone, Copy)]
pub enum Order {
    Shift,
    Reduce(ProductionId),
    Print,
}

pub struct Given<'a> {
    pub grammar: &'a Grammar,
    pub form: Form,
    pub symbols: HashMap<&'a str, Symbol>,
    /// By state and symbol, which is `None` at the end of input. Each has the line that gives it.
    pub cells: HashMap<(usize, Option<Symbol>), (Action, Span)>,
    /// They take the place of the table.
    pub orders: Option<Vec<(Order, Span)>>,
    pub input: Vec<&'a str>,
    /// How many states there are, if the file says so.
    states: Option<usize>,
}

impl<'a> Given<'a> {
    pub fn read(grammar: &'a Grammar, form: Form, lines: Lines<'a>) -> Result<Self, Diagnostic> {
        let terminals = grammar.tokens().map(|(id, _)| Symbol::Terminal(id));
        let symbols = terminals.chain(grammar.nonterminals.ids().map(Symbol::Nonterminal));
        let symbols = symbols.map(|symbol| (grammar.name(symbol), symbol)).collect();
        let (cells, input) = (HashMap::new(), Vec::new());
        let mut given = Given { grammar, form, symbols, cells, orders: None, input, states: None };
        match form {
            Form::Counted => given.read_counted(lines)?,
            Form::Sectioned => given.read_sectioned(lines)?,
        }
        Ok(given)
    }

    fn read_counted(&mut self, mut lines: Lines<'a>) -> Result<(), Diagnostic> {
        self.states = Some(lines.count("states")?.0);
        for line in lines.list("actions")? {
            let [state, symbol, verb, operand] =
                line.exactly("`STATE SYMBOL shift STATE` or `STATE TERMINAL reduce RULE`")?;
            let action = match verb.text {
                "shift" => Action::Shift(self.state(operand)?),
                "reduce" => Action::Reduce(self.rule(operand)?),
                _ => return Err(Diagnostic::error("expected `shift` or `reduce`").at(verb.span)),
            };
            self.add(state, symbol, action, line.span)?;
        }
        self.add_input(lines.rest.as_slice());
        Ok(())
    }

    fn read_sectioned(&mut self, lines: Lines<'a>) -> Result<(), Diagnostic> {
        let end = lines.end;
        for section in sections(lines)? {
            match section.name {
                ".INPUT" => self.add_input(&section.lines),
                ".TRANSITIONS" => section.lines.iter().try_for_each(|line| {
                    let [state, symbol, next] = line.exactly("`STATE SYMBOL STATE`")?;
                    self.add(state, symbol, Action::Shift(self.state(next)?), line.span)
                })?,
                ".REDUCTIONS" => section.lines.iter().try_for_each(|line| {
                    let [state, rule, lookahead] = line.exactly("`STATE RULE TERMINAL`")?;
                    self.add(state, lookahead, Action::Reduce(self.rule(rule)?), line.span)
                })?,
                ".ACTIONS" => {
                    let orders =
                        section.lines.iter().map(|line| Ok((self.order(line)?, line.span)));
                    let orders = orders.collect::<Result<Vec<_>, Diagnostic>>()?;
                    self.orders.get_or_insert_default().extend(orders);
                }
                _ => {}
            }
        }
        if self.cells.is_empty() && self.orders.is_none() {
            let error = Diagnostic::error("the file has neither a table nor `.ACTIONS`").at(end);
            return Err(error.help("`lrgen course slr` writes a table"));
        }
        Ok(())
    }

    fn add_input(&mut self, lines: &[Line<'a>]) {
        self.input.extend(lines.iter().flat_map(|line| &line.words).map(|word| word.text));
    }

    fn order(&self, line: &Line<'_>) -> Result<Order, Diagnostic> {
        match (line.words[0].text, &line.words[1..]) {
            ("shift", []) => Ok(Order::Shift),
            ("print", []) => Ok(Order::Print),
            ("reduce", &[rule]) => self.rule(rule).map(Order::Reduce),
            _ => Err(Diagnostic::error("expected `shift`, `reduce RULE` or `print`").at(line.span)),
        }
    }

    fn add(
        &mut self,
        state: Word<'_>,
        on: Word<'_>,
        action: Action,
        line: Span,
    ) -> Result<(), Diagnostic> {
        let wrong = |what| Diagnostic::error(format!("`{}` is {what}", on.text)).at(on.span);
        let symbol = match (self.symbols.get(on.text), action) {
            (None, Action::Reduce(_)) if on.text == ".ACCEPT" => None,
            (None, _) => return Err(wrong("no symbol of the grammar")),
            (Some(Symbol::Nonterminal(_)), Action::Reduce(_)) => return Err(wrong("no terminal")),
            (Some(&symbol), _) => Some(symbol),
        };
        match self.cells.insert((self.state(state)?, symbol), (action, line)) {
            Some((other, first)) if other != action => {
                let message = format!("state {} has two actions on `{}`", state.text, on.text);
                Err(Diagnostic::error(message).at(line).label(first, "the other one"))
            }
            _ => Ok(()),
        }
    }

    fn state(&self, word: Word<'_>) -> Result<usize, Diagnostic> {
        numbered(word, "state", self.states)
    }

    fn rule(&self, word: Word<'_>) -> Result<ProductionId, Diagnostic> {
        numbered(word, "rule", Some(self.grammar.productions.len())).map(ProductionId::new)
    }
}

fn numbered(word: Word<'_>, what: &str, count: Option<usize>) -> Result<usize, Diagnostic> {
    let number = word.number(&format!("the number of a {what}"))?;
    match count.filter(|&count| number >= count) {
        Some(count) => Err(Diagnostic::error(format!("there is no {what} {number}"))
            .at(word.span)
            .note(format!("there are {count}, numbered from 0"))),
        None => Ok(number),
    }
}
