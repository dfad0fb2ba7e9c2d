//! Operators in the textbook notation, which has no precedence: each level becomes a rule.

use lrgen_source::Edit;

use super::conventions::Rank;
use super::subject::{Draft, Subject};
use crate::collections::{CollectVec, Map};
use crate::grammar::{NonterminalId, Production, Symbol};

pub fn draft(subject: Subject, head: NonterminalId) -> Option<Draft> {
    let productions: Vec<&Production> = subject.productions(head).collect_vec();
    let span = subject.grammar().nonterminals[head].span.to(productions.last()?.span);
    let is_between =
        |other: &Production| other.head != head && span.range().contains(&other.span.start);
    if subject.grammar().productions.iter().any(is_between) {
        return None;
    }
    let arrow = subject.sources.slice(span).split_whitespace().nth(1)?;
    let mut levels: Map<Rank, Vec<&Production>> = Map::new();
    let mut atoms = Vec::new();
    for production in productions {
        match rank(subject, production) {
            Some(rank) => levels.entry(rank).or_default().push(production),
            None => atoms.push(subject.sources.slice(production.span)),
        }
    }
    // An operand on the right may start with a prefix operator, so none may bind tighter than that.
    if let Some(powers) = levels.remove(&Rank::Power) {
        levels.entry(Rank::Unary).or_default().extend(powers);
    }
    let name = subject.name(head);
    let tighter = (1..=levels.len()).map(|number| subject.fresh_name(&format!("{name}{number}")));
    let names: Vec<String> = [name.to_owned()].into_iter().chain(tighter).collect_vec();
    let mut lines = Vec::new();
    for ((rank, productions), pair) in levels.iter().zip(names.windows(2)) {
        let rewritten = productions.iter().map(|each| rewritten(subject, each, *rank, pair));
        let alternatives = rewritten.chain([pair[1].clone()]).collect_vec();
        lines.push(format!("{} {arrow} {}", pair[0], alternatives.join(" | ")));
    }
    lines.push(format!("{} {arrow} {}", names.last()?, atoms.join(" | ")));
    let message = "give each level of operators its own rule\n\
        this chooses a meaning: later rules bind tighter, and left recursion groups to the left";
    Some(Draft::rewriting(message, vec![Edit { span, text: lines.join("\n") }]))
}

/// `None` for what is no plain infix, prefix or postfix operation.
fn rank(subject: Subject, production: &Production) -> Option<Rank> {
    let own = Symbol::Nonterminal(production.head);
    match production.body[..] {
        [first, Symbol::Terminal(id), .., last] if first == own && last == own => {
            Some(Rank::of_infix(subject.grammar(), id))
        }
        [first, Symbol::Terminal(_), ..] if first == own => Some(Rank::Postfix),
        [Symbol::Terminal(_), last] if last == own => Some(Rank::Unary),
        _ => None,
    }
}

/// `names` are those of its own level and of the next.
fn rewritten(subject: Subject, production: &Production, rank: Rank, names: &[String]) -> String {
    let own = Symbol::Nonterminal(production.head);
    let outer = if rank.groups_to_the_right() { [1, 0] } else { [0, 1] };
    let mut words = subject.words(production);
    for (position, level) in [0, words.len() - 1].into_iter().zip(outer) {
        if production.body[position] == own {
            words[position] = &names[level];
        }
    }
    words.join(" ")
}
