//! Tokens and skips that a function finishes.

use lrgen_runtime::{include_grammar, ScanErrorKind};

include_grammar!(mod documents);
include_grammar!(mod finished);

fn raw_string(opener: &str, rest: &str) -> Option<usize> {
    let closer = format!("\"{}", opener.trim_matches(['r', '"']));
    Some(rest.find(&closer)? + closer.len())
}

fn counted(opener: &str, _: &str) -> Option<usize> {
    opener.trim_end_matches(':').parse().ok()
}

fn one(_: &str, rest: &str) -> Option<usize> {
    rest.chars().next().map(char::len_utf8)
}

fn line(_: &str, rest: &str) -> Option<usize> {
    rest.find('\n').map(|at| at + 1)
}

fn byte(_: &[u8], rest: &[u8]) -> Option<usize> {
    rest.first().map(|_| 1)
}

fn here_document(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let mut length = 0;
    rest.split_inclusive(|&byte| byte == b'\n').find_map(|line| {
        length += line.len();
        (line == &opener[2..]).then_some(length)
    })
}

fn scan(src: &str) -> Vec<String> {
    let show = |item: Result<finished::Token<_>, lrgen_runtime::ScanError>| match item {
        Ok(token) => format!("{:?} {}", token.kind, &src[token.span.range()]),
        Err(error) => format!("{:?} {}", error.kind(), &src[error.span().range()]),
    };
    finished::tokens(src).map(show).collect()
}

#[test]
fn the_function_says_where_a_token_or_a_skip_ends() {
    assert_eq!(scan(r##"r#"a"b"# r"" r"##), [r##"RAW r#"a"b"#"##, r#"RAW r"""#, "NAME r"]);
    assert_eq!(scan("2:é0:rem ?\nrem\nremark"), ["COUNTED 2:é", "COUNTED 0:", "NAME remark"]);
}

#[test]
fn a_mode_changes_after_the_function() {
    assert_eq!(
        scan("<>a>éb>cd"),
        ["ENTER <>", "INNER a", "LEAVE >é", "NAME b", "NothingToPop >c", "NAME d"]
    );
}

#[test]
fn no_end_or_a_wrong_one_takes_the_rest_of_the_input() {
    assert_eq!(scan(r#"a r#"b" c"#), ["NAME a", r#"Unclosed r#""#]);
    assert_eq!(scan("1:é a"), ["Unclosed 1:"]);
    assert_eq!(scan("4:abc"), ["Unclosed 4:"]);
    assert_eq!(scan(&format!("{}:abc", usize::MAX)).len(), 1);
    assert_eq!(scan(&"rem ".repeat(1000)), ["Unclosed rem"]);
}

#[test]
fn an_action_sees_the_whole_token() {
    let texts = documents::parse_texts(b"(<<END\n\xff)\nEND\n ') )").unwrap();
    assert_eq!(texts, [&b"<<END\n\xff)\nEND\n"[..], b"')"]);
}

#[test]
fn an_unclosed_token_is_one_error_at_its_opener() {
    let src = b"('a <<END\n) ) <<A\n";
    let error = documents::parse_texts(src).unwrap_err();
    assert_eq!(error.to_string(), r#"1:5: "<<END\n" is never closed"#);
    assert_eq!(error.kind(), lrgen_runtime::ParseErrorKind::Scan(ScanErrorKind::Unclosed));
    let (texts, errors) = documents::recover_texts(src);
    assert_eq!((texts, errors.len()), (Some(vec![&b"'a"[..]]), 1));
}
