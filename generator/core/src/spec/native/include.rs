//! Parses a file and all that it includes, each where it is first named.

use std::path::{Component, Path, PathBuf};

use lrgen_source::{Diagnostic, FileId, Sources, Span};

use super::syntax::{Literal, Syntax};
use super::{lexical, parser};
use crate::collections::Set;
use crate::limits::{MOST_DEPTH, too_deep};
use crate::spec::Loader;
use crate::spec::report::Report;
use crate::spec::rust_tokens::tokenize;

/// Fails if a whole file is missing from the result, as then no name can be called unknown.
pub fn parse_all(
    root: FileId,
    sources: &mut Sources,
    load: &mut Loader,
    report: &mut Report,
) -> Option<Syntax> {
    let seen = Set::from([normalised(sources.path(root))]);
    let mut files =
        Files { sources, load, seen, syntax: Syntax::default(), report, is_whole: true };
    files.parse(root, 0);
    files.is_whole.then_some(files.syntax)
}

struct Files<'a, 'load> {
    sources: &'a mut Sources,
    load: &'a mut Loader<'load>,
    seen: Set<PathBuf>,
    syntax: Syntax,
    report: &'a mut Report,
    is_whole: bool,
}

impl Files<'_, '_> {
    fn parse(&mut self, file: FileId, depth: usize) {
        let Some(text) = lexical::check(file, self.sources.text(file), self.report) else {
            self.is_whole = false;
            return;
        };
        let tokens = match tokenize(&text) {
            Ok(tokens) => tokens,
            Err(at) => {
                let error = Diagnostic::error("this is not a token of Rust");
                return self.fail(error.at(Span::new(file, at..at)));
            }
        };
        let mut cursor = parser::Cursor::new(file, &text, tokens);
        while let Some(path) =
            parser::items_until_include(&mut cursor, &mut self.syntax, self.report)
        {
            if let Err(error) = self.include(&path, depth) {
                self.fail(error);
            }
        }
        self.syntax.phrases.append(&mut cursor.phrases);
    }

    fn include(&mut self, written: &Literal, depth: usize) -> Result<(), Diagnostic> {
        let folder = self.sources.path(written.span.file).parent();
        let relative = String::from_utf8_lossy(&written.bytes);
        // Read as written: after a symbolic link, only the file system knows where `..` leads.
        let path: PathBuf = folder.unwrap_or(Path::new("")).join(&*relative).components().collect();
        if !self.seen.insert(normalised(&path)) {
            return Ok(());
        }
        if depth == MOST_DEPTH {
            return Err(too_deep("includes", MOST_DEPTH).at(written.span));
        }
        let text = (self.load)(&path).map_err(|cause| {
            Diagnostic::error(format!("cannot read `{}`: {cause}", path.display()))
                .at(written.span)
                .help("the path is relative to the file that includes it")
        })?;
        let file = self.sources.add(path, text);
        self.parse(file, depth + 1);
        Ok(())
    }

    fn fail(&mut self, error: Diagnostic) {
        self.is_whole = false;
        self.report.push(error);
    }
}

/// Without `.`, and without `..` where a name precedes it.
fn normalised(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if result.file_name().is_some() => drop(result.pop()),
            _ => result.push(component),
        }
    }
    result
}
