//! Which classes hold a grammar. They are classes of its rules alone, so precedence is set aside.
//!
//! A table is built only where no smaller class holds already.

use lrgen::conflicts::{self, Examples, Progress};
use lrgen::grammar::Grammar;
use lrgen::limits::Limits;
use lrgen::lr::Algorithm;

use super::TooLarge;
use super::ll::{self, Extent};
use super::lookahead::Lookahead;
use super::lr;
use super::witness::{self, Witness};
use crate::budget::Budget;

/// Beyond this, IELR(1) decides LR(1): it clashes for the same grammars, with far fewer states.
const MOST_PRODUCTIONS_FOR_CANONICAL: usize = 100;
const MOST_CONFLICTS_SEARCHED: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    StrongLl,
    Ll,
    Slr,
    Lalr,
    Lr,
}

impl Family {
    /// None comes before one that it includes.
    pub const ALL: [Family; 5] =
        [Family::StrongLl, Family::Ll, Family::Slr, Family::Lalr, Family::Lr];

    pub fn name(self) -> &'static str {
        ["SLL", "LL", "SLR", "LALR", "LR"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    pub family: Family,
    pub k: usize,
}

impl Class {
    pub fn name(self) -> String {
        format!("{}({})", self.family.name(), self.k)
    }

    /// Whether `cause`, which left `earlier` open, would leave this class open too.
    fn is_hopeless_after(self, earlier: Class, cause: TooLarge) -> bool {
        match cause {
            TooLarge::Steps(_) => true,
            TooLarge::States(_) if earlier.k == 0 => {
                !matches!(self.family, Family::StrongLl | Family::Ll)
            }
            TooLarge::States(_) => self.family == Family::Lr,
        }
    }

    fn includes(self, other: Class) -> bool {
        use Family::{Lalr, Ll, Lr, Slr, StrongLl};
        let is_wider = match (self.family, other.family) {
            (Slr | Lalr, Lr) => other.k == 0,
            (Lr, _) | (Ll, StrongLl) | (Lalr, Slr) => true,
            (ours, theirs) => ours == theirs,
        };
        is_wider && self.k >= other.k
    }
}

#[derive(Default)]
pub struct Classification {
    /// A class holds the grammar exactly if it has no witness.
    pub verdicts: Vec<(Class, Option<Witness>)>,
    /// The first class that a limit has left open. It is not among the verdicts.
    pub undecided: Option<(Class, TooLarge)>,
    /// One sentence with two trees.
    pub ambiguity: Option<Examples>,
}

impl Classification {
    /// If so, the grammar is unambiguous.
    pub fn any_holds(&self) -> bool {
        self.verdicts.iter().any(|(_, witness)| witness.is_none())
    }
}

/// Decides every class with at most `most` tokens of lookahead.
pub fn classify(
    grammar: &Grammar,
    most: usize,
    budget: &Budget,
    limits: &Limits,
    progress: Progress<'_>,
) -> Classification {
    let grammar = &without_precedence(grammar);
    let mut found = Classification::default();
    let with_lookahead = (1..=most).flat_map(|k| Family::ALL.map(|family| Class { family, k }));
    let mut sets = None;
    for class in [Class { family: Family::Lr, k: 0 }].into_iter().chain(with_lookahead) {
        let mut smaller = found.verdicts.iter().filter(|(other, _)| class.includes(*other));
        if smaller.any(|(_, witness)| witness.is_none()) {
            found.verdicts.push((class, None));
            continue;
        }
        if found.undecided.is_some_and(|(earlier, cause)| class.is_hopeless_after(earlier, cause)) {
            continue;
        }
        let k = class.k.max(1);
        let known = sets.take().filter(|sets: &Lookahead<'_>| sets.k == k);
        let current = known.map_or_else(|| Lookahead::new(grammar, k, budget), Ok);
        match current.and_then(|current| decide(class, sets.insert(current), limits)) {
            Ok(witness) => found.verdicts.push((class, witness)),
            Err(cause) => _ = found.undecided.get_or_insert((class, cause)),
        }
    }
    // The search starts from the LR(0) states.
    let has_states = !matches!(found.undecided, Some((Class { k: 0, .. }, TooLarge::States(_))));
    if has_states && !found.any_holds() {
        found.ambiguity = ambiguity(grammar, limits, progress);
    }
    found
}

pub(super) fn decide(
    class: Class,
    sets: &Lookahead<'_>,
    limits: &Limits,
) -> Result<Option<Witness>, TooLarge> {
    let grammar = sets.grammar;
    let is_large = grammar.productions.len() > MOST_PRODUCTIONS_FOR_CANONICAL;
    let algorithm = match (class.family, class.k) {
        (Family::StrongLl, _) | (Family::Ll, 1) => {
            return Ok(witness::of_ll(grammar, &ll::Table::strong(sets)?));
        }
        (Family::Ll, _) => {
            return Ok(witness::of_ll(grammar, &ll::Table::full(sets, Extent::UpToAClash)?));
        }
        (Family::Slr, _) => Algorithm::Slr,
        (Family::Lalr, _) => Algorithm::Lalr,
        (Family::Lr, 0) => Algorithm::Lr0,
        (Family::Lr, 1) if is_large => Algorithm::Ielr,
        (Family::Lr, _) => Algorithm::Lr1,
    };
    Ok(witness::of_lr(grammar, &lr::Table::new(algorithm, sets, limits)?))
}

fn ambiguity(grammar: &Grammar, limits: &Limits, progress: Progress<'_>) -> Option<Examples> {
    let analysis = lrgen::lr::build(grammar, Algorithm::Ielr, limits).ok()?;
    let batch = (0..analysis.conflicts.len()).take(MOST_CONFLICTS_SEARCHED).collect();
    let examples = conflicts::examples(grammar, &analysis, &[batch], progress);
    let ambiguous = examples.into_iter().flatten().filter(|examples| examples.is_ambiguous);
    ambiguous.min_by_key(|examples| examples.derivations[0].sentence.len())
}

/// Whether precedence or `prefer_shift` can settle a clash.
pub fn has_precedence(grammar: &Grammar) -> bool {
    grammar.productions.iter().any(|it| it.precedence.is_some() || !it.prefer_shift.is_empty())
}

fn without_precedence(grammar: &Grammar) -> Grammar {
    let mut plain = grammar.clone();
    for production in plain.productions.iter_mut() {
        production.precedence = None;
        production.prefer_shift.clear();
    }
    plain
}
