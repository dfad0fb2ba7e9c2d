//! Explains lexical errors, for which `proc-macro2` gives no reason, and bounds the nesting.

use std::ops::Range;

use lrgen_source::{Diagnostic, FileId, Span, cure_for_pasted, name_character, plain_twin};

use super::pasted;
use crate::limits::{MOST_DEPTH, too_deep};
use crate::spec::report::Report;

/// Returns `text` with its errors patched, at the same offsets, so that reading can go on to find
/// others; or nothing, if it is unclear what was meant.
pub fn check(file: FileId, text: &str, report: &mut Report) -> Option<String> {
    let mut checker = Checker {
        file,
        text,
        at: 0,
        open: Vec::new(),
        is_after_equals: false,
        is_in_scanner_item: false,
        report,
        patched: Some(text.to_owned()),
    };
    if let Err(fatal) = checker.run() {
        checker.complain(fatal);
    }
    checker.patched.filter(|_| !checker.report.is_full())
}

/// After a returned error, it is unclear what the rest of the text means.
type Checked = Result<(), Diagnostic>;

struct Checker<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    /// The offsets of the unclosed brackets.
    open: Vec<usize>,
    /// Whether the item at hand has had its `=`, so that braces are an action's and not a mode's.
    is_after_equals: bool,
    /// Whether the item at hand is a `token`, `skip` or `let`.
    is_in_scanner_item: bool,
    report: &'a mut Report,
    patched: Option<String>,
}

