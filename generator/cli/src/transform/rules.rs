//! A grammar that is being rewritten, and the record of its changes.

use std::collections::HashSet;

use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, Nonterminal, NonterminalId, Production, Symbol};
use lrgen_source::Span;

use super::names::Names;
use crate::budget::{Budget, Spent};

pub type Body = Vec<Symbol>;

/// One change, with the rules before and after it in textbook notation.
pub struct Step {
    pub reason: String,
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

pub struct Rules {
    pub start: NonterminalId,
    /// Counts the symbols that are written.
    pub budget: Budget,
    /// `None` if nobody wants them.
    pub steps: Option<Vec<Step>>,
    /// A nonterminal without any has been dropped.
    bodies: IdVec<NonterminalId, Vec<Body>>,
    /// The original rule that each was made for, after which it is printed.
    origins: IdVec<NonterminalId, NonterminalId>,
    names: Names,
    /// The original's terminals, and no rules.
    alphabet: Grammar,
}

impl Rules {
    pub fn new(grammar: &Grammar, start: NonterminalId, budget: Budget) -> Rules {
        let mut bodies = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter() {
            bodies[production.head].push(production.body.clone());
        }
        let mut alphabet = Grammar { productions: IdVec::default(), ..grammar.clone() };
        alphabet.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
        let (origins, names) = (bodies.ids().collect(), Names::new(grammar));
        Rules { start, budget, steps: None, bodies, origins, names, alphabet }
    }

    /// The nonterminals that have a rule, in the order in which they are printed.
    pub fn heads(&self) -> Vec<NonterminalId> {
        let mut heads: Vec<_> = self.bodies.ids().filter(|&id| !self.of(id).is_empty()).collect();
        heads.sort_by_key(|&id| (id != self.start, self.origins[id]));
        heads
    }

    pub fn of(&self, head: NonterminalId) -> &[Body] {
        &self.bodies[head]
    }

    pub fn name(&self, head: NonterminalId) -> &str {
        &self.names.nonterminals[head]
    }

    pub fn word(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.names.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => self.name(nonterminal),
        }
    }

    pub fn spell(&self, body: &[Symbol]) -> String {
        let words: Vec<&str> = body.iter().map(|&symbol| self.word(symbol)).collect();
        if body.is_empty() { "ε".to_owned() } else { words.join(" ") }
    }

    /// `E -> E + T | T`
    pub fn line(&self, head: NonterminalId) -> String {
        let bodies: Vec<String> = self.of(head).iter().map(|body| self.spell(body)).collect();
        format!("{} -> {}", self.name(head), bodies.join(" | "))
    }

    pub fn text(&self) -> String {
        self.heads().into_iter().map(|head| self.line(head) + "\n").collect()
    }

    /// For the generator's own analyses. It has no precedence.
    pub fn grammar(&self) -> Grammar {
        let span = Span::default();
        let nonterminal =
            |name: &String| Nonterminal { name: name.clone(), is_helper: false, span };
        let productions = self.bodies.entries().flat_map(|(head, bodies)| {
            bodies.iter().map(move |body| Production {
                head,
                body: body.clone(),
                precedence: None,
                prefer_shift: Vec::new(),
                span,
                symbol_spans: vec![span; body.len()],
            })
        });
        Grammar {
            nonterminals: self.names.nonterminals.iter().map(nonterminal).collect(),
            productions: productions.collect(),
            starts: vec![self.start],
            ..self.alphabet.clone()
        }
    }

    /// A nonterminal without alternatives, named after the original rule that `parent` serves.
    pub fn add(&mut self, parent: NonterminalId) -> NonterminalId {
        let wish = self.name(self.origins[parent]).to_owned();
        self.add_named(&wish, parent)
    }

    pub fn add_named(&mut self, wish: &str, parent: NonterminalId) -> NonterminalId {
        self.origins.push(self.origins[parent]);
        self.bodies.push(Vec::new());
        self.names.add(wish)
    }

    /// Gives some nonterminals new alternatives, without repeats. That is a step if any differs.
    pub fn change(
        &mut self,
        changes: impl IntoIterator<Item = (NonterminalId, Vec<Body>)>,
        reason: impl FnOnce(&Rules) -> String,
    ) -> Result<(), Spent> {
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        for (head, bodies) in changes {
            let bodies = distinct(bodies);
            if bodies != self.bodies[head] {
                self.budget.spend(size(&bodies))?;
                removed.extend(self.recorded_line(head));
                self.bodies[head] = bodies;
                added.extend(self.recorded_line(head));
            }
        }
        if !removed.is_empty() || !added.is_empty() {
            let step = Step { reason: reason(self), removed, added };
            self.steps.get_or_insert_default().push(step);
        }
        Ok(())
    }

    /// A step that changes nothing, but says why the next ones are needed.
    pub fn explain(&mut self, reason: &str) {
        if let Some(steps) = &mut self.steps {
            steps.push(Step { reason: reason.to_owned(), removed: Vec::new(), added: Vec::new() });
        }
    }

    fn recorded_line(&self, head: NonterminalId) -> Option<String> {
        (self.steps.is_some() && !self.of(head).is_empty()).then(|| self.line(head))
    }

    /// `A, B, C`
    pub fn list(&self, heads: impl IntoIterator<Item = NonterminalId>) -> String {
        heads.into_iter().map(|head| self.name(head)).collect::<Vec<_>>().join(", ")
    }
}

pub fn distinct(mut bodies: Vec<Body>) -> Vec<Body> {
    let mut seen = HashSet::new();
    bodies.retain(|body| seen.insert(body.clone()));
    bodies
}

/// The symbols of the productions, heads included.
pub fn size(bodies: &[Body]) -> usize {
    bodies.iter().map(|body| body.len() + 1).sum()
}
