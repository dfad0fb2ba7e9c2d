//! Whether the action of one example could go on with the text of another.
//!
//! Every choice after the conflict is followed, as a GLR parser would. The automaton shifts only
//! what some sentence has next, so if no stack reads the text, no sentence does.

use super::derivation::Derivation;
use crate::collections::Set;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::{Analysis, StateId};

/// The states of all stacks together. Empty rules can make stacks without end.
const MOST_WORK: usize = 100_000;

/// Whether it is proven that `text` cannot follow the conflict once `tree`'s action is taken.
pub(super) fn rules_out(
    grammar: &Grammar,
    analysis: &Analysis,
    tree: &Derivation,
    text: &[TerminalId],
) -> bool {
    let walker = Walker { grammar, analysis };
    let Some(start) = walker.after_action(tree, text[0]) else { return false };
    let (mut pending, mut seen, mut work) = (vec![start], Set::new(), 0);
    while let Some((stack, read)) = pending.pop() {
        work += stack.len();
        let Some(&next) = text.get(read).filter(|_| work < MOST_WORK) else { return false };
        let state = &analysis.automaton[stack[stack.len() - 1]];
        if state.accepts && next == grammar.end() {
            return false;
        }
        if seen.insert((stack.clone(), read)) {
            let reductions = state.reductions.iter().filter(|(_, on)| on.contains(next));
            let reduced = reductions.filter_map(|&(id, _)| walker.reduce(stack.clone(), id));
            pending.extend(reduced.map(|stack| (stack, read)));
            pending.extend(walker.push(stack, Symbol::Terminal(next)).map(|it| (it, read + 1)));
        }
    }
    true
}

type Stack = Vec<StateId>;

struct Walker<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
}

impl Walker<'_> {
    /// With the number of terminals that the action reads.
    fn after_action(&self, tree: &Derivation, lookahead: TerminalId) -> Option<(Stack, usize)> {
        let shifts = self.analysis.automaton.items()[tree.action].next.is_some();
        let done = if shifts {
            tree.nodes.partition_point(|node| node.range.end <= tree.point)
        } else {
            tree.contender? + 1
        };
        let (mut stack, mut read) = (vec![self.analysis.table.starts[tree.entry(self.grammar)]], 0);
        for node in &tree.nodes[..done] {
            stack = self.shift(stack, &tree.sentence[read..node.range.end])?;
            stack = self.reduce(stack, node.production)?;
            read = node.range.end;
        }
        stack = self.shift(stack, tree.sentence.get(read..tree.point)?)?;
        Some(if shifts { (self.shift(stack, &[lookahead])?, 1) } else { (stack, 0) })
    }

    fn shift(&self, stack: Stack, text: &[TerminalId]) -> Option<Stack> {
        text.iter().try_fold(stack, |stack, &next| self.push(stack, Symbol::Terminal(next)))
    }

    fn reduce(&self, mut stack: Stack, id: ProductionId) -> Option<Stack> {
        let production = &self.grammar.productions[id];
        stack.truncate(stack.len() - production.body.len());
        self.push(stack, Symbol::Nonterminal(production.head))
    }

    fn push(&self, mut stack: Stack, symbol: Symbol) -> Option<Stack> {
        stack.push(self.analysis.automaton[*stack.last()?].target(symbol)?);
        Some(stack)
    }
}
