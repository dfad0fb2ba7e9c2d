//! Warnings about the parts of a spec that have no effect on its parser.

mod idle;
mod impossible;
mod soft;
mod unused;

use lrgen_source::{Diagnostic, Sources};

pub use impossible::impossible_alternatives;

use crate::lr::Analysis;
use crate::spec::Spec;

/// For a parser whose conflicts are all settled or expected: until then, precedence that decides
/// nothing may only be waiting for its counterpart.
pub fn warnings(spec: &Spec, sources: &Sources, analysis: &Analysis) -> Vec<Diagnostic> {
    let mut found = unused::unused_tokens(spec);
    found.extend(idle::idle_precedence(spec, sources, analysis));
    found.extend(impossible_alternatives(&spec.grammar, analysis));
    found.extend(soft::never_soft_keywords(&spec.grammar, analysis));
    found
}
