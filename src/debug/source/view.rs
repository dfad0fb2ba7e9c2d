//! A stopped program, seen through its source: calls, variables and lines.

use lrgen_mips::Register;
use lrgen_source::{Diagnostic, Sources, Span, printable};

use crate::debug::setup::Engine;
use crate::debug::wording::{self, MOST_CALLS, unknown};
use crate::wlpp::fault::last_call;
use crate::wlpp::link::Image;
use crate::wlpp::parse::{Language, tokens};
use crate::wlpp::plain::frame::{FRAME_POINTER, Frame};
use crate::wlpp::program::{NULL, Procedure, Program, Type, VariableId};

/// A program, and its unoptimised code.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub image: &'a Image,
}

/// A running procedure.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub frame: Frame,
    pub procedure: &'a Procedure,
    span: Span,
}

/// A word of memory that has a name in the source.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub address: u32,
    pub value_type: Type,
    /// For a variable, the frame pointer and the header of its procedure.
    pub owner: Option<(u32, Span)>,
}

impl<'a> Subject<'a> {
    /// The address of the first statement on a line or after it, or of the first in a procedure.
    pub fn find_line(self, line: &str) -> Result<u32, Diagnostic> {
        let addresses = (0..4 * self.image.code.len() as u32).step_by(4);
        let statements = addresses.filter_map(|at| Some((self.image.statement_at(at)?, at)));
        let procedures = &self.program.procedures;
        let first = match (line.parse(), procedures.iter().find(|each| each.name == line)) {
            (Ok(line), _) => match self.result_ending_on(line) {
                Some(result) => statements.filter(|(span, _)| *span == result).min(),
                None => statements.filter(|(span, _)| self.sources.line(*span) >= line).min(),
            },
            (_, Some(procedure)) => statements.filter(|(span, _)| *span > procedure.span).min(),
            _ => return Err(unknown("procedure", line, procedures.iter().map(|each| &*each.name))),
        };
        let error = || Diagnostic::error(format!("there is no statement from line {line} on"));
        first.map(|(_, address)| address).ok_or_else(error)
    }

    /// The returned expression, if `line` lies after its first line and up to its procedure's `}`.
    fn result_ending_on(self, line: usize) -> Option<Span> {
        let results = self.program.procedures.iter();
        let mut results = results.map(|each| each.expressions[each.result.0].span);
        let result = results.rfind(|&span| self.sources.line(span) < line)?;
        let rest = &self.sources.text(result.file)[result.end..];
        let brace = tokens(rest, Language::Wlp4).flatten().find(|token| token.text == "}")?;
        let start = result.end + brace.start;
        (line <= self.sources.line(Span::new(result.file, start..start + 1))).then_some(result)
    }

    /// As in `sum.wlp4:7  n = n - 1;`.
    pub fn line_at(self, address: u32) -> String {
        let Some(span) = self.image.statement_at(address).or(self.image.span_at(address)) else {
            return "(the runtime library)\n".to_owned();
        };
        let (name, line) = (printable(self.sources.name(span.file)), self.sources.line(span));
        let text = self.sources.slice(self.sources.line_span(span.file, line));
        format!("{name}:{line}  {}\n", printable(text.trim()))
    }

    fn call(self, frame: Frame) -> Option<Call<'a>> {
        let span = self.image.statement_at(frame.pc).or(self.image.span_at(frame.pc))?;
        let begun = self.program.procedures.partition_point(|each| each.span.start <= span.start);
        Some(Call { frame, procedure: &self.program.procedures[begun.checked_sub(1)?], span })
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub subject: Subject<'a>,
    pub engine: &'a Engine,
}

