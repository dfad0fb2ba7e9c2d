//! Chooses a parser, and runs it within `--max-steps`.

use lrgen::grammar::Grammar;
use lrgen::pipeline::Pipeline;
use lrgen::spec::Spec;
use lrgen_source::Diagnostic;

use super::{Format, Method, ParseCommand, View};
use crate::budget::{Budget, Unit};
use crate::commands::study::accept;
use crate::interpret::{Engine, Order, Parse, Tokens, Work, largest_empty_tree};
use crate::show::derivation_size;
use crate::theory::ll;
use crate::theory::lookahead::Lookahead;

/// What it costs to print a symbol of a derivation.
const STEPS_PER_SYMBOL: usize = 10;

impl ParseCommand {
    pub(super) fn engine(&self, spec: &Spec, pipeline: &mut Pipeline) -> Option<Engine> {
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
            Some(Method::Cyk) => Some(Engine::Cyk(self.budget())),
            Some(Method::Ll1) => {
                let budget = self.budget();
                let table = Lookahead::new(&spec.grammar, 1, &budget)
                    .and_then(|sets| ll::Table::strong(&sets));
                let table = accept(pipeline, table.map_err(|cause| cause.diagnostic("the table")))?;
                pipeline.diagnostics.extend(first_clash(&table, &spec.grammar));
                Some(Engine::Ll1(table))
            }
        }
    }

    pub(super) fn run_within_limits<'a>(
        &self,
        engine: &Engine,
        grammar: &'a Grammar,
        entry: usize,
        tokens: Tokens<'_>,
        input: &[u8],
    ) -> Result<(Parse, Work<'a>), Diagnostic> {
        if !matches!(engine, Engine::Cyk(_)) {
            let paid = self.budget().spend(largest_empty_tree(grammar));
            paid.map_err(|spent| spent.diagnostic("the tree of an empty phrase"))?;
        }
        let (parse, work) =
            engine.run(grammar, entry, tokens, input).map_err(|spent| spent.diagnostic("CYK"))?;
        let order = match self.show {
            _ if self.spec.format == Format::Json || parse.rejection.is_some() => None,
            View::Leftmost => Some(Order::Leftmost),
            View::Rightmost => Some(Order::Rightmost),
            View::Tree | View::Trace | View::Chart => None,
        };
        let symbols = order.map_or(0, |order| derivation_size(&parse.tree, grammar, order));
        self.budget().spend(symbols.saturating_mul(STEPS_PER_SYMBOL)).map_err(|spent| {
            let help = "`--format json` lists its productions, and `--show tree` takes any input";
            spent.diagnostic("printing the derivation").help(help)
        })?;
        Ok((parse, work))
    }

    fn budget(&self) -> Budget {
        Budget::new(self.max_steps, Unit::Steps)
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
