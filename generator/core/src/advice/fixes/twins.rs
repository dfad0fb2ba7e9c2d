//! Two alternatives for the same text, of which one has to go.

use lrgen_source::Edit;

use super::layout::{remove_alternative, remove_item, remove_plain_alternative};
use super::subject::{Draft, Subject};
use crate::collections::{CollectVec, sort_by_key};
use crate::grammar::{Production, Symbol};
use crate::lr::Conflict;
use crate::spec::Notation;

/// Those that keep the language come first, and among them the one that keeps the earlier twin.
pub fn drafts(subject: Subject, conflict: &Conflict) -> Vec<Draft> {
    let [first, second] = conflict.reductions[..] else { return Vec::new() };
    let [first, second] = [first, second].map(|id| &subject.grammar().productions[id]);
    if first.body != second.body || first.span == second.span {
        return Vec::new();
    }
    let mut pairs = [(first, second), (second, first)];
    sort_by_key(&mut pairs, |&(kept, dropped)| !can_stand_in(subject, kept, dropped));
    pairs.into_iter().filter_map(|(kept, dropped)| draft(subject, kept, dropped)).collect_vec()
}

fn draft(subject: Subject, kept: &Production, dropped: &Production) -> Option<Draft> {
    let (winner, loser) = (subject.name(kept.head), subject.name(dropped.head));
    let keeps_language = can_stand_in(subject, kept, dropped);
    let (mut message, edits) = if kept.head == dropped.head {
        ("remove the repeated alternative".to_owned(), vec![remove(subject, dropped)?])
    } else if subject.productions(dropped.head).count() > 1 {
        let message = format!(
            "remove this text from `{loser}`\nthis chooses a meaning: it is always `{winner}`"
        );
        (message, vec![remove(subject, dropped)?])
    } else if keeps_language {
        let message =
            format!("remove `{loser}`\nthis chooses a meaning: its text is always `{winner}`");
        (message, remove_rule(subject, dropped)?)
    } else {
        return None;
    };
    if !keeps_language {
        // Where the two only start alike, the cure would be worse than the conflict.
        subject
            .users(Symbol::Nonterminal(dropped.head))
            .find(|it| has_twin(subject, it, kept, dropped))?;
        message += &format!("\nit narrows the language where only `{loser}` can stand");
    }
    if subject.has_action(dropped) {
        message += "\nthe action goes with it";
    }
    Some(Draft::rewriting(message, edits))
}

/// Whether `kept` is accepted wherever `dropped` is.
fn can_stand_in(subject: Subject, kept: &Production, dropped: &Production) -> bool {
    let mut users = subject.users(Symbol::Nonterminal(dropped.head));
    kept.head == dropped.head
        || !subject.grammar().starts.contains(&dropped.head)
            && users.all(|user| has_twin(subject, user, kept, dropped))
}

/// Whether the rule of `user` also takes the text of `kept`, at the one place where `user` has
/// the rule of `dropped`.
fn has_twin(subject: Subject, user: &Production, kept: &Production, dropped: &Production) -> bool {
    let parts = user.body.split(|&it| it == Symbol::Nonterminal(dropped.head)).collect_vec();
    let [before, after] = parts[..] else { return false };
    let twin = [before, &[Symbol::Nonterminal(kept.head)], after].concat();
    user.head == kept.head && user.body.len() == 1
        || subject.productions(user.head).any(|other| other.body == twin)
}

/// `None` if its alternative stands for other productions too.
fn remove(subject: Subject, production: &Production) -> Option<Edit> {
    if subject.spec.notation == Notation::Textbook {
        return Some(remove_plain_alternative(subject.sources, production.span));
    }
    let siblings = subject.grammar().productions.iter().filter(|it| it.span == production.span);
    let written = subject.spec.outline.alternative(production.span)?;
    remove_alternative(subject.sources, written.span).filter(|_| siblings.count() == 1)
}

/// Removes the rule of which `only` is the one production, and the alternatives that use it.
fn remove_rule(subject: Subject, only: &Production) -> Option<Vec<Edit>> {
    let rule = match subject.rule(only.head) {
        Some(written) => remove_item(subject.sources, written.span),
        None => remove(subject, only)?,
    };
    let users = subject.users(Symbol::Nonterminal(only.head));
    users.map(|user| remove(subject, user)).chain([Some(rule)]).collect()
}
