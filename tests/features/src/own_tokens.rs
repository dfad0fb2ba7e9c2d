//! Parsers over the user's own tokens.

use lrgen_runtime::{ParseErrorKind, Span, Token, TokenError};

use bare::TokenKind::{self, CLOSE, OPEN, WORD};

lrgen_runtime::include_grammar!(mod bare);
lrgen_runtime::include_grammar!(mod bare_tree);
lrgen_runtime::include_grammar!(mod mended);

fn token(kind: TokenKind, start: usize, end: usize) -> Token<TokenKind> {
    Token { kind, span: Span { start, end } }
}

fn shown(errors: &[bare::Error]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

#[test]
fn the_generated_scanners_tokens_parse_as_its_text_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let src: String = (0..rng.usize(..8))
            .filter_map(|_| "10+-()[], é".chars().nth(rng.usize(..11)))
            .collect();
        let own = mended::from_tokens::parse_sum(&src, mended::tokens(&src));
        assert_eq!(format!("{own:?}"), format!("{:?}", mended::parse_sum(&src)), "{src}");
        let own = mended::from_tokens::recover_sum(&src, mended::tokens(&src));
        assert_eq!(format!("{own:?}"), format!("{:?}", mended::recover_sum(&src)), "{src}");
    }
}

#[test]
fn an_action_can_fail() {
    let error = mended::from_tokens::parse_pair("1,0", mended::tokens("1,0")).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ParseErrorKind::Action, 2..3));
}

#[test]
fn tokens_may_be_empty() {
    let tokens = [token(WORD, 0, 1), token(OPEN, 2, 2), token(WORD, 2, 3), token(CLOSE, 3, 3)];
    let list = bare::from_tokens::parse_list("a b", tokens).unwrap();
    assert_eq!(list, [("a".to_owned(), (0..1).into()), ("<b>".to_owned(), (2..3).into())]);

    let (_, errors) = bare::from_tokens::recover_list("a b", [tokens[0], tokens[3]]);
    assert_eq!(
        shown(&errors),
        ["1:4: expected WORD, OPEN or end of input, found CLOSE; delete CLOSE"]
    );
}

#[test]
fn nothing_is_read_past_an_error() {
    let mut tokens = [token(CLOSE, 0, 0), token(WORD, 0, 1)].into_iter();
    bare::from_tokens::parse_list("a", &mut tokens).unwrap_err();
    assert_eq!(tokens.len(), 1);
}

#[test]
fn the_users_errors_come_back() {
    let tokens = || {
        let own = |message, span| Err(TokenError::new(message, span));
        [Ok(token(WORD, 0, 1)), own("first", 2..3), own("second", 3..4), Ok(token(WORD, 5, 6))]
    };
    let error = bare::from_tokens::parse_list("a\n?? b", tokens()).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ParseErrorKind::OwnScanner, 2..3));
    assert_eq!(error.into_action_error().unwrap().to_string(), "first");

    let (list, errors) = bare::from_tokens::recover_list("a\n?? b", tokens());
    assert_eq!(list.unwrap().len(), 2);
    assert_eq!(shown(&errors), ["2:1: first", "2:2: second"]);

    let tokens = [Ok(token(OPEN, 0, 0)), Err(TokenError::no_match(0..1))];
    let error = bare::from_tokens::parse_list("?", tokens).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"1:1: expected WORD or OPEN, found "?", where no token matches"#
    );
}

#[test]
fn a_bad_span_is_an_error() {
    for (start, end) in [(0, 9), (9, 9), (0, 1), (1, 2), (2, 0), (usize::MAX, 0)] {
        let error = bare::from_tokens::parse_list("é", [token(WORD, start, end)]).unwrap_err();
        assert_eq!(error.kind(), ParseErrorKind::BadSpan);
        assert!("é".get(error.span().range()).is_some());
    }
}

