//! The debugger's commands, on the engine of `lrgen-mips`.

mod command;
mod places;
mod prompt;
mod streams;
mod views;

use std::io::Write;
use std::sync::atomic::Ordering;

use lrgen_console::{Outcome, Stdout};
use lrgen_mips::{Debugger, Stop, Watch};
use lrgen_source::Diagnostic;

pub use self::command::Command;
use self::places::Place;
pub use self::prompt::{Reply, converse};
pub use self::streams::{DebuggedMachine, Engine, Streams};
use self::views::View;
use crate::run::{SourceMap, explain};

pub struct Session {
    pub engine: Engine,
    pub map: SourceMap,
}

impl Session {
    pub fn new(machine: DebuggedMachine, map: SourceMap) -> Session {
        Session { engine: Debugger::new(machine), map }
    }

    /// Shows the first instruction, and then obeys commands until there are no more.
    pub fn run(&mut self, out: &mut Stdout) -> Outcome {
        out.write_all(self.view().next_instruction().as_bytes())?;
        let interrupt = self.engine.interrupt_flag();
        converse("(mips) ", &interrupt, out, |command| {
            self.obey(command).unwrap_or_else(Reply::from)
        })
    }

    pub fn obey(&mut self, command: Command) -> Result<Reply, Diagnostic> {
        Ok(match command {
            Command::Step { count } => self.go(count, Debugger::step),
            Command::Next { count } => self.go(count, Debugger::step_over),
            Command::Finish => self.go(None, Debugger::step_out),
            Command::Continue => self.go(None, Debugger::resume),
            Command::Back { count } => self.go(count, Debugger::step_back),
            Command::Rewind => self.go(None, Debugger::resume_back),
            Command::Break { place: None } => Reply::Text(self.view().breakpoints()),
            Command::Break { place: Some(place) } => self.add_breakpoint(&place)?,
            Command::Watch { place: None } => Reply::Text(self.view().watchpoints()),
            Command::Watch { place: Some(place) } => {
                let place = self.find(&place)?;
                self.engine.watchpoints_mut().insert(place.into());
                Reply::Text(format!("watching {}", self.view().values(place, 1)))
            }
            Command::Delete { place } => self.delete(place.as_deref())?,
            Command::Print { place, count } => {
                Reply::Text(self.view().values(self.find(&place)?, count.unwrap_or(1)))
            }
            Command::Set { place, value } => self.set(&place, value)?,
            Command::Registers => Reply::Text(self.view().registers()),
            Command::Stack { count } => Reply::Text(self.view().stack(count.unwrap_or(16))),
            Command::Where => Reply::Text(self.view().calls()),
            Command::List => Reply::Text(self.view().listing()),
            Command::Quit => Reply::Quit,
        })
    }

    /// Makes a move `count` times, unless something stops it sooner, and says where it ends.
    pub fn go(&mut self, count: Option<u32>, mut once: impl FnMut(&mut Engine) -> Stop) -> Reply {
        let interrupt = self.engine.interrupt_flag();
        // The engine looks at the flag only while a move is not done.
        let is_interrupted = || interrupt.load(Ordering::Relaxed);
        let mut moves = (0..count.unwrap_or(1))
            .map(|_| if is_interrupted() { Stop::Interrupted } else { once(&mut self.engine) });
        let stop = moves.find(|stop| *stop != Stop::Done).unwrap_or(Stop::Done);
        self.engine.output_mut().end_line();
        match stop {
            Stop::Fault(fault) => Reply::Error(
                explain(&fault, self.engine.machine(), &self.map),
                self.view().next_instruction(),
            ),
            stop => Reply::Moved(self.view().stop(&stop)),
        }
    }

    fn add_breakpoint(&mut self, place: &str) -> Result<Reply, Diagnostic> {
        let Place::Word(address) = self.find(place)? else {
            let error = Diagnostic::error("a register holds no instruction");
            return Err(error.help(format!("`watch {place}` stops when it changes")));
        };
        self.engine.breakpoints_mut().insert(address);
        Ok(Reply::Text(format!("breakpoint at {}", self.view().instruction(address))))
    }

    fn delete(&mut self, text: Option<&str>) -> Result<Reply, Diagnostic> {
        if let Some(text) = text {
            let place = self.find(text)?;
            let was_watched = self.engine.watchpoints_mut().remove(&Watch::from(place));
            let was_break =
                matches!(place, Place::Word(at) if self.engine.breakpoints_mut().remove(&at));
            if !was_watched && !was_break {
                return Err(Diagnostic::error(format!("`{text}` has no breakpoint or watchpoint")));
            }
        } else {
            self.engine.breakpoints_mut().clear();
            self.engine.watchpoints_mut().clear();
        }
        Ok(Reply::Text(String::new()))
    }

    fn set(&mut self, place: &str, value: u32) -> Result<Reply, Diagnostic> {
        let place = self.find(place)?;
        let machine = self.engine.machine_mut();
        match place {
            Place::Register(register) => machine.set_register(register, value),
            Place::Word(address) => {
                machine
                    .write(address, &[value])
                    .map_err(|why| Diagnostic::error(why.to_string()))?;
            }
        }
        Ok(Reply::Text(self.view().values(place, 1)))
    }

    fn find(&self, text: &str) -> Result<Place, Diagnostic> {
        places::find(text, self.engine.machine(), &self.map)
    }

    fn view(&self) -> View<'_> {
        View { engine: &self.engine, map: &self.map }
    }
}