impl<'a> View<'a> {
    /// Innermost first. None are left once the program has ended.
    pub fn calls(self) -> impl Iterator<Item = Call<'a>> {
        let machine = self.engine.machine();
        let is_in_library = self.subject.image.span_at(machine.pc()).is_none();
        let pc = if is_in_library { last_call(machine) } else { machine.pc() };
        let innermost = Frame { pc, pointer: machine.register(FRAME_POINTER) };
        let innermost = (!machine.has_exited()).then_some(innermost);
        let frames = std::iter::successors(innermost, |frame| frame.caller(|at| machine.word(at)));
        frames.map_while(move |frame| self.subject.call(frame))
    }

    pub fn position(self) -> String {
        match self.calls().next() {
            Some(call) => self.subject.line_at(call.frame.pc),
            None if self.engine.machine().has_exited() => {
                format!("wain returned {}\n", self.result())
            }
            None => "no procedure is running\n".to_owned(),
        }
    }

    pub fn result(self) -> i32 {
        self.engine.machine().register(Register::RESULT).cast_signed()
    }

    pub fn backtrace(self) -> String {
        let mut calls = self.calls().enumerate();
        let shown = calls.by_ref().take(MOST_CALLS);
        let text: String = shown.map(|(number, call)| self.heading(number, call)).collect();
        match calls.count() {
            0 if text.is_empty() => self.position(),
            0 => text,
            more => format!("{text}and {more} more\n"),
        }
    }

    /// As in `#1 gcd(a = 4, b = 6) at gcd.wlp4:7  ...`.
    pub fn heading(self, number: usize, call: Call) -> String {
        let is_parameter = |&index: &usize| call.procedure.variables[index].initial_value.is_none();
        let parameters = (0..call.procedure.variables.len()).take_while(is_parameter);
        let arguments: Vec<String> = parameters.map(|index| self.variable(call, index)).collect();
        let (name, line) = (&call.procedure.name, self.subject.line_at(call.frame.pc));
        format!("#{number} {name}({}) at {line}", arguments.join(", "))
    }

    pub fn variables(self, call: Call) -> String {
        match call.procedure.variables.len() {
            0 => format!("`{}` has no variables\n", call.procedure.name),
            count => (0..count).map(|index| self.variable(call, index) + "\n").collect(),
        }
    }

    fn variable(self, call: Call, index: usize) -> String {
        format!("{} = {}", call.procedure.variables[index].name, self.value(call.place(index)))
    }

    pub fn value(self, place: Place) -> String {
        let word = self.engine.machine().word(place.address);
        word.map_or("?".to_owned(), |word| show(word, place.value_type))
    }

    /// The first `count` words that a pointer points to.
    pub fn elements(self, call: Call, pointer: &str, count: u32) -> Result<String, Diagnostic> {
        let first = self.element(call, pointer, 0)?.address;
        let addresses = (first..=u32::MAX).step_by(4).take(count as usize);
        let words = addresses.map_while(|address| self.engine.machine().word(address));
        let elements: Vec<String> = words.map(|word| show(word, Type::Int)).collect();
        Ok(format!("{pointer} -> [{}]\n", elements.join(", ")))
    }

    /// `x`, `*p` or `p[3]`.
    pub fn find(self, call: Call, text: &str) -> Result<Place, Diagnostic> {
        if let Some(pointer) = text.strip_prefix('*') {
            return self.element(call, pointer, 0);
        }
        let Some((pointer, index)) = text.strip_suffix(']').and_then(|rest| rest.split_once('['))
        else {
            return call.find(text);
        };
        let index = match index.parse() {
            Ok(number) => number,
            Err(_) => self.read(call, index, Type::Int)?.cast_signed(),
        };
        self.element(call, pointer, index)
    }

    fn element(self, call: Call, pointer: &str, index: i32) -> Result<Place, Diagnostic> {
        let start = self.read(call, pointer, Type::Pointer)?;
        let address = start.wrapping_add_signed(index.wrapping_mul(4));
        match self.engine.machine().word(address) {
            Some(_) => Ok(Place { address, value_type: Type::Int, owner: None }),
            None => {
                let start = show(start, Type::Pointer);
                Err(Diagnostic::error(format!(
                    "`{pointer}` is {start}, and has no element {index}"
                )))
            }
        }
    }

    fn read(self, call: Call, name: &str, wanted: Type) -> Result<u32, Diagnostic> {
        let place = call.find(name)?;
        let word = self.engine.machine().word(place.address).filter(|_| place.value_type == wanted);
        word.ok_or_else(|| Diagnostic::error(format!("`{name}` is no `{wanted}`")))
    }

    pub fn listing(self, call: Call) -> String {
        let sources = self.subject.sources;
        wording::listing(sources.text(call.span.file), sources.line(call.span))
    }
}

impl Call<'_> {
    fn find(self, name: &str) -> Result<Place, Diagnostic> {
        let names = || self.procedure.variables.iter().map(|variable| variable.name.as_str());
        let index = names().position(|known| known == name);
        index.map(|index| self.place(index)).ok_or_else(|| unknown("variable", name, names()))
    }

    fn place(self, index: usize) -> Place {
        Place {
            address: self.frame.address_of(self.procedure, VariableId(index)),
            value_type: self.procedure.variables[index].declared_type,
            owner: Some(self.identity()),
        }
    }

    pub fn identity(self) -> (u32, Span) {
        (self.frame.pointer, self.procedure.span)
    }
}

pub fn show(word: u32, value_type: Type) -> String {
    match (value_type, word.cast_signed()) {
        (Type::Int, number) => number.to_string(),
        (Type::Pointer, NULL) => "NULL".to_owned(),
        (Type::Pointer, _) => format!("{word:#x}"),
    }
}
