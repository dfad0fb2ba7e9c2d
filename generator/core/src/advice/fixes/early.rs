//! A rule that is reduced before the parser has seen what decides it, most often an empty one.
//! Written out where it is used, it needs no reduction.

use lrgen_source::Edit;

use super::layout::{remove_item, rule_attribute};
use super::subject::{Draft, Subject};
use crate::collections::{CollectVec, Set, sort_by_key};
use crate::grammar::{NonterminalId, Production, Symbol};
use crate::lr::Conflict;
use crate::spec::{Notation, ValueType};

/// Nobody would write out, by hand or by attribute, a rule with more productions.
const MOST_PRODUCTIONS: usize = 8;
const MOST_RULES: usize = 4;

type Rules = Set<NonterminalId>;

/// For the rules that would be reduced, and then also for those that would be in their place.
pub fn drafts(subject: Subject, conflict: &Conflict) -> Vec<Draft> {
    let grammar = subject.grammar();
    let heads: Rules = conflict.reductions.iter().map(|&id| grammar.productions[id].head).collect();
    let mut wider = heads.clone();
    let shifts = subject.shifts(conflict).unwrap_or_default();
    wider
        .extend(shifts.iter().filter(|(each, dot)| each.body.len() == dot + 1).map(|it| it.0.head));
    let is_wrapper = |user: &&Production| match user.body[..] {
        [Symbol::Nonterminal(only)] => heads.contains(&only),
        _ => false,
    };
    wider.extend(grammar.productions.iter().filter(is_wrapper).map(|user| user.head));
    wider.retain(|rule| !grammar.starts.contains(rule));
    let is_small = |rules: &Rules| {
        let is_short = |&rule| subject.productions(rule).count() <= MOST_PRODUCTIONS;
        (1..=MOST_RULES).contains(&rules.len()) && rules.iter().all(is_short)
    };
    let draft = |rules: Rules| match subject.spec.notation {
        Notation::Native => inlined(subject, &rules),
        Notation::Textbook | Notation::Yacc | Notation::Course => substituted(subject, &rules),
    };
    [heads, wider].into_iter().filter(is_small).filter_map(draft).collect_vec()
}

pub fn inline_attribute(subject: Subject, rule: NonterminalId) -> Option<Edit> {
    let is_possible = subject.is_native() && !subject.grammar().starts.contains(&rule);
    let written = subject.rule(rule).filter(|_| is_possible)?;
    Some(rule_attribute(subject.sources, written.span, "#[inline]"))
}

fn inlined(subject: Subject, rules: &Rules) -> Option<Draft> {
    let mut edits = Vec::new();
    for &rule in rules {
        edits.push(inline_attribute(subject, rule)?);
        if is_recursive(subject, rule) {
            edits.push(as_repeat(subject, rule)?);
        }
    }
    let mut message =
        format!("inline {}, so that the parser can choose later", names(subject, rules));
    if rules.iter().flat_map(|&rule| subject.productions(rule)).any(|it| subject.has_action(it)) {
        message += "\nan inlined action runs later too: when the alternative around it is complete";
    }
    Some(Draft::rewriting(message, edits))
}

fn is_recursive(subject: Subject, rule: NonterminalId) -> bool {
    subject.productions(rule).any(|each| each.body.contains(&Symbol::Nonterminal(rule)))
}

/// `list = () | list item` as `list = item*`, if it has no values to lose.
fn as_repeat(subject: Subject, rule: NonterminalId) -> Option<Edit> {
    let written = subject.rule(rule)?;
    let mut productions = subject.productions(rule).collect_vec();
    sort_by_key(&mut productions, |production| production.body.len());
    let ([empty, longer], [first, last]) = (&productions[..], &written.alternatives[..]) else {
        return None;
    };
    let item = match longer.body[..] {
        [own, _] if own == Symbol::Nonterminal(rule) => longer.symbol_spans[1],
        [_, own] if own == Symbol::Nonterminal(rule) => longer.symbol_spans[0],
        _ => return None,
    };
    let is_bare = first.span == first.symbols && last.span == last.symbols;
    let is_unit = subject.spec.semantics.types[rule] == ValueType::Unit;
    let text = format!("{}*", subject.sources.slice(item));
    (empty.body.is_empty() && is_bare && is_unit)
        .then(|| Edit { span: first.span.to(last.span), text })
}

/// Without the attribute, the alternatives are multiplied out in the text. That would break actions.
fn substituted(subject: Subject, rules: &Rules) -> Option<Draft> {
    let grammar = subject.grammar();
    let is_replaced =
        |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(id) if rules.contains(id));
    let mut edits = Vec::new();
    for production in grammar.productions.iter() {
        let uses_one = production.body.iter().any(is_replaced);
        let is_written_out = rules.contains(&production.head);
        if (uses_one || is_written_out) && !is_bare(subject, production) {
            return None;
        }
        if is_written_out {
            if uses_one || grammar.starts.contains(&production.head) {
                return None;
            }
            let line = subject.sources.line(production.span);
            let line = subject.sources.line_span(production.span.file, line);
            let span = subject.rule(production.head).map_or(line, |rule| rule.span);
            edits.push(remove_item(subject.sources, span));
        } else if uses_one {
            let text = multiplied(subject, production, rules)?;
            edits.push(Edit { span: production.span, text });
        }
    }
    let names = names(subject, rules);
    Some(Draft::rewriting(format!("write {names} out, so that the parser can choose later"), edits))
}

fn is_bare(subject: Subject, production: &Production) -> bool {
    let written = subject.spec.outline.alternative(production.span);
    subject.spec.notation == Notation::Textbook
        || written.is_some_and(|it| !it.has_action && it.precedence.is_none())
}

fn multiplied(subject: Subject, production: &Production, rules: &Rules) -> Option<String> {
    let mut bodies = vec![Vec::new()];
    for (symbol, word) in production.body.iter().zip(subject.words(production)) {
        let choices = match symbol {
            Symbol::Nonterminal(id) if rules.contains(id) => {
                subject.productions(*id).map(|each| subject.words(each)).collect_vec()
            }
            _ => vec![vec![word]],
        };
        let longer = |body: Vec<_>| choices.iter().map(move |rest| [&body[..], rest].concat());
        bodies = bodies.into_iter().flat_map(longer).collect_vec();
        if bodies.len() > MOST_PRODUCTIONS {
            return None;
        }
    }
    let empty = if subject.spec.notation == Notation::Yacc { "%empty" } else { "ε" };
    let texts =
        bodies.iter().map(|body| if body.is_empty() { empty.into() } else { body.join(" ") });
    Some(texts.collect::<Vec<String>>().join(" | "))
}

fn names(subject: Subject, rules: &Rules) -> String {
    let name = |&id| subject.rule(id).map_or(subject.name(id), |rule| &rule.name);
    let names = rules.iter().map(|id| format!("`{}`", name(id))).collect_vec();
    names.join(" and ")
}
