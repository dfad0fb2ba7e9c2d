//! What the debugger shows. Each view is whole lines.

use lrgen_mips::{Instruction, Opcode, Register, Stop, Watch};
use lrgen_source::printable;

use super::places::Place;
use crate::debug::setup::Engine;
use crate::debug::wording::{self, CONTEXT, MOST_CALLS, arrow};
use crate::run::{SourceMap, Spot};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub engine: &'a Engine,
    pub map: &'a SourceMap,
}

impl<'a> View<'a> {
    pub fn stop(self, stop: &Stop) -> String {
        let reason = match *stop {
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
            _ => wording::reason(stop, self.engine).to_owned(),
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
        let spot = self.locate(address);
        let text = spot.line().and_then(|line| spot.source()?.lines().nth(line - 1));
        match spot.place().zip(text) {
            Some((place, text)) => format!("{spot}  {place}  {}\n", printable(text.trim())),
            None => format!("{spot}  {}\n", self.decoded(address)),
        }
    }

    fn decoded(self, address: u32) -> String {
        let Some(word) = self.engine.machine().word(address) else { return "(no word)".to_owned() };
        let is_data = address != self.engine.machine().pc() && self.is_value_of_lis(address);
        match Instruction::decode(word) {
            Some(instruction) if !is_data => instruction.to_string(),
            _ => format!(".word {word:#x}"),
        }
    }

    /// Data can look like `lis` too. So the words that do pair off from the first of their run,
    /// `lis $0` is taken for the number 20, and an instruction with a label for a jump's target.
    pub fn is_value_of_lis(self, address: u32) -> bool {
        let decode = |address| self.engine.machine().word(address).and_then(Instruction::decode);
        let is_lis = |found: Instruction| {
            found.opcode() == Opcode::Lis && found.destination() != Some(Register::ZERO)
        };
        let earlier = (0..address / 4).rev().map(|index| decode(4 * index));
        let run = earlier.take_while(|found| found.is_some_and(is_lis)).count();
        run % 2 == 1 && !(decode(address).is_some() && self.locate(address).has_label())
    }

    pub fn listing(self) -> String {
        let pc = self.engine.machine().pc();
        let spot = self.locate(pc);
        if let Some((source, line)) = spot.source().zip(spot.line()) {
            return wording::listing(source, line);
        }
        let context = CONTEXT as u32;
        let rows = self.words(pc.saturating_sub(4 * context), 2 * context + 1);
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
                .map(|(address, word)| format!("{} = {}\n", self.locate(address), value(word)))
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
        let rows = self.engine.breakpoints().map(|address| self.instruction(address));
        or_else(rows.collect(), "no breakpoints\n")
    }

    pub fn watchpoints(self) -> String {
        let rows = self.engine.watchpoints().map(|watch| self.watched(watch) + "\n");
        or_else(rows.collect(), "no watchpoints\n")
    }

    fn watched(self, watch: Watch) -> String {
        match watch {
            Watch::Register(register) => register.to_string(),
            Watch::Word(address) => self.locate(address).to_string(),
            other => format!("{other:?}"),
        }
    }

    fn locate(self, address: u32) -> Spot<'a> {
        self.map.locate(address, self.engine.machine())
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
