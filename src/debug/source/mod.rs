//! The debugger that goes by the statements of WLPP and WLP4.
//!
//! It runs unoptimised code, where each variable has its word in the frame. A move ends at the
//! start of a statement, unless a fault or `finish` ends it.

mod command;
mod view;

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::atomic::Ordering;

use lrgen_console::{Outcome, Stdout};
use lrgen_mips::{Stop, Watch};
use lrgen_source::Diagnostic;

use self::command::Command;
pub use self::view::Subject;
use self::view::{Call, Place, View, show};
use super::prompt::{Reply, converse};
use super::setup::Engine;
use super::wording;
use crate::run::check_output;
use crate::wlpp::fault::{STACK_OVERFLOW, explain};
use crate::wlpp::guard::StackGuard;

/// The machine has the program and its arguments.
pub fn debug(subject: Subject, engine: Engine, out: &mut Stdout) -> Outcome {
    let guard = StackGuard::new(subject.program, subject.image, engine.machine());
    let mut session = Session { subject, engine, guard, watched: BTreeMap::new(), selected: 0 };
    session.settle(Direction::Forwards);
    out.write_all(session.view().position().as_bytes())?;
    let interrupt = session.engine.interrupt_flag();
    converse("(wlpp) ", &interrupt, out, |command| {
        session.obey(command).unwrap_or_else(Reply::from)
    })
}

struct Session<'a> {
    subject: Subject<'a>,
    engine: Engine,
    guard: StackGuard,
    /// Each with the name that the user gave it.
    watched: BTreeMap<Watch, (String, Place)>,
    /// The call whose variables are meant, counted from the innermost.
    selected: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forwards,
    Backwards,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Statement,
    StatementOutsideCalls,
    Return,
    End,
}

impl<'a> Session<'a> {
    fn obey(&mut self, command: Command) -> Result<Reply, Diagnostic> {
        use Direction::{Backwards, Forwards};
        Ok(match command {
            Command::Step { count } => self.go(Forwards, Goal::Statement, count),
            Command::Next { count } => self.go(Forwards, Goal::StatementOutsideCalls, count),
            Command::Finish => self.go(Forwards, Goal::Return, None),
            Command::Continue => self.go(Forwards, Goal::End, None),
            Command::Back { count } => self.go(Backwards, Goal::Statement, count),
            Command::Previous { count } => self.go(Backwards, Goal::StatementOutsideCalls, count),
            Command::Rewind => self.go(Backwards, Goal::End, None),
            Command::Break { line: None } => Reply::Text(self.stops()),
            Command::Break { line: Some(line) } => Reply::Text(self.add_breakpoint(&line)?),
            Command::Watch { place } => Reply::Text(self.add_watchpoint(place)?),
            Command::Delete { what } => Reply::Text(self.delete(what.as_deref())?),
            Command::Print { place, count } => Reply::Text(self.print(place.as_deref(), count)?),
            Command::Set { place, value } => Reply::Text(self.set(&place, value)?),
            Command::Where => Reply::Text(self.view().backtrace()),
            Command::Frame { number } => {
                let heading = self.view().heading(number, self.call(number)?);
                self.selected = number;
                Reply::Text(heading)
            }
            Command::List => Reply::Text(self.view().listing(self.call(self.selected)?)),
            Command::Quit => Reply::Quit,
        })
    }

    /// Goes to `goal` `count` times, unless something stops it sooner, and says where it ends.
    fn go(&mut self, direction: Direction, goal: Goal, count: Option<u32>) -> Reply {
        self.selected = 0;
        let mut moves = (0..count.unwrap_or(1)).map(|_| self.reach(direction, goal));
        let stop = moves.find(|stop| *stop != Stop::Done).unwrap_or(Stop::Done);
        if self.overflow_test(direction)(&self.engine) {
            self.engine.output_mut().end_line();
            return Reply::Error(Diagnostic::error(STACK_OVERFLOW), self.view().position());
        }
        let reason = self.reason(&stop, goal);
        let stop = match stop {
            Stop::StartOfHistory => self.settle(Direction::Forwards),
            Stop::Interrupted | Stop::Watchpoint { .. } => self.settle(direction),
            stop => stop,
        };
        self.engine.output_mut().end_line();
        let text = reason + &self.view().position();
        let Stop::Fault(fault) = stop else { return Reply::Moved(text) };
        if let Err(failure) = check_output(&fault) {
            return Reply::Failed(failure);
        }
        let Subject { image, sources, .. } = self.subject;
        let error = explain(&fault, self.engine.machine(), image, sources, self.guard);
        Reply::Error(Diagnostic::error(error.message), text)
    }

    fn reach(&mut self, direction: Direction, goal: Goal) -> Stop {
        let has_overflowed = self.overflow_test(direction);
        // The engine looks at the flag only while a move is not done.
        if self.engine.interrupt_flag().swap(false, Ordering::Relaxed)
            || has_overflowed(&self.engine)
        {
            return Stop::Interrupted;
        }
        let (image, depth) = (self.subject.image, self.engine.frames().len());
        let is_done = |engine: &Engine| {
            let is_at_statement = image.statement_at(engine.machine().pc()).is_some();
            has_overflowed(engine)
                || match goal {
                    Goal::Statement => is_at_statement,
                    Goal::StatementOutsideCalls => {
                        is_at_statement && engine.frames().len() <= depth
                    }
                    Goal::Return => engine.frames().len() < depth,
                    Goal::End => false,
                }
        };
        loop {
            let stop = match direction {
                Direction::Forwards => self.engine.run_until(is_done),
                Direction::Backwards => self.engine.run_back_until(is_done),
            };
            match stop {
                Stop::Watchpoint { watch, .. } if !self.exists(self.watched[&watch].1) => {}
                stop => return stop,
            }
        }
    }

