//! Puts fragments into patterns, and traces each error back to the text that the user wrote.
//!
//! Fragments go in as text, so that flags such as `(?i)` reach into them.

mod pieces;
mod regex;

use std::ops::Range;

use lrgen_source::{Diagnostic, Span};
use regex_syntax::hir::Hir;

use super::settings::Settings;
use super::syntax::{Fragment, Pattern, Syntax};
use crate::collections::Map;
use crate::limits::{Limit, MOST_DEPTH, too_deep};
use crate::spec::report::{Report, suggestion};
use pieces::{Cost, Piece, Pieces};
use regex::Fault;

/// Opens a fragment. Its spaces and `#` must not change meaning in a verbose pattern.
const OPEN: &str = "(?-x:";

pub struct Patterns<'a> {
    syntax: &'a Syntax,
    settings: &'a Settings,
    /// A faulty fragment has no pieces.
    fragments: Map<&'a str, (&'a Fragment, Option<Pieces>)>,
    /// The size of all patterns so far. They share one limit, as one fragment can fill many.
    size: usize,
}

/// `None` where the cause has been reported before.
type Failure = Option<Diagnostic>;

/// A pattern with its fragments put in.
#[derive(Default)]
struct Whole<'a> {
    text: String,
    /// Where each stretch of `text` starts, and what the user wrote for it.
    origins: Vec<(usize, Span)>,
    /// The fragments that are being put in, outermost first.
    open: Vec<&'a str>,
    cost: Cost,
}

impl<'a> Patterns<'a> {
    pub fn new(syntax: &'a Syntax, settings: &'a Settings, report: &mut Report) -> Patterns<'a> {
        let mut fragments: Map<_, (&Fragment, _)> = Map::new();
        for fragment in &syntax.fragments {
            if let Some((first, _)) = fragments.get(fragment.name.text.as_str()) {
                report.push(fragment.name.doubled("fragment", first.name.span));
            } else {
                let pieces = report.ok(split_checked(&fragment.pattern));
                fragments.insert(fragment.name.text.as_str(), (fragment, pieces));
            }
        }
        let patterns = Patterns { syntax, settings, fragments, size: 0 };
        for (fragment, pieces) in patterns.fragments.values() {
            if let Some(pieces) = pieces {
                patterns.warn_of_classes(&fragment.pattern, pieces, report);
            }
        }
        patterns
    }

    fn warn_of_classes(&self, pattern: &Pattern, pieces: &Pieces, report: &mut Report) {
        for range in &pieces.names_in_classes {
            let name = &pattern.text[range.start + 1..range.end - 1];
            if self.fragments.contains_key(name) {
                report.push(
                    Diagnostic::warning("in a class, these are characters and not a fragment")
                        .at(place(pattern, range))
                        .help(format!("write `({{{name}}}|[...])`; a brace itself is `\\{{`")),
                );
            }
        }
    }

    pub fn compile(&mut self, pattern: &Pattern, report: &mut Report) -> Option<Hir> {
        let limit = self.settings.options.limits.get(Limit::PatternSize);
        if self.size > limit || report.is_full() {
            return None;
        }
        let mut whole = Whole::default();
        let pieces = pieces::split(&pattern.text);
        self.warn_of_classes(pattern, &pieces, report);
        let written = self.write(pattern, &pieces, pattern.span, &mut whole);
        self.size += whole.cost.total();
        match written {
            Ok(()) => report.ok(whole.compile(pattern.span, self.settings.options.bytes)),
            Err(failure) => report.ok(Err(failure?)),
        }
    }

    fn write(
        &self,
        pattern: &Pattern,
        pieces: &Pieces,
        outermost: Span,
        whole: &mut Whole<'a>,
    ) -> Result<(), Failure> {
        whole.cost.add(pieces.cost);
        let limits = &self.settings.options.limits;
        limits
            .check(Limit::PatternSize, self.size + whole.cost.total())
            .map_err(|exceeded| exceeded.diagnostic("the scanner").at(outermost))?;
        for piece in &pieces.pieces {
            match piece {
                Piece::Text(range) => {
                    whole.push(&pattern.text[range.clone()], place(pattern, range))
                }
                Piece::Fragment(range) => {
                    let span = place(pattern, range);
                    let name = &pattern.text[range.start + 1..range.end - 1];
                    let (fragment, inner) = self.fragment(name, span, &whole.open)?;
                    whole.open.push(&fragment.name.text);
                    whole.push(OPEN, span);
                    self.write(&fragment.pattern, inner, outermost, whole)?;
                    whole.push(if inner.ends_in_comment { "\n)" } else { ")" }, span);
                    whole.open.pop();
                }
            }
        }
        Ok(())
    }

    fn fragment(
        &self,
        name: &str,
        span: Span,
        open: &[&str],
    ) -> Result<(&'a Fragment, &Pieces), Failure> {
        let error = match self.fragments.get(name) {
            None if self.syntax.excused.contains(name) => return Err(None),
            None => {
                let otherwise =
                    format!("declare it as `let {name} = r\"...\";`; a brace itself is `\\{{`");
                Diagnostic::error(format!("unknown fragment `{name}`")).help(suggestion(
                    name,
                    self.fragments.keys().copied(),
                    otherwise,
                ))
            }
            Some(_) if open.contains(&name) => {
                Diagnostic::error(format!("the fragment `{name}` holds itself"))
                    .help("a pattern cannot recurse: use a repeat, `nested` or a rule")
            }
            Some(_) if open.len() == MOST_DEPTH => too_deep("fragments", MOST_DEPTH),
            Some((fragment, pieces)) => return Ok((fragment, pieces.as_ref().ok_or(None)?)),
        };
        Err(Some(error.at(span)))
    }
}

