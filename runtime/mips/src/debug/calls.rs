//! The calls in progress, told from the jumps: `jalr` calls, and `jr` to the word after it returns.

use crate::instruction::Opcode;
use crate::load::MEMORY_SIZE;
use crate::machine::Step;

/// Real calls cannot nest deeper, as each must save an address. `jalr` as a mere jump could.
const DEEPEST: usize = MEMORY_SIZE as usize / 4;

/// Every `jr` that is no plain return looks through this many frames.
const MOST_UNWOUND: usize = 64;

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
#[derive(Clone, Debug)]
pub(super) enum Transfer {
    None,
    Call,
    Return(Frame),
    /// A return past calls that never returned themselves.
    Unwind(Box<Unwound>),
}

/// Boxed once more, to keep every step of the history small.
#[derive(Clone, Debug)]
pub(super) struct Unwound(Vec<Frame>);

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
                returned.map_or_else(|| self.unwind(pc, stack), Transfer::Return)
            }
            _ => Transfer::None,
        }
    }

    fn unwind(&mut self, pc: u32, stack: u32) -> Transfer {
        let mut innermost = self.frames.iter().enumerate().rev().take(MOST_UNWOUND);
        match innermost.find(|(_, frame)| frame.call_site + 4 == pc && frame.stack == stack) {
            Some((index, _)) => Transfer::Unwind(Box::new(Unwound(self.frames.split_off(index)))),
            None => Transfer::None,
        }
    }

    pub fn undo(&mut self, transfer: Transfer) {
        match transfer {
            Transfer::None => {}
            Transfer::Call => drop(self.frames.pop()),
            Transfer::Return(frame) => self.frames.push(frame),
            Transfer::Unwind(unwound) => self.frames.extend(unwound.0),
        }
    }
}
