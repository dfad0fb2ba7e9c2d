//! The debugger that goes by instructions.

mod command;
mod places;
mod view;

use std::io::Write;
use std::sync::atomic::Ordering;

use lrgen_console::{Outcome, Stdout};
use lrgen_mips::{Debugger, Stop};
use lrgen_source::Diagnostic;

use self::command::Command;
use self::places::Place;
use self::view::View;
use super::prompt::{Reply, converse};
use super::setup::Engine;
use crate::run::{SourceMap, check_output, explain};

/// Shows the first instruction, and then obeys commands until there are no more.
pub fn debug(engine: Engine, map: SourceMap, out: &mut Stdout) -> Outcome {
    let mut session = Session { engine, map };
    out.write_all(session.view().next_instruction().as_bytes())?;
    let interrupt = session.engine.interrupt_flag();
    converse("(mips) ", &interrupt, out, |command| {
        session.obey(command).unwrap_or_else(Reply::from)
    })
}

struct Session {
    engine: Engine,
    map: SourceMap,
}

impl Session {
    fn obey(&mut self, command: Command) -> Result<Reply, Diagnostic> {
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
                self.engine.add_watchpoint(place.into());
                Reply::Text(format!("watching {}", self.view().values(place, 1)))
            }
            Command::Delete { place } => self.delete(place.as_deref())?,
            Command::Print { place, count } => {
                let place = self.find(&place)?;
                Reply::Text(self.view().values(place, count.unwrap_or(1)))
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
    fn go(&mut self, count: Option<u32>, mut once: impl FnMut(&mut Engine) -> Stop) -> Reply {
        let interrupt = self.engine.interrupt_flag();
        // The engine looks at the flag only while a move is not done.
        let is_interrupted = || interrupt.load(Ordering::Relaxed);
        let mut moves = (0..count.unwrap_or(1))
            .map(|_| if is_interrupted() { Stop::Interrupted } else { once(&mut self.engine) });
        let stop = moves.find(|stop| *stop != Stop::Done).unwrap_or(Stop::Done);
        self.engine.output_mut().end_line();
        match stop {
            Stop::Fault(fault) => match check_output(&fault) {
                Ok(()) => Reply::Error(
                    explain(&fault, self.engine.machine(), &self.map),
                    self.view().next_instruction(),
                ),
                Err(failure) => Reply::Failed(failure),
            },
            stop => Reply::Moved(self.view().stop(&stop)),
        }
    }

    fn add_breakpoint(&mut self, place: &str) -> Result<Reply, Diagnostic> {
        let Place::Word(address) = self.find(place)? else {
            let error = Diagnostic::error("a register holds no instruction");
            return Err(error.help(format!("`watch {place}` stops when it changes")));
        };
        if self.view().is_value_of_lis(address) {
            let error = Diagnostic::error(format!("the word at `{place}` is never executed"));
            let help = format!("`break {:#x}` stops before that `lis`", address - 4);
            return Err(error.note("it is the value that the `lis` before it loads").help(help));
        }
        self.engine.add_breakpoint(address);
        Ok(Reply::Text(format!("breakpoint at {}", self.view().instruction(address))))
    }

    fn delete(&mut self, text: Option<&str>) -> Result<Reply, Diagnostic> {
        if let Some(text) = text {
            let place = self.find(text)?;
            let was_watched = self.engine.remove_watchpoint(place.into());
            let was_break = matches!(place, Place::Word(at) if self.engine.remove_breakpoint(at));
            if !was_watched && !was_break {
                return Err(Diagnostic::error(format!("`{text}` has no breakpoint or watchpoint")));
            }
        } else {
            self.engine.clear_stops();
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

    fn find(&mut self, text: &str) -> Result<Place, Diagnostic> {
        places::find(text, &mut self.engine, &self.map)
    }

    fn view(&self) -> View<'_> {
        View { engine: &self.engine, map: &self.map }
    }
}
