//! `lrgen parse`

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use lrgen::grammar::Grammar;
use lrgen::pipeline::Pipeline;
use lrgen::scanner::Munch;
use lrgen::spec::Spec;
use lrgen_console::{Failure, Input, Outcome, Status, Stdout, report};
use lrgen_source::Diagnostic;
use serde_json::json;

use crate::arguments::{AlgorithmArgument, Format, InputArgument, SpecArguments};
use crate::interpret::{self, Order, Parse};
use crate::json::Object;
use crate::show;

/// Parse an input and print its tree, without compiling anything or running actions
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '1 + 2' | lrgen parse src/calc.cfg --start expr --show trace"
)]
pub struct ParseCommand {
    #[command(flatten)]
    spec: SpecArguments,

    #[command(flatten)]
    input: InputArgument,

    #[command(flatten)]
    algorithm: AlgorithmArgument,

    /// The `pub` rule to parse [default: the first]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,

    /// What to print
    #[arg(long, value_enum, value_name = "VIEW", default_value = "tree")]
    show: View,
}

#[derive(Clone, Copy, ValueEnum)]
enum View {
    /// The parse tree
    Tree,
    /// Each shift and reduction, with the stack and the input that is left
    Trace,
    /// The leftmost derivation
    Leftmost,
    /// The rightmost derivation
    Rightmost,
}

impl ParseCommand {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(self.algorithm.chosen)?;
        let scanner = spec.as_ref().and_then(|spec| pipeline.scanner(spec));
        let analysis = spec.as_ref().and_then(|spec| pipeline.analysis(spec));
        if analysis.is_none() && pipeline.is_clean() {
            let message = format!("{} has no `pub` rule to parse", self.spec.path.display());
            let error = Diagnostic::error(message).help("`lrgen scan` prints an input's tokens");
            pipeline.diagnostics.push(error);
        }
        if self.spec.format == Format::Text {
            report(&pipeline.diagnostics, &pipeline.sources);
        }
        let Some((spec, analysis)) = spec.zip(analysis).filter(|_| pipeline.is_clean()) else {
            if self.spec.format == Format::Json {
                write_refusal(&pipeline, out)?;
            }
            return Ok(Status::Faulty);
        };

        let grammar = &spec.grammar;
        let entry = self.entry(grammar)?;
        let input = self.input.read(&self.spec)?;
        let tokens = interpret::tokens(&spec, scanner.as_ref(), &input.bytes, Munch::Longest);
        let parse = interpret::parse(grammar, &analysis.table, entry, tokens, &input.bytes);
        match self.spec.format {
            Format::Json => self.write_json(&pipeline, &parse, grammar, out)?,
            Format::Text => self.write_text(&parse, &spec, &input, out)?,
        }
        Ok(Status::fine_if(parse.rejection.is_none()))
    }

    /// The position of the chosen rule among the grammar's `starts`.
    fn entry(&self, grammar: &Grammar) -> Result<usize, Failure> {
        let Some(wanted) = &self.start else { return Ok(0) };
        let names = grammar.starts.iter().map(|&start| grammar.nonterminals[start].name.as_str());
        names.clone().position(|name| name == wanted).ok_or_else(|| {
            let names: Vec<String> = names.map(|name| format!("`{name}`")).collect();
            let error = Diagnostic::error(format!("`{wanted}` is not an entry point of the spec"));
            error.help(format!("`--start` takes {}", interpret::one_of(&names))).into()
        })
    }

    fn write_text(
        &self,
        parse: &Parse,
        spec: &Spec,
        input: &Input,
        out: &mut Stdout,
    ) -> Result<(), Failure> {
        match self.show {
            View::Trace => show::trace(parse, spec, out)?,
            _ if parse.rejection.is_some() => {}
            View::Tree => show::tree(&parse.tree, spec, &input.bytes, out)?,
            View::Leftmost => show::derivation(&parse.tree, spec, Order::Leftmost, out)?,
            View::Rightmost => show::derivation(&parse.tree, spec, Order::Rightmost, out)?,
        }
        if let Some(rejection) = &parse.rejection {
            out.flush()?;
            show::faults(std::slice::from_ref(&rejection.fault), input);
        }
        Ok(())
    }

    fn write_json(
        &self,
        pipeline: &Pipeline,
        parse: &Parse,
        grammar: &Grammar,
        out: &mut Stdout,
    ) -> io::Result<()> {
        let mut object = Object::new(out);
        let tree = parse.rejection.is_none().then_some(&parse.tree);
        object.field("accepted", tree.is_some())?;
        match tree {
            Some(tree) => show::tree_json(tree, grammar, object.key("tree")?)?,
            None => object.field("tree", ())?,
        }
        let derivation = |order| {
            tree.into_iter().flat_map(move |tree| show::derivation_json(tree, grammar, order))
        };
        match self.show {
            View::Tree => {}
            View::Trace => object.list("trace", show::trace_json(&parse.tree, grammar))?,
            View::Leftmost => object.list("derivation", derivation(Order::Leftmost))?,
            View::Rightmost => object.list("derivation", derivation(Order::Rightmost))?,
        }
        let errors = parse.rejection.iter().map(|rejection| {
            let names = rejection.expected.iter().map(|&id| &grammar.terminals[id].name);
            json!({
                "start": rejection.fault.range.start,
                "end": rejection.fault.range.end,
                "expected": names.collect::<Vec<_>>(),
                "message": rejection.fault.message,
            })
        });
        object.list("errors", errors)?;
        object.finish(pipeline)
    }
}

/// The object for a spec that gives no parser.
fn write_refusal(pipeline: &Pipeline, out: &mut Stdout) -> io::Result<()> {
    let mut object = Object::new(out);
    object.field("accepted", false)?;
    object.field("tree", ())?;
    object.list("errors", [])?;
    object.finish(pipeline)
}
