//! The specs in `specs/`: what random grammars do not reach.

use lrgen_runtime::{include_grammar, ParseErrorKind, ScanErrorKind, Span};

macro_rules! refuse {
    ($reason:literal) => {
        return Err($reason)
    };
}

include_grammar!(mod arena);
include_grammar!(mod awkward);
include_grammar!(mod clashes);
include_grammar!(mod globbed);
include_grammar!(mod nest);
include_grammar!(mod nest_table);

mod hostile {
    pub struct Error;
    pub struct Scanner(pub usize);
    pub struct Span;
    pub struct Stack;
    pub struct Token(pub usize);
    pub struct TokenKind;
    pub struct Vec;
    pub type Result = String;
    pub const OFFSET: usize = 100;

    pub enum Option {
        None,
        Some,
        Ok,
    }

    pub fn advance(start: Token, end: Token, _: Vec) -> Token {
        Token(start.0 + end.0)
    }

    pub fn tokens(
        _: Error,
        _: Option,
        _: Option,
        _: Option,
        _: Span,
        _: Stack,
        _: TokenKind,
    ) -> Token {
        Token(1)
    }

    pub fn parse_type(
        src: &mut Scanner,
        token: std::option::Option<&str>,
        rest: std::vec::Vec<Token>,
        start: usize,
    ) -> Result {
        let sizes: std::vec::Vec<usize> = rest.iter().map(|token| token.0).collect();
        format!("{} {token:?} {sizes:?} {start}", src.0)
    }
}

#[test]
fn the_users_names_hide_none_of_ours() {
    let parsed: Result<_, clashes::Error> =
        clashes::parse_type(&mut hostile::Scanner(7), " type x ('a, /*\"*/ abc) 'a");
    assert_eq!(parsed.unwrap(), "7 Some(\"x\") [104, 1] 1");
    let first: clashes::Token<clashes::TokenKind> =
        clashes::tokens("type").next().unwrap().unwrap();
    assert_eq!(first.kind, clashes::TokenKind::r#gen);
}

#[test]
fn a_glob_wins_over_our_names_and_self_reaches_them() {
    let (hostile::Error, hostile::Span, hostile::Token(length), hostile::TokenKind) =
        globbed::parse_theirs("abc").unwrap();
    assert_eq!(length, 3);
    let ours = globbed::parse_ours("! abc").unwrap();
    assert_eq!(ours, (Span::from(0..5), globbed::TokenKind::WORD, true));
}

#[test]
fn a_scanner_shows_where_it_is() {
    let mut tokens = globbed::tokens("abc d");
    tokens.next();
    assert_eq!(format!("{tokens:?}"), "Tokens { offset: 3, .. }");
}

trait Builder<'names> {
    type Item;
    fn item(&mut self, name: &'names str) -> Self::Item;
}

struct Borrower;

impl<'names> Builder<'names> for Borrower {
    type Item = &'names str;

    fn item(&mut self, name: &'names str) -> &'names str {
        name
    }
}

/// Neither `Display` nor `Error`.
#[derive(Debug, PartialEq)]
struct Overflow(u8);

#[test]
fn a_generic_context_builds_from_bytes_and_its_error_comes_back() {
    let mut context = (Borrower, ["zero", "one"].as_slice());
    let list = arena::parse_list(&mut context, b" \x81 \x80").unwrap();
    assert_eq!(list, [("one", Span::from(1..2)), ("zero", Span::from(3..4))]);
    let error = arena::parse_list(&mut context, b"\x80\xf0").unwrap_err();
    assert_eq!(error.span(), Span::from(1..2));
    assert_eq!(error.into_action_error().unwrap(), Overflow(0xf0));
}

#[test]
fn input_nested_a_million_deep_needs_no_call_stack() {
    let deep = |middle| format!("{}{middle}{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    assert_eq!(nest::parse_depth(&deep("1")).unwrap(), 1_000_000);
    assert_eq!(nest_table::parse_depth(&deep("x")).unwrap(), 1_000_000);
    let error = nest::parse_depth(&deep("(1")).unwrap_err();
    assert_eq!(error.kind(), ParseErrorKind::UnexpectedEnd);
}

#[test]
fn errors_say_where_and_why() {
    let inputs = ["(1,\n\n  (2 3]", "(1]", "(", "1 1", "(1, §)", "(1 /* /* */", "1 }", "(1, 300)"];
    let shown = inputs.map(|src| nest::parse_depth(src).unwrap_err().with_source(src).to_string());
    insta::assert_snapshot!(shown.join("\n"));
    let unclosed = nest::parse_depth("/*").unwrap_err();
    assert_eq!(unclosed.kind(), ParseErrorKind::Scan(ScanErrorKind::Unclosed));
    let scanned: Vec<_> = nest::tokens("1 /* 2 /* 3 */ §").map(|token| token.is_ok()).collect();
    assert_eq!(scanned, [true, false]);
    let too_big = nest::parse_depth("300").unwrap_err();
    assert!(too_big.action_error().unwrap().is::<std::num::ParseIntError>());
}

#[test]
fn a_trait_object_is_a_context_and_a_macro_may_fail() {
    let mut out = String::new();
    assert_eq!(awkward::parse_pair::<u8>(&mut out, "a;"), Ok(0));
    assert_eq!(out, "ran");
    let error = awkward::parse_pair::<u8>(&mut out, "!").unwrap_err();
    assert_eq!(error.action_error(), Some(&"a bang"));
}
