//! The emulator. Traces run all that is common, and single steps the rest.

mod arithmetic;
mod dynamic;
mod fault;
mod ports;
mod state;
mod step;
mod threaded;
mod traces;

use std::fmt;
use std::io::{BufRead, Write};

pub use fault::{Fault, FaultKind};
pub use ports::{INPUT_PORT, OUTPUT_PORT};
pub use step::{Change, Step};

use self::dynamic::{Arrival, DynamicLinker};
use self::ports::Ports;
use self::state::{Memory, Registers, Slot, State};
use self::threaded::Exit;
use self::traces::{LONGEST_TRACE, Traces};
use crate::instruction::{Instruction, Register};
use crate::load::{LoadError, MEMORY_SIZE};
use crate::merl::Module;

/// What `$31` holds at first. A program ends by jumping here.
pub const EXIT_ADDRESS: u32 = 0x8123_456c;

/// The steps for which traces may call one another. It bounds the stack of an unoptimised build.
const FUEL: u64 = 1024;
/// Output waits for no more steps than this, so that a program that then hangs still shows it.
pub(crate) const FLUSH_INTERVAL: u64 = 1 << 22;

/// A MIPS machine with 16 MiB of memory, which reads `R` and writes `W` through its ports.
///
/// Making one is cheap. It buffers its output, and flushes it before it waits for input and before
/// [`run`](Self::run) or [`step`](Self::step) returns.
///
/// ```
/// use lrgen_mips::{FaultKind, INPUT_PORT, Machine};
///
/// // lis $4; .word INPUT_PORT; lw $3, 0($4); sw $3, 8($4); div $3, $0
/// let mut machine = Machine::new(&b"hi"[..], Vec::new());
/// machine.load(0, &[0x0000_2014, INPUT_PORT, 0x8c83_0000, 0xac83_0008, 0x0060_001a])?;
/// let fault = machine.run(None).unwrap_err();
/// assert_eq!((fault.kind(), fault.pc()), (&FaultKind::DivisionByZero, 16));
/// assert_eq!(machine.output(), b"h");
/// # Ok::<(), lrgen_mips::LoadError>(())
/// ```
pub struct Machine<R, W> {
    state: State,
    traces: Traces,
    ports: Ports<R, W>,
    linker: DynamicLinker,
    steps: u64,
    program_end: u32,
    array_end: u32,
}

impl<R: BufRead, W: Write> Machine<R, W> {
    /// All is 0, but for `$30`, which is [`MEMORY_SIZE`], and `$31`, which is [`EXIT_ADDRESS`].
    pub fn new(input: R, output: W) -> Self {
        let (registers, memory) = (Registers::new(), Memory::new());
        let mut machine = Self {
            state: State { registers, memory, pc: 0, came_from: 0, fuel: 0 },
            traces: Traces::default(),
            ports: Ports::new(input, output),
            linker: DynamicLinker::default(),
            steps: 0,
            program_end: 0,
            array_end: 0,
        };
        machine.set_register(Register::STACK, MEMORY_SIZE);
        machine.set_register(Register::RETURN, EXIT_ADDRESS);
        machine
    }

    /// Copies a program to `address` as it is, and sets `pc` to its start.
    pub fn load(&mut self, address: u32, code: &[u32]) -> Result<(), LoadError> {
        self.write(address, code)?;
        self.program_end = address + 4 * code.len() as u32;
        (self.linker, self.array_end) = (DynamicLinker::default(), 0);
        self.set_pc(address);
        Ok(())
    }

