//! Bounds on whatever a spec can blow up.

use lrgen_source::Diagnostic;

/// A bound that `option NAME = N;` in a spec, or `--limit NAME=N`, changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    PatternSize,
    NfaStates,
    DfaStates,
    RuleInstances,
    Productions,
    LrStates,
    AttributeGraphs,
}

impl Limit {
    pub const ALL: [Limit; 7] = [
        Limit::PatternSize,
        Limit::NfaStates,
        Limit::DfaStates,
        Limit::RuleInstances,
        Limit::Productions,
        Limit::LrStates,
        Limit::AttributeGraphs,
    ];

    /// The name, the default, and what is counted.
    const fn row(self) -> (&'static str, usize, &'static str) {
        match self {
            Limit::PatternSize => ("max_pattern_size", 1_000_000, "bytes of pattern"),
            Limit::NfaStates => ("max_nfa_states", 1_000_000, "NFA states"),
            Limit::DfaStates => ("max_dfa_states", 200_000, "DFA states"),
            Limit::RuleInstances => ("max_rule_instances", 10_000, "instances of rules"),
            Limit::Productions => ("max_productions", 200_000, "productions"),
            Limit::LrStates => ("max_lr_states", 200_000, "LR states"),
            Limit::AttributeGraphs => ("max_attribute_graphs", 20_000, "dependency graphs"),
        }
    }

    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn named(name: &str) -> Option<Limit> {
        Limit::ALL.into_iter().find(|limit| limit.name() == name)
    }
}

/// The limits that were set; the others have their defaults.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits([Option<usize>; Limit::ALL.len()]);

impl Limits {
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize].unwrap_or(limit.row().1)
    }

    pub fn set(&mut self, limit: Limit, most: usize) {
        self.0[limit as usize] = Some(most);
    }

    /// Takes over each limit that `other` sets.
    pub fn override_with(&mut self, other: &Limits) {
        for (ours, theirs) in self.0.iter_mut().zip(other.0) {
            *ours = theirs.or(*ours);
        }
    }

    pub fn check(&self, limit: Limit, count: usize) -> Result<(), Exceeded> {
        let most = self.get(limit);
        if count > most { Err(Exceeded { limit, most }) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exceeded {
    pub limit: Limit,
    pub most: usize,
}

impl Exceeded {
    /// The error for `subject`, such as "the scanner". The caller adds the place.
    pub fn diagnostic(self, subject: &str) -> Diagnostic {
        let (name, _, counted) = self.limit.row();
        let raised = self.most.saturating_mul(10);
        Diagnostic::error(format!("{subject} needs more than {} {counted}", self.most)).help(format!(
            "to raise the limit, write `option {name} = {raised};` or pass `--limit {name}={raised}`"
        ))
    }
}
