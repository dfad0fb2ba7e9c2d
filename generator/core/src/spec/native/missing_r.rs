//! Finds literals that are all but never meant as such, as `"[0-9]+"`.
//!
//! Real languages have tokens such as `.*`, `++` and `[*]`, and a skip may open with `/*`.

use lrgen_source::Diagnostic;

use super::syntax::Literal;
use crate::spec::report::Report;

/// What starts a comment or a string. `%.*` is left out, as `printf` has it.
const OPENERS: [&str; 7] = ["#", "//", "/*", "--", ";", "\"", "'"];

pub fn warn(literal: &Literal, is_skip: bool, report: &mut Report) {
    if str::from_utf8(&literal.bytes).is_ok_and(|text| looks_like_pattern(text, is_skip)) {
        report.push(
            Diagnostic::warning("this literal looks like a pattern, but matches only its own text")
                .at(literal.span)
                .help("a pattern is `r\"...\"`; to mean this very text, escape it in a pattern"),
        );
    }
}

fn looks_like_pattern(text: &str, is_skip: bool) -> bool {
    let repeats = |before: &str| match before.strip_suffix('.') {
        Some(opener) => is_skip || OPENERS.contains(&opener),
        None => matches!(before.as_bytes(), [.., b'\\', b's' | b'S' | b'd' | b'w']),
    };
    // A line of a diff starts with `+`, and one of a comment with ` *`.
    let is_space = |byte: u8| matches!(byte, b' ' | b'\t') || is_skip && byte.is_ascii_whitespace();
    let is_spaces = |before: &str| !before.is_empty() && before.bytes().all(is_space);
    text.match_indices(['*', '+']).any(|(at, _)| repeats(&text[..at]))
        || text.strip_suffix('+').is_some_and(is_spaces)
        || text.split('[').skip(1).any(starts_with_class)
}

/// `rest` follows a `[`.
fn starts_with_class(rest: &str) -> bool {
    let Some((members, after)) = rest.split_once(']') else { return false };
    let has_range =
        ["a-z", "A-Z", "a-f", "A-F", "0-9", "1-9"].iter().any(|it| members.contains(it));
    let is_white = members.trim().is_empty();
    members.len() > 1
        && (is_white || has_range || members.starts_with('^') || after.starts_with(['*', '+']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_are_told_from_the_tokens_of_real_languages() {
        let patterns = [
            "[a-z]+",
            "[0-9]",
            "#[^\n]*",
            "#[a-z]*",
            "#.*",
            "//.*",
            "\".*\"",
            " +",
            r"\s+",
            r"-?\d+",
            "0b[01]+",
            "[a-z][a-z0-9]*",
            "'[^']'",
            "[ \t]",
        ];
        let tokens = [
            "++",
            "+",
            "*",
            "**",
            "->*",
            "[*]",
            "[+]",
            "[]",
            "[]*",
            "[^",
            "[..]",
            "[[",
            "]]>",
            "<![CDATA[",
            "#[",
            "/*",
            "/**",
            "/+",
            "(*",
            " *",
            " ",
            "\r\n",
            r"\section*",
            "...",
        ];
        for is_skip in [false, true] {
            for text in patterns {
                assert!(looks_like_pattern(text, is_skip), "{text}");
            }
            for text in tokens {
                assert!(!looks_like_pattern(text, is_skip), "{text}");
            }
        }
        for text in [".*", ".+", "(.*)", "0..*", "\n+", "REM.*"] {
            assert!(looks_like_pattern(text, true) && !looks_like_pattern(text, false), "{text}");
        }
    }
}
