//! Diagnostics in the form of rustc's.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::diff::diff;
use crate::excerpt::{Excerpt, abridge};
use crate::{Diagnostic, Note, Severity, Sources, Span, printable};

/// How many bytes stay at each end of an overlong line of a message, which may quote anything.
const MESSAGE_MARGIN: usize = 500;
/// The renderer's time is quadratic in the labels, and nobody reads more.
const MOST_LABELS: usize = 32;
/// Of each severity, so that warnings never crowd out errors.
pub const MOST_DIAGNOSTICS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Coloured,
}

/// The diagnostics with blank lines between them. Where there are very many, the last are counted.
pub fn render_all(diagnostics: &[Diagnostic], sources: &Sources, style: Style) -> String {
    let (mut errors, mut warnings) = (0, 0);
    let mut parts = Vec::new();
    for diagnostic in diagnostics {
        let count = if diagnostic.is_error() { &mut errors } else { &mut warnings };
        *count += 1;
        if *count <= MOST_DIAGNOSTICS {
            parts.push(render(diagnostic, sources, style));
        }
    }
    for (count, kind) in [(warnings, "warnings"), (errors, "errors")] {
        if count > MOST_DIAGNOSTICS {
            parts.push(format!(
                "note: only the first {MOST_DIAGNOSTICS} of {count} {kind} are shown"
            ));
        }
    }
    parts.join("\n\n")
}

/// The text of one diagnostic, without a last line break. It is short whatever the source holds,
/// and its only control codes are those of `style`.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, style: Style) -> String {
    let labels = diagnostic.labels.iter().take(MOST_LABELS);
    let spans: Vec<Span> = labels.map(|label| sources.clamp(label.span)).collect();
    let excerpts = Excerpt::around(&spans, sources);
    let renderer = match style {
        Style::Plain => Renderer::plain(),
        Style::Coloured => Renderer::styled(),
    };
    let text = renderer.render(&[main_group(diagnostic, &spans, &excerpts, sources)]);
    let mut text =
        excerpts.iter().fold(text, |text, excerpt| restore_column(text, excerpt, &spans, sources));
    for fix in &diagnostic.fixes {
        let title = Group::with_title(Level::HELP.secondary_title(prose(&fix.message)));
        text.extend(["\n", &renderer.render(&[title])]);
        text += &diff(&fix.edits, sources, style == Style::Coloured);
    }
    text
}

/// One line, as in `error: g.cfg:3: wrong`, at a cost that does not grow with the source.
pub fn render_briefly(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let place = diagnostic.span().map_or(String::new(), |span| {
        format!("{}:{}: ", printable(sources.name(span.file)), sources.line(span))
    });
    let severity = if diagnostic.is_error() { "error" } else { "warning" };
    format!("{severity}: {place}{}", prose(&diagnostic.message))
}

fn main_group(
    diagnostic: &Diagnostic,
    spans: &[Span],
    excerpts: &[Excerpt],
    sources: &Sources,
) -> Group<'static> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let snippets = excerpts.iter().map(|excerpt| {
        let labels = spans.iter().zip(&diagnostic.labels).enumerate();
        let in_file = labels.filter(|(_, (span, _))| span.file == excerpt.file);
        snippet(excerpt, sources).annotations(in_file.map(|(index, (&span, label))| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let text = (!label.text.is_empty()).then(|| prose(&label.text));
            kind.span(excerpt.range(span)).label(text)
        }))
    });
    let notes = diagnostic.notes.iter().map(|note| match note {
        Note::Fact(text) => Level::NOTE.message(prose(text)),
        Note::Help(text) => Level::HELP.message(prose(text)),
    });
    level.primary_title(prose(&diagnostic.message)).elements(snippets).elements(notes)
}

fn snippet<T: Clone>(excerpt: &Excerpt, sources: &Sources) -> Snippet<'static, T> {
    Snippet::source(excerpt.text.clone())
        .path(printable(sources.name(excerpt.file)))
        .line_start(excerpt.first_line)
}

