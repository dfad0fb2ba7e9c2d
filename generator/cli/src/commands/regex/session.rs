//! Reads the operands of one command, and reports what is wrong with them.

use std::io::{self, Write};
use std::path::Path;

use clap::{Args, ValueHint};
use lrgen::limits::{Limit, Limits};
use lrgen::pipeline::Pipeline;
use lrgen_console::{Failure, Input, Outcome, Status, Stdout, report};
use lrgen_source::{Diagnostic, decode};
use serde_json::{Value, json};

use crate::automata::file::{self, DfaFile};
use crate::automata::{Automaton, Operation, combine, determinize, minimal, thompson};
use crate::json::Object;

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

pub enum Stop {
    /// What was read is at fault.
    Fault(Box<Diagnostic>),
    Failure(Failure),
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Stop {
        Stop::Fault(Box::new(diagnostic))
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Stop {
        Stop::Failure(failure)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::Failure(error.into())
    }
}

/// The status of a command, and the object that it prints as JSON.
pub type Answer = Result<(Status, Value), Stop>;

pub struct Session {
    pub pipeline: Pipeline,
    pub limits: Limits,
}

impl Session {
    pub fn new(settings: &[(Limit, usize)]) -> Session {
        let mut limits = Limits::default();
        DEFAULT_LIMITS.iter().chain(settings).for_each(|&(limit, most)| limits.set(limit, most));
        Session { pipeline: Pipeline::default(), limits }
    }

    pub fn file(&mut self, path: &Path) -> Result<DfaFile, Stop> {
        let Input { name, bytes } = Input::read(Some(path))?;
        let text = decode(&bytes)
            .map_err(|error| Diagnostic::error(format!("{name} is not an automaton: {error}")))?;
        let id = self.pipeline.sources.add(name, text);
        Ok(file::read(self.pipeline.sources.text(id), id)?)
    }

    pub fn nfa(&mut self, language: &str) -> Result<Automaton, Stop> {
        if language.ends_with(".dfa") {
            return Ok(self.file(Path::new(language))?.dfa);
        }
        let id = self.pipeline.sources.add("<pattern>", language);
        Ok(thompson(language, id, &self.limits)?)
    }

    /// A file keeps its states.
    pub fn dfa(&mut self, language: &str) -> Result<Automaton, Stop> {
        let nfa = self.nfa(language)?;
        if language.ends_with(".dfa") {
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

    /// Runs `work`, which prints any text itself, and then prints the messages or the object.
    pub fn answer(
        mut self,
        is_json: bool,
        out: &mut Stdout,
        work: impl FnOnce(&mut Session, &mut Stdout) -> Answer,
    ) -> Outcome {
        let (status, fields) = match work(&mut self, out) {
            Ok(answer) => answer,
            Err(Stop::Failure(failure)) => return Err(failure),
            Err(Stop::Fault(diagnostic)) => {
                self.pipeline.diagnostics.push(*diagnostic);
                (Status::Faulty, json!({}))
            }
        };
        if is_json {
            let mut object = Object::new(out);
            for (key, value) in fields.as_object().into_iter().flatten() {
                write!(object.key(key)?, "{value}")?;
            }
            object.finish(&self.pipeline)?;
        } else {
            out.flush()?;
            report(&self.pipeline.diagnostics, &self.pipeline.sources);
        }
        Ok(status)
    }
}

pub fn text_of(input: &Input) -> Result<&str, Diagnostic> {
    str::from_utf8(&input.bytes).map_err(|error| {
        let (name, offset) = (&input.name, error.valid_up_to());
        Diagnostic::error(format!("{name} is not UTF-8 at byte {offset}")).help("save it as UTF-8")
    })
}