    /// No move goes forwards from a statement at which the stack has overflowed.
    fn overflow_test(&self, direction: Direction) -> impl Fn(&Engine) -> bool + Copy + use<'a> {
        let (image, guard) = (self.subject.image, self.guard);
        move |engine| {
            direction == Direction::Forwards
                && image.statement_at(engine.machine().pc()).is_some()
                && guard.has_overflowed(engine.machine())
        }
    }

    /// Leaves the middle of a statement.
    fn settle(&mut self, mut direction: Direction) -> Stop {
        while self.subject.image.statement_at(self.engine.machine().pc()).is_none() {
            match self.reach(direction, Goal::Statement) {
                Stop::StartOfHistory => direction = Direction::Forwards,
                stop @ (Stop::Exited | Stop::Fault(_)) => return stop,
                _ => {}
            }
        }
        Stop::Done
    }

    /// Once a procedure has returned, other things use the words of its variables.
    fn exists(&self, place: Place) -> bool {
        place.owner.is_none_or(|owner| self.view().calls().any(|call| call.identity() == owner))
    }

    fn reason(&self, stop: &Stop, goal: Goal) -> String {
        match *stop {
            Stop::Done if goal == Goal::Return => format!("returned {}\n", self.view().result()),
            Stop::Watchpoint { watch, pc, old, new, .. } => {
                let (name, place) = &self.watched[&watch];
                let [old, new] = [old, new].map(|word| show(word, place.value_type));
                format!("{name} changes from {old} to {new} at {}", self.subject.line_at(pc))
            }
            _ => wording::reason(stop, &self.engine).to_owned(),
        }
    }

    fn add_breakpoint(&mut self, line: &str) -> Result<String, Diagnostic> {
        let address = self.subject.find_line(line)?;
        self.engine.add_breakpoint(address);
        Ok(format!("breakpoint at {}", self.subject.line_at(address)))
    }

    fn add_watchpoint(&mut self, name: String) -> Result<String, Diagnostic> {
        let place = self.find(&name)?;
        let text = format!("watching {name} = {}\n", self.view().value(place));
        self.engine.add_watchpoint(Watch::Word(place.address));
        self.watched.insert(Watch::Word(place.address), (name, place));
        Ok(text)
    }

    fn stops(&self) -> String {
        let breakpoints = self.engine.breakpoints();
        let breakpoints =
            breakpoints.map(|at| format!("breakpoint at {}", self.subject.line_at(at)));
        let watchpoints = self.watched.values().map(|(name, _)| format!("watching {name}\n"));
        let all = breakpoints.chain(watchpoints).reduce(|text, line| text + &line);
        all.unwrap_or_else(|| "no breakpoints or watchpoints\n".to_owned())
    }

    fn delete(&mut self, what: Option<&str>) -> Result<String, Diagnostic> {
        let Some(what) = what else {
            self.watched.clear();
            self.engine.clear_stops();
            return Ok(String::new());
        };
        let address = self.subject.find_line(what).ok();
        let mut has_removed = address.is_some_and(|at| self.engine.remove_breakpoint(at));
        self.watched.retain(|&watch, (name, _)| {
            has_removed |= name == what && self.engine.remove_watchpoint(watch);
            name != what
        });
        match has_removed {
            true => Ok(String::new()),
            false => Err(Diagnostic::error(format!("nothing stops at `{what}`"))),
        }
    }

    fn print(&self, name: Option<&str>, count: Option<u32>) -> Result<String, Diagnostic> {
        match (name, count) {
            (None, _) => Ok(self.view().variables(self.call(self.selected)?)),
            (Some(name), None) => Ok(format!("{name} = {}\n", self.view().value(self.find(name)?))),
            (Some(name), Some(count)) => {
                self.view().elements(self.call(self.selected)?, name, count)
            }
        }
    }

    fn set(&mut self, name: &str, value: u32) -> Result<String, Diagnostic> {
        let address = self.find(name)?.address;
        let written = self.engine.machine_mut().write(address, &[value]);
        written.map_err(|why| Diagnostic::error(why.to_string()))?;
        self.print(Some(name), None)
    }

    fn find(&self, name: &str) -> Result<Place, Diagnostic> {
        self.view().find(self.call(self.selected)?, name)
    }

    fn call(&self, number: usize) -> Result<Call<'_>, Diagnostic> {
        self.view().calls().nth(number).ok_or_else(|| match self.engine.machine().has_exited() {
            true => Diagnostic::error("the program has ended").help("`back` returns into it"),
            false => Diagnostic::error(format!("there is no call #{number}")),
        })
    }

    fn view(&self) -> View<'_> {
        View { subject: self.subject, engine: &self.engine }
    }
}
