//! Reads the operands of one command, and reports what is wrong with them.

use std::io::Write;

use clap::{Args, ValueHint};
use lrgen::limits::{Limit, Limits};
use lrgen::pipeline::Pipeline;
use lrgen_console::{Outcome, Status, Stdout, report};
use serde_json::Value;

use crate::arguments::LimitArguments;
use crate::automata::file::has_ending;
use crate::automata::{Automaton, Operation, combine, determinize, minimal, thompson};
use crate::commands::automaton_file::{self, Stop};
use crate::show::json::Object;

/// Lower than a scanner's, since these automata keep every step and are meant to be read.
const DEFAULT_LIMITS: [(Limit, usize); 2] =
    [(Limit::NfaStates, 100_000), (Limit::DfaStates, 10_000)];

#[derive(Args)]
pub struct Operand {
    /// A pattern, or a file whose name ends in .dfa
    #[arg(allow_hyphen_values = true, value_hint = ValueHint::FilePath)]
    pub language: String,
}

#[derive(Args)]
pub struct Operands {
    /// A pattern, or a file whose name ends in .dfa
    #[arg(allow_hyphen_values = true, value_hint = ValueHint::FilePath)]
    pub first: String,

    /// Another one
    #[arg(allow_hyphen_values = true, value_hint = ValueHint::FilePath)]
    pub second: String,
}

/// The status of a command, and the object that it prints as JSON.
pub type Answer = Result<(Status, Value), Stop>;

pub struct Session {
    pub pipeline: Pipeline,
    pub limits: Limits,
}

impl Session {
    pub fn new(limits: &LimitArguments) -> Session {
        Session { pipeline: Pipeline::default(), limits: limits.over(&DEFAULT_LIMITS) }
    }

    pub fn nfa(&mut self, language: &str) -> Result<Automaton, Stop> {
        if has_ending(language.as_ref()) {
            return Ok(automaton_file::read(language.as_ref(), &mut self.pipeline.sources)?.dfa);
        }
        let id = self.pipeline.sources.add("<pattern>", language);
        Ok(thompson(language, id, &self.limits)?)
    }

    /// A file keeps its states.
    pub fn dfa(&mut self, language: &str) -> Result<Automaton, Stop> {
        let nfa = self.nfa(language)?;
        if has_ending(language.as_ref()) {
            return Ok(nfa);
        }
        Ok(determinize(&nfa, &self.limits)?.automaton)
    }

    pub fn minimal(&mut self, language: &str) -> Result<Automaton, Stop> {
        Ok(minimal(&self.dfa(language)?).automaton)
    }

    /// The product, and the first of its two DFAs.
    pub fn product(
        &mut self,
        operands: &Operands,
        operation: Operation,
    ) -> Result<(Automaton, Automaton), Stop> {
        let (first, second) = (self.minimal(&operands.first)?, self.minimal(&operands.second)?);
        Ok((combine(&first, &second, operation, &self.limits)?, first))
    }

    /// Runs `work`, which prints any text itself, and then prints the messages. With `json_keys`
    /// it prints an object instead, which has these keys even after an error.
    pub fn answer(
        mut self,
        json_keys: Option<&[&'static str]>,
        out: &mut Stdout,
        work: impl FnOnce(&mut Session, &mut Stdout) -> Answer,
    ) -> Outcome {
        let (status, mut fields) = match work(&mut self, out) {
            Ok(answer) => answer,
            Err(stop) => {
                self.pipeline.diagnostics.push(stop.fault()?);
                (Status::Faulty, Value::Null)
            }
        };
        if let Some(keys) = json_keys {
            let mut object = Object::new(out);
            keys.iter().try_for_each(|&key| object.field(key, fields[key].take()))?;
            object.finish(&self.pipeline)?;
        } else {
            out.flush()?;
            report(&self.pipeline.diagnostics, &self.pipeline.sources);
        }
        Ok(status)
    }
}
