//! The engine of a debugger. It knows addresses and registers, and no terminal or source text.

mod calls;

use std::collections::{BTreeSet, VecDeque};
use std::io::{BufRead, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use calls::Frame;

use self::calls::{Calls, Transfer};
use crate::instruction::Register;
use crate::machine::{Change, FLUSH_INTERVAL, Fault, Machine, Step};

/// How many steps a [`Debugger`] can undo, unless it is told otherwise.
pub const DEFAULT_HISTORY: usize = 1_000_000;

/// A place whose changes stop the program. Writing the value that it already has is no change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Watch {
    /// A general register.
    Register(Register),
    /// The word at this address.
    Word(u32),
}

/// Why a [`Debugger`] has stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It has gone as far as it was asked to.
    Done,
    /// The next instruction is at this breakpoint.
    Breakpoint(u32),
    /// The instruction that was just executed, or just undone, changes a watched place.
    #[non_exhaustive]
    Watchpoint {
        /// The place.
        watch: Watch,
        /// The address of the instruction.
        pc: u32,
        /// The value before the instruction.
        old: u32,
        /// The value after the instruction.
        new: u32,
    },
    /// The program has ended normally. It can still be stepped backwards.
    Exited,
    /// The program cannot go on. It can still be stepped backwards.
    Fault(Fault),
    /// The interrupt flag was raised.
    Interrupted,
    /// No earlier step is remembered.
    StartOfHistory,
}

/// Runs a [`Machine`] forwards and backwards, and stops it at breakpoints and watchpoints.
///
/// Each way of moving takes at least one step, so a breakpoint at `pc` does not hold it. Going
/// forwards again after going backwards replays the input, and does not repeat the output.
///
/// ```
/// use lrgen_mips::{Debugger, Machine, Register, Stop};
///
/// let mut machine = Machine::new(std::io::empty(), std::io::sink());
/// machine.load(0, &[0x0022_1820, 0x03e0_0008])?; // add $3, $1, $2; jr $31
/// machine.set_integers(40, 2);
/// let mut debugger = Debugger::new(machine);
/// debugger.add_breakpoint(4);
/// assert_eq!(debugger.resume(), Stop::Breakpoint(4));
/// assert_eq!(debugger.machine().register(Register::RESULT), 42);
/// debugger.step_back();
/// assert_eq!(debugger.machine().register(Register::RESULT), 0);
/// # Ok::<(), lrgen_mips::LoadError>(())
/// ```
#[derive(Debug)]
pub struct Debugger<R, W> {
    machine: Machine<R, W>,
    breakpoints: BTreeSet<u32>,
    watchpoints: BTreeSet<Watch>,
    calls: Calls,
    history: VecDeque<(Step, Transfer)>,
    history_limit: usize,
    step_limit: Option<u64>,
    interrupt: Arc<AtomicBool>,
}

impl<R: BufRead, W: Write> Debugger<R, W> {
    /// Takes a machine that has its program.
    pub fn new(machine: Machine<R, W>) -> Self {
        Self {
            machine,
            breakpoints: BTreeSet::new(),
            watchpoints: BTreeSet::new(),
            calls: Calls::default(),
            history: VecDeque::new(),
            history_limit: DEFAULT_HISTORY,
            step_limit: None,
            interrupt: Arc::default(),
        }
    }

    /// Remembers only the last `steps` steps, at under 60 bytes each.
    pub fn set_history_limit(&mut self, steps: usize) {
        self.history.drain(..self.history.len().saturating_sub(steps));
        self.history_limit = steps;
    }

    /// Makes it a fault to go on once [`Machine::steps`] has reached `steps`.
    pub fn set_step_limit(&mut self, steps: Option<u64>) {
        self.step_limit = steps;
    }

    /// Loads a [dynamic library](Machine::load_dynamic) ahead of its first call, with the history
    /// kept, and gives its address. `None` if there is none of this name, or no room for it.
    pub fn load_library(&mut self, name: &str) -> Option<u32> {
        self.machine.load_library(name)
    }

    /// The machine, to look at.
    pub fn machine(&self) -> &Machine<R, W> {
        &self.machine
    }

    /// The machine, to change. The steps so far can then no longer be undone.
    pub fn machine_mut(&mut self) -> &mut Machine<R, W> {
        self.history.clear();
        &mut self.machine
    }

    /// The machine's input, with the history kept.
    pub fn input_mut(&mut self) -> &mut R {
        self.machine.input_mut()
    }

    /// The machine's output, with the history kept.
    pub fn output_mut(&mut self) -> &mut W {
        self.machine.output_mut()
    }

    /// Raising this flag, from a signal handler or another thread, stops the move in progress or
    /// else the next. The debugger lowers it when it stops for it. Any other reason to stop comes
    /// first and leaves it raised, so [`step`](Self::step) is never interrupted.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    /// The addresses before whose instructions it stops, in ascending order.
    pub fn breakpoints(&self) -> impl Iterator<Item = u32> {
        self.breakpoints.iter().copied()
    }

    /// Stops whenever the next instruction is at `address`.
    pub fn add_breakpoint(&mut self, address: u32) {
        self.breakpoints.insert(address);
    }