fn prose(text: &str) -> String {
    let lines = text.split('\n').map(|line| abridge(line, MESSAGE_MARGIN, MESSAGE_MARGIN));
    printable(&lines.collect::<Vec<_>>().join("\n"))
}

/// The renderer counts the column in its heading from the excerpt, whose line may have been cut.
fn restore_column(text: String, excerpt: &Excerpt, spans: &[Span], sources: &Sources) -> String {
    let name = printable(sources.name(excerpt.file));
    for &span in spans.iter().filter(|span| span.file == excerpt.file) {
        let place = sources.locate(span);
        let heading = |column: usize| format!("{name}:{}:{column}\n", place.line);
        let shown = heading(excerpt.column(span));
        if text.contains(&shown) {
            return text.replacen(&shown, &heading(place.column), 1);
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use insta::assert_snapshot;

    use super::*;
    use crate::{Edit, Fix};

    fn shown(text: &str, range: Range<usize>) -> String {
        let mut sources = Sources::default();
        let span = Span::new(sources.add("g.cfg", text), range);
        render(&Diagnostic::error("wrong").at(span), &sources, Style::Plain)
    }

    #[test]
    fn carets_line_up_after_tabs_and_wide_characters() {
        assert_snapshot!(shown("a\r\n\t変数 x\r\nb", 11..12));
    }

    #[test]
    fn a_span_may_be_at_the_end_of_the_file() {
        let texts = ["", "ab", "ab\n", "ab\r\n"];
        let shown = texts.map(|text| shown(text, text.len()..text.len()));
        assert_snapshot!(shown.join("\n"));
    }

    #[test]
    fn a_huge_line_is_cut_and_keeps_its_column() {
        let text = format!("{}x{}", "é".repeat(1_000_000), ")".repeat(1_000_000));
        assert_snapshot!(shown(&text, 2_000_000..2_000_001));
        assert!(shown(&text, 0..text.len()).len() < 1000);
    }

    #[test]
    fn a_span_of_many_lines_is_folded() {
        assert_snapshot!(shown(&"line\n".repeat(100_000), 2..499_998));
    }

    #[test]
    fn a_flood_of_warnings_is_counted_and_hides_no_error() {
        let mut diagnostics = vec![Diagnostic::warning("odd"); 1000];
        diagnostics.push(Diagnostic::error("wrong"));
        let shown = render_all(&diagnostics, &Sources::default(), Style::Plain);
        assert_eq!(shown.matches("odd").count(), MOST_DIAGNOSTICS);
        assert!(shown.ends_with("wrong\n\nnote: only the first 50 of 1000 warnings are shown"));
    }

    /// Spans may be reversed, beyond the end, or inside a character.
    #[test]
    fn any_span_in_any_text_gives_short_printable_text() {
        let long = "x".repeat(450);
        let pieces = [
            "a", " ", "\t", "\n", "\r\n", "\r", "\x1b[2J", "\0", "\u{9b}", "変", "e\u{301}", &long,
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1500 {
            let text: String = (0..rng.usize(..14)).map(|_| rng.choice(pieces).unwrap()).collect();
            let mut sources = Sources::default();
            let file = sources.add("\x1b.cfg", text.as_str());
            let mut span =
                || Span::new(file, rng.usize(..text.len() + 3)..rng.usize(..text.len() + 3));
            let edits = vec![Edit { span: span(), text: "\x07".into() }];
            let diagnostic = Diagnostic::error(&text)
                .label(span(), "\x1b")
                .at(span())
                .note(&text)
                .fix(Fix { message: "\x1b".into(), edits });
            let shown = render(&diagnostic, &sources, Style::Plain);
            assert!(!shown.contains(|c: char| c.is_control() && !"\t\n".contains(c)), "{shown:?}");
            let place = sources.locate(diagnostic.labels[0].span);
            let heading = format!(".cfg:{}:{}\n", place.line, place.column);
            assert!(shown.contains(&heading), "{heading}{text:?} {:?}\n{shown}", diagnostic.labels);
        }
    }
}
