//! What the words of memory are known to hold, for the removal of redundant loads.

use super::values::Definitions;
use crate::wlpp::ir::{Function, Loops, Operand, Operation, Value};

/// Remembering only the latest words keeps each step short.
const REMEMBERED_WORDS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
struct Word {
    base: Operand,
    offset: i32,
    value: Operand,
}

/// Each of these words has been read or written, so to read it again cannot fault.
#[derive(Clone, Default)]
pub struct Memory(Vec<Word>);

impl Memory {
    /// Takes account of an operation. For a load of a known word, returns what it holds.
    pub fn apply(
        &mut self,
        operation: &Operation,
        result: Value,
        definitions: &Definitions,
    ) -> Option<Operand> {
        match *operation {
            Operation::Load { base, offset } => {
                match self.0.iter().find(|word| (word.base, word.offset) == (base, offset)) {
                    Some(word) => return Some(word.value),
                    None => self.remember(Word { base, offset, value: result.into() }),
                }
            }
            Operation::Store { base, offset, value } => {
                let stored = Word { base, offset, value };
                self.0.retain(|&word| are_distinct(word, stored, definitions));
                self.remember(stored);
            }
            _ if operation.writes_memory() => self.0.clear(),
            _ => {}
        }
        None
    }

    /// Keeps what is also known on another path.
    pub fn meet(&mut self, other: &Memory) {
        self.0.retain(|word| other.0.contains(word));
    }

    fn remember(&mut self, word: Word) {
        if self.0.len() == REMEMBERED_WORDS {
            self.0.remove(0);
        }
        self.0.push(word);
    }
}

/// Any pointer may point to any slot, so only these two cases are certain.
fn are_distinct(one: Word, other: Word, definitions: &Definitions) -> bool {
    match [one, other].map(|word| definitions.slot(word.base, word.offset)) {
        [Some(one), Some(other)] => one != other,
        _ => one.base == other.base && one.offset != other.offset,
    }
}

/// For each block, whether it is the header of a loop that may write memory.
pub fn writing_loops(function: &Function, loops: &Loops) -> Vec<bool> {
    let mut writes = vec![false; function.blocks.len()];
    for block in function.block_ids() {
        if function[block].instructions.iter().any(|step| step.operation.writes_memory()) {
            let mut around = loops.innermost(block);
            while let Some(header) = around.filter(|header| !writes[header.0]) {
                writes[header.0] = true;
                around = loops.parent(header);
            }
        }
    }
    writes
}
