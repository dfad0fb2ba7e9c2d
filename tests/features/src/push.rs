//! Parsers that are fed one token at a time.

use lrgen_runtime::ParseErrorKind;

lrgen_runtime::include_grammar!(mod soft_table);
lrgen_runtime::include_grammar!(mod tally);

fn feed<'src>(
    parser: &mut tally::push::Parser<'_, 'src, ()>,
    piece: &'src str,
) -> Result<(), tally::push::Error> {
    let mut tokens = tally::tokens(piece).map(Result::unwrap);
    tokens.try_for_each(|token| parser.push(token, &piece[token.span.range()]))
}

#[test]
fn the_input_may_come_in_pieces() {
    let mut sums = Vec::new();
    let mut parser = tally::push::parser_statements(&mut sums);
    feed(&mut parser, "1 + 2; 30 +").unwrap();
    assert_eq!(std::mem::take(parser.context()), [3]);
    assert!(!parser.is_complete());
    assert!(parser.expected().eq([tally::TokenKind::NUM]));
    feed(&mut parser, "4;").unwrap();
    parser.finish().unwrap();
    assert_eq!(sums, [34]);
}

#[test]
fn a_recogniser_runs_no_actions() {
    let mut sums = Vec::new();
    let mut parser = tally::push::parser_statements(&mut sums);
    feed(&mut parser, "1").unwrap();
    let mut trial = parser.recogniser();
    assert!(trial.push(tally::TokenKind::from_literal(";").unwrap()) && trial.is_complete());
    let error = parser.finish().unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ParseErrorKind::UnexpectedEnd, 1..1));
    assert_eq!(error.expected().collect::<Vec<_>>(), [";", "+"]);
    assert_eq!(sums, []);
}

#[test]
fn a_failed_action_ends_the_parse() {
    let mut sums = Vec::new();
    let mut parser = tally::push::parser_statements(&mut sums);
    let error = feed(&mut parser, "1 +\n256").unwrap_err();
    assert!(error.action_error().is_some() && error.expected().len() == 0);
    assert_eq!(error.locate("1 +\n256").to_string(), "2:1: number too large to fit in target type");
    assert_eq!(feed(&mut parser, ";").unwrap_err().to_string(), "an action has failed before");
    assert_eq!(parser.finish().unwrap_err().kind(), ParseErrorKind::Action);
}

#[test]
fn a_parser_can_move_to_another_thread() {
    let parser = soft_table::push::parser_line();
    assert!(std::thread::spawn(move || parser.finish().is_err()).join().unwrap());
}

/// Rejected tokens are left out, and what remains must parse as it does in one go.
#[test]
fn each_step_agrees_with_parsing_the_tokens_that_were_taken() {
    const WORDS: [&str; 6] = ["let", "in", "is", "x", "=", "?"];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let (mut parser, mut taken) = (soft_table::push::parser_line(), String::new());
        let mut recogniser = soft_table::push::recogniser_line();
        for _ in 0..rng.usize(..12) {
            let word = WORDS[rng.usize(..6)];
            let token = soft_table::tokens(word).next().unwrap().unwrap();
            let longer = format!("{taken} {word}");
            let wanted = soft_table::parse_line(&longer).err();
            let wanted = wanted.filter(|error| error.kind() == ParseErrorKind::UnexpectedToken);
            let outcome = parser.push(token, word).map_err(|error| error.to_string());
            assert_eq!(outcome.err(), wanted.as_ref().map(|error| error.message().to_string()));
            assert_eq!(recogniser.push(token.kind), wanted.is_none());
            if wanted.is_none() {
                taken = longer;
            }

            let stopped = soft_table::parse_line(&format!("{taken} #")).unwrap_err();
            let end = parser.is_complete().then_some("end of input");
            assert!(parser.expected().map(|kind| kind.name()).chain(end).eq(stopped.expected()));
            assert!(recogniser.expected().eq(parser.expected()));
            assert_eq!(recogniser.is_complete(), parser.is_complete());
        }
        assert_eq!(parser.finish().ok(), soft_table::parse_line(&taken).ok());
    }
}