    /// Relocates a program to `address` and loads it, with a stub for each import.
    ///
    /// The first call of a stub binds it to the first of the named libraries that exports the symbol.
    /// That library is then loaded, once, into the upper half of memory, with stubs for its own
    /// imports; only the program's exports are filled in at once. A stub takes no step and changes no
    /// register, but it can only be called: it is no address of data.
    ///
    /// ```
    /// use lrgen_mips::{Entry, Machine, Module, Register};
    ///
    /// // lis $4; .word sum; jr $4
    /// let import = Entry::Import { offset: 16, name: "sum".into() };
    /// let program = Module::new(vec![0x0000_2014, 0, 0x0080_0008], vec![import])?;
    /// // sum: add $3, $1, $2; jr $31
    /// let export = Entry::Export { value: 12, name: "sum".into() };
    /// let library = Module::new(vec![0x0022_1820, 0x03e0_0008], vec![export])?;
    ///
    /// let mut machine = Machine::new(std::io::empty(), std::io::sink());
    /// machine.load_dynamic(0, &program, [("sums".to_owned(), library)])?;
    /// machine.set_integers(40, 2);
    /// machine.run(None)?;
    /// assert_eq!((machine.register(Register::RESULT), machine.libraries().count()), (42, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn load_dynamic(
        &mut self,
        address: u32,
        program: &Module,
        libraries: impl IntoIterator<Item = (String, Module)>,
    ) -> Result<(), LoadError> {
        let (linker, code) = DynamicLinker::new(program, address, libraries.into_iter().collect());
        self.load(address, &code)?;
        self.linker = linker;
        Ok(())
    }

    /// The name and address of each library that has been loaded so far.
    pub fn libraries(&self) -> impl Iterator<Item = (&str, u32)> {
        self.linker.loaded()
    }

    /// Passes two integers, in `$1` and `$2`.
    pub fn set_integers(&mut self, first: i32, second: i32) {
        self.set_register(Register::FIRST, first.cast_unsigned());
        self.set_register(Register::SECOND, second.cast_unsigned());
    }

    /// Passes an array, 16 bytes past the loaded program: its address in `$1`, its length in `$2`.
    pub fn set_array(&mut self, elements: &[i32]) -> Result<(), LoadError> {
        let address = self.program_end + 16;
        let words: Vec<u32> = elements.iter().map(|element| element.cast_unsigned()).collect();
        self.write(address, &words)?;
        self.array_end = address + 4 * words.len() as u32;
        self.set_integers(address.cast_signed(), words.len() as i32);
        Ok(())
    }

    /// Runs the program to its end, or for exactly `max_steps` more instructions if that comes first.
    pub fn run(&mut self, max_steps: Option<u64>) -> Result<(), Fault> {
        let limit = self.steps.saturating_add(max_steps.unwrap_or(u64::MAX));
        while !self.has_exited() {
            if self.steps == limit {
                return Err(self.out_of_steps());
            }
            let result = self.run_to(limit.min(self.steps + FLUSH_INTERVAL));
            result.and(self.flush())?;
        }
        Ok(())
    }

    /// Executes one instruction. `None` if the program has ended.
    pub fn step(&mut self) -> Result<Option<Step>, Fault> {
        if self.has_exited() {
            return Ok(None);
        }
        let step = self.advance()?;
        self.flush().map(|()| Some(step))
    }

    /// Whether the program has ended normally.
    pub fn has_exited(&self) -> bool {
        self.state.pc == EXIT_ADDRESS
    }

    /// How many instructions have been executed. A `lis` with its word is one.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The address of the next instruction.
    pub fn pc(&self) -> u32 {
        self.state.pc
    }

    /// Makes execution go on at `address`.
    pub fn set_pc(&mut self, address: u32) {
        (self.state.pc, self.state.came_from) = (address, address);
    }

    /// The value of a general register.
    pub fn register(&self, register: Register) -> u32 {
        self.state.registers[Slot::reading(register)]
    }

    /// Changes a general register. `$0` stays 0.
    pub fn set_register(&mut self, register: Register, value: u32) {
        self.state.registers[Slot::writing(register)] = value;
    }

    /// The high half of the last product, or the last remainder.
    pub fn hi(&self) -> u32 {
        self.state.registers[Slot::HI]
    }

    /// The low half of the last product, or the last quotient.
    pub fn lo(&self) -> u32 {
        self.state.registers[Slot::LO]
    }

    /// `$1` to `$31`, to the byte as the course's emulator prints them.
    pub fn register_dump(&self) -> String {
        let entry = |register: Register| {
            let number = register.number();
            let end = if number.is_multiple_of(4) || number == 31 { "\n" } else { "" };
            format!("${number:02} = {:#010x}   {end}", self.register(register))
        };
        Register::all().skip(1).map(entry).collect()
    }

    /// The word at `address`, unless that is unaligned or outside memory.
    pub fn word(&self, address: u32) -> Option<u32> {
        self.state.memory.word(address)
    }

    /// Copies words to memory: all of them, or none.
    pub fn write(&mut self, address: u32, words: &[u32]) -> Result<(), LoadError> {
        let cells = Memory::span(address, words.len()).ok_or(match address % 4 {
            0 => LoadError::TooLarge { address, size: 4 * words.len() as u64 },
            _ => LoadError::Unaligned(address),
        })?;
        for (cell, &word) in cells.zip(words) {
            self.traces.write(&mut self.state.memory, cell, word);
        }
        Ok(())
    }

    /// The input, less what the program has read.
    pub fn input_mut(&mut self) -> &mut R {
        self.ports.input_mut()
    }

    /// Where the program's output goes.
    pub fn output(&self) -> &W {
        &self.ports.output
    }

    /// Where the program's output goes, to change.
    pub fn output_mut(&mut self) -> &mut W {
        &mut self.ports.output
    }

    /// Stops at the end of the program, or when the count of steps is `limit`.
    fn run_to(&mut self, limit: u64) -> Result<(), Fault> {
        while self.steps < limit && !self.has_exited() {
            // A trace that starts on the last drop of fuel must still end within the limit.
            let exit = match (limit - self.steps).checked_sub(LONGEST_TRACE.into()) {
                Some(room) => self.run_traces(room.min(FUEL) as i32),
                None => Exit::Declined,
            };
            match exit {
                Exit::Paused => self.follow_stub()?,
                Exit::Declined => drop(self.advance()?),
            }
        }
        Ok(())
    }

    fn run_traces(&mut self, fuel: i32) -> Exit {
        self.state.fuel = fuel;
        let exit = match threaded::run(&mut self.state, &self.traces.code) {
            Some(exit) => exit,
            None if self.traces.translate(&mut self.state.memory, self.state.pc) => Exit::Paused,
            None => Exit::Declined,
        };
        self.steps += u64::from(fuel.abs_diff(self.state.fuel));
        exit
    }

    /// If `pc` is a stub, moves on to what that stands for.
    #[inline]
    fn follow_stub(&mut self) -> Result<(), Fault> {
        self.linker.stub_at(self.state.pc).map_or(Ok(()), |stub| self.bind(stub))
    }

    fn bind(&mut self, stub: usize) -> Result<(), Fault> {
        let bound = self.linker.bind(stub, &self.state.memory, self.used_end());
        let (target, arrival) = bound.map_err(|kind| self.fault(self.state.came_from, kind))?;
        self.receive(arrival);
        self.state.pc = target;
        Ok(())
    }

    pub(crate) fn load_library(&mut self, name: &str) -> Option<u32> {
        let index = self.linker.library_named(name)?;
        let (start, arrival) = self.linker.load(index, &self.state.memory, self.used_end()).ok()?;
        self.receive(arrival);
        Some(start)
    }

    /// Libraries go above this.
    fn used_end(&self) -> u32 {
        self.program_end.max(self.array_end)
    }

    fn receive(&mut self, arrival: Option<Arrival>) {
        if let Some(Arrival { address, code }) = arrival {
            self.write(address, &code).expect("the linker found room");
        }
    }

    pub(crate) fn flush(&mut self) -> Result<(), Fault> {
        self.ports.flush().map_err(|kind| self.fault(self.state.pc, kind))
    }

    #[cold]
    pub(crate) fn out_of_steps(&self) -> Fault {
        self.fault(self.state.pc, FaultKind::StepLimit(self.steps))
    }

    #[cold]
    fn fault(&self, pc: u32, kind: FaultKind) -> Fault {
        Fault { kind, pc, instruction: self.word(pc).and_then(Instruction::decode) }
    }
}

impl<R, W> fmt::Debug for Machine<R, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (pc, steps) = (&self.state.pc, &self.steps);
        f.debug_struct("Machine").field("pc", pc).field("steps", steps).finish_non_exhaustive()
    }
}
