//! Reads a spec, in any notation, into a [`Spec`]. Its text has been through `lrgen_source::decode`.

pub mod attributes;
mod code;
pub mod course;
mod missing_options;
mod native;
mod odd_symbols;
mod options;
mod outline;
mod phrases;
mod plain;
mod report;
mod rust_tokens;
mod schema;
mod semantics;
mod strings;
#[cfg(test)]
mod tests;
mod textbook;
mod useless;
pub mod yacc;

use std::io;
use std::path::Path;

use lrgen_source::{Diagnostic, FileId, Sources};

pub(crate) use code::{Role, escaped, identifiers, is_word, quoted_ranges, upper_camel_case};
pub use code::{is_keyword, is_reserved, tokens};
pub(crate) use missing_options::missing_options;
pub(crate) use options::{Backend, Expectation, Options};
pub(crate) use outline::{Outline, WrittenAlternative, WrittenLevel, WrittenRule};
pub use phrases::Phrase;
pub use rust_tokens::{Kind, Token};
pub(crate) use schema::{Accessor, LabelId, Mark, Outcome, Schema, View, ViewForm, ViewId, Yield};
pub(crate) use semantics::{Action, ActionId, Binding, Code, Context, Semantics};
pub use semantics::{Value, ValueType};
pub(crate) use strings::string_bytes;

use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::scanner::Lexicon;
use report::Report;

/// Supplies the text of an included file.
pub type Loader<'a> = dyn FnMut(&Path) -> io::Result<String> + 'a;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// lrgen's own language.
    Native,
    /// `E -> E + T | T`
    Textbook,
    /// That of yacc and Bison.
    Yacc,
    /// Those of the course CS 241, counted and sectioned.
    Course,
}

/// A spec with its names resolved and its rules expanded.
#[derive(Clone, Debug)]
pub struct Spec {
    pub notation: Notation,
    pub options: Options,
    /// Always has the terminals, even where there are no rules.
    pub grammar: Grammar,
    /// Without one, the input is terminal names separated by white space.
    pub lexicon: Option<Lexicon>,
    pub semantics: Semantics,
    /// Empty in a notation that has only productions.
    pub outline: Outline,
}

/// Reads the spec in `root`, and drops its useless rules. `limits` beat the spec's own options.
///
/// Returns `None` exactly if it adds an error to `diagnostics`.
pub fn read(
    root: FileId,
    sources: &mut Sources,
    load: &mut Loader,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Spec> {
    let mut report = Report::default();
    let spec = read_notation(root, sources, load, limits, &mut report);
    let spec = spec.and_then(|spec| useless::drop_rules(spec, &mut report));
    diagnostics.extend(report.finish());
    spec
}

/// As [`read`], but useless rules stay, so that no later stage can take the result.
pub(crate) fn read_whole(
    root: FileId,
    sources: &mut Sources,
    load: &mut Loader,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Spec> {
    let mut report = Report::default();
    let spec = read_notation(root, sources, load, limits, &mut report);
    diagnostics.extend(report.finish());
    spec
}

fn read_notation(
    root: FileId,
    sources: &mut Sources,
    load: &mut Loader,
    limits: &Limits,
    report: &mut Report,
) -> Option<Spec> {
    let spec = if course::form_of(sources.text(root)).is_some() {
        course::read(root, sources.text(root), limits, report)
    } else if yacc::recognises(sources.text(root)) {
        yacc::read(root, sources.text(root), limits, report).map(|(spec, _)| spec)
    } else if textbook::recognises(sources.text(root)) {
        textbook::read(root, sources.text(root), limits, report)
    } else {
        native::read(root, sources, load, limits, report)
    };
    spec.filter(|_| !report.has_errors())
}
