//! The sections that follow `.CFG`.

use lrgen::spec::course::{Line, Lines};
use lrgen_source::{Diagnostic, Span};

pub struct Section<'a> {
    pub name: &'a str,
    pub header: Span,
    pub lines: Vec<Line<'a>>,
}

/// Reads up to `.END`, which may be missing.
pub fn sections(mut lines: Lines<'_>) -> Result<Vec<Section<'_>>, Diagnostic> {
    let mut sections = Vec::new();
    while let Some(header) = lines.rest.next() {
        match header.words[0].text {
            ".END" => break,
            ".CFG" => return Err(Diagnostic::error("a second `.CFG`").at(header.span)),
            name => sections.push(Section { name, header: header.span, lines: lines.section()? }),
        }
    }
    Ok(sections)
}
