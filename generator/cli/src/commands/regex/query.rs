//! The verbs that answer a question about a language.

use std::io::Write;

use clap::Args;
use lrgen::scanner::Munch;
use lrgen_console::{Outcome, Status, Stdout};
use serde_json::{Value, json};

use super::session::{Operand, Operands, Session};
use crate::arguments::{FORMAT_HELP, Format, InputArgument, text_of};
use crate::automata::{
    Automaton, Muncher, Operation, check_work, shortest_sentence, simulate, to_pattern,
};
use crate::commands::automaton_file::Stop;
use crate::show::Places;
use crate::show::automaton::braced;
use crate::show::grid::Grid;

#[derive(Args)]
struct Reply {
    #[arg(long, value_enum, default_value = "text", help = FORMAT_HELP, display_order = 100)]
    format: Format,
}

impl Reply {
    /// `work` gives the verdict, and the answer both as text and as an object with these `keys`.
    fn give(
        &self,
        keys: &[&'static str],
        session: Session,
        out: &mut Stdout,
        work: impl FnOnce(&mut Session) -> Result<(bool, String, Value), Stop>,
    ) -> Outcome {
        session.answer((self.format == Format::Json).then_some(keys), out, |session, out| {
            let (holds, text, object) = work(session)?;
            if self.format == Format::Text {
                out.write_all(text.as_bytes())?;
            }
            Ok((Status::fine_if(holds), object))
        })
    }
}

#[derive(Args)]
pub struct Equivalence {
    #[command(flatten)]
    operands: Operands,

    #[command(flatten)]
    reply: Reply,
}

impl Equivalence {
    pub fn run(&self, session: Session, out: &mut Stdout) -> Outcome {
        self.reply.give(&["equivalent", "witness", "only_in"], session, out, |session| {
            let (product, first) = session.product(&self.operands, Operation::ExactlyOne)?;
            let Some(symbols) = shortest_sentence(&product) else {
                let object = json!({"equivalent": true, "witness": null, "only_in": null});
                return Ok((true, "equivalent\n".to_owned(), object));
            };
            let witness = product.alphabet.write(&symbols);
            let last = symbols.iter().try_fold(first.start, |at, &symbol| {
                first.step(at, first.alphabet.symbol(&product.alphabet.symbols[symbol].example()))
            });
            let side = if first.any_accepts(last.as_slice()) { "first" } else { "second" };
            let text = format!("not equivalent: only the {side} accepts {witness:?}\n");
            Ok((false, text, json!({"equivalent": false, "witness": witness, "only_in": side})))
        })
    }
}

#[derive(Args)]
pub struct ToPattern {
    #[command(flatten)]
    operand: Operand,

    #[command(flatten)]
    reply: Reply,
}

impl ToPattern {
    pub fn run(&self, session: Session, out: &mut Stdout) -> Outcome {
        self.reply.give(&["pattern"], session, out, |session| {
            let pattern = to_pattern(&session.minimal(&self.operand.language)?, &session.limits)?;
            Ok((true, format!("{pattern}\n"), json!({"pattern": pattern})))
        })
    }
}

#[derive(Args)]
pub struct Match {
    #[command(flatten)]
    operand: Operand,

    /// Each is judged on its own; '' is the empty string
    #[arg(value_name = "STRING", required = true, allow_negative_numbers = true)]
    strings: Vec<String>,

    /// Show the states after each symbol
    #[arg(long)]
    trace: bool,

    /// Run the DFA of `lrgen regex dfa`, and not the ε-NFA
    #[arg(long)]
    dfa: bool,

    #[command(flatten)]
    reply: Reply,
}

impl Match {
    pub fn run(&self, session: Session, out: &mut Stdout) -> Outcome {
        self.reply.give(&["results"], session, out, |session| {
            let language = &self.operand.language;
            let automaton = if self.dfa { session.dfa(language) } else { session.nfa(language) }?;
            let (mut all, mut text, mut results) = (true, String::new(), Vec::new());
            for string in &self.strings {
                let (accepted, trace) = self.judge(&automaton, string, session)?;
                if self.trace {
                    text += &trace_grid(&automaton, string, &trace).text();
                }
                let verdict = if accepted { "accepted" } else { "rejected" };
                text += &format!("{string:?} is {verdict}\n");
                let trace = self.trace.then_some(trace);
                results.push(json!({"string": string, "accepted": accepted, "trace": trace}));
                all &= accepted;
            }
            Ok((all, text, json!({"results": results})))
        })
    }

    fn judge<'a>(
        &self,
        automaton: &'a Automaton,
        string: &str,
        session: &Session,
    ) -> Result<(bool, Vec<Vec<&'a str>>), Stop> {
        let (mut accepted, mut trace, mut work) = (false, Vec::new(), 0);
        for set in simulate(automaton, &automaton.alphabet.read(string)) {
            accepted = automaton.any_accepts(&set);
            if self.trace {
                work += set.len();
                check_work(&session.limits, 0, work)?;
                trace.push(automaton.names(&set));
            }
        }
        Ok((accepted, trace))
    }
}

fn trace_grid(automaton: &Automaton, string: &str, trace: &[Vec<&str>]) -> Grid {
    let is_deterministic = automaton.is_deterministic();
    let mut grid = Grid::new(["read", if is_deterministic { "state" } else { "states" }]);
    let letters = automaton.alphabet.read(string);
    let read = letters.iter().map(|letter| format!("{:?}", &string[letter.range.clone()]));
    for (read, set) in [String::new()].into_iter().chain(read).zip(trace) {
        let states = match set[..] {
            [] => "stuck".to_owned(),
            [only] if is_deterministic => only.to_owned(),
            _ => braced(set),
        };
        grid.push([read, states]);
    }
    grid
}

#[derive(Args)]
pub struct Find {
    #[command(flatten)]
    operand: Operand,

    #[command(flatten)]
    input: InputArgument,

    #[command(flatten)]
    reply: Reply,
}

impl Find {
    pub fn run(&self, session: Session, out: &mut Stdout) -> Outcome {
        self.reply.give(&["matches"], session, out, |session| {
            let dfa = session.minimal(&self.operand.language)?;
            let haystack = &text_of(&self.input.read()?, "an input")?;
            let mut places = Places::new(haystack.as_bytes());
            let (mut text, mut matches) = (String::new(), Vec::new());
            let pieces = Muncher::new(&dfa, haystack, Munch::Longest);
            for (range, _) in pieces.filter(|(_, state)| state.is_some()) {
                let found = &haystack[range.clone()];
                text += &format!("{:<7} {found:?}\n", places.at(range.start));
                matches.push(json!({"start": range.start, "end": range.end, "text": found}));
            }
            Ok((!matches.is_empty(), text, json!({"matches": matches})))
        })
    }
}
