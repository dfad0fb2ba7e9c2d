//! The texts that were read, and places in them.

use std::ops::Range;

/// A file in [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Span {
        Span { file, start: range.start, end: range.end }
    }

    /// From the start of this span to the end of `last`, which is in the same file.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

/// Every file of one run, each under the name that messages show.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl Sources {
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        let text: String = text.into();
        let later_lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(later_lines).collect();
        self.files.push(File { name: name.into(), text, line_starts });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.file(file).name
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.file(file).text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text(span.file)[span.range()]
    }

    /// The number of the line on which `span` starts.
    pub fn line(&self, span: Span) -> usize {
        self.file(span.file).line_starts.partition_point(|&start| start <= span.start)
    }

    /// Where `span` starts.
    pub fn locate(&self, span: Span) -> Location {
        let file = self.file(span.file);
        let line = self.line(span);
        let before = &file.text[file.line_starts[line - 1]..span.start];
        Location { line, column: before.chars().count() + 1 }
    }

    /// The whole lines that `span` touches, without the last line break.
    pub fn whole_lines(&self, span: Span) -> Span {
        let file = self.file(span.file);
        let start = file.line_starts[self.line(span) - 1];
        let last_line = self.line(Span { start: span.end, ..span });
        let end = file.line_starts.get(last_line).map_or(file.text.len(), |next| next - 1);
        Span::new(span.file, start..end)
    }

    fn file(&self, file: FileId) -> &File {
        &self.files[file.0 as usize]
    }
}
