//! Which of a spec's parsers to take.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lrgen::grammar::Grammar;
use lrgen::lr::Algorithm;
use lrgen_console::Failure;
use lrgen_source::Diagnostic;

use crate::interpret::one_of;

#[derive(Args)]
pub struct AlgorithmArgument {
    /// The LR construction [default: the spec's `option algorithm`, else ielr]
    #[arg(long = "algo", value_name = "ALGORITHM", value_parser = algorithm())]
    pub chosen: Option<Algorithm>,
}

#[derive(Args)]
pub struct StartArgument {
    /// The `pub` rule to start from [default: the first]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

impl StartArgument {
    /// The position of the chosen rule among the grammar's `starts`.
    pub fn entry(&self, grammar: &Grammar) -> Result<usize, Failure> {
        let Some(wanted) = &self.start else { return Ok(0) };
        let names = grammar.starts.iter().map(|&start| grammar.nonterminals[start].name.as_str());
        names.clone().position(|name| name == wanted).ok_or_else(|| {
            let names: Vec<String> = names.map(|name| format!("`{name}`")).collect();
            let error = Diagnostic::error(format!("`{wanted}` is not an entry point of the spec"));
            error.help(format!("`--start` takes {}", one_of(&names))).into()
        })
    }
}

fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name))
        .try_map(|name| Algorithm::named(&name).ok_or("no such algorithm"))
}
