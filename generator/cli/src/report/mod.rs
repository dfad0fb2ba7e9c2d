//! One HTML page that needs nothing else.
//!
//! It holds the results of the stages as JSON, whose shape `page/data.js` declares. Its scripts
//! build only the view that is open, so a large grammar costs bytes but no time.

mod automaton;
mod conflicts;
mod rules;
mod scanner;
mod symbols;

use lrgen::collections::Id;
use lrgen::conflicts::{Examples, Speller};
use lrgen::lr::Analysis;
use lrgen::pipeline::Pipeline;
use lrgen::scanner::Scanner;
use lrgen::spec::Spec;
use lrgen_source::{Style, render_all};
use serde_json::{Value, json};

use crate::draw::escape_markup;
use symbols::Symbols;

const SCRIPT: &str = concat!(
    "\"use strict\";\n",
    include_str!("page/data.js"),
    include_str!("page/dom.js"),
    include_str!("page/scan.js"),
    include_str!("page/parse.js"),
    include_str!("page/grammar.js"),
    include_str!("page/automata.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
);

/// What the stages have made of a spec. The page shows as much as there is.
pub struct Subject<'a> {
    pub title: &'a str,
    pub spec: &'a Spec,
    pub pipeline: &'a Pipeline,
    pub scanner: Option<&'a Scanner>,
    pub analysis: Option<&'a Analysis>,
    /// For each conflict.
    pub examples: &'a [Option<Examples>],
}

impl Subject<'_> {
    pub fn page(&self) -> String {
        format!(
            include_str!("page/page.html"),
            title = escape_markup(self.title),
            style = include_str!("page/style.css"),
            // Without a `<`, nothing in the data can end its element or open a comment.
            data = self.data().to_string().replace('<', "\\u003c"),
            script = SCRIPT,
        )
    }

    fn data(&self) -> Value {
        let Subject { spec, pipeline, scanner, analysis, .. } = *self;
        let (grammar, symbols) = (&spec.grammar, Symbols::new(spec));
        let speller = Speller::new(grammar, scanner);
        let conflicts = analysis.into_iter().flat_map(|analysis| {
            let conflicts = analysis.conflicts.iter().zip(self.examples);
            conflicts.map(|(conflict, examples)| {
                conflicts::data(conflict, examples.as_ref(), analysis, &symbols, &speller)
            })
        });
        let words = grammar.tokens().map(|(id, terminal)| json!([terminal.name, id.index()]));
        json!({
            "messages": render_all(&pipeline.diagnostics, &pipeline.sources, Style::Plain),
            "algorithm": spec.options.algorithm.name(),
            "symbols": symbols.spellings(),
            "end": grammar.end().index(),
            "soft": Value::from_iter(grammar.soft_keywords().map(|(keyword, plain)| json!([keyword.index(), plain.index()]))),
            "error": grammar.error.map(Id::index),
            "words": spec.lexicon.is_none().then(|| Value::from_iter(words)),
            "productions": symbols.productions(),
            "rules": rules::data(&symbols),
            "entries": rules::entries(&symbols, &speller),
            "conflicts": Value::from_iter(conflicts),
            "states": analysis.map_or(Vec::new(), |each| automaton::states(each, &symbols)),
            "picture": analysis.and_then(|each| automaton::picture(each, &symbols)),
            "tokenRules": scanner.map_or(Vec::new(), scanner::rules),
            "modes": scanner.map_or(Vec::new(), scanner::modes),
        })
    }
}
