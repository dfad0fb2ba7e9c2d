//! What a word in a Rust expression is, as far as the tokens around it tell.

use crate::spec::code;
use crate::spec::rust_tokens::Token;

/// Empty where there is no token.
pub fn text_at<'a>(tokens: &[Token<'a>], at: usize) -> &'a str {
    tokens.get(at).map_or("", |token| token.text)
}

/// Whether the word at `at` is neither a path, a function, a macro nor the field of a struct.
pub fn is_variable(tokens: &[Token], at: usize) -> bool {
    match text_at(tokens, at + 1) {
        "::" | "(" => false,
        "!" => text_at(tokens, at + 2) == "=",
        ":" => before_braces(tokens, at).is_none(),
        _ => true,
    }
}

/// If the word at `at` starts a part of a list in braces, what stands before those.
fn before_braces<'a>(tokens: &[Token<'a>], at: usize) -> Option<&'a str> {
    if !matches!(text_at(tokens, at.wrapping_sub(1)), "{" | ",") {
        return None;
    }
    let mut depth = 0;
    let opener = tokens[..at].iter().rposition(|token| {
        depth -= token.kind.depth_change();
        depth < 0 || depth == 0 && token.text == "|"
    })?;
    (text_at(tokens, opener) == "{").then(|| text_at(tokens, opener.wrapping_sub(1)))
}

/// `Name { field: 1 }` does not read a variable `field`, though `map! { key: 1 }` may read `key`.
pub fn without_field_names(text: &str) -> String {
    let (tokens, mut blanked) = (code::tokens(text), text.to_owned());
    for (at, pair) in tokens.windows(2).enumerate() {
        if pair[1].text == ":"
            && before_braces(&tokens, at).is_some_and(|name| name.starts_with(char::is_uppercase))
        {
            blanked.replace_range(pair[0].range(), &" ".repeat(pair[0].text.len()));
        }
    }
    blanked
}

/// Whether the word at `at` is plainly declared there.
pub fn is_bound(tokens: &[Token], at: usize) -> bool {
    let around =
        (text_at(tokens, at.wrapping_sub(1)), text_at(tokens, at + 1), text_at(tokens, at + 2));
    matches!(
        around,
        ("let" | "for", ..)
            | ("|", "|" | "," | ":", _)
            | ("," | "&", "|", _)
            | ("(", ")", "=>" | "|")
    )
}
