//! What is known at a block because of the blocks that dominate it.
//!
//! The tables here are for a walk of the dominator tree in preorder. An entry that does not apply
//! to the current block then applies to no later one, so nothing need be undone on the way up.

use std::collections::HashMap;
use std::hash::Hash;

use super::values::Definitions;
use crate::wlpp::ir::{Binary, BlockId, Dominators, Exit, Flow, Function, Operand};

pub struct ScopedTable<'a, K, V> {
    dominators: &'a Dominators,
    entries: HashMap<K, (V, BlockId)>,
}

impl<'a, K: Eq + Hash, V: Copy> ScopedTable<'a, K, V> {
    pub fn new(dominators: &'a Dominators) -> Self {
        ScopedTable { dominators, entries: HashMap::new() }
    }

    pub fn get(&self, key: &K, block: BlockId) -> Option<V> {
        let &(value, home) = self.entries.get(key)?;
        self.dominators.dominates(home, block).then_some(value)
    }

    /// Returns the entry that applies already, if there is one, and keeps it.
    pub fn insert(&mut self, key: K, value: V, block: BlockId) -> Option<V> {
        let known = self.get(&key, block);
        if known.is_none() {
            self.entries.insert(key, (value, block));
        }
        known
    }
}

/// The condition on which a branch takes its `otherwise` edge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Condition {
    Unequal(Operand, Operand),
    Less(Binary, Operand, Operand),
}

impl Condition {
    pub fn of(left: Operand, right: Operand, definitions: &Definitions) -> Condition {
        match definitions.binary(left) {
            Some((less @ (Binary::Less | Binary::LessUnsigned), x, y))
                if right == Operand::ZERO =>
            {
                Condition::Less(less, x, y)
            }
            _ => Condition::Unequal(left.min(right), left.max(right)),
        }
    }

    /// Whether it holds, if the operands alone settle that.
    pub fn evaluate(self) -> Option<bool> {
        use Operand::Constant;
        match self {
            Condition::Unequal(x, y) | Condition::Less(_, x, y) if x == y => Some(false),
            Condition::Unequal(Constant(_), Constant(_)) => Some(true),
            Condition::Less(less, Constant(x), Constant(y)) => Some(less.evaluate(x, y) == Some(1)),
            _ => None,
        }
    }
}

/// The outcomes of the branches that every path to a block has taken.
pub struct Outcomes<'a>(ScopedTable<'a, Condition, bool>);

impl<'a> Outcomes<'a> {
    pub fn new(dominators: &'a Dominators) -> Self {
        Outcomes(ScopedTable::new(dominators))
    }

    pub fn enter(&mut self, block: BlockId, function: &Function, flow: &Flow, known: &Definitions) {
        if let &[entry] = flow.entries(block)
            && let Exit::Branch { left, right, ref otherwise, .. } = function[entry].exit
        {
            self.0.insert(Condition::of(left, right, known), otherwise.target == block, block);
        }
    }

    pub fn holds(&self, condition: Condition, block: BlockId) -> Option<bool> {
        condition.evaluate().or_else(|| self.0.get(&condition, block))
    }
}
