//! Between the addresses of a loaded program and its source.

use lrgen_source::{FileId, Sources, printable};

/// The default one knows nothing, as befits bare machine code.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    sources: Sources,
    file: FileId,
    start: u32,
    /// For each word from `start` on, its line, or 0 if it has none.
    lines: Vec<u32>,
    /// Names and addresses, by address.
    labels: Vec<(String, u32)>,
    end: u32,
    /// Dynamic libraries by name, each as if it were loaded at 0.
    libraries: Vec<(String, SourceMap)>,
}

impl SourceMap {
    /// For `words` words at `start`. Each label comes with its distance from there, in bytes.
    pub fn new(start: u32, words: usize, mut labels: Vec<(String, u32)>) -> SourceMap {
        labels.sort_by_key(|label| label.1);
        labels.iter_mut().for_each(|label| label.1 = label.1.wrapping_add(start));
        let end = start.wrapping_add((4 * words) as u32);
        SourceMap { start, end, labels, ..SourceMap::default() }
    }

    /// `lines` has the line of each word in `file`, or 0.
    #[must_use]
    pub fn with_source(self, sources: Sources, file: FileId, lines: Vec<u32>) -> SourceMap {
        SourceMap { sources, file, lines, ..self }
    }

    pub fn add_library(&mut self, name: String, map: SourceMap) {
        self.libraries.push((name, map));
    }

    /// The place of `address`, or just the name, in one of the libraries that are `loaded`.
    pub fn place_in_library<'a>(
        &self,
        address: u32,
        mut loaded: impl Iterator<Item = (&'a str, u32)>,
    ) -> Option<String> {
        loaded.find_map(|(name, start)| {
            let (_, map) = self.libraries.iter().find(|library| library.0 == name)?;
            let offset = address.checked_sub(start).filter(|&offset| offset < map.end)?;
            Some(map.place(offset).unwrap_or_else(|| printable(name)))
        })
    }

    pub fn line(&self, address: u32) -> Option<usize> {
        let line = *self.lines.get(address.checked_sub(self.start)? as usize / 4)?;
        (line != 0).then_some(line as usize)
    }

    /// As in `sum.asm:7`.
    pub fn place(&self, address: u32) -> Option<String> {
        let line = self.line(address)?;
        Some(format!("{}:{line}", printable(self.sources.name(self.file))))
    }

    /// The place of the last word, if `address` comes right after it.
    pub fn place_before_end(&self, address: u32) -> Option<String> {
        self.place(address.checked_sub(4).filter(|_| address == self.end)?)
    }

    /// The text of a line, if the source has it.
    pub fn text(&self, line: usize) -> Option<String> {
        let text = self.sources.files().next().map(|_| self.sources.text(self.file))?;
        Some(printable(text.lines().nth(line.checked_sub(1)?)?))
    }

    /// The first word of this line, or else of the next line that has any.
    pub fn address_of_line(&self, line: u32) -> Option<u32> {
        let words = self.lines.iter().zip(0..).filter(|(of_word, _)| **of_word >= line.max(1));
        words.min().map(|(_, index)| self.start + 4 * index)
    }

    pub fn labels(&self) -> impl Iterator<Item = (&str, u32)> {
        self.labels.iter().map(|(name, address)| (name.as_str(), *address))
    }

    /// As in `0x00000014 <loop+8>`, if the address is in the program and after a label.
    pub fn describe(&self, address: u32) -> String {
        let before = &self.labels[..self.labels.partition_point(|label| label.1 <= address)];
        match before.last() {
            Some((name, at)) if *at == address => format!("{address:#010x} <{name}>"),
            Some((name, at)) if address < self.end => {
                format!("{address:#010x} <{name}+{}>", address - at)
            }
            _ => format!("{address:#010x}"),
        }
    }
}
