//! Writes new precedence levels, among those that the spec has.

use lrgen_source::{Edit, Span};

use super::conventions::Rank;
use super::layout::{after, item_after, item_before};
use super::subject::Subject;
use crate::collections::{CollectVec, Map};
use crate::grammar::{Associativity, Precedence, Symbol};
use crate::spec::WrittenLevel;

/// More levels than this get a line each.
const MOST_ON_ONE_LINE: usize = 2;

/// The members to add at each rank.
pub type Levels = Map<Rank, Vec<String>>;

pub fn declare(subject: Subject, new: &Levels) -> Vec<Edit> {
    let old = &subject.spec.outline.levels;
    let lines = new.iter().map(|(&rank, members)| line(subject, keyword(rank), members));
    let Some(last) = old.last() else { return first_levels(subject, lines.collect_vec()) };
    let ranks = old.iter().map(|level| rank_of(subject, level)).collect_vec();
    let edits = new.iter().zip(lines).map(|((&rank, members), line)| {
        let find = |fits: &dyn Fn(Rank) -> bool| {
            ranks.iter().position(|known| known.is_some_and(fits)).map(|index| &old[index])
        };
        if let Some(same) = find(&|known| known == rank && rank != Rank::Unknown) {
            after(same.members[same.members.len() - 1], format!(" {}", members.join(" ")))
        } else if let Some(tighter) = find(&|known| known > rank) {
            item_before(subject.sources, tighter.span, &line)
        } else {
            item_after(subject.sources, last.span, &line)
        }
    });
    edits.collect_vec()
}

/// Gives an associativity to the level of `precedence`, if it has none.
pub fn break_tie(subject: Subject, precedence: Precedence, rank: Rank) -> Option<Edit> {
    let level = level_of(subject, precedence)?;
    (precedence.associativity == Associativity::Unspecified)
        .then(|| Edit { span: level.keyword, text: directive(subject, keyword(rank)) })
}

fn keyword(rank: Rank) -> &'static str {
    if rank.groups_to_the_right() { "right" } else { "left" }
}

fn directive(subject: Subject, keyword: &str) -> String {
    format!("{}{keyword}", if subject.is_native() { "" } else { "%" })
}

fn line(subject: Subject, keyword: &str, members: &[String]) -> String {
    let end = if subject.is_native() { ";" } else { "" };
    format!("{} {}{end}", directive(subject, keyword), members.join(" "))
}

/// Puts yacc's `lines` before the level of `tighter`, or else after all levels.
pub fn declare_below(
    subject: Subject,
    lines: Vec<String>,
    tighter: Option<Precedence>,
) -> Vec<Edit> {
    let text = lines.join("\n");
    match (tighter.and_then(|it| level_of(subject, it)), subject.spec.outline.levels.last()) {
        (Some(level), _) => vec![item_before(subject.sources, level.span, &text)],
        (None, Some(last)) => vec![item_after(subject.sources, last.span, &text)],
        (None, None) => first_levels(subject, lines),
    }
}

fn level_of(subject: Subject<'_>, precedence: Precedence) -> Option<&WrittenLevel> {
    subject.spec.outline.levels.iter().find(|level| level.members.contains(&precedence.declared_at))
}

fn first_levels(subject: Subject, lines: Vec<String>) -> Vec<Edit> {
    // In the root file if that has rules, as other specs may share an included one.
    let Some(first) = subject.spec.outline.rules.iter().map(|rule| rule.span).min() else {
        return Vec::new();
    };
    if !subject.is_native() {
        let mark = subject.sources.text(first.file)[..first.start].rfind("%%").unwrap_or(0);
        let mark = Span::new(first.file, mark..mark);
        return vec![item_before(subject.sources, mark, &lines.join("\n"))];
    }
    let block = if lines.len() > MOST_ON_ONE_LINE {
        format!("precedence {{\n    {}\n}}\n", lines.join("\n    "))
    } else {
        format!("precedence {{ {} }}\n", lines.join(" "))
    };
    vec![item_before(subject.sources, first, &block)]
}

/// Judged by the first operator that has this level.
fn rank_of(subject: Subject, level: &WrittenLevel) -> Option<Rank> {
    let grammar = subject.grammar();
    let is_member =
        |given: Option<Precedence>| given.is_some_and(|it| level.members.contains(&it.declared_at));
    let productions = grammar.productions.iter().filter(|each| is_member(each.precedence));
    let ranks = productions.filter_map(|production| match production.body[..] {
        [Symbol::Nonterminal(_), Symbol::Terminal(id), .., Symbol::Nonterminal(_)] => {
            Some(Rank::of_infix(grammar, id))
        }
        [Symbol::Terminal(id), Symbol::Nonterminal(_)] => Some(Rank::of_prefix(grammar, id)),
        _ => None,
    });
    ranks.filter(|&rank| rank != Rank::Unknown).min()
}
