//! Each table against Earley's recogniser (1970).

use std::collections::BTreeSet;

use fastrand::Rng;

use super::build;
use crate::grammar::samples::random_grammars;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::lr::{Algorithm, Fed, Parser, Step, Table};

/// A head, the rest of a body, and where the body started. The added start rule has no head.
type Item<'g> = (Option<Symbol>, &'g [Symbol], usize);

struct Chart<'g> {
    grammar: &'g Grammar,
    columns: Vec<BTreeSet<Item<'g>>>,
}

impl<'g> Chart<'g> {
    fn advanced(&self, column: usize, over: Symbol) -> Vec<Item<'g>> {
        let waiting = self.columns[column].iter().filter(|item| item.1.first() == Some(&over));
        waiting.map(|&(head, rest, origin)| (head, &rest[1..], origin)).collect()
    }

    fn push(&mut self, mut found: Vec<Item<'g>>) {
        let here = self.columns.len();
        self.columns.push(BTreeSet::new());
        while found.iter().any(|item| !self.columns[here].contains(item)) {
            self.columns[here].extend(found.drain(..));
            for &(head, rest, origin) in &self.columns[here] {
                match (head, rest) {
                    (Some(head), []) => found.extend(self.advanced(origin, head)),
                    (_, &[next @ Symbol::Nonterminal(id), ..]) => {
                        let predicted = self.grammar.productions.iter().filter(|p| p.head == id);
                        found.extend(predicted.map(|p| (Some(next), p.body.as_slice(), here)));
                    }
                    _ => {}
                }
            }
        }
    }

    fn scanned(&self, terminal: TerminalId) -> Vec<Item<'g>> {
        self.advanced(self.columns.len() - 1, Symbol::Terminal(terminal))
    }
}

pub(crate) fn is_sentence(grammar: &Grammar, entry: usize, words: &[TerminalId]) -> bool {
    let whole = [Symbol::Nonterminal(grammar.starts[entry]), Symbol::Terminal(grammar.end())];
    let mut chart = Chart { grammar, columns: Vec::new() };
    chart.push(vec![(None, &whole, 0)]);
    words.iter().for_each(|&word| chart.push(chart.scanned(word)));
    !chart.scanned(grammar.end()).is_empty()
}

/// Feeds a random prefix of a sentence, and at each step every wrong terminal too.
fn walk(text: &str, grammar: &Grammar, table: &Table, rng: &mut Rng) {
    let entry = rng.usize(..grammar.starts.len());
    let whole = [Symbol::Nonterminal(grammar.starts[entry]), Symbol::Terminal(grammar.end())];
    let mut chart = Chart { grammar, columns: Vec::new() };
    chart.push(vec![(None, &whole, 0)]);
    let mut parser = Parser::new(grammar, table, entry);
    let mut symbols = Vec::new();
    for _ in 0..12 {
        let (right, wrong): (Vec<_>, Vec<_>) =
            grammar.terminals.ids().partition(|&terminal| !chart.scanned(terminal).is_empty());
        assert_eq!(parser.expected(), right, "{text}");
        let before = parser.stack().to_vec();
        for terminal in wrong {
            assert_eq!(parser.feed(terminal, &mut |_| panic!("{text}")), Fed::Rejected, "{text}");
            assert_eq!(parser.stack(), before, "{text}");
        }

        let terminal = rng.choice(right).unwrap();
        let fed = parser.feed(terminal, &mut |step| match step {
            Step::Shift(_) => symbols.push(Symbol::Terminal(terminal)),
            Step::Reduce(id) => {
                let production = &grammar.productions[id];
                let handle = symbols.split_off(symbols.len() - production.body.len());
                assert_eq!(handle, production.body, "{text}");
                symbols.push(Symbol::Nonterminal(production.head));
            }
        });
        if terminal == grammar.end() {
            return assert_eq!((fed, &symbols[..]), (Fed::Accepted, &whole[..1]), "{text}");
        }
        assert_eq!((fed, parser.stack().len()), (Fed::Shifted, symbols.len() + 1), "{text}");
        chart.push(chart.scanned(terminal));
    }
}

#[test]
fn tables_without_conflicts_take_exactly_the_language() {
    let mut rng = Rng::with_seed(1);
    let mut weakest = Vec::new();
    for (text, grammar) in random_grammars(1000) {
        let mut analyses = Algorithm::ALL.map(|algorithm| build(&grammar, algorithm)).to_vec();
        let failing = analyses.iter().take_while(|each| !each.conflicts.is_empty()).count();
        analyses.drain(..failing);
        weakest.extend(analyses.first().map(|analysis| analysis.algorithm));
        for analysis in analyses {
            assert_eq!(analysis.conflicts, [], "{text}: a weaker construction has none");
            (0..2).for_each(|_| walk(&text, &grammar, &analysis.table, &mut rng));
        }
    }
    for algorithm in Algorithm::ALL {
        assert_eq!(weakest.contains(&algorithm), algorithm != Algorithm::Lr1, "{algorithm:?}");
    }
}
