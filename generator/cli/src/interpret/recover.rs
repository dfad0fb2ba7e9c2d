//! From tokens to a tree and every error, by the runtime's recovery on tables built in memory.

use std::collections::HashMap;
use std::convert::Infallible;

use lrgen::collections::Id;
use lrgen::emit::{Comb, Encoded};
use lrgen::grammar::{Grammar, ProductionId, Terminal, TerminalId};
use lrgen::lr::Table;
use lrgen_runtime::unstable::{Lexeme, Mishap, advice, recover_lexemes};
use lrgen_runtime::v1::Column;
use lrgen_runtime::v1::parse::{self as runtime, Discard, Name, Stop, Values};
use lrgen_runtime::{ScanErrorKind, Span};

use super::parse::{Parse, Rejection};
use super::scan::Tokens;
use super::{Token, Tree};

pub fn recover(
    grammar: &Grammar,
    table: &Table,
    entry: usize,
    mut tokens: Tokens<'_>,
    input: &[u8],
) -> Parse {
    let end = grammar.end().index() as u32;
    let mut faults = HashMap::new();
    let mut source = || match tokens.next() {
        Some(Ok(Token { terminal, range })) => {
            Lexeme { terminal: terminal.index() as u32, span: range.into(), failure: None }
        }
        Some(Err(fault)) => {
            let span: Span = fault.range.clone().into();
            // The message comes from `fault`. Recovery only tells stray text from the rest.
            let is_stray = fault.found.is_some();
            let kind = if is_stray { ScanErrorKind::NoMatch } else { ScanErrorKind::Unclosed };
            faults.insert(span.start, fault);
            Lexeme { terminal: end + 1, span, failure: Some(kind) }
        }
        None => Lexeme { terminal: end, span: (input.len()..input.len()).into(), failure: None },
    };
    let mut builder = Builder { grammar, tree: Tree::default() };
    let recovered = recover_lexemes(&tables(grammar, table), entry, end, &mut source, &mut builder);
    let last = faults.values().find(|fault| fault.is_final).cloned();
    let explain = |Mishap { found, expected, repair }| {
        let expected = expected.into_iter().map(terminal).collect();
        let mut rejection = match faults.remove(&found.span.start) {
            Some(fault) => Rejection::of_text(fault, expected, grammar),
            None => {
                let token = Token { terminal: terminal(found.terminal), range: found.span.range() };
                Rejection::of_token(token, std::iter::empty(), expected, grammar, input)
            }
        };
        rejection.fault.message += &advice(&repair, input);
        Rejection { repair, ..rejection }
    };
    let mut repaired: Vec<Rejection> = recovered.mishaps.into_iter().map(explain).collect();
    let rejection = match last {
        Some(fault) => {
            repaired.retain(|earlier| earlier.fault.range.start < fault.range.start);
            Some(Rejection::of_text(fault, Vec::new(), grammar))
        }
        None => repaired.pop_if(|_| !recovered.has_value),
    };
    Parse { tree: builder.tree, repaired, rejection }
}

fn terminal(number: u32) -> TerminalId {
    TerminalId::new(number as usize)
}

struct Builder<'a> {
    grammar: &'a Grammar,
    tree: Tree,
}

impl Values for Builder<'_> {
    type Error = Infallible;

    fn shift(&mut self, number: u32, span: Span) {
        self.tree.shift(Token { terminal: terminal(number), range: span.range() });
    }

    fn reduce(&mut self, production: usize, _: usize, _: usize) -> Result<(), Stop<Infallible>> {
        self.tree.reduce(ProductionId::new(production), self.grammar);
        Ok(())
    }
}

impl Discard for Builder<'_> {
    fn discard(&mut self, _: usize) {
        self.tree.discard();
    }
}

fn name(token: &Terminal) -> Name {
    let name = match (&token.display_name, &token.literal) {
        (None, Some(literal)) => Name::Literal(literal.clone().leak()),
        _ => Name::Word(token.describe().leak()),
    };
    token.soft_as.map_or(name, |plain| Name::Soft(Box::leak(name.into()), plain.index() as u32))
}

/// The runtime takes tables that live for ever, so these are leaked, once in a run.
fn tables(grammar: &Grammar, table: &Table) -> runtime::Tables {
    let column = |numbers: Vec<usize>| {
        let words = numbers.into_iter().map(|number| (number as u32).to_le_bytes());
        Column::U32(words.collect::<Vec<_>>().leak())
    };
    let comb = |comb: Comb| {
        let [bases, columns, entries] = comb.into_columns().map(column);
        runtime::Comb { bases, columns, entries }
    };
    let encoded = Encoded::for_recovery(grammar, table);
    runtime::Tables {
        states: encoded.default_actions.len(),
        productions: encoded.heads.len(),
        actions: comb(encoded.actions),
        default_actions: column(encoded.default_actions),
        gotos: comb(encoded.gotos),
        default_gotos: column(encoded.default_gotos),
        heads: column(encoded.heads),
        lengths: column(encoded.lengths),
        names: grammar.tokens().map(|(_, token)| name(token)).collect::<Vec<_>>().leak(),
    }
}
