//! Builds the translation, and walks its table beside the original's.
//!
//! yacc weighs reductions in the order of the file, so gathering each rule's alternatives in one
//! place can change how a conflict is settled.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use lrgen::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use lrgen::lr::{self, Analysis, StateId};
use lrgen::spec::{self, Spec};
use lrgen_source::{Diagnostic, Sources};

/// A warning about the first place where the parser of `translation` is not the original's.
pub fn difference(original: &Spec, analysis: &Analysis, translation: &str) -> Option<Diagnostic> {
    let (grammar, limits) = (&original.grammar, &original.options.limits);
    // The translation makes that an ordinary token, and says so.
    if grammar.productions.iter().any(|it| it.body.contains(&Symbol::Terminal(grammar.end()))) {
        return None;
    }
    let mut sources = Sources::default();
    let file = sources.add("translation", translation);
    let read = spec::read(
        file,
        &mut sources,
        &mut |_| Err(io::ErrorKind::NotFound.into()),
        limits,
        &mut Vec::new(),
    );
    let built = read.and_then(|spec| {
        Some((lr::build(&spec.grammar, analysis.algorithm, limits).ok()?, spec.grammar))
    });
    let Some((new_analysis, new_grammar)) = built else {
        let warning = Diagnostic::warning("the imported spec does not build as it stands");
        return Some(warning.help("`lrgen check` shows why"));
    };
    let (old, new) = (Side::new(grammar, analysis), Side::new(&new_grammar, &new_analysis));
    let (state, terminal) = Comparison::new(old, new).first_difference()?;
    let token = grammar.terminals[terminal].describe();
    let warning =
        Diagnostic::warning(format!("the imported spec does not act as yacc does on {token}"));
    let rivals = analysis.automaton[state].reductions.iter().filter(|it| it.1.contains(terminal));
    let warning = rivals.fold(warning, |warning, &(id, _)| {
        warning.label(grammar.productions[id].span, "this could be complete there")
    });
    Some(
        warning
            .note("the order of alternatives decides, and a spec keeps those of a rule together")
            .help("reorder the rules of the spec, or split one"),
    )
}

struct Side<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    conflicts: BTreeSet<(StateId, TerminalId)>,
}

impl<'a> Side<'a> {
    fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let conflicts = analysis.conflicts.iter().flat_map(|it| &it.cells).copied().collect();
        Side { grammar, analysis, conflicts }
    }

    /// In the order of their rules, which the translation keeps.
    fn entries(&self) -> Vec<(Symbol, StateId)> {
        let starts = self.grammar.starts.iter().map(|&id| Symbol::Nonterminal(id));
        let mut entries: Vec<_> = starts.zip(self.analysis.automaton.starts()).collect();
        entries.sort();
        entries
    }
}

struct Comparison<'a> {
    old: Side<'a>,
    new: Side<'a>,
    /// From the old to the new.
    symbols: BTreeMap<Symbol, Symbol>,
    productions: BTreeMap<ProductionId, ProductionId>,
}

impl<'a> Comparison<'a> {
    /// Names may have changed, so symbols are paired by their places in the rules.
    fn new(old: Side<'a>, new: Side<'a>) -> Self {
        let (mut symbols, mut productions) = (BTreeMap::new(), BTreeMap::new());
        let by_head = [&old, &new].map(|side| side.grammar.productions_by_head());
        let entries = old.entries().into_iter().zip(new.entries());
        let mut pending: Vec<_> = entries.map(|(one, other)| (one.0, other.0)).collect();
        pending.push((Symbol::Terminal(old.grammar.end()), Symbol::Terminal(new.grammar.end())));
        while let Some((one, other)) = pending.pop() {
            if let (None, Symbol::Nonterminal(one), Symbol::Nonterminal(other)) =
                (symbols.insert(one, other), one, other)
            {
                for (&one, &other) in by_head[0][one].iter().zip(&by_head[1][other]) {
                    productions.insert(one, other);
                    let body = old.grammar.productions[one].body.iter().copied();
                    pending.extend(body.zip(new.grammar.productions[other].body.iter().copied()));
                }
            }
        }
        Comparison { old, new, symbols, productions }
    }

    /// A cell of the old table.
    fn first_difference(&self) -> Option<(StateId, TerminalId)> {
        let terminals = self.symbols.iter().filter_map(|(a, b)| a.terminal().zip(b.terminal()));
        let terminals: Vec<_> = terminals.collect();
        let entries = self.old.entries().into_iter().zip(self.new.entries());
        let mut pending: Vec<_> = entries.map(|(one, other)| (one.1, other.1)).collect();
        let mut seen = BTreeSet::from_iter(pending.iter().copied());
        while let Some((old, new)) = pending.pop() {
            if let Some(pair) = terminals.iter().find(|it| !self.agree((old, it.0), (new, it.1))) {
                return Some((old, pair.0));
            }
            let next =
                self.old.analysis.table.rows[old].transitions().filter_map(|(on, target)| {
                    Some((
                        target,
                        self.new.analysis.automaton[new].target(*self.symbols.get(&on)?)?,
                    ))
                });
            pending.extend(next.filter(|&pair| seen.insert(pair)));
        }
        None
    }

    fn agree(&self, old: (StateId, TerminalId), new: (StateId, TerminalId)) -> bool {
        // A conflict that stays has its own warning.
        if self.new.conflicts.contains(&new) {
            return self.old.conflicts.contains(&old);
        }
        let (one, other) =
            (&self.old.analysis.table.rows[old.0], &self.new.analysis.table.rows[new.0]);
        // A reduction that only one side has comes of merging, and just puts off an error.
        let reductions = one.reduction(old.1).zip(other.reduction(new.1));
        one.shift(old.1).is_some() == other.shift(new.1).is_some()
            && one.forbidden.contains(&old.1) == other.forbidden.contains(&new.1)
            && reductions.is_none_or(|(one, other)| self.productions.get(&one) == Some(&other))
    }
}
