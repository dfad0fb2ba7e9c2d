//! `lrgen parse`

use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use lrgen::grammar::Grammar;
use lrgen::lr::Algorithm;
use lrgen::pipeline::Pipeline;
use lrgen::scanner::Munch;
use lrgen::spec::Spec;
use lrgen_console::{Failure, Input, Outcome, Status, Stdout, report};
use lrgen_runtime::Edit;
use lrgen_source::Diagnostic;
use serde_json::{Value, json};

use crate::arguments::{InputArgument, SpecArguments, StartArgument};
use crate::interpret::{self, Count, Engine, Order, Parse, Work};
use crate::json::Object;
use crate::show;
use crate::theory::ll;

/// Parse an input and print its tree, without compiling anything or running actions
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '1 + 2' | lrgen parse src/calc.cfg --start expr --show trace"
)]
pub struct ParseCommand {
    #[command(flatten)]
    spec: SpecArguments<Format>,

    #[command(flatten)]
    input: InputArgument,

    /// An LR construction, LL(1), or CYK for any grammar [default: the spec's, else ielr]
    #[arg(long = "algo", value_name = "ALGORITHM", value_parser = method())]
    method: Option<Method>,

    #[command(flatten)]
    start: StartArgument,

    /// What to print
    #[arg(long, value_enum, value_name = "VIEW", default_value = "tree")]
    show: View,

    /// Repair each error and go on, as `recover_RULE` does
    #[arg(long)]
    recover: bool,

    /// Give up after this many steps of CYK, or on an empty phrase of this many nodes
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    max_steps: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Lr(Algorithm),
    Ll1,
    Cyk,
}

