//! Gives each attribute its visit: Kastens, *Ordered attributed grammars* (1980).
//!
//! What any production induces among a symbol's attributes is taken to hold at all its nodes, and
//! each attribute then goes to the latest visit that this allows. That choice can itself close a
//! cycle (of "type 3"), where Kastens gives up. We take an edge of the cycle that was only chosen,
//! and try it both ways. So an order is found if there is any; deciding that is NP-complete
//! (Engelfriet and Filè, 1982), hence the limit.

use lrgen_source::Diagnostic;

use super::dependencies::Needs;
use super::{AttributeGrammar, Place, Production, Symbol};
use crate::limits::{Limit, Limits};

/// A cycle among the occurrences of a production.
struct Knot {
    production: usize,
    cycle: Vec<usize>,
}

/// The error is true only of a grammar that is not circular.
pub fn assign_visits(grammar: &mut AttributeGrammar, limits: &Limits) -> Result<(), Diagnostic> {
    let mut unconstrained = Vec::new();
    for symbol in &grammar.symbols {
        unconstrained.push(Needs::none(symbol.attributes.len()));
    }
    let (mut untried, mut graphs, mut first_knot) = (vec![unconstrained], 0, None);
    while let Some(mut induced) = untried.pop() {
        if let Some(Knot { production, .. }) = first_knot {
            graphs += grammar.productions.iter().map(Production::weight).sum::<usize>();
            if let Err(exceeded) = limits.check(Limit::AttributeGraphs, graphs) {
                let error = exceeded.diagnostic("the search for an order of the attributes");
                return Err(error.at(grammar.productions[production].span));
            }
        }
        if let Err(knot) = induce(grammar, &mut induced) {
            first_knot.get_or_insert(knot);
            continue;
        }
        let mut chosen = Vec::new();
        for (symbol, needs) in grammar.symbols.iter_mut().zip(&induced) {
            chosen.push(partition(symbol, needs));
        }
        let Some(knot) = find_knot(grammar, &chosen) else { return Ok(()) };
        let (symbol, value, needed) = chosen_edge(grammar, &induced, &knot);
        let mut reversed = induced.clone();
        induced[symbol].add(value, needed);
        reversed[symbol].add(needed, value);
        untried.push(induced);
        untried.push(reversed);
        first_knot.get_or_insert(knot);
    }
    Err(unordered(grammar, &first_knot.expect("each try has failed")))
}

/// The needs in `production`, with those of each of its symbols.
fn pasted(production: &Production, symbols: &[Needs]) -> Needs {
    let mut needs = Needs::of(production);
    needs.paste(&symbols[production.head], 0);
    for child in &production.children {
        needs.paste(&symbols[child.symbol], child.first);
    }
    needs
}

/// Grows `induced` to Kastens' IDS.
fn induce(grammar: &AttributeGrammar, induced: &mut [Needs]) -> Result<(), Knot> {
    let mut grew = true;
    while grew {
        grew = false;
        // Needs travel both up and down, and in a sweep against them only one rule far.
        let count = grammar.productions.len();
        for turn in 0..2 * count {
            let index = turn.min(2 * count - 1 - turn);
            let production = &grammar.productions[index];
            let closed = pasted(production, induced).closed();
            let closed = closed.map_err(|cycle| Knot { production: index, cycle })?;
            grew |= induced[production.head].project(&closed, 0);
            for child in &production.children {
                grew |= induced[child.symbol].project(&closed, child.first);
            }
        }
    }
    Ok(())
}

/// Fills the visits from the last to the first. Returns the order that they impose: Kastens' DS.
fn partition(symbol: &mut Symbol, induced: &Needs) -> Needs {
    let attributes = &mut symbol.attributes;
    let count = attributes.len();
    // Even turns take synthesised attributes, and odd turns inherited ones.
    let (mut turns, mut turn) = (vec![usize::MAX; count], 0);
    while turns.contains(&usize::MAX) {
        for value in 0..count {
            let is_inherited = attributes[value].is_inherited;
            let awaits = |other: usize| {
                turns[other] == usize::MAX
                    && attributes[other].is_inherited != is_inherited
                    && induced.has(other, value)
            };
            if turns[value] == usize::MAX
                && is_inherited == (turn % 2 == 1)
                && !(0..count).any(awaits)
            {
                turns[value] = turn;
            }
        }
        turn += 1;
    }
    symbol.visits = turn.div_ceil(2).max(1);
    let mut order = Needs::none(count);
    for value in 0..count {
        attributes[value].visit = symbol.visits - 1 - turns[value] / 2;
        for other in 0..count {
            if turns[other] > turns[value] && turns[other] % 2 != turns[value] % 2 {
                order.add(value, other);
            }
        }
    }
    order
}

fn find_knot(grammar: &AttributeGrammar, chosen: &[Needs]) -> Option<Knot> {
    for (index, production) in grammar.productions.iter().enumerate() {
        if let Err(cycle) = pasted(production, chosen).closed() {
            return Some(Knot { production: index, cycle });
        }
    }
    None
}

/// A symbol and two of its attributes that follow each other in `knot`, though nothing induces that.
fn chosen_edge(
    grammar: &AttributeGrammar,
    induced: &[Needs],
    knot: &Knot,
) -> (usize, usize, usize) {
    let production = &grammar.productions[knot.production];
    let forced = pasted(production, induced);
    let edge = knot.cycle.windows(2).find(|edge| !forced.has(edge[0], edge[1]));
    let edge = edge.expect("the induced needs have no cycle");
    let (symbol, first) = production.member(match production.occurrences[edge[0]].place {
        Place::Child { child, .. } => Some(child),
        _ => None,
    });
    (symbol, edge[0] - first, edge[1] - first)
}

fn unordered(grammar: &AttributeGrammar, knot: &Knot) -> Diagnostic {
    let production = &grammar.productions[knot.production];
    let mut chain = String::new();
    for &occurrence in &knot.cycle {
        let joint = if chain.is_empty() { "" } else { " after " };
        chain += &format!("{joint}{}", grammar.quoted(production, occurrence));
    }
    Diagnostic::error("the attributes are not circular, but have no fixed order")
        .label(production.span, format!("this would need {chain}"))
        .note("a rule's attributes are computed in one order, for all its alternatives and uses")
        .help("split the rule or the attribute, so that each order has its own")
}