/// Checks a fragment by itself, so that its brackets cannot pair with those of its users.
fn split_checked(pattern: &Pattern) -> Result<Pieces, Diagnostic> {
    let pieces = pieces::split(&pattern.text);
    let mut alone = Whole::default();
    for piece in &pieces.pieces {
        match piece {
            Piece::Text(range) => alone.push(&pattern.text[range.clone()], place(pattern, range)),
            Piece::Fragment(range) => alone.push("()", place(pattern, range)),
        }
    }
    regex::parse(&alone.text).map_err(|fault| alone.explain(fault))?;
    Ok(pieces)
}

/// Where `range` of the pattern's text stands in its file.
fn place(pattern: &Pattern, range: &Range<usize>) -> Span {
    match pattern.start {
        Some(start) => Span::new(pattern.span.file, start + range.start..start + range.end),
        None => pattern.span,
    }
}

impl Whole<'_> {
    fn push(&mut self, text: &str, origin: Span) {
        self.origins.push((self.text.len(), origin));
        self.text += text;
    }

    fn compile(&self, span: Span, bytes: bool) -> Result<Hir, Diagnostic> {
        let hir = regex::parse(&self.text)
            .and_then(|ast| regex::translate(&self.text, &ast, bytes))
            .map_err(|fault| self.explain(fault))?;
        if regex::matches_empty(&hir) {
            return Err(Diagnostic::error("this pattern matches the empty string").at(span).help(
                "a token needs a character: write `+` for `*`, and make it optional in the rules",
            ));
        }
        Ok(hir)
    }

    fn explain(&self, Fault { message, range, help }: Fault) -> Diagnostic {
        let index = self.origins.partition_point(|&(start, _)| start <= range.start) - 1;
        let (start, mut span) = self.origins[index];
        let end = self.origins.get(index + 1).map_or(self.text.len(), |&(end, _)| end);
        // Text that was copied has its exact place; text that was made up has its origin's.
        if end - start == span.range().len() && !self.text[start..].starts_with(OPEN) {
            span.end = span.start + range.end.min(end) - start;
            span.start += range.start - start;
        }
        let error = Diagnostic::error(message).at(span);
        help.into_iter().fold(error, Diagnostic::help)
    }
}
