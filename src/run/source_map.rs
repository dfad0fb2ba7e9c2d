//! Between the addresses of a loaded program and its source.

use std::fmt;
use std::io::{BufRead, Write};

use lrgen_mips::Machine;
use lrgen_source::{FileId, Sources, printable};

/// What is known of one module, wherever it is loaded. An offset counts bytes from its start.
///
/// The default one knows nothing, as befits bare machine code.
#[derive(Clone, Debug, Default)]
pub struct ModuleMap {
    source: Option<(Sources, FileId)>,
    /// For each word, its line, or 0 if it has none.
    lines: Vec<u32>,
    /// Names and offsets, by offset.
    labels: Vec<(String, u32)>,
    size: u32,
}

impl ModuleMap {
    pub fn new(words: usize, mut labels: Vec<(String, u32)>) -> ModuleMap {
        labels.sort_by_key(|label| label.1);
        ModuleMap { labels, size: (4 * words) as u32, ..ModuleMap::default() }
    }

    /// `lines` has the line of each word in `file`, or 0.
    #[must_use]
    pub fn with_source(self, sources: Sources, file: FileId, lines: Vec<u32>) -> ModuleMap {
        ModuleMap { source: Some((sources, file)), lines, ..self }
    }
}

/// The program and its dynamic libraries.
#[derive(Clone, Debug)]
pub struct SourceMap {
    program: ModuleMap,
    start: u32,
    /// By name. Only the machine knows where they are.
    libraries: Vec<(String, ModuleMap)>,
}

pub struct Label<'a> {
    pub name: &'a str,
    /// `None` for a label of the program.
    pub library: Option<&'a str>,
    /// In a library, as if that were loaded at 0.
    pub address: u32,
}

impl SourceMap {
    pub fn new(program: ModuleMap, start: u32) -> SourceMap {
        SourceMap { program, start, libraries: Vec::new() }
    }

    pub fn add_library(&mut self, name: String, map: ModuleMap) {
        self.libraries.push((name, map));
    }

    pub fn locate<R: BufRead, W: Write>(&self, address: u32, machine: &Machine<R, W>) -> Spot<'_> {
        let in_library = machine.libraries().find_map(|(name, start)| {
            let (name, module) = self.libraries.iter().find(|library| library.0 == name)?;
            let offset = address.checked_sub(start).filter(|&offset| offset < module.size)?;
            Some(Spot { address, offset, module, library: Some(name) })
        });
        let offset = address.wrapping_sub(self.start);
        in_library.unwrap_or(Spot { address, offset, module: &self.program, library: None })
    }

    /// The program's first word of this line, or else of the next line that has any.
    pub fn address_of_line(&self, line: u32) -> Option<u32> {
        let words = self.program.lines.iter().zip(0..);
        let later = words.filter(|(of_word, _)| **of_word >= line.max(1));
        later.min().map(|(_, index)| self.start + 4 * index)
    }

    /// Those of the program, and then those of each library in turn.
    pub fn labels(&self) -> impl Iterator<Item = Label<'_>> {
        let libraries = self.libraries.iter().map(|(name, map)| (Some(name.as_str()), map, 0));
        let modules = [(None, &self.program, self.start)].into_iter().chain(libraries);
        modules.flat_map(|(library, map, start)| {
            map.labels.iter().map(move |(name, at)| Label { name, library, address: start + at })
        })
    }
}

/// An address, in its library or else as seen from the program. It displays as in
/// `0x00000014 <loop+8>`.
#[derive(Clone, Copy)]
pub struct Spot<'a> {
    address: u32,
    offset: u32,
    module: &'a ModuleMap,
    library: Option<&'a str>,
}

impl<'a> Spot<'a> {
    pub fn line(self) -> Option<usize> {
        let line = *self.module.lines.get(self.offset as usize / 4)?;
        (line != 0).then_some(line as usize)
    }

    /// As in `sum.asm:7`, or just the name of a library that has no source.
    pub fn place(self) -> Option<String> {
        match self.module.source.as_ref().zip(self.line()) {
            Some(((sources, file), line)) => {
                Some(format!("{}:{line}", printable(sources.name(*file))))
            }
            None => self.library.map(printable),
        }
    }

    /// The place of the program's last word, if this comes right after it.
    pub fn place_before_end(self) -> Option<String> {
        let offset = self.offset.checked_sub(4).filter(|_| self.offset == self.module.size)?;
        Spot { offset, ..self }.place()
    }

    /// The whole source of the module, if that is known.
    pub fn source(self) -> Option<&'a str> {
        self.module.source.as_ref().map(|(sources, file)| sources.text(*file))
    }

    pub fn has_label(self) -> bool {
        self.last_label().is_some_and(|(_, distance)| distance == 0)
    }

    /// The nearest label that is not after it, and the distance from there.
    fn last_label(self) -> Option<(&'a str, u32)> {
        let labels = &self.module.labels;
        let (name, at) = labels[..labels.partition_point(|label| label.1 <= self.offset)].last()?;
        Some((name, self.offset - at))
    }
}

impl fmt::Display for Spot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#010x}", self.address)?;
        match self.last_label() {
            Some((name, 0)) => write!(f, " <{name}>"),
            Some((name, distance)) if self.offset < self.module.size => {
                write!(f, " <{name}+{distance}>")
            }
            _ => Ok(()),
        }
    }
}
