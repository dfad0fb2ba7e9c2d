//! MERL, the object format: a header of three words, the code, and a table.

use std::collections::HashSet;
use std::{fmt, mem};

use crate::words::{PartialWordError, words_from_bytes, words_to_bytes};

/// Also `beq $0, $0, 2`, which jumps over the rest of the header.
const COOKIE: u32 = 0x1000_0002;
const REL: u32 = 0x01;
const ESR: u32 = 0x11;
const ESD: u32 = 0x05;

/// An entry of a module's table. Offsets and values count bytes from the start of the file, so the
/// first word of code is at [`Module::CODE_START`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Entry {
    /// REL: a word holds an address within the module.
    Relocation {
        /// Of the word.
        offset: u32,
    },
    /// ESR: a word is to get the value of another module's symbol.
    Import {
        /// Of the word.
        offset: u32,
        /// Of the symbol.
        name: String,
    },
    /// ESD: other modules may use a label.
    Export {
        /// Of the label.
        value: u32,
        /// Of the symbol.
        name: String,
    },
}

impl Entry {
    /// The format code, what listings call it, the offset or value, and the name.
    fn parts(&self) -> (u32, &'static str, u32, Option<&str>) {
        match self {
            Self::Relocation { offset } => (REL, "REL", *offset, None),
            Self::Import { offset, name } => (ESR, "ESR", *offset, Some(name)),
            Self::Export { value, name } => (ESD, "ESD", *value, Some(name)),
        }
    }

    fn word_count(&self) -> usize {
        2 + self.parts().3.map_or(0, |name| 1 + name.len())
    }
}

/// Why bytes or parts make no [`Module`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct MerlError(#[from] Flaw);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum Flaw {
    #[error("not a MERL file: it does not start with the word {COOKIE:#x}")]
    Cookie,
    #[error("truncated MERL file: it has {0} bytes, and the header alone takes 12")]
    Header(usize),
    #[error("truncated MERL file: it has {actual} bytes, but its header says {stated}")]
    Truncated { stated: u32, actual: usize },
    #[error("corrupt MERL file: it has {actual} bytes, but its header says {stated}")]
    Overlong { stated: u32, actual: usize },
    #[error("corrupt MERL file: {0}")]
    Partial(PartialWordError),
    #[error(
        "corrupt MERL file: the end of the code, {end:#x}, must be a multiple of 4 from 0xc to \
         {length:#x}"
    )]
    CodeEnd { end: u32, length: u32 },
    #[error(
        "corrupt MERL file: the entry at {at:#x} starts with {code:#x}, which is none of REL \
         (0x1), ESD (0x5) and ESR (0x11)"
    )]
    Format { at: usize, code: u32 },
    #[error("corrupt MERL file: the entry at {0:#x} runs past the end of the file")]
    Cut(usize),
    #[error("corrupt MERL file: the name in the entry at {at:#x} holds the non-ASCII {word:#x}")]
    Character { at: usize, word: u32 },
    #[error("bad MERL table: the name {0:?} must be one or more visible ASCII characters")]
    Name(String),
    #[error(
        "bad MERL table: {kind} {offset:#x} designates no word of the code, which runs from 0xc \
         to {end:#x}"
    )]
    Offset { kind: &'static str, offset: u32, end: u32 },
    #[error("bad MERL table: two entries designate the word at {0:#x}")]
    PatchedTwice(u32),
    #[error(
        "bad MERL table: `{name}` is exported as {value:#x}, but the words of code run from 0xc to {end:#x}"
    )]
    Value { name: String, value: u32, end: u32 },
    #[error("bad MERL table: `{0}` is exported twice")]
    ExportedTwice(String),
    #[error("the module is too large: a MERL file must be smaller than 4 GiB")]
    TooLarge,
}

/// The contents of a sound MERL file. It displays as the course's `printmerl` lists it.
///
/// Each relocation and import designates a word of the code that no other does, and each export has
/// a name of its own and a value within the code or at its end.
///
/// ```
/// use lrgen_mips::{Entry, Module};
///
/// // here: .word here
/// let module = Module::new(vec![12], vec![Entry::Relocation { offset: 12 }])?;
/// let file = module.to_bytes();
/// assert_eq!(Module::from_bytes(&file)?.relocate(0x100)?, [0x100]);
/// assert!(Module::from_bytes(&file[..16]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module {
    code: Vec<u32>,
    entries: Vec<Entry>,
}

impl Module {
    /// The size of the header, and so the address for which the code is assembled.
    pub const CODE_START: u32 = 12;

    /// Checks that the entries fit the code.
    pub fn new(code: Vec<u32>, entries: Vec<Entry>) -> Result<Self, MerlError> {
        let module = Self { code, entries };
        module.validate()?;
        Ok(module)
    }

    /// Whether a file starts as MERL files do.
    pub fn has_magic(bytes: &[u8]) -> bool {
        bytes.starts_with(&COOKIE.to_be_bytes())
    }

