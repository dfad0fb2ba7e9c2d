//! lrgen's own language.
//!
//! ```text
//! text -> lexical check -> tokens -> syntax (includes spliced in) -> terminals -> lexicon
//!                                                                             \-> rules -> expansion
//! ```
//!
//! Each step after the lexical check goes on past errors, leaving out the item or alternative at
//! fault, so that one run reports many.

mod attributes;
mod embedded;
mod expand;
mod include;
mod lexical;
mod lexicon;
mod missing_r;
mod outline;
mod parser;
mod pasted;
mod pattern;
mod resolve;
mod rules;
mod settings;
mod soft;
mod syntax;
mod terminals;
mod tree;

use lrgen_source::{Diagnostic, FileId, Sources, Span};

use super::report::Report;
use super::{Loader, Notation, Spec};
use crate::limits::Limits;
use syntax::Syntax;
use terminals::Terminals;

/// What it returns is whole only if `report` has no errors.
pub fn read(
    root: FileId,
    sources: &mut Sources,
    load: &mut Loader,
    limits: &Limits,
    report: &mut Report,
) -> Option<Spec> {
    let mut syntax = include::parse_all(root, sources, load, report)?;
    if !report.has_errors() {
        report.ok(check_entry_points(&syntax, root));
    }
    let settings = settings::read(&syntax, limits, report);
    embedded::check(&syntax, &settings, report);
    attributes::mark_rules(&mut syntax, &settings, report);
    let mut terminals = Terminals::declare(&syntax, settings.options.bytes, report);
    soft::mark(&syntax, &mut terminals, report);
    let lexicon = lexicon::build(&syntax, &terminals, &settings, report);
    let rules = resolve::rules(&syntax, &terminals, report);
    let (grammar, mut semantics, marks, nodes) =
        expand::expand(&rules, &terminals, &settings, report)?;
    if !nodes.is_empty() && !report.has_errors() {
        let types =
            expand::Types { rules: &rules, terminals: &terminals, bytes: settings.options.bytes };
        attributes::read(&syntax, types, &nodes, (&grammar, &mut semantics), &settings, report);
    }
    if !settings.tree {
        tree::refuse_attributes(&syntax, report);
    } else if !report.has_errors() && !grammar.starts.is_empty() {
        semantics.tree = Some(tree::schema(&syntax, &rules, &grammar, marks, report));
    }
    let outline = outline::outline(&syntax, &terminals);
    semantics.token_docs = terminals.docs;
    semantics.imports = syntax.imports;
    semantics.context = syntax.context.map(|(context, _)| context);
    semantics.error_type = settings.error_type;
    Some(Spec {
        notation: Notation::Native,
        options: settings.options,
        grammar,
        lexicon,
        semantics,
        outline,
    })
}

fn check_entry_points(syntax: &Syntax, root: FileId) -> Result<(), Diagnostic> {
    match syntax.rules.first() {
        None if syntax.tokens.is_empty() => {
            Err(Diagnostic::error("this spec has no tokens and no rules")
                .at(Span::new(root, 0..0))
                .help("a first rule may be `pub greeting = \"hello\";`"))
        }
        Some(first) if !syntax.rules.iter().any(|rule| rule.is_public) => {
            Err(Diagnostic::error("no rule is an entry point")
                .at(first.name.span)
                .help(format!("put `pub` before a rule, as in `pub {}`", first.name.text)))
        }
        _ => Ok(()),
    }
}
