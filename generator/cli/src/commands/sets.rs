//! `lrgen sets`

use clap::Args;
use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, Nonterminal, NonterminalId, Symbol};
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::spec::Spec;
use lrgen_console::{Failure, Outcome, Stdout};
use lrgen_source::Severity;

use super::study::{self, LookaheadArguments, PageFormat};
use crate::arguments::SpecArguments;
use crate::show::notation::Notation;
use crate::show::sets;
use crate::theory::lookahead::Lookahead;

/// Print which rules are nullable, and their FIRST and FOLLOW sets
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen sets sums.cfg -k 2")]
pub struct Sets {
    #[command(flatten)]
    spec: SpecArguments<PageFormat>,

    #[command(flatten)]
    lookahead: LookaheadArguments,
}

impl Sets {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.read()?;
        let (k, budget) = (self.lookahead.k(), self.lookahead.budget());
        let spec = study::with_rules(&mut pipeline, spec);
        let found = spec.as_ref().and_then(|spec| {
            let found = Lookahead::new(&spec.grammar, k, &budget)
                .map_err(|cause| cause.diagnostic(&format!("finding FIRST_{k} and FOLLOW_{k}")));
            Some((Notation::new(spec), study::accept(&mut pipeline, found)?))
        });
        if self.spec.format == PageFormat::Json {
            return study::print_json(
                &pipeline,
                found,
                &sets::KEYS,
                |json, it| sets::json(json, &it.0, &it.1),
                out,
            );
        }
        let text =
            found.map(|it| study::page(self.spec.format, |page| sets::write(page, &it.0, &it.1)));
        study::print(&pipeline, text, out)
    }

    /// No parser can be made of a grammar without a sentence, but it does have sets.
    fn read(&self) -> Result<(Pipeline, Option<Spec>), Failure> {
        let file = self.spec.file()?;
        let (mut pipeline, spec) = self.spec.interpret(&file, Overrides::default());
        let spec = spec.or_else(|| {
            let whole = self.spec.interpret_whole(&file).1?;
            let grammar = bare_starts(&whole.grammar)?;
            pipeline.diagnostics.iter_mut().for_each(|each| each.severity = Severity::Warning);
            Some(Spec { grammar, ..whole })
        });
        Ok((pipeline, spec))
    }
}

/// What is left without the useless rules, if all are useless.
fn bare_starts(grammar: &Grammar) -> Option<Grammar> {
    let shortest = grammar.shortest();
    let bare = |&start: &NonterminalId| {
        let has_no_sentence = shortest.length(Symbol::Nonterminal(start)).is_none();
        has_no_sentence.then(|| grammar.nonterminals[start].clone())
    };
    let nonterminals: IdVec<NonterminalId, Nonterminal> =
        grammar.starts.iter().map(bare).collect::<Option<_>>()?;
    let (starts, productions) = (nonterminals.ids().collect(), IdVec::default());
    Some(Grammar { nonterminals, starts, productions, ..grammar.clone() })
}
