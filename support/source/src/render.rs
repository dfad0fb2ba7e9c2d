//! Diagnostics in the form of rustc's.

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};

use crate::{Diagnostic, FileId, Fix, Note, Severity, Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Coloured,
}

/// The text of one diagnostic, without a last line break.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, style: Style) -> String {
    let mut groups = vec![main_group(diagnostic, sources)];
    groups.extend(diagnostic.fixes.iter().map(|fix| fix_group(fix, sources)));
    let renderer = match style {
        Style::Plain => Renderer::plain(),
        Style::Coloured => Renderer::styled(),
    };
    renderer.render(&groups)
}

fn main_group<'a>(diagnostic: &'a Diagnostic, sources: &'a Sources) -> Group<'a> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    for window in windows(diagnostic.labels.iter().map(|label| label.span), sources) {
        let labels = diagnostic.labels.iter().enumerate();
        let annotations =
            labels.filter(|(_, l)| l.span.file == window.file).map(|(index, label)| {
                let kind =
                    if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let text = Some(label.text.as_str()).filter(|text| !text.is_empty());
                kind.span(label.span.start - window.start..label.span.end - window.start)
                    .label(text)
            });
        group = group.element(snippet(window, sources).annotations(annotations));
    }
    group.elements(diagnostic.notes.iter().map(|note| match note {
        Note::Fact(text) => Level::NOTE.message(text),
        Note::Help(text) => Level::HELP.message(text),
    }))
}

fn fix_group<'a>(fix: &'a Fix, sources: &'a Sources) -> Group<'a> {
    let mut group = Group::with_title(Level::HELP.secondary_title(&fix.message));
    for window in windows(fix.edits.iter().map(|edit| edit.span), sources) {
        let patches = fix.edits.iter().filter(|edit| edit.span.file == window.file).map(|edit| {
            Patch::new(edit.span.start - window.start..edit.span.end - window.start, &edit.text)
        });
        group = group.element(snippet(window, sources).patches(patches));
    }
    group
}

/// For each file, the lines that hold all its spans. Handing the renderer whole files would make
/// every message cost as much as the file is long.
fn windows(spans: impl Iterator<Item = Span>, sources: &Sources) -> Vec<Span> {
    let mut windows: Vec<Span> = Vec::new();
    for span in spans {
        let lines = sources.whole_lines(span);
        let file: FileId = span.file;
        match windows.iter_mut().find(|window| window.file == file) {
            Some(window) => {
                window.start = window.start.min(lines.start);
                window.end = window.end.max(lines.end);
            }
            None => windows.push(lines),
        }
    }
    windows
}

fn snippet<T: Clone>(window: Span, sources: &Sources) -> Snippet<'_, T> {
    Snippet::source(sources.slice(window))
        .path(sources.name(window.file))
        .line_start(sources.line(window))
}
