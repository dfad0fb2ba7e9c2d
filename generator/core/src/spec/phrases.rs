//! The stretches of Rust in a spec, and the slips in them that are the spec's own.
//!
//! A parser for Rust would be a sixth of every user's first build, and rustc, which comes next,
//! reports a syntax error on a line that names its place in the spec. So this finds only what rustc
//! would explain badly: a phrase that has swallowed more of the spec, or another tool's notation.

use lrgen_source::{Diagnostic, Span};

use super::code::{is_keyword, tokens};
use super::rust_tokens::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrase {
    Use,
    Type,
    Generics,
    Path,
    Action,
    Expression,
}

impl Phrase {
    /// What a message calls it.
    pub fn name(self) -> &'static str {
        match self {
            Phrase::Use => "`use` item",
            Phrase::Type => "type",
            Phrase::Generics => "list of parameters",
            Phrase::Path => "path",
            Phrase::Action => "action",
            Phrase::Expression => "expression",
        }
    }

    pub fn error(self, cause: &str, place: Span) -> Diagnostic {
        Diagnostic::error(format!("syntax error in this {}: {cause}", self.name())).at(place)
    }

    /// `text` stands at `span`.
    pub(super) fn check(self, text: &str, span: Span) -> Result<(), Diagnostic> {
        let tokens = tokens(text);
        let stray = match self {
            Phrase::Action => foreign_value(&tokens),
            Phrase::Expression => None,
            _ => stray(&tokens),
        };
        if let Some(token) = stray {
            let place =
                Span::new(span.file, span.start + token.start..span.start + token.range().end);
            let error = self.error(&format!("unexpected `{}`", token.text), place);
            return Err(match self {
                Phrase::Action => error.help(
                    "name a value as in `x:symbol`; the action's last expression is its result",
                ),
                _ => error,
            });
        }
        let last = tokens.last().map_or("", |token| token.text);
        let is_whole = match self {
            Phrase::Action | Phrase::Expression => true,
            Phrase::Use => last == ";",
            _ => !matches!(last, "" | "::" | "&" | "->") && open_angles(&tokens) == 0,
        };
        if is_whole {
            Ok(())
        } else {
            Err(self.error("it ends too soon", Span { start: span.end, ..span }))
        }
    }
}

/// The type stands in a struct, where Rust elides lifetimes only within function types.
pub(super) fn refuse_elided_lifetime(
    text: &str,
    span: Span,
    owner: &str,
) -> Result<(), Diagnostic> {
    let tokens = tokens(text);
    let is_function = |text| matches!(text, "fn" | "Fn" | "FnMut" | "FnOnce");
    let mut pairs = tokens.windows(2).take_while(|pair| !is_function(pair[0].text));
    let elided = pairs.find(|pair| match (pair[0].text, pair[1].text) {
        ("&", next) => next != "'",
        (mark, next) => mark == "'" && next == "_",
    });
    elided.map_or(Ok(()), |pair| {
        let start = span.start + pair[0].start;
        Err(Diagnostic::error(format!("{owner}'s type must name its lifetimes"))
            .at(Span::new(span.file, start..start + 1))
            .help("the input's lifetime is `'src`, as in `&'src str`"))
    })
}

/// yacc's `$1` or LALRPOP's `<>`. Within a macro's brackets, any token may be meant.
fn foreign_value<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let mut rest = tokens;
    while let [before, token, after, ..] = rest {
        let follows_name = before.kind == Kind::Word || before.text == "::";
        match (token.text, after.text) {
            ("!", _) if follows_name => return None,
            ("$", _) => return Some(*token),
            ("<", ">") if !follows_name => return Some(Token { text: "<>", ..*token }),
            _ => rest = &rest[1..],
        }
    }
    None
}

/// The first token outside brackets that can have no place in a type, a path or an import.
fn stray<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let (mut depth, mut angles, mut before, mut ends_name) = (0, 0, "", false);
    for token in tokens {
        let is_name = token.kind == Kind::Word && !is_keyword(token.text);
        let is_stray = match token.text {
            "|" | "=>" => true,
            "=" | ":" | "," | ">" => angles == 0,
            ";" => matches!(before, "::" | "use" | "as"),
            _ if token.kind == Kind::Literal => angles == 0 && before != "extern",
            // Only a parameter's attribute may stand right before a name.
            _ => ends_name && (is_name || token.text == "pub") && (angles == 0 || before != "]"),
        };
        if depth == 0 && is_stray {
            return Some(*token);
        }
        depth += token.kind.depth_change();
        angles += angle(token, depth);
        ends_name = (is_name && before != "'") || token.kind == Kind::Close;
        before = token.text;
    }
    None
}

fn open_angles(tokens: &[Token]) -> i32 {
    let (mut depth, mut angles) = (0, 0);
    for token in tokens {
        depth += token.kind.depth_change();
        angles += angle(token, depth);
    }
    angles
}

/// Within brackets, `<` may compare or shift.
fn angle(token: &Token, depth: i32) -> i32 {
    if depth > 0 { 0 } else { i32::from(token.text == "<") - i32::from(token.text == ">") }
}

#[cfg(test)]
mod tests {
    use lrgen_source::Sources;

    use super::*;

    /// The text that is blamed.
    fn fault(phrase: Phrase, text: &str) -> Option<&str> {
        let span = Span::new(Sources::default().add("g.cfg", text), 0..text.len());
        Some(&text[phrase.check(text, span).err()?.span()?.range()])
    }

    #[test]
    fn valid_rust_passes() {
        let types = [
            "&'a mut [u8; 1 << 4]",
            "Box<dyn for<'a> Fn(&'a str, u8) -> u8 + Send + 'static>",
            "<T as Iterator<Item = u8>>::Item",
            "unsafe extern \"C\" fn(u8) -> !",
            "for<'a> fn(&'a u8)",
            "*const Array<3, { 1 > 2 }, -1, 'x'>",
            "made!(a | b)",
        ];
        for text in types {
            syn::parse_str::<syn::Type>(text).unwrap();
            assert_eq!(fault(Phrase::Type, text), None, "{text}");
        }
        assert_eq!(fault(Phrase::Generics, "<'a, #[cfg(a)] T: A + ?Sized, const N: usize>"), None);
        assert_eq!(fault(Phrase::Use, "use ::a::{b as c, d::*};"), None);
        assert_eq!(fault(Phrase::Use, "use a::B as _;"), None);
        assert_eq!(fault(Phrase::Action, "{ macro_rules! m { ($a:expr) => {} } f::<>() }"), None);
    }

    #[test]
    fn the_rest_of_a_spec_is_not_taken_for_rust() {
        assert_eq!(fault(Phrase::Type, "u8 \"a\" | b"), Some("\"a\""));
        assert_eq!(fault(Phrase::Type, "Env skip"), Some("skip"));
        assert_eq!(fault(Phrase::Generics, "<B Trait>"), Some("Trait"));
        assert_eq!(fault(Phrase::Type, "Vec<u8>>"), Some(">"));
        assert_eq!(fault(Phrase::Type, "Vec<u8"), Some(""));
        assert_eq!(fault(Phrase::Type, ""), Some(""));
        assert_eq!(fault(Phrase::Use, "use a::{b} pub s = t;"), Some("pub"));
        assert_eq!(fault(Phrase::Action, "{ Some(<>) }"), Some("<>"));
    }
}
