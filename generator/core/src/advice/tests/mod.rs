mod fixes;
mod random;
mod warnings;

use std::path::Path;

use lrgen_source::{Diagnostic, Fix, Style, render};

use crate::conflicts::{Detail, Scope};
use crate::lr::Analysis;
use crate::pipeline::{Overrides, Pipeline};
use crate::spec::Spec;

/// `None` if `text` cannot be read.
fn checked(text: &str) -> Option<(Pipeline, Spec, Analysis)> {
    run(text, Scope::Shown)
}

/// As [`checked`], with no search for examples or fixes.
fn built(text: &str) -> Option<(Pipeline, Spec, Analysis)> {
    run(text, Scope::Nothing)
}

fn run(text: &str, examples: Scope) -> Option<(Pipeline, Spec, Analysis)> {
    let mut pipeline = Pipeline::default();
    let (path, overrides) = (Path::new("g.cfg"), Overrides::default());
    let spec = pipeline.spec(path, text.to_owned(), &mut |_| unreachable!(), &overrides)?;
    let detail = Detail { examples, verbose: false };
    let (analysis, _) = pipeline.explained(&spec, detail, &mut |_, _| {})?;
    Some((pipeline, spec, analysis))
}

fn applied(text: &str, fix: &Fix) -> String {
    let mut text = text.to_owned();
    fix.edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

fn rendered<'a>(pipeline: &Pipeline, shown: impl Iterator<Item = &'a Diagnostic>) -> String {
    shown.map(|each| render(each, &pipeline.sources, Style::Plain) + "\n").collect()
}
