//! The texts that were read, and places in them.

use std::ops::Range;
use std::path::{Path, PathBuf};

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
    path: PathBuf,
    /// The path as messages show it, with a mark for what is not Unicode.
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
    pub fn add(&mut self, path: impl Into<PathBuf>, text: impl Into<String>) -> FileId {
        let (path, text): (PathBuf, String) = (path.into(), text.into());
        let name = path.to_string_lossy().into_owned();
        let later_lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(later_lines).collect();
        self.files.push(File { path, name, text, line_starts });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.file(file).path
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
        let span = self.clamp(span);
        let line = self.line(span);
        let whole = self.line_span(span.file, line);
        let before = self.slice(Span { end: span.start.min(whole.end), ..whole });
        Location { line, column: before.chars().count() + 1 }
    }

    /// The line with this number, without its line break.
    pub fn line_span(&self, file: FileId, line: usize) -> Span {
        let File { text, line_starts, .. } = self.file(file);
        let start = line_starts[line - 1];
        let end = line_starts.get(line).map_or(text.len(), |next| next - 1);
        Span::new(file, start..end - usize::from(text[start..end].ends_with('\r')))
    }

    /// The nearest span that lies within its file and cuts no character.
    pub(crate) fn clamp(&self, span: Span) -> Span {
        let text = self.text(span.file);
        let start = floor_boundary(text, span.start);
        let end = (span.end.max(start)..text.len()).find(|&at| text.is_char_boundary(at));
        Span::new(span.file, start..end.unwrap_or(text.len()))
    }

    fn file(&self, file: FileId) -> &File {
        &self.files[file.0 as usize]
    }
}

/// The last offset up to `offset` at which `text` can be cut.
pub(crate) fn floor_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
