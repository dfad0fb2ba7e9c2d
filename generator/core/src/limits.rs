//! Bounds on whatever a spec can blow up.

use lrgen_source::Diagnostic;

/// How deep brackets, arguments, fragments, includes and inheriting modes may nest. Everything
/// that recurses relies on it.
pub(crate) const MOST_DEPTH: usize = 64;
/// The same for inline rules and the groups in them, together.
pub(crate) const MOST_INLINE_DEPTH: usize = 2 * MOST_DEPTH;
/// Arguments with more terms than this are growing without end.
pub(crate) const LARGEST_INSTANCE: usize = 20_000;
/// So are those that give a rule's type more bytes than this.
pub(crate) const LONGEST_TYPE: usize = 10_000;
/// What the runtime's trees can number of each: kinds of node, tokens, skips and labels.
pub(crate) const MOST_TREE_KINDS: usize = 8190;

/// The error for nesting deeper than `most`, where `what` is a plural. The caller adds the place.
pub(crate) fn too_deep(what: &str, most: usize) -> Diagnostic {
    Diagnostic::error(format!("{what} are nested more than {most} deep"))
        .note("this limit is fixed, so that no spec can overflow the stack")
}

/// A bound that `option NAME = N;` in a spec, or `--limit NAME=N`, changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    PatternSize,
    NfaStates,
    DfaStates,
    RuleInstances,
    Productions,
    LrStates,
    AttributePairs,
    AttributeGraphs,
}

impl Limit {
    pub const ALL: [Limit; 8] = [
        Limit::PatternSize,
        Limit::NfaStates,
        Limit::DfaStates,
        Limit::RuleInstances,
        Limit::Productions,
        Limit::LrStates,
        Limit::AttributePairs,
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
            Limit::AttributePairs => ("max_attribute_pairs", 10_000_000, "pairs of values"),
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

/// The ways in which a user can change a limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Means {
    /// There is no spec, or the flag has been given and would beat an option.
    #[default]
    Flag,
    OptionOrFlag,
    /// The spec's notation has no options.
    FlagInPlaceOfOption,
}

/// The limits that were set; the others have their defaults.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    most: [Option<usize>; Limit::ALL.len()],
    means: [Means; Limit::ALL.len()],
}

impl Limits {
    /// The defaults, for a spec whose notation has options or has none.
    pub(crate) fn of_spec(has_options: bool) -> Limits {
        let means = if has_options { Means::OptionOrFlag } else { Means::FlagInPlaceOfOption };
        Limits { means: [means; Limit::ALL.len()], ..Limits::default() }
    }

    pub fn get(&self, limit: Limit) -> usize {
        self.most[limit as usize].unwrap_or(limit.row().1)
    }

    pub fn set(&mut self, limit: Limit, most: usize) {
        self.most[limit as usize] = Some(most);
    }

    /// Takes over each limit that `flags` sets.
    pub(crate) fn override_with(&mut self, flags: &Limits) {
        for index in 0..Limit::ALL.len() {
            if flags.most[index].is_some() {
                (self.most[index], self.means[index]) = (flags.most[index], Means::Flag);
            }
        }
    }

    pub fn check(&self, limit: Limit, count: usize) -> Result<(), Exceeded> {
        if count > self.get(limit) { Err(self.exceeded(limit)) } else { Ok(()) }
    }

    pub(crate) fn exceeded(&self, limit: Limit) -> Exceeded {
        Exceeded { limit, most: self.get(limit), means: self.means[limit as usize] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exceeded {
    pub limit: Limit,
    pub most: usize,
    means: Means,
}

impl Exceeded {
    /// The error for `subject`, such as "the scanner". The caller adds the place.
    pub fn diagnostic(self, subject: &str) -> Diagnostic {
        let (name, _, counted) = self.limit.row();
        let raised = self.most.max(1).saturating_mul(10);
        let error = Diagnostic::error(format!("{subject} needs more than {} {counted}", self.most));
        let flag = format!("pass `--limit {name}={raised}`");
        error.help(match self.means {
            Means::Flag => format!("to raise the limit, {flag}"),
            Means::OptionOrFlag => {
                format!("to raise the limit, write `option {name} = {raised};` or {flag}")
            }
            Means::FlagInPlaceOfOption => format!(
                "to raise the limit, {flag}\n\
                 this notation has no options, so in place of a build script use `lrgen gen`"
            ),
        })
    }
}
