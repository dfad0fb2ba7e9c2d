//! Finds Rust in a spec that parses, but that rustc would fault in the generated module, far from
//! its cause.

use std::ops::Range;

use lrgen_source::{Diagnostic, Span};

use super::settings::Settings;
use super::syntax::{Alternative, Syntax};
use crate::spec::report::Report;
use crate::spec::{Code, Role, code};

pub fn check(syntax: &Syntax, settings: &Settings, report: &mut Report) {
    let error_type = settings.error_type.as_ref();
    let context = syntax.context.as_ref().map(|(context, _)| context);
    let results = syntax.rules.iter().filter_map(|rule| rule.result.as_ref());
    let results = results.chain(syntax.attributes.iter().map(|item| &item.value_type));
    for written in results.chain(context.map(|context| &context.context_type)).chain(error_type) {
        report.ok(is_nameable(written));
    }
    report.ok(error_type.map_or(Ok(()), borrows_nothing));
    let generics = context.and_then(|context| context.generics.as_ref());
    report.ok(generics.map_or(Ok(()), has_no_defaults));
    // Under `option tree` a binding is a label too.
    for alternative in
        syntax.rules.iter().flat_map(|rule| &rule.alternatives).filter(|_| !settings.tree)
    {
        warn_of_unread_bindings(alternative, report);
    }
}

fn place(written: &Code, range: &Range<usize>) -> Span {
    let Span { file, start, .. } = written.span;
    Span::new(file, start + range.start..start + range.end)
}

/// The type goes into a field of the parser.
fn is_nameable(written: &Code) -> Result<(), Diagnostic> {
    let words = code::identifiers(&written.text);
    words.iter().find(|word| &written.text[word.range.clone()] == "impl").map_or(Ok(()), |word| {
        Err(Diagnostic::error("a parser cannot store an `impl` type")
            .at(place(written, &word.range))
            .help(
                "name the type, box it as `dyn`, or make it a parameter, as in `context<B: Trait>`",
            ))
    })
}

fn borrows_nothing(written: &Code) -> Result<(), Diagnostic> {
    let words = code::identifiers(&written.text);
    let borrow = words.iter().find(|word| word.role == Role::Lifetime && word.name != "static");
    borrow.filter(|_| words.iter().all(|word| word.name != "for")).map_or(Ok(()), |lifetime| {
        Err(Diagnostic::error("the error type cannot borrow")
            .at(place(written, &lifetime.range))
            .help("an error may outlive the input, so keep a `String` or a `Span` in it"))
    })
}

fn has_no_defaults(written: &Code) -> Result<(), Diagnostic> {
    let mut depth = 0;
    for token in code::tokens(&written.text) {
        match token.text {
            "<" | "(" | "[" | "{" => depth += 1,
            ">" | ")" | "]" | "}" => depth -= 1,
            "=" if depth == 1 => {
                return Err(Diagnostic::error("the parameters of a context cannot have defaults")
                    .at(written.span)
                    .note("they become parameters of the `parse_` functions"));
            }
            _ => {}
        }
    }
    Ok(())
}

fn warn_of_unread_bindings(alternative: &Alternative, report: &mut Report) {
    let Some(action) = &alternative.action else { return };
    for binding in alternative.items.iter().filter_map(|item| item.binding.as_ref()) {
        let name = &binding.name.text;
        if !name.starts_with('_') && !code::mentions(&action.text, name) {
            let warning = Diagnostic::warning(format!("the action never reads `{name}`"));
            report.push(warning.at(binding.name.span).help(format!("use it, or remove `{name}:`")));
        }
    }
}
