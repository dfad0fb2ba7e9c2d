//! Finds where code ends. It knows the comments and literals of C, C++, Java, Go and Rust just well
//! enough to tell which braces count.

/// Room for the eight escapes that fill the widest integer, and the closing quote.
const LONGEST_CONSTANT: usize = 33;

/// Something that opens at `start` and never closes.
pub struct Unclosed {
    pub what: &'static str,
    pub start: usize,
}

/// The offset after the `}` that balances the `{` at `start`. C's `<%` and `%>` are braces too.
pub fn block_end(text: &str, start: usize) -> Result<usize, Unclosed> {
    let (mut at, mut depth) = (start, 0_usize);
    while at < text.len() {
        match text.as_bytes()[at..] {
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] if depth == 1 => return Ok(at + 1),
            [b'}', ..] | [b'%', b'>', ..] if depth > 1 => depth -= 1,
            [b'<', b'<', ..] => at += 1,
            _ => {}
        }
        at = step(text, at)?;
    }
    Err(Unclosed { what: "`{`", start })
}

/// The offset after the `%}` that closes the `%{` at `start`.
pub fn prologue_end(text: &str, start: usize) -> Result<usize, Unclosed> {
    let mut at = start + 2;
    while at < text.len() {
        if text.as_bytes()[at..].starts_with(b"%}") {
            return Ok(at + 2);
        }
        at = step(text, at)?;
    }
    Err(Unclosed { what: "`%{`", start })
}

/// The offset after the comment at `start`, if one starts there.
pub fn comment_end(text: &str, start: usize) -> Result<Option<usize>, Unclosed> {
    match text.as_bytes()[start..] {
        [b'/', b'/', ..] => Ok(Some(after(text, start, "\n").unwrap_or(text.len()))),
        [b'/', b'*', ..] => {
            after(text, start + 2, "*/").map(Some).ok_or(Unclosed { what: "comment", start })
        }
        _ => Ok(None),
    }
}

/// The offset after the quote that closes the one at `start`, on the same line.
pub fn quoted_end(text: &str, start: usize) -> Result<usize, Unclosed> {
    let bytes = text.as_bytes();
    let mut at = start + 1;
    loop {
        match bytes.get(at) {
            None | Some(b'\n') => return Err(Unclosed { what: "literal", start }),
            Some(b'\\') => at += 2,
            Some(&byte) if byte == bytes[start] => return Ok(at + 1),
            Some(_) => at += 1,
        }
    }
}

/// Passes over one comment, literal or byte.
fn step(text: &str, at: usize) -> Result<usize, Unclosed> {
    let end = match text.as_bytes()[at] {
        b'/' if text[at..].starts_with("//") => Some(spliced_line_end(text, at)),
        b'/' => comment_end(text, at)?,
        b'"' => Some(raw_string_end(text, at).map_or_else(|| quoted_end(text, at), Ok)?),
        b'\'' => character_end(text, at).or_else(|| characters_end(text, at)),
        b'`' => after(text, at + 1, "`"),
        _ => None,
    };
    Ok(end.unwrap_or(at + 1))
}

/// In code, a backslash at the end of a line joins the next to it.
fn spliced_line_end(text: &str, start: usize) -> usize {
    let mut end = start;
    for line in text[start..].split_inclusive('\n') {
        end += line.len();
        if !line.trim_end().ends_with('\\') {
            break;
        }
    }
    end
}

/// C++'s `R"tag(...)tag"`.
fn raw_string_end(text: &str, quote: usize) -> Option<usize> {
    let word = text[..quote].rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()?;
    if !["R", "LR", "uR", "UR", "u8R"].contains(&word) {
        return None;
    }
    let rest = &text[quote + 1..];
    let tag = &rest[..rest.bytes().take(17).position(|byte| byte == b'(')?];
    Some(after(text, quote, &format!("){tag}\"")).unwrap_or(text.len()))
}

/// A quote that opens no character is a lifetime's, or separates digits.
fn character_end(text: &str, quote: usize) -> Option<usize> {
    let mut rest = text[quote + 1..].chars();
    if rest.next()? == '\\' {
        rest.next();
    }
    let rest = rest.as_str().trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    rest.strip_prefix('\'').map(|rest| text.len() - rest.len())
}

/// C's constants of several characters, as `'+-'`, unless the quote may be a lifetime's.
fn characters_end(text: &str, quote: usize) -> Option<usize> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let (before, rest) = (&text[..quote], &text[quote + 1..]);
    let window = &rest[..rest.char_indices().nth(LONGEST_CONSTANT).map_or(rest.len(), |it| it.0)];
    let end = quoted_end(&text[..quote + 1 + window.len()], quote).ok()?;
    let is_lifetime = rest.starts_with(is_word)
        && (before.ends_with(|c| is_word(c) || "&<".contains(c))
            || text[quote..end].contains([' ', '>'])
            || text[end..].starts_with(is_word));
    (!is_lifetime).then_some(end)
}

fn after(text: &str, start: usize, closer: &str) -> Option<usize> {
    text[start..].find(closer).map(|found| start + found + closer.len())
}