fn method() -> impl TypedValueParser<Value = Method> {
    let names = Algorithm::ALL.map(Algorithm::name).into_iter().chain(["ll1", "cyk"]);
    PossibleValuesParser::new(names).map(|name| match Algorithm::named(&name) {
        Some(algorithm) => Method::Lr(algorithm),
        None if name == "ll1" => Method::Ll1,
        None => Method::Cyk,
    })
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum View {
    /// The parse tree
    Tree,
    /// Each step, with the stack and the input that is left
    Trace,
    /// What derives each part of the input, and the number of trees; for CYK
    Chart,
    /// The leftmost derivation
    Leftmost,
    /// The rightmost derivation
    Rightmost,
}

impl ParseCommand {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        self.check_view()?;
        let algorithm =
            if let Some(Method::Lr(chosen)) = self.method { Some(chosen) } else { None };
        let (mut pipeline, spec) = self.spec.read(algorithm)?;
        let scanner = spec.as_ref().and_then(|spec| pipeline.scanner(spec));
        let engine = spec.as_ref().and_then(|spec| self.engine(spec, &mut pipeline));
        let Some((spec, engine)) = spec.zip(engine).filter(|_| pipeline.is_clean()) else {
            return self.refuse(&pipeline, out);
        };
        if self.spec.format != Format::Json {
            report(&std::mem::take(&mut pipeline.diagnostics), &pipeline.sources);
        }

        let grammar = &spec.grammar;
        let entry = self.start.entry(grammar)?;
        let input = self.input.read(&self.spec)?;
        let tokens = interpret::tokens(&spec, scanner.as_ref(), &input.bytes, Munch::Longest);
        let is_cyk = matches!(engine, Engine::Cyk { .. });
        let is_bounded = is_cyk || interpret::largest_empty_tree(grammar) <= self.max_steps;
        let parsed = is_bounded.then(|| engine.run(grammar, entry, tokens, &input.bytes));
        let Some(Ok((parse, work))) = parsed else {
            let subject = if is_cyk { "CYK" } else { "the tree of an empty phrase" };
            let (most, raised) = (self.max_steps, self.max_steps.saturating_mul(10));
            let error = Diagnostic::error(format!("{subject} needs more than {most} steps"));
            let help = format!("to raise the limit, pass `--max-steps {raised}`");
            pipeline.diagnostics.push(error.help(help));
            return self.refuse(&pipeline, out);
        };
        match self.spec.format {
            Format::Json => self.write_json(&pipeline, (&parse, &work), grammar, out)?,
            _ => self.write_text((&parse, &work), &spec, &input, out)?,
        }
        Ok(Status::fine_if(parse.errors().next().is_none()))
    }

    fn check_view(&self) -> Result<(), Diagnostic> {
        if self.show == View::Chart && self.method != Some(Method::Cyk) {
            return Err(Diagnostic::error("only CYK has a chart").help("pass `--algo cyk`"));
        }
        if self.recover && matches!(self.method, Some(Method::Ll1 | Method::Cyk)) {
            return Err(Diagnostic::error("only an LR parser recovers").help("leave out `--algo`"));
        }
        if self.show != View::Tree && matches!(self.spec.format, Format::Dot | Format::Svg) {
            return Err(Diagnostic::error("only a tree can be drawn").help("leave out `--show`"));
        }
        Ok(())
    }

    fn engine(&self, spec: &Spec, pipeline: &mut Pipeline) -> Option<Engine> {
        if spec.grammar.starts.is_empty() {
            let message = format!("{} has no `pub` rule to parse", self.spec.path.display());
            let error = Diagnostic::error(message).help("`lrgen scan` prints an input's tokens");
            pipeline.diagnostics.push(error);
            return None;
        }
        if let Some((keyword, _)) = spec.grammar.soft_keywords().next()
            && matches!(self.method, Some(Method::Cyk | Method::Ll1))
        {
            let keyword = &spec.grammar.terminals[keyword];
            let error = Diagnostic::error("only an LR parser can tell where a soft keyword is one");
            let error = error.label(keyword.span, "this is soft").help("leave out `--algo`");
            pipeline.diagnostics.push(error);
            return None;
        }
        match self.method {
            _ if self.recover => Some(Engine::Recovering(pipeline.analysis(spec)?.table)),
            None | Some(Method::Lr(_)) => Some(Engine::Lr(pipeline.analysis(spec)?.table)),
            Some(Method::Cyk) => Some(Engine::Cyk { most_steps: self.max_steps }),
            Some(Method::Ll1) => {
                let table = ll::Table::one(&spec.grammar);
                pipeline.diagnostics.extend(first_clash(&table, &spec.grammar));
                Some(Engine::Ll1(table))
            }
        }
    }

    /// Says why there is no parse.
    fn refuse(&self, pipeline: &Pipeline, out: &mut Stdout) -> Outcome {
        match self.spec.format {
            Format::Json => write_refusal(pipeline, out)?,
            _ => report(&pipeline.diagnostics, &pipeline.sources),
        }
        Ok(Status::Faulty)
    }

    fn write_text(
        &self,
        (parse, work): (&Parse, &Work<'_>),
        spec: &Spec,
        input: &Input,
        out: &mut Stdout,
    ) -> Result<(), Failure> {
        let drawing = || show::tree_drawing(&parse.tree, spec, &input.bytes);
        if let Work::Chart(_, trees) = work
            && *trees > Count::ONE
            && !matches!(self.show, View::Trace | View::Chart)
        {
            let warning = Diagnostic::warning(format!("the input has {trees}; this is one"));
            report(&[warning], &Default::default());
        }
        match self.show {
            View::Trace | View::Chart => match work {
                Work::Shifts => show::trace(parse, spec, out)?,
                Work::Predictions(moves) => show::predictions(moves, parse, spec, out)?,
                Work::Chart(chart, trees) => writeln!(out, "{}{trees}", show::chart(chart, spec))?,
            },
            _ if parse.rejection.is_some() => {}
            View::Tree => match self.spec.format {
                Format::Dot => out.write_all(drawing().dot().as_bytes())?,
                Format::Svg => out.write_all(drawing().svg().as_bytes())?,
                _ => show::tree(&parse.tree, spec, &input.bytes, out)?,
            },
            View::Leftmost => show::derivation(&parse.tree, spec, Order::Leftmost, out)?,
            View::Rightmost => show::derivation(&parse.tree, spec, Order::Rightmost, out)?,
        }
        let faults: Vec<_> = parse.errors().map(|error| error.fault.clone()).collect();
        out.flush()?;
        show::faults(&faults, input);
        Ok(())
    }

    fn write_json(
        &self,
        pipeline: &Pipeline,
        (parse, work): (&Parse, &Work<'_>),
        grammar: &Grammar,
        out: &mut Stdout,
    ) -> io::Result<()> {
        let mut object = Object::new(out);
        let tree = parse.rejection.is_none().then_some(&parse.tree);
        object.field("accepted", parse.errors().next().is_none())?;
        match tree {
            Some(tree) => show::tree_json(tree, grammar, object.key("tree")?)?,
            None => object.field("tree", ())?,
        }
        if let Work::Chart(_, trees) = work {
            object.field("trees", count_json(*trees))?;
        }
        let derivation = |order| {
            tree.into_iter().flat_map(move |tree| show::derivation_json(tree, grammar, order))
        };
        match self.show {
            View::Tree => {}
            View::Trace | View::Chart => match work {
                Work::Shifts => object.list("trace", show::trace_json(&parse.tree, grammar))?,
                Work::Predictions(moves) => {
                    object.list("trace", show::predictions_json(moves, grammar))?
                }
                Work::Chart(chart, _) => object.list("chart", show::chart_json(chart, grammar))?,
            },
            View::Leftmost => object.list("derivation", derivation(Order::Leftmost))?,
            View::Rightmost => object.list("derivation", derivation(Order::Rightmost))?,
        }
        let errors = parse.errors().map(|rejection| {
            let names = rejection.expected.iter().map(|&id| &grammar.terminals[id].name);
            let mut error = json!({
                "start": rejection.fault.range.start,
                "end": rejection.fault.range.end,
                "expected": names.collect::<Vec<_>>(),
                "message": rejection.fault.message,
            });
            if self.recover {
                error["repair"] = rejection.repair.iter().map(edit_json).collect();
            }
            error
        });
        object.list("errors", errors)?;
        object.finish(pipeline)
    }
}

fn first_clash(table: &ll::Table, grammar: &Grammar) -> Option<Diagnostic> {
    let (row, word, productions) = table.clashes().next()?;
    let rule = &grammar.nonterminals[table.rows[row].nonterminal].name;
    let (token, count) = (grammar.terminals[word[0]].describe(), productions.len());
    let message = format!("the grammar is not LL(1): {count} alternatives of `{rule}` fit {token}");
    let error = Diagnostic::error(message).at(grammar.productions[productions[0]].span);
    Some(error.note("`lrgen table --algo ll1` shows every clash").help(
        "try `lrgen transform --to no-left-recursion,left-factored`; `--algo cyk` takes any grammar",
    ))
}

fn count_json(count: Count) -> Value {
    match count {
        Count::Exactly(count) => count.into(),
        Count::Huge => "huge".into(),
        Count::Infinite => "infinite".into(),
    }
}

fn edit_json(edit: &Edit) -> Value {
    let (kind, span) = (format!("{:?}", edit.kind()).to_lowercase(), edit.span());
    json!({"kind": kind, "start": span.start, "end": span.end, "token": edit.token()})
}

/// The object for a spec that gives no parser.
fn write_refusal(pipeline: &Pipeline, out: &mut Stdout) -> io::Result<()> {
    let mut object = Object::new(out);
    object.field("accepted", false)?;
    object.field("tree", ())?;
    object.list("errors", [])?;
    object.finish(pipeline)
}
