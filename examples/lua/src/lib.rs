//! A parser for Lua 5.4.

mod check;
mod outline;

pub use check::{Violation, check};
pub use outline::{Heading, outline};

lrgen_runtime::include_grammar!(pub mod lua);

/// Splits off a first line that starts with `#`, but for its line break. Lua passes over any such
/// line, while the grammar can tell only a `#!` from the length operator.
pub fn split_first_line(src: &[u8]) -> (&[u8], &[u8]) {
    match src.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(src) {
        [b'#', ..] => src.split_at(src.iter().position(|&byte| byte == b'\n').unwrap_or(src.len())),
        _ => (&[], src),
    }
}

/// Finds the `]==]` that has as many `=` as the opener, which is a string's or a comment's.
fn long_bracket(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opener.iter().filter(|&&byte| byte == b'=').count();
    let mut at = 0;
    loop {
        at += rest[at..].iter().position(|&byte| byte == b']')? + 1;
        let signs = rest[at..].iter().take_while(|&&byte| byte == b'=').count();
        at += signs;
        if signs == level && rest.get(at) == Some(&b']') {
            return Some(at + 1);
        }
    }
}
