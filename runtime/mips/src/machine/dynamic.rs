//! Lazy dynamic linking.
//!
//! The course's calling convention leaves no register that a stub could use for a jump. So a stub
//! is no code, but an address outside memory, which the machine replaces when `pc` gets there.

use std::collections::HashMap;

use super::fault::FaultKind;
use super::state::Memory;
use crate::link::Named;
use crate::load::MEMORY_SIZE;
use crate::merl::Module;

const FIRST_STUB: u32 = 0xc000_0000;
/// Half way between where a heap and the stack start.
const FIRST_LIBRARY: u32 = MEMORY_SIZE / 2;
/// Left free after each library, since the course's allocator keeps its heap after its code.
const GAP: u32 = 16 << 10;

/// Who exports a symbol, and as what.
#[derive(Clone, Copy)]
enum Definition {
    Program { address: u32 },
    Library { index: usize, value: u32 },
}

struct Stub {
    name: String,
    target: Option<u32>,
}

/// Code that the machine is to put in memory.
pub(super) struct Arrival {
    pub address: u32,
    pub code: Vec<u32>,
}

#[derive(Default)]
pub(super) struct DynamicLinker {
    libraries: Vec<Named>,
    /// Of each library, once it is loaded.
    addresses: Vec<Option<u32>>,
    /// Where the last library that was loaded ends, with its gap.
    end: u32,
    definitions: HashMap<String, Definition>,
    stubs: Vec<Stub>,
    stub_addresses: HashMap<String, u32>,
}

impl DynamicLinker {
    /// Gives the code of the program too, made to run at `start`.
    pub fn new(program: &Module, start: u32, libraries: Vec<Named>) -> (Self, Vec<u32>) {
        let mut linker = Self { addresses: vec![None; libraries.len()], ..Self::default() };
        for (index, (_, library)) in libraries.iter().enumerate().rev() {
            for (name, value) in library.exports() {
                linker.definitions.insert(name.to_owned(), Definition::Library { index, value });
            }
        }
        for (name, value) in program.exports() {
            let address = Module::address(value, start);
            linker.definitions.insert(name.to_owned(), Definition::Program { address });
        }
        let modules = libraries.iter().map(|(_, library)| library).chain([program]);
        modules.flat_map(Module::imports).for_each(|(name, _)| linker.add_stub(name));
        linker.libraries = libraries;
        let code = linker.code_at(program, start);
        (linker, code)
    }

    fn add_stub(&mut self, name: &str) {
        self.stub_addresses.entry(name.to_owned()).or_insert_with(|| {
            let address = FIRST_STUB + 4 * self.stubs.len() as u32;
            self.stubs.push(Stub { name: name.to_owned(), target: None });
            address
        });
    }

    fn code_at(&self, module: &Module, start: u32) -> Vec<u32> {
        let mut code = module.code_at(start);
        for (name, offset) in module.imports() {
            code[Module::index(offset)] = match self.definitions.get(name) {
                Some(&Definition::Program { address }) => address,
                _ => self.stub_addresses[name],
            };
        }
        code
    }

    #[inline]
    pub fn stub_at(&self, address: u32) -> Option<usize> {
        let index = address.wrapping_sub(FIRST_STUB).rotate_right(2) as usize;
        (index < self.stubs.len()).then_some(index)
    }

    /// Where a stub leads, and the library there if this is its first use. It goes above `floor`.
    pub fn bind(
        &mut self,
        stub: usize,
        memory: &Memory,
        floor: u32,
    ) -> Result<(u32, Option<Arrival>), FaultKind> {
        let Stub { name, target } = &self.stubs[stub];
        if let Some(target) = *target {
            return Ok((target, None));
        }
        let Some(&Definition::Library { index, value }) = self.definitions.get(name) else {
            return Err(FaultKind::Unresolved(name.clone()));
        };
        let (start, arrival) = self.load(index, memory, floor)?;
        Ok((*self.stubs[stub].target.insert(Module::address(value, start)), arrival))
    }

    pub fn library_named(&self, name: &str) -> Option<usize> {
        self.libraries.iter().position(|library| library.0 == name)
    }

    /// Where a library starts, and its code unless it is there already.
    pub fn load(
        &mut self,
        index: usize,
        memory: &Memory,
        floor: u32,
    ) -> Result<(u32, Option<Arrival>), FaultKind> {
        if let Some(start) = self.addresses[index] {
            return Ok((start, None));
        }
        let (name, library) = &self.libraries[index];
        let address = FIRST_LIBRARY.max(floor).max(self.end);
        let cells = Memory::span(address, library.code().len());
        if !cells.is_some_and(|mut cells| cells.all(|cell| memory[cell] == 0)) {
            return Err(FaultKind::NoRoom(name.clone()));
        }
        self.addresses[index] = Some(address);
        self.end = address + 4 * library.code().len() as u32 + GAP;
        Ok((address, Some(Arrival { address, code: self.code_at(library, address) })))
    }

    pub fn loaded(&self) -> impl Iterator<Item = (&str, u32)> {
        let libraries = self.libraries.iter().zip(&self.addresses);
        libraries.filter_map(|((name, _), address)| Some((name.as_str(), (*address)?)))
    }
}
