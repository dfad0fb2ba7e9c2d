//! A fix as a diff of whole lines. The renderer's own patches hide lines that are removed.

use annotate_snippets::renderer::{AnsiColor, Style};

use crate::excerpt::abridge;
use crate::{Edit, Sources, Span, printable};

/// How many bytes stay at each end of an overlong line.
const MARGIN: usize = 100;
const MOST_LINES: usize = 60;

/// Neighbouring lines that change together.
struct Hunk {
    lines: Span,
    /// The new text, up to `done` in the old one.
    text: String,
    done: usize,
}

/// A line's number in the old text, its sign, and its text.
type Row<'a> = (usize, char, &'a str);

/// `edits` are sorted, and do not overlap. Each line of the result starts with a line break.
pub(crate) fn diff(edits: &[Edit], sources: &Sources, is_coloured: bool) -> String {
    let hunks = hunks(edits, sources);
    let rows: Vec<_> = hunks.iter().map(|hunk| (hunk.lines.file, rows(hunk, sources))).collect();
    let numbers = rows.iter().flat_map(|(_, rows)| rows).map(|row| row.0);
    let width = numbers.max().unwrap_or(0).to_string().len();
    let (mut lines, mut last) = (Vec::new(), None);
    for (file, rows) in rows {
        let Some((first, end)) = rows.first().zip(rows.last()) else { continue };
        match last.replace((file, end.0)) {
            Some((same, line)) if same == file && line + 1 >= first.0 => {}
            Some((same, _)) if same == file => lines.push("...".to_owned()),
            _ => {
                let name = printable(sources.name(file));
                lines.extend([format!("{:width$}--> {name}", ""), format!("{:width$} |", "")]);
            }
        }
        lines.extend(rows.iter().map(|&row| line(row, width, is_coloured)));
    }
    if lines.len() > MOST_LINES {
        let hidden = lines.split_off(MOST_LINES).len();
        lines.push(format!("... and {hidden} more lines"));
    }
    lines.iter().flat_map(|line| ["\n", line]).collect()
}

fn hunks(edits: &[Edit], sources: &Sources) -> Vec<Hunk> {
    let mut hunks: Vec<Hunk> = Vec::new();
    for edit in edits {
        let span = sources.clamp(edit.span);
        let old = sources.text(span.file);
        let start = old[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let end = old[span.end..].find('\n').map_or(old.len(), |at| span.end + at + 1);
        let lines = Span::new(span.file, start..end);
        let touches = |last: &mut Hunk| last.lines.file == span.file && start < last.lines.end;
        let mut hunk =
            hunks.pop_if(touches).unwrap_or(Hunk { lines, text: String::new(), done: start });
        hunk.text.extend([old.get(hunk.done..span.start).unwrap_or_default(), &edit.text]);
        (hunk.done, hunk.lines.end) = (span.end, end);
        hunks.push(hunk);
    }
    for hunk in &mut hunks {
        hunk.text += sources.slice(Span { start: hunk.done, ..hunk.lines });
    }
    hunks
}

/// A last line that stays is shown only to tell where new lines go.
fn rows<'a>(hunk: &'a Hunk, sources: &'a Sources) -> Vec<Row<'a>> {
    let first = sources.line(hunk.lines);
    let mut old: Vec<_> = sources.slice(hunk.lines).lines().collect();
    let mut new: Vec<_> = hunk.text.lines().collect();
    let kept = old.pop_if(|last| new.last() == Some(last)).and_then(|_| new.pop());
    let removed = (first..).zip(&old).map(|(number, &text)| (number, '-', text));
    let added = new.iter().map(|&text| (first, '+', text));
    let context = kept.filter(|_| old.is_empty()).map(|text| (first, '|', text));
    removed.chain(added).chain(context).collect()
}

fn line((number, sign, text): Row, width: usize, is_coloured: bool) -> String {
    let style = match sign {
        '+' if is_coloured => AnsiColor::Green.on_default(),
        '-' if is_coloured => AnsiColor::Red.on_default(),
        _ => Style::new(),
    };
    let number = if sign == '+' { String::new() } else { number.to_string() };
    let text = format!("{sign} {}", printable(&abridge(text, MARGIN, MARGIN)));
    format!("{number:>width$} {style}{}{style:#}", text.trim_end())
}
