//! Soft keywords, in each kind of parser.

lrgen_runtime::include_grammar!(mod soft_direct);
lrgen_runtime::include_grammar!(mod soft_table);

/// The value or the first error, on which all the parsers must agree.
fn read(src: &str) -> Result<String, String> {
    let shown = |error: soft_table::Error| error.to_string();
    let wanted = soft_direct::parse_line(src).map_err(shown);
    assert_eq!(soft_table::parse_line(src).map_err(shown), wanted, "{src}");
    let own = soft_table::from_tokens::parse_line(src, soft_table::tokens(src));
    assert_eq!(own.map_err(shown), wanted, "{src}");
    let (value, errors) = soft_table::recover_line(src);
    assert_eq!(
        format!("{:?}", soft_table::tree_line(src).errors()),
        format!("{errors:?}"),
        "{src}"
    );
    match &wanted {
        Ok(wanted) => assert_eq!((value.as_ref(), errors.len()), (Some(wanted), 0), "{src}"),
        Err(wanted) => assert!(errors[0].to_string().starts_with(wanted), "{src}"),
    }
    wanted
}

#[test]
fn a_word_is_a_keyword_only_where_one_can_come() {
    assert_eq!(read("let let = in is in in in").unwrap(), "LET let = in(is) IN in(in)");
    assert_eq!(read("in = f in let").unwrap(), "in = f(in)(let)");
    assert_eq!(read("let = x").unwrap_err(), r#"1:5: expected NAME, found "=""#);
}

#[test]
fn a_keyword_that_cannot_chain_is_a_name_the_second_time() {
    assert_eq!(read("? is is is is").unwrap(), "? is IS is as is");
    assert_eq!(
        read("? a is b is c").unwrap_err(),
        r#"1:13: expected end of input, found NAME "c""#
    );
}

#[test]
fn a_keyword_that_is_read_as_a_name_chains_no_more_than_a_name_does() {
    for (src, is_valid) in [("? let ?", true), ("? x ? x ?", false), ("? x ? let ?", false)] {
        assert_eq!(soft_direct::parse_infix(src).is_ok(), is_valid, "{src}");
        assert_eq!(soft_table::parse_infix(src).is_ok(), is_valid, "{src}");
    }
}

#[test]
fn only_real_keywords_are_expected() {
    assert_eq!(read("").unwrap_err(), r#"1:1: expected NAME, "let" or "?", found end of input"#);
    assert_eq!(
        read("let a = b").unwrap_err(),
        r#"1:10: expected NAME or "in", found end of input"#
    );
}

#[test]
fn a_repair_reads_keywords_as_names_but_inserts_none_as_one() {
    let (value, errors) = soft_direct::recover_line("in let is in");
    assert_eq!(value.unwrap(), "in = let(is)(in)");
    assert_eq!(errors.len(), 1);
    let (_, errors) = soft_direct::recover_line("x =");
    assert_eq!(errors[0].repair()[0].token(), Some("NAME"));
    let (_, errors) = soft_direct::recover_line("let = a in b");
    assert_eq!(errors[0].repair()[0].token(), Some("NAME"));
}

#[test]
fn a_repair_can_make_a_keyword_of_what_was_read_as_a_name() {
    let src = "? let a = b in c";
    assert_eq!(soft_table::recover_line(src).0.unwrap(), "LET a = b IN c");
    let tree = soft_table::tree_line(src);
    let keyword = soft_table::LeafKind::Token(soft_table::TokenKind::LET);
    assert_eq!((tree.token_at(2).unwrap().kind(), tree.errors().len()), (keyword, 1), "{tree:?}");
}

#[test]
fn all_parsers_agree_on_random_words() {
    const WORDS: [&str; 7] = ["let", "in", "is", "x", "x", "=", "?"];
    let mut rng = fastrand::Rng::with_seed(1);
    let accepted = (0..1000).filter(|_| {
        let start = ["", "let x =", "x =", "?"][rng.usize(..4)];
        let words: Vec<&str> = (0..rng.usize(..6)).map(|_| WORDS[rng.usize(..7)]).collect();
        read(&format!("{start} {}", words.join(" "))).is_ok()
    });
    assert!(accepted.count() > 100);
}
