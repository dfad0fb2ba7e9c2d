//! Reads a file with the headers `.ALPHABET`, `.STATES`, `.TRANSITIONS` and `.INPUT`.

use std::iter::{self, Peekable};
use std::str::Lines;

use lrgen_source::Diagnostic;

use super::draft::{DfaFile, Draft, Layout};
use crate::automata::alphabet::Label;

const HEADERS: [&str; 4] = [".ALPHABET", ".STATES", ".TRANSITIONS", ".INPUT"];

pub fn is_sectioned(text: &str) -> bool {
    text.trim_start().lines().next().is_some_and(|line| HEADERS[..2].contains(&line.trim()))
}

pub fn read(draft: Draft<'_>) -> Result<DfaFile, Diagnostic> {
    let has_escapes = !draft.text.trim_start().starts_with(".ALPHABET");
    let mut reader = Reader { lines: draft.text.trim_end().lines().peekable(), draft, has_escapes };
    let mut declared = None;
    if !has_escapes {
        let ranges = words(&reader.section(".ALPHABET")?).into_iter().map(|it| reader.range(it));
        let all = Label::ranges(ranges.collect::<Result<Vec<_>, _>>()?);
        reader.draft.labels.push(all.clone());
        declared = Some(all);
    }
    for word in words(&reader.section(".STATES")?) {
        let name = word.strip_suffix('!').filter(|name| !name.is_empty());
        reader.draft.declare(name.unwrap_or(word), name.is_some())?;
    }
    if reader.draft.states.is_empty() {
        let place = reader.lines.peek().copied().unwrap_or(reader.draft.text);
        return Err(reader.draft.error(place, "`.STATES` must list at least the initial state"));
    }
    for line in reader.section(".TRANSITIONS")? {
        reader.transition(line.trim(), declared.as_ref())?;
    }
    let inputs = reader.inputs()?;
    let layout = if has_escapes { Layout::WithEscapes } else { Layout::WithAlphabet };
    reader.draft.finish(0, layout, inputs)
}

fn words<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    lines.iter().flat_map(|line| line.split_whitespace()).collect()
}

struct Reader<'a> {
    lines: Peekable<Lines<'a>>,
    draft: Draft<'a>,
    has_escapes: bool,
}

impl<'a> Reader<'a> {
    /// The lines under `header`, which must come next.
    fn section(&mut self, header: &str) -> Result<Vec<&'a str>, Diagnostic> {
        let line = self.lines.by_ref().map(str::trim).find(|line| !line.is_empty());
        let line = line.ok_or_else(|| self.draft.missing(&format!("`{header}`")))?;
        if line != header {
            return Err(self.draft.error(line, format!("expected `{header}`")));
        }
        let ends: &[&str] = if header == ".INPUT" { &[header] } else { &HEADERS };
        Ok(iter::from_fn(|| self.lines.next_if(|line| !ends.contains(&line.trim()))).collect())
    }

    fn transition(&mut self, line: &'a str, declared: Option<&Label>) -> Result<(), Diagnostic> {
        let (from, items, to) = match words(&[line])[..] {
            [] => return Ok(()),
            [from, ref items @ .., to] if !items.is_empty() => (from, items.to_vec(), to),
            _ => return Err(self.draft.error(line, "expected a transition, `from characters to`")),
        };
        let mut ranges = Vec::new();
        for item in items {
            let (first, last) = self.range(item)?;
            let covers = |all: &Label| all.characters().any(|it| it.0 <= first && last <= it.1);
            if !declared.is_none_or(covers) {
                return Err(self.draft.error(item, format!("`{item}` is not within `.ALPHABET`")));
            }
            ranges.push((first, last));
        }
        self.draft.connect(from, Label::ranges(ranges), to, line)
    }

    fn range(&self, item: &str) -> Result<(char, char), Diagnostic> {
        let message = match self.decode(item)?[..] {
            _ if !item.is_ascii() => "the symbols of a sectioned file are ASCII characters",
            [only] => return Ok((only, only)),
            [first, '-', last] if first <= last => return Ok((first, last)),
            [_, '-', _] => "this range runs backwards",
            _ => "expected one character, or a range such as `a-z`",
        };
        Err(self.draft.error(item, message))
    }

    fn decode(&self, text: &str) -> Result<Vec<char>, Diagnostic> {
        let mut rest = text.char_indices().peekable();
        let mut decoded = Vec::new();
        while let Some((at, character)) = rest.next() {
            let is_escape = self.has_escapes && character == '\\';
            decoded.push(match rest.next_if(|next| is_escape && next.1.is_ascii_graphic()) {
                None => character,
                Some((_, 's')) => ' ',
                Some((_, 'n')) => '\n',
                Some((_, 'r')) => '\r',
                Some((_, 't')) => '\t',
                Some((_, 'x')) => {
                    let mut digit = || rest.next()?.1.to_digit(16);
                    let code = digit().zip(digit()).map(|(high, low)| high * 16 + low);
                    code.and_then(char::from_u32).filter(char::is_ascii).ok_or_else(|| {
                        self.draft.error(&text[at..at + 2], "expected `\\x00` to `\\x7F`")
                    })?
                }
                Some((_, other)) => other,
            });
        }
        Ok(decoded)
    }

    fn inputs(&mut self) -> Result<Vec<String>, Diagnostic> {
        let mut inputs = Vec::new();
        while self.lines.peek().is_some() {
            let lines = self.section(".INPUT")?;
            if self.has_escapes {
                // White space that is meant at the end of a line is escaped.
                let lines =
                    lines.iter().map(|line| self.decode(line.trim_end()).map(String::from_iter));
                inputs.push(lines.collect::<Result<Vec<_>, _>>()?.join("\n"));
            } else {
                let decoded = |word| if word == ".EMPTY" { "" } else { word };
                inputs.extend(words(&lines).into_iter().map(decoded).map(str::to_owned));
            }
        }
        Ok(inputs)
    }
}
