//! Edits that follow the layout of the text around them.

use lrgen_source::{Edit, Sources, Span};

use crate::collections::sort_by_key;

pub fn before(span: Span, text: String) -> Edit {
    Edit { span: Span { end: span.start, ..span }, text }
}

pub fn after(span: Span, text: String) -> Edit {
    Edit { span: Span { start: span.end, ..span }, text }
}

/// The white space before `span`, if nothing else stands before it on its line.
fn indentation(sources: &Sources, span: Span) -> Option<&str> {
    let line = sources.text(span.file)[..span.start].rsplit('\n').next()?;
    line.trim().is_empty().then_some(line)
}

/// Where the next line starts, if at most a comment follows `span` on its own.
fn next_line(sources: &Sources, span: Span) -> Option<usize> {
    let (rest, _) = sources.text(span.file)[span.end..].split_once('\n')?;
    let left = rest.trim();
    let is_comment = left.starts_with("//") || left.starts_with("/*") && left.ends_with("*/");
    (left.is_empty() || is_comment).then_some(span.end + rest.len() + 1)
}

/// Where the line of `span` starts, or the comment above it.
fn paragraph_start(sources: &Sources, span: Span) -> Option<usize> {
    let start = span.start - indentation(sources, span)?.len();
    let above = sources.text(span.file)[..start].split_inclusive('\n').rev();
    let comment =
        above.take_while(|line| line.trim().starts_with("//") && !line.starts_with("//!"));
    Some(start - comment.map(str::len).sum::<usize>())
}

fn at(span: Span, offset: usize, text: String) -> Edit {
    Edit { span: Span::new(span.file, offset..offset), text }
}

/// Puts `item` before the item at `span`: on a line of its own, if that has one.
pub fn item_before(sources: &Sources, span: Span, item: &str) -> Edit {
    match indentation(sources, span).zip(paragraph_start(sources, span)) {
        Some((indent, start)) => at(span, start, format!("{indent}{item}\n")),
        None => before(span, format!("{item} ")),
    }
}

pub fn item_after(sources: &Sources, span: Span, item: &str) -> Edit {
    match indentation(sources, span).zip(next_line(sources, span)) {
        Some((indent, start)) => at(span, start, format!("{indent}{item}\n")),
        None => after(span, format!(" {item}")),
    }
}

/// Puts `attribute` between the rule at `span` and its comment.
pub fn rule_attribute(sources: &Sources, span: Span, attribute: &str) -> Edit {
    match indentation(sources, span) {
        Some(indent) => at(span, span.start - indent.len(), format!("{indent}{attribute}\n")),
        None => before(span, format!("{attribute} ")),
    }
}

/// Removes the item at `span`, with its lines and its comments if it has them to itself.
pub fn remove_item(sources: &Sources, span: Span) -> Edit {
    let start = paragraph_start(sources, span);
    let end = next_line(sources, span).filter(|_| start.is_some());
    let range = start.unwrap_or(span.start)..end.unwrap_or(span.end);
    Edit { span: Span::new(span.file, range), text: String::new() }
}

/// Removes the alternative at `span` with one bar. `None` if it has no bar beside it.
pub fn remove_alternative(sources: &Sources, span: Span) -> Option<Edit> {
    let text = sources.text(span.file);
    let range = if let Some(earlier) = text[..span.start].trim_end().strip_suffix('|') {
        let with_bar = Span { start: earlier.len(), ..span };
        if indentation(sources, with_bar).and(next_line(sources, span)).is_some() {
            return Some(remove_item(sources, with_bar));
        }
        earlier.trim_end().len()..span.end
    } else {
        let later = text[span.end..].trim_start().strip_prefix('|')?;
        span.start..text.len() - later.trim_start().len()
    };
    Some(Edit { span: Span::new(span.file, range), text: String::new() })
}

/// Removes an alternative of the textbook notation, and its line if nothing else is on it.
pub fn remove_plain_alternative(sources: &Sources, span: Span) -> Edit {
    remove_alternative(sources, span)
        .unwrap_or_else(|| remove_item(sources, sources.line_span(span.file, sources.line(span))))
}

/// Sorts `edits`, and joins those that touch. `None` if two overlap.
pub fn tidied(mut edits: Vec<Edit>) -> Option<Vec<Edit>> {
    sort_by_key(&mut edits, |edit| edit.span);
    edits.dedup();
    let mut joined: Vec<Edit> = Vec::new();
    for edit in edits {
        match joined.last_mut().filter(|last| last.span.file == edit.span.file) {
            Some(last) if last.span.end > edit.span.start => return None,
            Some(last) if last.span.end == edit.span.start => {
                last.span.end = edit.span.end;
                last.text += &edit.text;
            }
            _ => joined.push(edit),
        }
    }
    Some(joined)
}
