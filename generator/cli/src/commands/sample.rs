//! `lrgen sample`

use std::io::Write;

use clap::Args;
use fastrand::Rng;
use lrgen::grammar::{Grammar, TerminalId};
use lrgen::lr::{self, Fed, Parser, Table};
use lrgen::pipeline::Pipeline;
use lrgen::scanner::Scanner;
use lrgen::spec::Spec;
use lrgen_console::{Outcome, Status, Stdout, report};
use lrgen_source::Diagnostic;

use super::study::with_rules;
use crate::arguments::{Format, SpecArguments, StartArgument};
use crate::sample::{Sentences, source_text};
use crate::show::json::Object;
use crate::theory::classes::has_precedence;

/// Unless the user says otherwise, how many tokens a sentence may have beyond the shortest.
const ROOM: usize = 30;
/// Unless the user says otherwise, how long the shortest sentence may be.
const LONGEST_SHORTEST: usize = 100_000;
/// How often to try for a sentence that the scanner and the precedence declarations let through.
const TRIES: usize = 200;

/// Print random sentences of a grammar, as source text if it has a scanner
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen sample src/calc.cfg -n 5 --seed 1")]
pub struct Sample {
    #[command(flatten)]
    spec: SpecArguments,

    /// How many sentences to print, up to a million
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    count: u32,

    /// The same seed gives the same sentences [default: a random one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    #[command(flatten)]
    start: StartArgument,

    /// The most tokens in a sentence [default: 30 more than in the shortest]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,

    /// Print the names of terminals even if there is a scanner
    #[arg(long)]
    names: bool,
}

impl Sample {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(None)?;
        let mut texts = Vec::new();
        if let Some(spec) = with_rules(&mut pipeline, spec) {
            let entry = self.start.entry(&spec.grammar)?;
            let scanner = if self.names { None } else { pipeline.scanner(&spec) };
            if pipeline.is_clean() {
                match self.texts(&spec, entry, scanner.as_ref()) {
                    Ok(found) => texts = found,
                    Err(error) => pipeline.diagnostics.push(error),
                }
            }
        }
        self.write(texts, &pipeline, out)
    }

    fn texts(
        &self,
        spec: &Spec,
        entry: usize,
        scanner: Option<&Scanner>,
    ) -> Result<Vec<Vec<u8>>, Diagnostic> {
        let grammar = &spec.grammar;
        let sentences = Sentences::new(grammar, grammar.starts[entry]);
        let (room, table) = (self.room(sentences.least())?, deciding_table(spec));
        let mut rng = self.seed.map_or_else(Rng::new, Rng::with_seed);
        let mut attempt = |tries: usize| {
            // Shorter sentences are likelier to pass.
            let mut sentence = sentences.random(room / (1 + tries / 10), &mut rng);
            // A yacc rule may hold the end of input, which is not written and which nothing follows.
            while sentence.pop_if(|last| *last == grammar.end()).is_some() {}
            if sentence.contains(&grammar.end()) {
                return None;
            }
            if table.as_ref().is_some_and(|table| !accepts(grammar, table, entry, &sentence)) {
                return None;
            }
            let names = sentence.iter().map(|&id| grammar.terminals[id].name.as_str());
            match scanner {
                Some(scanner) => source_text(&sentence, grammar, scanner, &mut rng),
                None => Some(names.collect::<Vec<_>>().join(" ").into_bytes()),
            }
        };
        let texts = (0..self.count).map(|_| (0..TRIES).find_map(&mut attempt));
        texts.collect::<Option<_>>().ok_or_else(|| {
            let error = Diagnostic::error(format!("found no valid input in {TRIES} tries"));
            let mut rules = scanner.iter().flat_map(|scanner| scanner.lexicon.rules.iter());
            let finished = rules.find(|rule| rule.finisher.is_some() && rule.terminal.is_some());
            let error = match finished {
                Some(rule) => error.note(format!(
                    "no text can be made for `{}`, which a Rust function finishes",
                    rule.name
                )),
                None => error,
            };
            match scanner {
                Some(_) => error.help("if the scanner cannot yield these tokens, pass `--names`"),
                None => error.note("the precedence declarations rule out each sentence tried"),
            }
        })
    }

    fn room(&self, least: Option<usize>) -> Result<usize, Diagnostic> {
        let least = least.ok_or_else(|| {
            Diagnostic::error("every sentence holds `error`, or more than a billion tokens")
        })?;
        let most = self.max_length.unwrap_or(least.min(LONGEST_SHORTEST) + ROOM);
        most.checked_sub(least).ok_or_else(|| {
            Diagnostic::error(format!("the shortest sentence has more than {most} tokens"))
                .help(format!("to raise the limit, pass `--max-length {least}`"))
        })
    }

    fn write(&self, texts: Vec<Vec<u8>>, pipeline: &Pipeline, out: &mut Stdout) -> Outcome {
        let texts = texts.into_iter().map(|text| {
            String::from_utf8(text).unwrap_or_else(|raw| raw.as_bytes().escape_ascii().to_string())
        });
        if self.spec.format == Format::Json {
            let mut object = Object::new(out);
            object.list("sentences", texts.map(Into::into))?;
            object.finish(pipeline)?;
        } else {
            report(&pipeline.diagnostics, &pipeline.sources);
            for text in texts {
                let line = text.replace('\n', "\\n").replace('\r', "\\r");
                writeln!(out, "{}", if line.is_empty() { "ε" } else { &line })?;
            }
        }
        Ok(Status::fine_if(pipeline.is_clean()))
    }
}

/// The spec's parser, if its precedence declarations may reject sentences, such as `a < b < c`.
fn deciding_table(spec: &Spec) -> Option<Table> {
    let Spec { grammar, options, .. } = spec;
    if !has_precedence(grammar) {
        return None;
    }
    let analysis = lr::build(grammar, options.algorithm, &options.limits).ok()?;
    let is_sound = analysis.conflicts.is_empty() && lr::loops(grammar, &analysis).is_empty();
    is_sound.then_some(analysis.table)
}

fn accepts(grammar: &Grammar, table: &Table, entry: usize, sentence: &[TerminalId]) -> bool {
    let mut parser = Parser::new(grammar, table, entry);
    let mut feed = |terminal| parser.feed(terminal, &mut |_| {});
    sentence.iter().copied().chain([grammar.end()]).all(|terminal| feed(terminal) != Fed::Rejected)
}
