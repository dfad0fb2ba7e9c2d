//! The calls in progress, told from the jumps: `jalr` calls, and `jr` to the word after it returns.

use crate::instruction::Opcode;
use crate::load::MEMORY_SIZE;
use crate::machine::Step;

/// Real calls cannot nest deeper, as each must save an address. `jalr` as a mere jump could.
const DEEPEST: usize = MEMORY_SIZE as usize / 4;

/// A call that has not returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    call_site: u32,
    entry: u32,
    stack: u32,
}

impl Frame {
    /// The address of the `jalr`.
    pub fn call_site(&self) -> u32 {
        self.call_site
    }

    /// The address that it called.
    pub fn entry(&self) -> u32 {
        self.entry
    }

    /// What `$30` was then.
    pub fn stack(&self) -> u32 {
        self.stack
    }
}

/// What a step did to the calls.
#[derive(Clone, Copy, Debug)]
pub(super) enum Transfer {
    None,
    Call,
    Return(Frame),
}

#[derive(Debug, Default)]
pub(super) struct Calls {
    pub frames: Vec<Frame>,
}

impl Calls {
    /// `pc` and `stack` are those after the step.
    #[inline]
    pub fn follow(&mut self, step: &Step, pc: u32, stack: u32) -> Transfer {
        match step.instruction().opcode() {
            Opcode::Jalr if self.frames.len() < DEEPEST => {
                self.frames.push(Frame { call_site: step.pc(), entry: pc, stack });
                Transfer::Call
            }
            Opcode::Jr => {
                let returned = self.frames.pop_if(|frame| frame.call_site + 4 == pc);
                returned.map_or(Transfer::None, Transfer::Return)
            }
            _ => Transfer::None,
        }
    }

    pub fn undo(&mut self, transfer: Transfer) {
        match transfer {
            Transfer::None => {}
            Transfer::Call => drop(self.frames.pop()),
            Transfer::Return(frame) => self.frames.push(frame),
        }
    }
}
