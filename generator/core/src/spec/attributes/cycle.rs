//! The error for a circular grammar: the equations on the cycle, and a sentence that has it.

use lrgen_source::Diagnostic;

use super::circularity::{Circle, Subtree};
use super::{AttributeGrammar, Form, LONGEST_SAMPLE, Place, Production};
use crate::grammar::{Grammar, TerminalId};

const MOST_LABELS: usize = 12;
/// A subtree can be exponentially larger than its grammar.
const MOST_STEPS: usize = 100_000;

pub fn report(attributes: &AttributeGrammar, grammar: &Grammar, circle: &Circle) -> Diagnostic {
    let top = circle.subtrees.len() - 1;
    let production = &attributes.productions[circle.subtrees[top].production];
    let name = |occurrence| attributes.quoted(production, occurrence);
    let mut chain = format!("{} needs {}", name(circle.cycle[0]), name(circle.cycle[1]));
    for &occurrence in &circle.cycle[2..] {
        chain += &format!(", which needs {}", name(occurrence));
    }
    let mut error = Diagnostic::error(format!("{} depends on itself", name(circle.cycle[0])));
    error = with_equations(error, attributes, circle).note(format!("the cycle: {chain}"));

    let mut sentence = Vec::new();
    let is_whole = spell(attributes, &circle.subtrees, top, &mut sentence);
    let sentence = in_context(attributes, production.head, sentence);
    if !is_whole || sentence.len() >= LONGEST_SAMPLE {
        return error.note("the sentence that was found to have it is too long to show");
    }
    let mut text = String::new();
    for terminal in sentence {
        text += " ";
        text += &grammar.terminals[terminal].name;
    }
    error.note(match text.is_empty() {
        true => "the empty sentence has it".to_owned(),
        false => format!("a sentence that has it:{text}"),
    })
}

/// Labels the equations on the cycle, which it follows down into the subtrees.
fn with_equations(
    mut error: Diagnostic,
    attributes: &AttributeGrammar,
    circle: &Circle,
) -> Diagnostic {
    let (mut edges, mut labelled) = (Vec::new(), Vec::new());
    let follow = |edges: &mut Vec<_>, subtree: usize, path: &[usize]| {
        for edge in path.windows(2).rev() {
            edges.push((subtree, edge[0], edge[1]));
        }
    };
    follow(&mut edges, circle.subtrees.len() - 1, &circle.cycle);
    for _ in 0..MOST_STEPS {
        let Some((subtree, value, needed)) = edges.pop() else { break };
        let subtree = &circle.subtrees[subtree];
        let production = &attributes.productions[subtree.production];
        let name = |occurrence| attributes.quoted(production, occurrence);
        if let Some(equation) = production.equation(value) {
            let span = equation.span.unwrap_or(production.span);
            if labelled.len() < MOST_LABELS && !labelled.contains(&span) {
                let how = if equation.span.is_some() { "needs" } else { "is passed on from" };
                error = error.label(span, format!("{} {how} {}", name(value), name(needed)));
                labelled.push(span);
            }
        } else if let Place::Child { child, attribute } = production.occurrences[value].place {
            let (below, first) = (subtree.children[child], production.children[child].first);
            follow(
                &mut edges,
                below,
                &circle.subtrees[below].needs.path(attribute, needed - first),
            );
        }
    }
    error
}

/// Whether this is `W = W item`, with the separator in its second gap.
fn lengthens_list(attributes: &AttributeGrammar, production: &Production) -> bool {
    let is_list = matches!(attributes.symbols[production.head].form, Form::List { .. });
    is_list && production.children.len() == 2
}

/// Appends the tokens of a subtree. Returns whether they are all there.
fn spell(
    attributes: &AttributeGrammar,
    subtrees: &[Subtree],
    top: usize,
    tokens: &mut Vec<TerminalId>,
) -> bool {
    let mut pending = vec![(top, 0)];
    for _ in 0..MOST_STEPS {
        let Some((subtree, gap)) = pending.pop() else { return true };
        let Subtree { production, children, .. } = &subtrees[subtree];
        let production = &attributes.productions[*production];
        // No separator stands before the first item of a list.
        let follows_nothing = gap == 1 && subtrees[children[0]].children.is_empty();
        if !(follows_nothing && lengthens_list(attributes, production)) {
            tokens.extend_from_slice(&production.gaps[gap]);
        }
        if let Some(&child) = children.get(gap) {
            pending.push((subtree, gap + 1));
            pending.push((child, 0));
        }
    }
    false
}

/// A sentence in which `symbol` derives `tokens`, as few productions below an entry point as can be.
fn in_context(
    attributes: &AttributeGrammar,
    symbol: usize,
    tokens: Vec<TerminalId>,
) -> Vec<TerminalId> {
    let mut is_reached = vec![false; attributes.symbols.len()];
    let (mut queue, mut next) = (vec![(symbol, tokens)], 0);
    while !attributes.symbols[queue[next].0].is_entry() {
        for production in &attributes.productions {
            let hole = production.children.iter().position(|child| child.symbol == queue[next].0);
            if hole.is_none() || std::mem::replace(&mut is_reached[production.head], true) {
                continue;
            }
            let mut tokens = production.gaps[0].clone();
            for (index, child) in production.children.iter().enumerate() {
                // One item makes a list.
                if index == 0 && lengthens_list(attributes, production) {
                    continue;
                }
                let sample = &attributes.symbols[child.symbol].sample;
                tokens.extend_from_slice(if hole == Some(index) { &queue[next].1 } else { sample });
                tokens.extend_from_slice(&production.gaps[index + 1]);
            }
            tokens.truncate(LONGEST_SAMPLE);
            queue.push((production.head, tokens));
        }
        next += 1;
    }
    queue.swap_remove(next).1
}
