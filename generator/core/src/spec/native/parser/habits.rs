//! Hints for what people write because another tool, or Rust, has it that way.

use lrgen_source::Diagnostic;

use super::cursor::{Cursor, Parsed};
use crate::spec::Phrase;
use crate::spec::rust_tokens::Kind;

/// Where an item starts, and it is not plainly a rule.
pub fn refuse_foreign_item(cursor: &Cursor) -> Parsed<()> {
    let at = usize::from(cursor.peek(0) == "pub");
    let (message, help) = match (cursor.peek(at), cursor.peek(at + 1)) {
        (_, "=" | ":" | "<") => return Ok(()),
        ("(", _) if at == 1 => (
            "`pub` takes no restriction here",
            "write `pub`; `include_grammar!` sets the visibility of the module",
        ),
        ("fn" | "struct" | "enum" | "impl" | "const" | "static" | "type" | "trait" | "mod", _)
            if cursor.kind(at + 1) == Some(Kind::Word) =>
        {
            (
                "a spec holds no Rust items but `use`",
                "define it in your crate, and import it with `use crate::...;`",
            )
        }
        ("syn" | "inh" | "attr" | "attribute", _) if cursor.peek(at + 2) == ":" => (
            "an attribute is `synthesised`, `inherited` or `threaded`",
            "write the word out, as in `synthesised value: Type for rule;`",
        ),
        ("#", next) if next != "[" => ("`#` starts no comment", "a comment starts with `//`"),
        _ => return Ok(()),
    };
    Err(Diagnostic::error(message).at(cursor.span()).help(help))
}

/// Where the `=` of a token should stand.
pub fn before_matcher(cursor: &Cursor) -> Option<&'static str> {
    match cursor.peek(0) {
        "," => Some("an item declares one token, as in `token INDENT; token DEDENT;`"),
        ":" | "(" => Some("a token has no type: its value is its text, for a rule to convert"),
        "then" => at_matcher(cursor),
        _ => None,
    }
}

/// Where a pattern or a literal should stand.
pub fn at_matcher(cursor: &Cursor) -> Option<&'static str> {
    match cursor.peek(0) {
        "/" | "[" => Some("a pattern is written `r\"...\"`"),
        "then" => Some("a function only finishes a token: match its start, as in `\"<<\" then(f)`"),
        _ => None,
    }
}

/// Where a token or a skip should end.
pub fn after_matcher(cursor: &Cursor) -> Option<&'static str> {
    match cursor.peek(0) {
        "=>" | "{" => Some("a token has no action: its value is its text, for a rule to convert"),
        "->" => Some("a mode changes by `push(name)` or `pop`; text to pass over is a `skip`"),
        "|" | "+" | "*" | "?" => Some("operators stand inside one pattern, as in `r\"(a|b)+\"`"),
        _ if cursor.kind(0) == Some(Kind::Literal) => {
            Some("an item has one pattern or literal; a choice is `r\"a|b\"`")
        }
        _ => None,
    }
}

/// Where `->` or `::` follows the name of `rule`.
pub fn at_arrow(cursor: &mut Cursor, rule: &str) -> String {
    cursor.at += 1;
    let span = cursor.rust_until(|cursor| cursor.peek(0) == "=");
    // `S->L=R` is a textbook's, whose lines have no `;`.
    let is_item = cursor.eat("=") && !cursor.skip_to_semicolon().range().is_empty();
    if is_item && cursor.eat(";") && Phrase::Type.check(cursor.slice(span), span).is_ok() {
        return format!("a rule's type follows `:`, as in `{rule}: {} = ...;`", cursor.slice(span));
    }
    format!(
        "write `{rule} = ...;`, or in the textbook notation `{rule} -> ...`, with spaces, \
         and `#` for comments"
    )
}

/// Where an alternative should end, and has had no action.
pub fn after_symbols(cursor: &Cursor) -> Option<&'static str> {
    match (cursor.peek(0), cursor.peek(1), cursor.peek(2)) {
        ("<", _, ":") | ("<", "mut", _) => Some("a binding is `name:symbol`, without `<` and `>`"),
        ("!", _, _) => Some("text that recovery gives up is `error`; the character is `\"!\"`"),
        ("$", ";" | "|" | "=>", _) => {
            Some("the end of input is implicit; the character is `\"$\"`")
        }
        ("%", "prec", _) => Some("write `#[prec(NAME)]` at the start of the alternative"),
        ("%", "empty", _) => Some("an empty alternative is `()`, or an action alone"),
        ("{", _, ",") if cursor.peek(1).parse::<u32>().is_ok() => {
            Some("a rule has no counted repeats: write the symbols out")
        }
        _ => None,
    }
}

/// Where the `=` of an equation should stand.
pub fn before_equation_value(cursor: &Cursor) -> Option<&'static str> {
    match (cursor.peek(0), cursor.peek(1)) {
        ("+" | "-" | "*" | "/" | "%" | "|" | "&" | "^", "=") => Some(
            "an equation changes nothing: declare the attribute `threaded`, and define what \
            goes out from what came in, as in `self.n = self.n + 1;`",
        ),
        ("." | "[" | "(", _) => Some(
            "an equation defines a whole value, as in `self.list = { self.list.push(x); self.list };` \
            for a `threaded` one",
        ),
        _ => None,
    }
}
