//! A plain fetch-decode-execute machine, which shares nothing with the library.

use std::collections::{BTreeMap, VecDeque};

use crate::code::{TestMachine, register};

#[derive(Clone, Default)]
pub struct Reference {
    registers: [u32; 32],
    hi: u32,
    lo: u32,
    pc: u32,
    pub steps: u64,
    memory: BTreeMap<u32, u32>,
    input: VecDeque<u8>,
    pub output: Vec<u8>,
}

impl Reference {
    pub fn new(code: &[u32], input: &[u8]) -> Self {
        let memory = (0..).step_by(4).zip(code.iter().copied()).collect();
        let mut machine = Self { memory, input: input.to_vec().into(), ..Self::default() };
        machine.memory.extend((0xff_fff0..0x100_0000).step_by(4).map(|address| (address, 0)));
        machine.registers[30..].copy_from_slice(&[0x100_0000, 0x8123_456c]);
        machine
    }

    pub fn has_exited(&self) -> bool {
        self.pc == 0x8123_456c
    }

    /// Compares all but the output.
    #[track_caller]
    pub fn assert_same(&self, machine: &TestMachine, seed: u64) {
        let registers = std::array::from_fn(|n| machine.register(register(n as u32)));
        assert_eq!(
            (machine.pc(), machine.steps(), machine.hi(), machine.lo(), registers),
            (self.pc, self.steps, self.hi, self.lo, self.registers),
            "seed {seed}"
        );
        for (&address, &word) in &self.memory {
            assert_eq!(machine.word(address), Some(word), "seed {seed}, address {address:#x}");
        }
    }

    fn read(&self, address: u32) -> Option<u32> {
        let is_good = address < 0x100_0000 && address.is_multiple_of(4);
        is_good.then(|| self.memory.get(&address).copied().unwrap_or(0))
    }

    /// `None` after a fault, or at the end.
    pub fn step(&mut self) -> Option<()> {
        let word = self.read(self.pc)?;
        let [s, t, d] = [21, 16, 11].map(|shift| (word >> shift & 31) as usize);
        let (a, b, i) = (self.registers[s], self.registers[t], word as i16 as u32);
        let (x, y) = (i64::from(a as i32), i64::from(b as i32));
        let (address, mut pc) = (a.wrapping_add(i), self.pc + 4);
        match (word >> 26, word & 0x7ff, s, t, d) {
            (0, 0x20, ..) => self.registers[d] = (x + y) as u32,
            (0, 0x22, ..) => self.registers[d] = (x - y) as u32,
            (0, 0x2a, ..) => self.registers[d] = u32::from(x < y),
            (0, 0x2b, ..) => self.registers[d] = u32::from(a < b),
            (0, 0x18, .., 0) => (self.hi, self.lo) = (((x * y) >> 32) as u32, (x * y) as u32),
            (0, 0x19, .., 0) => {
                (self.hi, self.lo) = (((a as u64 * b as u64) >> 32) as u32, a.wrapping_mul(b));
            }
            (0, 0x1a, .., 0) => (self.hi, self.lo) = (x.checked_rem(y)? as u32, (x / y) as u32),
            (0, 0x1b, .., 0) => (self.hi, self.lo) = (a.checked_rem(b)?, a / b),
            (0, 0x10, 0, 0, _) => self.registers[d] = self.hi,
            (0, 0x12, 0, 0, _) => self.registers[d] = self.lo,
            (0, 0x14, 0, 0, _) => (self.registers[d], pc) = (self.read(pc).unwrap_or(0), pc + 4),
            (0, 0x08, _, 0, 0) => pc = a,
            (0, 0x09, _, 0, 0) => (self.registers[31], pc) = (pc, a),
            (0x04, ..) => pc = pc.wrapping_add(if a == b { i << 2 } else { 0 }),
            (0x05, ..) => pc = pc.wrapping_add(if a != b { i << 2 } else { 0 }),
            (0x23, ..) if address == 0xffff_0004 => {
                self.registers[t] = self.input.pop_front().map_or(u32::MAX, u32::from);
            }
            (0x23, ..) => self.registers[t] = self.read(address)?,
            (0x2b, ..) if address == 0xffff_000c => self.output.push(b as u8),
            (0x2b, ..) => drop(self.read(address).map(|_| self.memory.insert(address, b))?),
            _ => return None,
        }
        (self.registers[0], self.pc) = (0, pc);
        self.steps += 1;
        Some(())
    }
}