impl<'a> Checker<'a> {
    fn run(&mut self) -> Checked {
        while !self.report.is_full() {
            let start = self.at;
            let Some(next) = self.next() else { break };
            self.is_in_scanner_item &= next != ';';
            match next {
                '/' if self.eat("/") => self.skip_while(|c| c != '\n'),
                '/' if self.eat("*") => self.block_comment(start)?,
                '"' => self.string(start, false)?,
                '\'' => self.character(start),
                '(' | '[' | '{' => self.open_bracket(start)?,
                ')' | ']' | '}' => self.close_bracket(start, next)?,
                '=' | ';' if self.open.is_empty() => self.is_after_equals = next == '=',
                ' ' | '\t' | '\n' | '\r' | '\x0b' | '\x0c' => {}
                _ if next.is_alphanumeric() || next == '_' => self.word(start)?,
                _ if next.is_ascii_punctuation() && !matches!(next, '\\' | '`') => {}
                _ => self.stray(start, next),
            }
        }
        self.open.last().map_or(Ok(()), |&open| Err(self.unclosed(open)))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|next| self.at += next.len_utf8())
    }

    fn eat(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    fn skip_while(&mut self, skipped: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(skipped).len();
    }

    fn error(&self, message: impl Into<String>, range: Range<usize>) -> Diagnostic {
        Diagnostic::error(message).at(Span::new(self.file, range))
    }

    fn complain(&mut self, error: Diagnostic) {
        self.patched = None;
        self.report.push(error);
    }

    /// Reports `error`, and reads on as if `patch` stood at the offset `at`.
    fn complain_and_patch(&mut self, error: Diagnostic, at: usize, patch: &str) {
        if let Some(text) = &mut self.patched {
            text.replace_range(at..at + patch.len(), patch);
        }
        self.report.push(error);
    }

    fn block_comment(&mut self, start: usize) -> Checked {
        let mut depth = 1;
        while depth > 0 {
            if self.eat("/*") {
                depth += 1;
            } else if self.eat("*/") {
                depth -= 1;
            } else if self.next().is_none() {
                let error = self.error("this comment is never closed", start..start + 2);
                return Err(error.help("comments nest, so each `/*` needs its own `*/`"));
            }
        }
        Ok(())
    }

    fn word(&mut self, start: usize) -> Checked {
        self.skip_while(|c| regex_syntax::is_word_character(c) || c == '·');
        match &self.text[start..self.at] {
            "r" | "br" | "cr" if self.rest().trim_start_matches('#').starts_with('"') => {
                self.raw_string(start)
            }
            "b" | "c" if self.eat("\"") => self.string(start, true),
            "token" | "skip" | "let" if !self.is_after_equals => {
                self.is_in_scanner_item = true;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn raw_string(&mut self, start: usize) -> Checked {
        let hashes = self.at;
        self.skip_while(|c| c == '#');
        let close = format!("\"{}", &self.text[hashes..self.at]);
        self.at += 1;
        let Some(length) = self.rest().find(&close) else {
            let error = self.error("this pattern is never closed", start..self.at);
            let error = pasted::with_false_quote(error, self.text);
            return Err(error.help(format!("it ends with `{close}`")));
        };
        let content = &self.rest()[..length];
        self.warn_of_pasted(self.at..self.at + length, true);
        self.at += length + close.len();
        let backslashes = content.len() - content.trim_end_matches('\\').len();
        let last_bracket = content.trim_end_matches('^').strip_suffix('[');
        let is_cut_short = backslashes % 2 == 1
            || last_bracket.is_some_and(|before| !before.ends_with('\\') && !self.ends_item())
            || self.is_in_scanner_item && self.goes_on_after(content);
        if close.len() == 1 && is_cut_short && !self.is_in_action() {
            let error = self.error("this quote ends the pattern", self.at - 1..self.at);
            return Err(error.help("a pattern that holds a quote is written `r#\"...\"#`"));
        }
        Ok(())
    }

    /// Whether what follows the pattern `content`, up to another quote, is plainly more of it.
    fn goes_on_after(&self, content: &str) -> bool {
        let rest = self.rest();
        let Some(end) = rest.find(['"', '\n']).filter(|&end| rest[end..].starts_with('"')) else {
            return false;
        };
        let between = &rest[..end];
        let is_in_class = content
            .rsplit_once('[')
            .is_some_and(|(before, members)| !before.ends_with('\\') && !members.contains(']'));
        let is_apart =
            self.ends_item() || ["//", "/*", "; ", "|r"].iter().any(|mark| between.contains(mark));
        !is_apart || is_in_class && between.contains(']')
    }

    fn ends_item(&self) -> bool {
        self.rest().starts_with(|next: char| next == ';' || next.is_whitespace())
    }

    fn string(&mut self, start: usize, is_bytes: bool) -> Checked {
        let opener = start..self.at;
        loop {
            let at = self.at;
            match self.next() {
                Some('"') => {
                    self.warn_of_pasted(opener.end..at, false);
                    return Ok(());
                }
                Some('\\') => self.escape(at, is_bytes),
                // Only Rust code has use for a string of several lines. Elsewhere, going on would
                // blame the last quote of the file.
                Some('\n') if !self.is_in_action() => break,
                Some(_) => {}
                None => break,
            }
        }
        let error = self.error("this string is never closed", opener);
        let error = pasted::with_false_quote(error, self.text);
        Err(error.help("end it with `\"`; a quote within it is `\\\"`, and a backslash `\\\\`"))
    }

    fn is_in_action(&self) -> bool {
        self.is_after_equals && self.open.iter().any(|&open| self.text[open..].starts_with('{'))
    }

    fn escape(&mut self, start: usize, is_bytes: bool) {
        let help = match self.next() {
            None | Some('n' | 'r' | 't' | '0' | '\\' | '\'' | '"' | '\n') => return,
            Some('x') => match self.rest().get(..2).and_then(hexadecimal) {
                Some(value) if value < 0x80 || is_bytes => return,
                Some(_) => {
                    "`\\x` ends at 7F: write `\\u{...}` for a character, or `b\"...\"` for bytes"
                }
                None => "`\\x` takes two hexadecimal digits",
            },
            Some('u') => {
                let braced = self.rest().strip_prefix('{').and_then(|rest| rest.split_once('}'));
                match braced.and_then(|(digits, _)| hexadecimal(&digits.replace('_', ""))) {
                    Some(value) if char::from_u32(value).is_some() => return,
                    _ => "`\\u` takes the number of a character in braces, as in `\\u{e9}`",
                }
            }
            Some(_) => {
                "`\"...\"` is literal text, where a backslash is `\\\\`; a pattern is `r\"...\"`"
            }
        };
        let escape = &self.text[start..self.at];
        let error = self.error(format!("invalid escape `{escape}`"), start..self.at);
        self.complain_and_patch(error.help(help), start, "/");
    }

    /// A character literal, or else a lifetime.
    fn character(&mut self, start: usize) {
        if self.rest().starts_with('\\') {
            self.at += 1;
            self.next();
            self.skip_while(|c| c != '\'' && c != '\n');
            self.eat("'");
            return;
        }
        let is_lifetime = self.next().is_some_and(|c| c.is_alphabetic() || c == '_');
        if self.eat("'") {
            return;
        }
        self.skip_while(|c| {
            if is_lifetime { c.is_alphanumeric() || c == '_' } else { !matches!(c, '\'' | '\n') }
        });
        if self.eat("'") || !is_lifetime {
            let error = self.error("single quotes hold one character", start..self.at);
            let error = error.help("a literal stands in double quotes");
            match self.text[start + 1..self.at].strip_suffix('\'') {
                Some(inner) if !inner.contains(['"', '\\']) => {
                    self.complain_and_patch(error, start, &format!("\"{inner}\""));
                }
                _ => self.complain(error),
            }
        }
    }

    fn open_bracket(&mut self, at: usize) -> Checked {
        self.open.push(at);
        if self.open.len() > MOST_DEPTH {
            let error = too_deep("brackets", MOST_DEPTH).at(Span::new(self.file, at..at + 1));
            return Err(error.help("move a part into a rule or function"));
        }
        Ok(())
    }

    fn close_bracket(&mut self, at: usize, bracket: char) -> Checked {
        let Some(open) = self.open.pop() else {
            return Err(self.error(format!("this `{bracket}` closes nothing"), at..at + 1));
        };
        match (self.text.as_bytes()[open], bracket) {
            (b'(', ')') | (b'[', ']') | (b'{', '}') => Ok(()),
            _ => Err(self.unclosed(open).label(Span::new(self.file, at..at + 1), "does not match")),
        }
    }

    fn unclosed(&self, open: usize) -> Diagnostic {
        let bracket = &self.text[open..open + 1];
        self.error(format!("this `{bracket}` is never closed"), open..open + 1)
    }

    fn warn_of_pasted(&mut self, content: Range<usize>, is_pattern: bool) {
        if !self.is_in_action() {
            let span = Span::new(self.file, content);
            pasted::warn_of_content(self.text, span, is_pattern, self.report);
        }
    }

    fn stray(&mut self, start: usize, found: char) {
        let help = if matches!(plain_twin(found), Some('"' | '\'')) {
            self.at += pasted::quoted_length(self.rest());
            "write a plain `\"`".to_owned()
        } else if matches!(found, '→' | '⟶' | '⇒') {
            "a rule is `a = b c;`, or in the textbook notation `A -> b c`, with spaces".to_owned()
        } else {
            cure_for_pasted(found)
                .unwrap_or_else(|| "text to be matched stands in double quotes".to_owned())
        };
        let what = name_character(found);
        let error = self.error(format!("unexpected {what}"), start..start + found.len_utf8());
        if found.is_whitespace() {
            self.complain_and_patch(error.help(help), start, &" ".repeat(found.len_utf8()));
        } else {
            self.complain(error.help(help));
        }
    }
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
