//! What the debugger shows. Each view is whole lines.

use lrgen_mips::{Instruction, Opcode, Register, Stop, Watch};

use super::places::Place;
use super::streams::Engine;
use crate::run::SourceMap;

/// How many lines or words a listing shows on each side of the next instruction.
const CONTEXT: u32 = 5;
const MOST_CALLS: usize = 32;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub engine: &'a Engine,
    pub map: &'a SourceMap,
}

impl View<'_> {
    pub fn stop(self, stop: &Stop) -> String {
        let reason = match *stop {
            Stop::Breakpoint(_) => "breakpoint\n".to_owned(),
            Stop::Watchpoint { watch, pc, old, new, .. } => {
                let (place, old, new) = (self.watched(watch), value(old), value(new));
                let heading = format!("{place} changes from {old} to {new} at\n");
                // After a step backwards, the instruction that changes it is also the next.
                if pc == self.engine.machine().pc() {
                    heading
                } else {
                    format!("{heading}{}next:\n", self.instruction(pc))
                }
            }
            Stop::Interrupted => "interrupted\n".to_owned(),
            Stop::StartOfHistory => "no earlier step is remembered\n".to_owned(),
            _ => String::new(),
        };
        reason + &self.next_instruction()
    }

    pub fn next_instruction(self) -> String {
        let machine = self.engine.machine();
        if machine.has_exited() {
            let result = self.values(Place::Register(Register::RESULT), 1);
            return format!("the program has ended with {result}");
        }
        self.instruction(machine.pc())
    }

    /// The source line if there is one, and else what memory holds.
    pub fn instruction(self, address: u32) -> String {
        let text = self.map.line(address).and_then(|line| self.map.text(line));
        let code = match self.map.place(address).zip(text) {
            Some((place, text)) => format!("{place}  {}", text.trim()),
            None => self.decoded(address),
        };
        format!("{}  {code}\n", self.map.describe(address))
    }

    fn decoded(self, address: u32) -> String {
        let word_at = |address| self.engine.machine().word(address);
        let Some(word) = word_at(address) else { return "(no word)".to_owned() };
        let before = word_at(address.wrapping_sub(4)).and_then(Instruction::decode);
        let is_data = address != self.engine.machine().pc()
            && before.is_some_and(|before| before.opcode() == Opcode::Lis);
        match Instruction::decode(word) {
            Some(instruction) if !is_data => instruction.to_string(),
            _ => format!(".word {word:#x}"),
        }
    }

    pub fn listing(self) -> String {
        let pc = self.engine.machine().pc();
        let arrow = |is_next| if is_next { "=>" } else { "  " };
        if let Some(next) = self.map.line(pc) {
            let lines = next.saturating_sub(CONTEXT as usize)..=next + CONTEXT as usize;
            let row = |line| {
                Some(format!("{} {line:4}  {}\n", arrow(line == next), self.map.text(line)?))
            };
            return lines.filter_map(row).collect();
        }
        let rows = self.words(pc.saturating_sub(4 * CONTEXT), 2 * CONTEXT + 1);
        let rows = rows.map(|(at, _)| format!("{} {}", arrow(at == pc), self.instruction(at)));
        or_else(rows.collect(), &self.next_instruction())
    }

    pub fn values(self, first: Place, count: u32) -> String {
        match first {
            Place::Register(first) => {
                let registers = Register::all().skip(first.number() as usize).take(count as usize);
                registers
                    .map(|each| {
                        format!("{each} = {}\n", value(self.engine.machine().register(each)))
                    })
                    .collect()
            }
            Place::Word(first) => self
                .words(first, count)
                .map(|(address, word)| {
                    format!("{} = {}\n", self.map.describe(address), value(word))
                })
                .collect(),
        }
    }

    pub fn registers(self) -> String {
        let machine = self.engine.machine();
        let (hi, lo, pc) = (machine.hi(), machine.lo(), machine.pc());
        machine.register_dump()
            + &format!(" hi = {hi:#010x}    lo = {lo:#010x}    pc = {pc:#010x}\n")
    }

    pub fn stack(self, count: u32) -> String {
        let top = self.engine.machine().register(Register::STACK);
        let row = |(at, word)| format!("{at:#010x} {:4}($30) = {}\n", at - top, value(word));
        or_else(self.words(top, count).map(row).collect(), "`$30` points to no word\n")
    }

    pub fn calls(self) -> String {
        let frames = self.engine.frames();
        let mut text = self.next_instruction();
        for frame in frames.iter().rev().take(MOST_CALLS) {
            text += &format!("called from {}", self.instruction(frame.call_site()));
        }
        if frames.len() > MOST_CALLS {
            text += &format!("and {} more\n", frames.len() - MOST_CALLS);
        }
        text
    }

    pub fn breakpoints(self) -> String {
        let rows = self.engine.breakpoints().iter().map(|&address| self.instruction(address));
        or_else(rows.collect(), "no breakpoints\n")
    }

    pub fn watchpoints(self) -> String {
        let rows = self.engine.watchpoints().iter().map(|&watch| self.watched(watch) + "\n");
        or_else(rows.collect(), "no watchpoints\n")
    }

    fn watched(self, watch: Watch) -> String {
        match watch {
            Watch::Register(register) => register.to_string(),
            Watch::Word(address) => self.map.describe(address),
            other => format!("{other:?}"),
        }
    }

    /// Addresses and their words, as far as memory goes.
    fn words(self, first: u32, count: u32) -> impl Iterator<Item = (u32, u32)> {
        let addresses = (first..=u32::MAX).step_by(4).take(count as usize);
        addresses.map_while(move |address| Some((address, self.engine.machine().word(address)?)))
    }
}

fn value(word: u32) -> String {
    format!("{word:#010x} ({})", word.cast_signed())
}

fn or_else(text: String, if_empty: &str) -> String {
    if text.is_empty() { if_empty.to_owned() } else { text }
}
