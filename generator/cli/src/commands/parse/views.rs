//! Prints a parse as `--show` and `--format` ask.

use std::io::{self, Write};

use lrgen::grammar::Grammar;
use lrgen::pipeline::Pipeline;
use lrgen::spec::Spec;
use lrgen_console::{Input, Outcome, Status, Stdout, report};
use lrgen_runtime::Edit;
use lrgen_source::Diagnostic;
use serde_json::{Value, json};

use super::{Format, ParseCommand, View};
use crate::interpret::{Count, Order, Parse, Work};
use crate::show;
use crate::show::json::Object;

impl ParseCommand {
    /// Says why there is no parse.
    pub(super) fn refuse(&self, pipeline: &Pipeline, out: &mut Stdout) -> Outcome {
        match self.spec.format {
            Format::Json => write_refusal(pipeline, out)?,
            _ => report(&pipeline.diagnostics, &pipeline.sources),
        }
        Ok(Status::Faulty)
    }

    pub(super) fn write_text(
        &self,
        (parse, work): (&Parse, &Work<'_>),
        spec: &Spec,
        input: &Input,
        out: &mut Stdout,
    ) -> io::Result<()> {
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

    pub(super) fn write_json(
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
