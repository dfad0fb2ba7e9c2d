//! `lrgen scan` with a `.dfa` file, in which an accepting state's name is the kind of its tokens.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use lrgen::scanner::Munch;
use lrgen_console::{Input, Outcome, Status, Stdout, course};
use lrgen_source::{Diagnostic, Sources, Span, printable, read_text};
use serde_json::{Value, json};

use super::session::{Session, text_of};
use crate::arguments::{Format, InputArgument, SpecArguments};
use crate::automata::file::is_sectioned;
use crate::automata::{Automaton, Muncher};
use crate::interpret::quoted_briefly;
use crate::show::Places;

/// A pipe is not looked into, as it can be read only once.
pub fn is_automaton(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending == "dfa")
        || path.is_file() && read_text(path).is_ok_and(|text| is_sectioned(&text))
}

pub fn run(
    spec: &SpecArguments,
    input: &InputArgument,
    munch: Munch,
    lexemes_only: bool,
    out: &mut Stdout,
) -> Outcome {
    let is_json = spec.format == Format::Json;
    Session::new(&[]).answer(is_json, out, |session, out| {
        let file = session.file(&spec.path)?;
        let (input, lengths) = if input.is_named() || file.inputs.is_empty() {
            let input = input.read(spec)?;
            let lengths = vec![input.bytes.len()];
            (input, lengths)
        } else {
            let input = Input { name: ".INPUT".to_owned(), bytes: file.inputs.join("\n").into() };
            (input, file.inputs.iter().map(String::len).collect())
        };
        let mut scanned = Scanned { text: text_of(&input)?, ..Scanned::default() };
        let mut start = 0;
        for length in lengths {
            scanned.extend(&file.dfa, start..start + length, munch);
            // The break between two inputs of the file belongs to neither.
            start += length + 1;
        }
        let status = Status::fine_if(scanned.strays.is_empty());
        if is_json {
            return Ok((status, scanned.json()));
        }
        scanned.print(&input.name, lexemes_only, out)?;
        Ok((status, json!({})))
    })
}

#[derive(Default)]
struct Scanned<'a> {
    text: &'a str,
    tokens: Vec<(&'a str, Range<usize>)>,
    strays: Vec<Range<usize>>,
}

impl<'a> Scanned<'a> {
    fn extend(&mut self, dfa: &'a Automaton, part: Range<usize>, munch: Munch) {
        for (range, state) in Muncher::new(dfa, &self.text[part.clone()], munch) {
            let range = part.start + range.start..part.start + range.end;
            match (state.map(|state| dfa.states[state].name.as_str()), self.strays.last_mut()) {
                (Some(kind), _) if kind.starts_with('?') => {}
                (Some(kind), _) => self.tokens.push((kind, range)),
                // A text file ends in a line break, whether or not the automaton knows of them.
                (None, _) if matches!(&self.text[range.start..], "\n" | "\r\n") => {}
                (None, Some(last)) if last.end == range.start => last.end = range.end,
                (None, _) => self.strays.push(range),
            }
        }
    }

    fn message(&self, stray: &Range<usize>) -> String {
        format!("no token matches at {}", quoted_briefly(self.text[stray.clone()].as_bytes()))
    }

    fn json(&self) -> Value {
        let tokens = self
            .tokens
            .iter()
            .map(|(kind, at)| json!({"kind": kind, "start": at.start, "end": at.end}));
        let errors = self
            .strays
            .iter()
            .map(|at| json!({"start": at.start, "end": at.end, "message": self.message(at)}));
        json!({"tokens": tokens.collect::<Value>(), "errors": errors.collect::<Value>()})
    }

    fn print(&self, name: &str, lexemes_only: bool, out: &mut Stdout) -> io::Result<()> {
        let mut places = Places::new(self.text.as_bytes());
        for (kind, range) in &self.tokens {
            let lexeme = &self.text[range.clone()];
            if !lexemes_only {
                writeln!(out, "{:<7} {} {lexeme:?}", places.at(range.start), printable(kind))?;
            } else if self.strays.first().is_none_or(|stray| range.start < stray.start) {
                writeln!(out, "{lexeme}")?;
            }
        }
        out.flush()?;
        let mut sources = Sources::default();
        let file = sources.add(name, self.text);
        let error = |at| Diagnostic::error(self.message(at)).at(Span::new(file, at.clone()));
        course::report(self.strays.iter().map(error), &sources);
        Ok(())
    }
}
