//! `lrgen scan` with a `.dfa` file.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use lrgen::pipeline::Pipeline;
use lrgen::scanner::Munch;
use lrgen_console::{Outcome, Status, Stdout, course};
use lrgen_source::{Diagnostic, Sources, Span, printable, read_text};

use super::{Scan, write_json};
use crate::arguments::{Format, text_of};
use crate::automata::file::{DfaFile, has_ending, is_sectioned};
use crate::automata::{Scanned, scan};
use crate::commands::automaton_file::{self, Stop};
use crate::interpret::quoted_briefly;
use crate::show::json::Object;
use crate::show::{Places, tokens_json, with_pasted};

/// A pipe is not looked into, as it can be read only once.
pub fn is_automaton(path: &Path) -> bool {
    has_ending(path) || path.is_file() && read_text(path).is_ok_and(|text| is_sectioned(&text))
}

/// One or more inputs, as [`scan`] takes them.
struct Inputs {
    name: String,
    text: String,
    lengths: Vec<usize>,
}

impl Scan {
    pub(super) fn run_automaton(&self, munch: Munch, out: &mut Stdout) -> Outcome {
        let mut pipeline = Pipeline::default();
        let (file, inputs) = match self.read_automaton(&mut pipeline.sources) {
            Ok(read) => read,
            Err(stop) => {
                pipeline.diagnostics.push(stop.fault()?);
                match self.spec.format {
                    Format::Json => write_json(&pipeline, None, &[], out)?,
                    Format::Text => course::report(pipeline.diagnostics, &pipeline.sources),
                }
                return Ok(Status::Faulty);
            }
        };
        let scanned = scan(&file.dfa, &inputs.text, &inputs.lengths, munch);
        if self.spec.format == Format::Json {
            let messages: Vec<_> = scanned.strays.iter().map(|at| inputs.message(at)).collect();
            let tokens = scanned.tokens.iter().map(|(kind, at)| (*kind, at));
            let errors = messages.iter().map(String::as_str).zip(&scanned.strays);
            let mut object = Object::new(out);
            tokens_json(&mut object, tokens, errors)?;
            object.finish(&pipeline)?;
        } else {
            inputs.print(&scanned, self.lexemes, out)?;
        }
        Ok(Status::fine_if(scanned.strays.is_empty()))
    }

    fn read_automaton(&self, sources: &mut Sources) -> Result<(DfaFile, Inputs), Stop> {
        let file = automaton_file::read(&self.spec.path, sources)?;
        let inputs = if self.input.is_named() || file.inputs.is_empty() {
            let input = self.input.read_beside(&self.spec.path)?;
            let text = text_of(&input, "an input")?;
            Inputs { name: input.name, lengths: vec![text.len()], text }
        } else {
            let lengths = file.inputs.iter().map(String::len).collect();
            Inputs { name: ".INPUT".to_owned(), text: file.inputs.join("\n"), lengths }
        };
        Ok((file, inputs))
    }
}

impl Inputs {
    fn message(&self, stray: &Range<usize>) -> String {
        format!("no token matches at {}", quoted_briefly(self.text[stray.clone()].as_bytes()))
    }

    fn print(&self, scanned: &Scanned<'_>, lexemes_only: bool, out: &mut Stdout) -> io::Result<()> {
        let mut places = Places::new(self.text.as_bytes());
        for (kind, range) in &scanned.tokens {
            let lexeme = &self.text[range.clone()];
            if !lexemes_only {
                writeln!(out, "{:<7} {} {lexeme:?}", places.at(range.start), printable(kind))?;
            } else if scanned.strays.first().is_none_or(|stray| range.start < stray.start) {
                writeln!(out, "{lexeme}")?;
            }
        }
        out.flush()?;
        let mut sources = Sources::default();
        let file = sources.add(&self.name, &self.text);
        let error = |at| Diagnostic::error(self.message(at)).at(Span::new(file, at.clone()));
        let errors = scanned.strays.iter().map(|at| with_pasted(error(at), &sources));
        course::report(errors, &sources);
        Ok(())
    }
}
