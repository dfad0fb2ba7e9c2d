//! The conflicts that yacc settles by default, and that lrgen wants settled in writing.

use std::collections::{BTreeMap, BTreeSet};

use lrgen::grammar::{Grammar, Production, ProductionId, TerminalId};
use lrgen::lr::{Analysis, ConflictKind};
use lrgen_source::{Diagnostic, Span};

/// The lookaheads on which an alternative is not reduced, though it could be.
#[derive(Default)]
pub struct Losses {
    pub to_shift: BTreeSet<TerminalId>,
    /// The alternative gains a precedence that yacc did not give it. No attribute takes that away,
    /// so the shift has to be written down.
    pub must_settle: bool,
    /// By the name of the rule that wins.
    pub to_reduction: BTreeMap<String, BTreeSet<TerminalId>>,
}

/// Keyed by place and length, as dropping useless rules changes the numbers of productions.
pub struct SilentChoices(BTreeMap<(Span, usize), Losses>);

impl SilentChoices {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> SilentChoices {
        let mut all: BTreeMap<_, Losses> = BTreeMap::new();
        let key = |id: ProductionId| key(&grammar.productions[id]);
        for conflict in &analysis.conflicts {
            let lookaheads = || conflict.cells.iter().map(|&(_, terminal)| terminal);
            let first = conflict.reductions[0];
            if conflict.kind == ConflictKind::ShiftReduce {
                let production = &grammar.productions[first];
                let losses = all.entry(key(first)).or_default();
                losses.to_shift.extend(lookaheads());
                losses.must_settle = production.precedence.is_none()
                    && grammar.inherited_precedence(production).is_some();
            }
            let winner = &grammar.nonterminals[grammar.productions[first].head].name;
            for &loser in &conflict.reductions[1..] {
                let losses = &mut all.entry(key(loser)).or_default().to_reduction;
                losses.entry(winner.clone()).or_default().extend(lookaheads());
            }
        }
        SilentChoices(all)
    }

    pub fn losses(&self, production: &Production) -> Option<&Losses> {
        self.0.get(&key(production))
    }

    /// One for each kind of conflict that the user has yet to settle.
    pub fn warnings(&self, prefers_shift: bool) -> impl Iterator<Item = Diagnostic> {
        let is_open = |losses: &Losses| !losses.to_shift.is_empty() && !losses.must_settle;
        let shifts = self.warning("a shift", is_open).map(|it| {
            it.help("`--prefer-shift` writes yacc's choice down, as `#[prefer_shift(...)]`")
        });
        let reductions = self.warning("an earlier one", |losses| !losses.to_reduction.is_empty());
        let reductions = reductions.map(|it| {
            it.help("rewrite the rules so that only one fits; `lrgen check` shows how they compete")
        });
        shifts.filter(|_| !prefers_shift).into_iter().chain(reductions)
    }

    fn warning(&self, winner: &str, has_lost: fn(&Losses) -> bool) -> Option<Diagnostic> {
        let mut losers = self.0.iter().filter(|(_, losses)| has_lost(losses));
        let (&(span, _), _) = losers.next()?;
        let subject = match losers.count() {
            0 => "this alternative".to_owned(),
            others => format!("this alternative and {others} more"),
        };
        let warning = Diagnostic::warning(format!("yacc lets {subject} lose to {winner}"));
        Some(warning.at(span).note("each conflict is marked `// conflict:`, and fails the build"))
    }
}

fn key(production: &Production) -> (Span, usize) {
    (production.span, production.body.len())
}
