//! A dangling else: an optional tail that could belong to either of two nested constructs.

use lrgen_source::Edit;

use super::levels;
use super::subject::{Draft, Subject};
use crate::grammar::{Production, Symbol, Terminal, TerminalId};
use crate::lr::Conflict;
use crate::spec::Notation;

pub fn draft(subject: Subject, conflict: &Conflict) -> Option<Draft> {
    let short = &subject.grammar().productions[conflict.reductions[0]];
    let shifts = subject.shifts(conflict).filter(|shifts| !shifts.is_empty())?;
    let construct = nesting_construct(subject, short)?;
    if subject.spec.notation == Notation::Textbook
        || !shifts.iter().any(|&(long, dot)| goes_on(subject, short, long, dot))
    {
        return None;
    }
    let token = conflict.cells[0].1;
    let (spelling, name) = (subject.spelling(token), subject.name(construct.head));
    let mut message = format!(
        "give {spelling} to the nearest `{name}`\n\
         this chooses a meaning: an outer `{name}` gets it only once the inner one has its own"
    );
    let is_rival = |user: &Production| shifts.iter().any(|(long, _)| long.span == user.span);
    if !subject.users(Symbol::Terminal(token)).all(is_rival)
        || !shifts.iter().all(|&(long, dot)| goes_on(subject, short, long, dot))
    {
        message += &format!("\nit may narrow the language, as other rules use {spelling} too");
    }
    let edits = if subject.is_native() {
        vec![subject.attribute(short.span, &format!("#[prefer_shift({spelling})]"))]
    } else {
        ranked_below(subject, short, token)
    };
    Some(Draft::deciding(message, edits))
}

/// yacc has no `prefer_shift`, so `short` gets a looser level than `token`.
fn ranked_below(subject: Subject, short: &Production, token: TerminalId) -> Vec<Edit> {
    let Terminal { name, is_named, precedence, .. } = &subject.grammar().terminals[token];
    let (mut lines, mut edits) = (Vec::new(), Vec::new());
    if short.precedence.is_none() {
        let name = if *is_named { name.to_uppercase() } else { "TAIL".to_owned() };
        let marker = subject.fresh_name(&format!("WITHOUT_{name}"));
        edits.push(subject.precedence_attribute(short.span, &marker));
        lines.push(format!("%nonassoc {marker}"));
    }
    lines.extend(precedence.is_none().then(|| format!("%nonassoc {}", subject.spelling(token))));
    edits.extend(levels::declare_below(subject, lines, *precedence));
    edits
}

/// Whether `long` is `short` with a tail, which starts at `dot` or is a rule of its own.
fn goes_on(subject: Subject, short: &Production, long: &Production, dot: usize) -> bool {
    let with_tail = [&short.body[..], &[Symbol::Nonterminal(long.head)]].concat();
    long.body[..dot] == short.body
        || dot == 0 && subject.productions(short.head).any(|other| other.body == with_tail)
}

/// The production that ends where `short` does, if it can end in another of its kind.
fn nesting_construct<'a>(subject: Subject<'a>, short: &'a Production) -> Option<&'a Production> {
    let nests = |construct: &Production, last: Symbol| {
        subject.closure(last, <[Symbol]>::last).contains(&Symbol::Nonterminal(construct.head))
    };
    if let Some(&last) = short.body.last() {
        return nests(short, last).then_some(short);
    }
    let tail = Symbol::Nonterminal(short.head);
    subject.users(tail).find(|user| match user.body[..] {
        [_, .., inner, last] => last == tail && nests(user, inner),
        _ => false,
    })
}