    /// Tells whether there was one.
    pub fn remove_breakpoint(&mut self, address: u32) -> bool {
        self.breakpoints.remove(&address)
    }

    /// The places whose changes stop it: registers, and then words, each in ascending order.
    pub fn watchpoints(&self) -> impl Iterator<Item = Watch> {
        self.watchpoints.iter().copied()
    }

    /// Stops whenever an instruction changes this place.
    pub fn add_watchpoint(&mut self, watch: Watch) {
        self.watchpoints.insert(watch);
    }

    /// Tells whether there was one.
    pub fn remove_watchpoint(&mut self, watch: Watch) -> bool {
        self.watchpoints.remove(&watch)
    }

    /// Removes all breakpoints and watchpoints.
    pub fn clear_stops(&mut self) {
        self.breakpoints.clear();
        self.watchpoints.clear();
    }

    /// The calls in progress, outermost first.
    pub fn frames(&self) -> &[Frame] {
        &self.calls.frames
    }

    /// The steps that can be undone, oldest first.
    pub fn history(&self) -> impl DoubleEndedIterator<Item = &Step> + ExactSizeIterator {
        self.history.iter().map(|(step, _)| step)
    }

    /// Executes one instruction.
    pub fn step(&mut self) -> Stop {
        self.run_until(|_| true)
    }

    /// Executes one instruction and, if it is a call, all until that very call returns.
    pub fn step_over(&mut self) -> Stop {
        let depth = self.frames().len();
        self.run_until(|debugger| debugger.frames().len() <= depth)
    }

    /// Runs until the innermost call returns, or to the end if there is none.
    pub fn step_out(&mut self) -> Stop {
        let depth = self.frames().len();
        self.run_until(|debugger| debugger.frames().len() < depth)
    }

    /// Runs until something stops it.
    pub fn resume(&mut self) -> Stop {
        self.run_until(|_| false)
    }

    /// Runs until `is_done`, which is asked after each step, unless something stops it sooner.
    pub fn run_until(&mut self, mut is_done: impl FnMut(&Self) -> bool) -> Stop {
        let stop = loop {
            if self.machine.has_exited() {
                break Stop::Exited;
            }
            match self.advance() {
                Ok(_) if self.machine.has_exited() => {}
                Ok(step) => match self.reason_to_stop(&step, &mut is_done) {
                    Some(stop) => break stop,
                    None => continue,
                },
                Err(fault) => break Stop::Fault(fault),
            }
        };
        self.machine.flush().map_or_else(Stop::Fault, |()| stop)
    }

    /// Undoes one instruction.
    pub fn step_back(&mut self) -> Stop {
        self.run_back_until(|_| true)
    }

    /// Undoes instructions until something stops it.
    pub fn resume_back(&mut self) -> Stop {
        self.run_back_until(|_| false)
    }

    /// As [`run_until`](Self::run_until), but backwards.
    pub fn run_back_until(&mut self, mut is_done: impl FnMut(&Self) -> bool) -> Stop {
        while let Some((step, transfer)) = self.history.pop_back() {
            self.machine.undo(&step);
            self.calls.undo(transfer);
            if let Some(stop) = self.reason_to_stop(&step, &mut is_done) {
                return stop;
            }
        }
        Stop::StartOfHistory
    }

    #[inline]
    fn advance(&mut self) -> Result<Step, Fault> {
        if self.step_limit.is_some_and(|limit| self.machine.steps() >= limit) {
            return Err(self.machine.out_of_steps());
        }
        if self.machine.steps().is_multiple_of(FLUSH_INTERVAL) {
            self.machine.flush()?;
        }
        let step = self.machine.advance()?;
        let (pc, stack) = (self.machine.pc(), self.machine.register(Register::STACK));
        self.history.push_back((step, self.calls.follow(&step, pc, stack)));
        if self.history.len() > self.history_limit {
            self.history.pop_front();
        }
        Ok(step)
    }

    #[inline]
    fn reason_to_stop(&self, step: &Step, is_done: impl FnOnce(&Self) -> bool) -> Option<Stop> {
        if let Some((watch, old, new)) = assignment(step)
            && old != new
            && self.watchpoints.contains(&watch)
        {
            Some(Stop::Watchpoint { watch, pc: step.pc(), old, new })
        } else if self.breakpoints.contains(&self.machine.pc()) {
            Some(Stop::Breakpoint(self.machine.pc()))
        } else if is_done(self) {
            Some(Stop::Done)
        } else if self.interrupt.load(Ordering::Relaxed) {
            self.interrupt.store(false, Ordering::Relaxed);
            Some(Stop::Interrupted)
        } else {
            None
        }
    }
}

/// The place that a step wrote, with the values before and after.
#[inline]
fn assignment(step: &Step) -> Option<(Watch, u32, u32)> {
    match step.change() {
        Change::Register { register, old, new } => Some((Watch::Register(register), old, new)),
        Change::Word { address, old, new } => Some((Watch::Word(address), old, new)),
        Change::Input { register, old, byte } if register != Register::ZERO => {
            Some((Watch::Register(register), old, byte.map_or(u32::MAX, u32::from)))
        }
        _ => None,
    }
}
