//! A parser for Lua 5.4.

lrgen_runtime::include_grammar!(pub mod lua);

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
