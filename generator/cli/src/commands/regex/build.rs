//! The verbs that print an automaton.

use clap::{Args, ValueEnum, ValueHint};
use lrgen_console::{Failure, Outcome, Status, Stdout, write_output};
use lrgen_source::Diagnostic;
use serde_json::Value;

use super::session::{Operand, Operands, Session};
use crate::arguments::{Destination, DrawingArgument};
use crate::automata::file::{write_counted, write_sectioned};
use crate::automata::{
    Automaton, Derived, Operation, check_work, closures, complement, determinize, minimal,
    without_epsilon,
};
use crate::commands::automaton_file::Stop;
use crate::show::automaton::View;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Form {
    Text,
    Markdown,
    Json,
    Dot,
    Svg,
    Dfa,
    CountedDfa,
}

#[derive(Args)]
struct Output {
    /// A table, a JSON object, a picture, or a sectioned or counted .dfa file
    #[arg(long, value_enum, default_value = "text")]
    format: Form,

    #[command(flatten)]
    destination: Destination,

    #[command(flatten)]
    drawing: DrawingArgument,
}

impl Output {
    fn print(
        &self,
        session: Session,
        out: &mut Stdout,
        build: impl FnOnce(&mut Session) -> Result<View, Stop>,
    ) -> Outcome {
        let is_json = self.format == Form::Json;
        if is_json && self.destination.file().is_some() {
            let error = Diagnostic::error("JSON goes to standard output, with the messages in it");
            return Err(error.help("leave out `-o`").into());
        }
        session.answer(is_json.then_some(&View::KEYS), out, |session, out| {
            let view = build(session)?;
            let Automaton { states, alphabet, .. } = &view.automaton;
            check_work(&session.limits, 0, states.len() * alphabet.symbols.len())?;
            if is_json {
                return Ok((Status::Fine, view.json()));
            }
            let text = self.render(&view, &mut session.pipeline.diagnostics)?;
            self.destination.refuse_to_overwrite(&session.pipeline.sources)?;
            write_output(self.destination.file(), text.as_bytes(), out)?;
            Ok((Status::Fine, Value::Null))
        })
    }

    fn render(&self, view: &View, warnings: &mut Vec<Diagnostic>) -> Result<String, Stop> {
        let automaton = &view.automaton;
        let (text, warning) = match self.format {
            Form::Text => (view.grid().text(), None),
            Form::Markdown => (view.grid().markdown(), None),
            Form::Json => unreachable!("the object is no file"),
            Form::Dot => (view.graph().dot(), None),
            Form::Svg => (view.graph().svg(self.drawing.max_nodes)?, None),
            _ if !automaton.is_deterministic() => {
                let error = Diagnostic::error("a .dfa file cannot hold an NFA");
                return Err(Failure::from(error.help("use `lrgen regex dfa` or `min`")).into());
            }
            Form::Dfa if !automaton.alphabet.has_words() => write_sectioned(automaton),
            Form::Dfa | Form::CountedDfa => write_counted(automaton),
        };
        warnings.extend(warning);
        Ok(text)
    }
}

#[derive(Clone, Copy)]
pub enum Step {
    Nfa,
    Closures,
    NoEpsilon,
    Subsets,
    Minimal,
}

#[derive(Args)]
pub struct Stage {
    #[command(flatten)]
    operand: Operand,

    #[command(flatten)]
    output: Output,
}

impl Stage {
    pub fn run(&self, step: Step, session: Session, out: &mut Stdout) -> Outcome {
        self.output.print(session, out, |session| {
            let source = match step {
                Step::Minimal => session.dfa(&self.operand.language)?,
                _ => session.nfa(&self.operand.language)?,
            };
            let limits = &session.limits;
            let (title, derived) = match step {
                Step::Nfa => return Ok(View::plain(source)),
                Step::Closures => {
                    let sets = closures(&source, limits)?;
                    ("ε-closure", Derived { automaton: source.clone(), sets })
                }
                Step::NoEpsilon => ("ε-closure", without_epsilon(&source, limits)?),
                Step::Subsets => ("NFA states", determinize(&source, limits)?),
                Step::Minimal => ("DFA states", minimal(&source)),
            };
            Ok(View::derived(derived, &source, title))
        })
    }
}

#[derive(Args)]
pub struct Pair {
    #[command(flatten)]
    operands: Operands,

    #[command(flatten)]
    output: Output,
}

impl Pair {
    pub fn run(&self, operation: Operation, session: Session, out: &mut Stdout) -> Outcome {
        self.output.print(session, out, |session| {
            let (product, _) = session.product(&self.operands, operation)?;
            Ok(View::plain(minimal(&product).automaton))
        })
    }
}

#[derive(Args)]
pub struct Complement {
    #[command(flatten)]
    operand: Operand,

    /// Use the symbols of this pattern or file, as in `[a-c]` [default: those of LANGUAGE]
    #[arg(long, value_name = "SYMBOLS", value_hint = ValueHint::FilePath)]
    alphabet: Option<String>,

    #[command(flatten)]
    output: Output,
}

impl Complement {
    pub fn run(&self, session: Session, out: &mut Stdout) -> Outcome {
        self.output.print(session, out, |session| {
            let dfa = session.minimal(&self.operand.language)?;
            let other = self.alphabet.as_ref().map(|symbols| session.nfa(symbols)).transpose()?;
            let alphabet = &other.as_ref().unwrap_or(&dfa).alphabet;
            Ok(View::plain(minimal(&complement(&dfa, alphabet, &session.limits)?).automaton))
        })
    }
}
