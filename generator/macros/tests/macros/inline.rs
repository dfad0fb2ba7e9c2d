use lrgen_macros::grammar;

const BONUS: usize = 100;

grammar! {
    /// Has most of what a spec can hold.
    mod rich;

    include "words.cfg";
    use std::fmt::Write;
    context<W: Write> log: W;
    option backend = table;

    /// A documented rule.
    pub all: (Vec<usize>, &'src str) = "[" mut lengths:sep<length, ","> "]" last:twice<WORD> => {
        write!(log, "{}..{} {last:?}
  __lrgen_0", span.start, span.end)?;
        lengths.push(super::BONUS);
        (lengths, last.1)
    };
    twice<X>: (X, X) = a:X b:X => { let pair: (X, X) = (a, b); pair };
}

grammar! {
    mod counted;

    use super::length as finish;
    token TEXT = r"[0-9]:" then(finish);
    pub texts: Vec<&'src str> = TEXT*;
}

fn length(opener: &str, _: &str) -> Option<usize> {
    opener[..1].parse().ok()
}

#[test]
fn a_function_finishes_a_token() {
    assert_eq!(counted::parse_texts("2:1:1:a").unwrap(), ["2:1:", "1:a"]);
}

#[test]
fn actions_see_bindings_span_context_and_includes() {
    let mut log = String::new();
    assert_eq!(rich::parse_all(&mut log, "[a, bcd] x y").unwrap(), (vec![1, 3, 100], "y"));
    assert_eq!(log, "0..12 (\"x\", \"y\")\n  __lrgen_0");
}

macro_rules! scaled {
    ($name:ident, $word:literal, $result:ty, $factor:expr, $binding:ident, $action:block) => {
        grammar! {
            mod $name;
            pub inner: $result = $binding:$word => $action;
            pub outer: $result = n:inner => { n * $factor + span.end + $crate::inline::BONUS };
        }
    };
}

scaled!(made, "abc", usize, 1 + 1, text, { text.len() + span.start });

#[test]
fn another_macro_may_write_the_grammar() {
    assert_eq!(made::parse_outer("abc").unwrap(), 3 * 2 + 3 + 100);
}

#[test]
fn a_scanner_alone_may_stand_in_a_function() {
    grammar! { mod digits; token DIGIT = r"\d"; }
    assert_eq!(digits::tokens("123").flatten().count(), 3);
}