    /// Reads a file, whose entries may come in any order.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, MerlError> {
        let code_end = read_header(bytes)?;
        let words = words_from_bytes(bytes).map_err(Flaw::Partial)?;
        let (front, mut table) = words.split_at(code_end as usize / 4);
        let mut entries = Vec::new();
        while !table.is_empty() {
            let entry = read_entry(table, bytes.len() - 4 * table.len())?;
            table = &table[entry.word_count()..];
            entries.push(entry);
        }
        Self::new(front[3..].to_vec(), entries)
    }

    /// Writes a file, with relocations, imports and exports in turn, each in ascending order.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut words = vec![COOKIE, self.file_size() as u32, self.code_end()];
        words.extend(&self.code);
        let mut entries: Vec<&Entry> = self.entries.iter().collect();
        entries.sort();
        for (format, _, number, name) in entries.into_iter().map(Entry::parts) {
            words.extend([format, number]);
            if let Some(name) = name {
                words.push(name.len() as u32);
                words.extend(name.bytes().map(u32::from));
            }
        }
        words_to_bytes(&words)
    }

    /// The code, as it runs at [`Module::CODE_START`].
    pub fn code(&self) -> &[u32] {
        &self.code
    }

    /// The table, in the order in which it was read or given.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The name and offset of each import. A name comes once for each of its uses.
    pub fn imports(&self) -> impl Iterator<Item = (&str, u32)> {
        self.named(ESR)
    }

    /// The name and value of each export.
    pub fn exports(&self) -> impl Iterator<Item = (&str, u32)> {
        self.named(ESD)
    }

    fn named(&self, wanted: u32) -> impl Iterator<Item = (&str, u32)> {
        let entries = self.entries.iter().map(Entry::parts).filter(move |parts| parts.0 == wanted);
        entries.filter_map(|(_, _, number, name)| Some((name?, number)))
    }

    /// Where in the code the word at this offset of the file is.
    pub(crate) fn index(offset: u32) -> usize {
        (offset - Self::CODE_START) as usize / 4
    }

    fn code_end(&self) -> u32 {
        Self::CODE_START + 4 * self.code.len() as u32
    }

    fn file_size(&self) -> u64 {
        let table: usize = self.entries.iter().map(Entry::word_count).sum();
        u64::from(Self::CODE_START) + 4 * (self.code.len() + table) as u64
    }

    fn validate(&self) -> Result<(), Flaw> {
        u32::try_from(self.file_size()).map_err(|_| Flaw::TooLarge)?;
        let end = self.code_end();
        let mut is_patched = vec![false; self.code.len()];
        let mut exported = HashSet::new();
        for (format, kind, number, name) in self.entries.iter().map(Entry::parts) {
            match name {
                Some(name) if name.is_empty() || !name.bytes().all(|c| c.is_ascii_graphic()) => {
                    return Err(Flaw::Name(name.to_owned()));
                }
                Some(name) if format == ESD => {
                    if number % 4 != 0 || !(Self::CODE_START..=end).contains(&number) {
                        return Err(Flaw::Value { name: name.to_owned(), value: number, end });
                    }
                    if !exported.insert(name) {
                        return Err(Flaw::ExportedTwice(name.to_owned()));
                    }
                }
                _ if number % 4 != 0 || !(Self::CODE_START..end).contains(&number) => {
                    return Err(Flaw::Offset { kind, offset: number, end });
                }
                _ if mem::replace(&mut is_patched[Self::index(number)], true) => {
                    return Err(Flaw::PatchedTwice(number));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// Gives the offset at which the code ends.
fn read_header(bytes: &[u8]) -> Result<u32, Flaw> {
    let actual = bytes.len();
    if !Module::has_magic(bytes) {
        return Err(Flaw::Cookie);
    }
    let &[_, stated, end, ..] = bytes.as_chunks().0 else { return Err(Flaw::Header(actual)) };
    let (stated, end) = (u32::from_be_bytes(stated), u32::from_be_bytes(end));
    if actual < stated as usize {
        Err(Flaw::Truncated { stated, actual })
    } else if actual > stated as usize {
        Err(Flaw::Overlong { stated, actual })
    } else if end % 4 != 0 || !(Module::CODE_START..=stated).contains(&end) {
        Err(Flaw::CodeEnd { end, length: stated })
    } else {
        Ok(end)
    }
}

/// Reads the first entry of `table`, which lies at offset `at` of the file.
fn read_entry(table: &[u32], at: usize) -> Result<Entry, Flaw> {
    let name = |length: u32, rest: &[u32]| {
        let character = |&word: &u32| {
            char::from_u32(word).filter(char::is_ascii).ok_or(Flaw::Character { at, word })
        };
        let words = rest.get(..length as usize).ok_or(Flaw::Cut(at))?;
        words.iter().map(character).collect::<Result<String, _>>()
    };
    match *table {
        [REL, offset, ..] => Ok(Entry::Relocation { offset }),
        [ESR, offset, n, ref rest @ ..] => Ok(Entry::Import { offset, name: name(n, rest)? }),
        [ESD, value, n, ref rest @ ..] => Ok(Entry::Export { value, name: name(n, rest)? }),
        [REL | ESR | ESD, ..] | [] => Err(Flaw::Cut(at)),
        [code, ..] => Err(Flaw::Format { at, code }),
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "cookie   {COOKIE:8x}")?;
        writeln!(f, "length   {:8x}", self.file_size())?;
        writeln!(f, "clen     {:8x}", self.code_end())?;
        for (word, offset) in self.code.iter().zip((Self::CODE_START..).step_by(4)) {
            writeln!(f, "{offset:08x} {word:8x}")?;
        }
        self.entries.iter().try_for_each(|entry| match entry.parts() {
            (_, kind, number, Some(name)) => writeln!(f, "{kind:8} {number:8x} {name}"),
            (_, kind, number, None) => writeln!(f, "{kind:8} {number:8x}"),
        })
    }
}