#[test]
fn whatever_the_spans_errors_lie_in_the_input() {
    let (src, mut rng) = ("aé\nb€c\nd", fastrand::Rng::with_seed(2));
    for _ in 0..500 {
        let items: Vec<_> = (0..rng.usize(..8))
            .map(|_| token([WORD, OPEN, CLOSE][rng.usize(..3)], rng.usize(..13), rng.usize(..14)))
            .collect();
        let (list, mut errors) = bare::from_tokens::recover_list(src, items.iter().copied());
        assert!(list.is_some());
        let parsed = bare::from_tokens::parse_list(src, items);
        assert_eq!(parsed.is_ok(), errors.is_empty());
        errors.extend(parsed.err());
        for error in errors {
            assert!(src.get(error.span().range()).is_some());
            assert!(error.with_source(src).to_string().starts_with(&error.to_string()));
        }
    }
}

#[test]
fn a_tree_has_the_users_tokens_and_errors() {
    use bare_tree::TokenKind::{CLOSE, OPEN, WORD};
    let token = |kind, span: std::ops::Range<usize>| Ok(Token { kind, span: span.into() });
    let own = Err(TokenError::new("no such word", 2..3));
    let tokens = [token(OPEN, 0..0), token(WORD, 0..1), token(CLOSE, 1..1), own];
    let tree = bare_tree::from_tokens::tree_list(b"a ?", tokens);
    let spans: Vec<_> = tree.tokens().map(|leaf| leaf.span().range()).collect();
    assert_eq!(spans, [0..0, 0..1, 1..1, 1..2, 2..3]);
    assert_eq!(shown(tree.errors()), ["1:3: no such word"]);
}

#[test]
fn whatever_the_spans_a_tree_spells_out_the_input() {
    use bare_tree::TokenKind::{CLOSE, OPEN, WORD};
    let (src, mut rng) = (b"0123456789", fastrand::Rng::with_seed(3));
    for _ in 0..1000 {
        let tokens = (0..rng.usize(..10)).map(|index| {
            let start = index + rng.usize(..3);
            let span = Span { start, end: start + rng.usize(..2) };
            match [WORD, OPEN, OPEN, CLOSE, CLOSE].get(rng.usize(..6)) {
                Some(&kind) => Ok(Token { kind, span }),
                None => Err(TokenError::new("own", span)),
            }
        });
        let tokens: Vec<_> = tokens.collect();
        let (case, own) = (format!("{tokens:?}"), tokens.iter().filter(|it| it.is_err()).count());
        let tree = bare_tree::from_tokens::tree_list(src, tokens);
        let text: Vec<u8> = tree.tokens().flat_map(|leaf| leaf.text()).copied().collect();
        assert_eq!(text, src, "{case}");
        assert_eq!(tree.errors().iter().filter_map(|error| error.action_error()).count(), own);
    }
}

#[derive(logos::Logos)]
#[logos(skip r"\s+")]
enum Lexeme {
    #[regex("[a-z]+")]
    Word,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn scan(src: &str) -> impl Iterator<Item = Result<Token<TokenKind>, TokenError>> + '_ {
    logos::Lexer::new(src).spanned().map(|(lexeme, span)| {
        let kind = match lexeme {
            Ok(Lexeme::Word) => TokenKind::WORD,
            Ok(Lexeme::Open) => TokenKind::OPEN,
            Ok(Lexeme::Close) => TokenKind::CLOSE,
            Err(()) => return Err(TokenError::no_match(span)),
        };
        Ok(Token { kind, span: span.into() })
    })
}

#[test]
fn logos_can_be_the_scanner() {
    let src = "a é (b)";
    let (list, errors) = bare::from_tokens::recover_list(src, scan(src));
    let words: Vec<String> = list.unwrap().into_iter().map(|(word, _)| word).collect();
    assert_eq!(words, ["a", "<b>"]);
    assert_eq!(errors[0].span().range(), 2..4);
}
