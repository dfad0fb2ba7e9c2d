//! The relocating loader.

use std::collections::BTreeSet;

use crate::merl::{Entry, Module};

/// The bytes of memory that the machine has, from address 0.
pub const MEMORY_SIZE: u32 = 0x0100_0000;

/// Why words cannot go where they were meant to.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// This address is no multiple of 4.
    #[error("the address {0:#x} is not a multiple of 4")]
    Unaligned(u32),
    /// The words reach beyond [`MEMORY_SIZE`].
    #[error("{size} bytes at {address:#x} do not fit in memory, which ends at {MEMORY_SIZE:#x}")]
    #[non_exhaustive]
    TooLarge {
        /// Where they would start.
        address: u32,
        /// In bytes.
        size: u64,
    },
    /// The module still imports these symbols.
    #[error("it imports `{}`, so it must be linked first", .0.join("`, `"))]
    Unresolved(Vec<String>),
}

impl Module {
    /// The code alone, made to run at `address`.
    pub fn relocate(&self, address: u32) -> Result<Vec<u32>, LoadError> {
        let imports: BTreeSet<&str> = self.imports().map(|(name, _)| name).collect();
        let size = 4 * self.code().len() as u64;
        if !address.is_multiple_of(4) {
            Err(LoadError::Unaligned(address))
        } else if u64::from(address) + size > 1 << 32 {
            Err(LoadError::TooLarge { address, size })
        } else if !imports.is_empty() {
            Err(LoadError::Unresolved(imports.into_iter().map(str::to_owned).collect()))
        } else {
            Ok(self.code_at(address))
        }
    }

    /// Where an offset or a value of the table ends up when the code starts at `start`.
    pub const fn address(offset: u32, start: u32) -> u32 {
        offset.wrapping_add(start).wrapping_sub(Self::CODE_START)
    }

    /// Applies the relocations, and leaves the imports alone.
    pub(crate) fn code_at(&self, start: u32) -> Vec<u32> {
        let mut code = self.code().to_vec();
        for entry in self.entries() {
            if let Entry::Relocation { offset } = *entry {
                let word = &mut code[Self::index(offset)];
                *word = Self::address(*word, start);
            }
        }
        code
    }
}
