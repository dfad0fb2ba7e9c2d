//! Seeded properties.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::Reading;
use crate::collections::IdVec;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::spec::Value;

/// The sentences of at most `LONGEST` letters.
type Language = BTreeSet<String>;
const LONGEST: usize = 4;

fn only(sentence: &str) -> Language {
    Language::from([sentence.to_owned()])
}

fn concat(left: &Language, right: &Language) -> Language {
    let joined = left.iter().flat_map(|l| right.iter().map(move |r| format!("{l}{r}")));
    joined.filter(|sentence| sentence.len() <= LONGEST).collect()
}

fn list(item: &Language, separator: &Language) -> Language {
    let more = concat(separator, item);
    (0..LONGEST).fold(item.clone(), |all, _| &all | &concat(&all, &more))
}

/// An expression, and its language by definition.
fn expression(rng: &mut Rng, depth: usize) -> (String, Language) {
    if depth == 0 {
        let letter = rng.char('a'..='c').to_string();
        return (format!("{letter:?}"), only(&letter));
    }
    let shallower = rng.usize(..depth);
    let ((x, xs), (y, ys)) = (expression(rng, depth - 1), expression(rng, shallower));
    let (empty, separated) = (only(""), list(&xs, &ys));
    match rng.usize(..11) {
        0 => (format!("({x})?"), &empty | &xs),
        1 => (format!("({x})*"), &empty | &list(&xs, &empty)),
        2 => (format!("({x})+"), list(&xs, &empty)),
        3 => (format!("({x} {y})"), concat(&xs, &ys)),
        4 => (format!("either<{x}, {y}>"), &xs | &ys),
        5 => (format!("sep<{x}, {y}>"), &empty | &separated),
        6 => (format!("sep1<{x}, {y}>"), separated),
        7 => (format!("sep_end<{x}, {y}>"), &empty | &concat(&separated, &(&empty | &ys))),
        8 => (format!("spanned<{x}>"), xs),
        9 => (format!("swapped<{x}, {y}>"), concat(&ys, &xs)),
        _ => (format!("either<({x} {y}), ()>"), &empty | &concat(&xs, &ys)),
    }
}

fn language(grammar: &Grammar) -> Language {
    let mut known: IdVec<NonterminalId, Language> =
        vec![Language::new(); grammar.nonterminals.len()].into();
    loop {
        let before = known.clone();
        for production in grammar.productions.iter() {
            let derived = production.body.iter().fold(only(""), |so_far, &symbol| match symbol {
                Symbol::Terminal(_) => concat(&so_far, &only(grammar.name(symbol))),
                Symbol::Nonterminal(id) => concat(&so_far, &known[id]),
            });
            known[production.head].extend(derived);
        }
        if known == before {
            return known[grammar.starts[0]].clone();
        }
    }
}

#[test]
fn expansion_keeps_the_language_and_uses_each_value_once() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let ((x, xs), (y, ys)) = (expression(&mut rng, 3), expression(&mut rng, 2));
        let text = format!(
            "pub s = x:{x} {y} => {{}};
            #[inline] either<A, B>: u8 = a:A => {{ 0 }} | B => {{ 1 }};
            swapped<A, B>: (B, A) = b:B a:A => {{ (b, a) }};"
        );
        let reading = Reading::of(&text);
        let spec = reading.spec();
        assert_eq!(language(&spec.grammar), concat(&xs, &ys), "{text}");
        for (id, production) in spec.grammar.productions.entries() {
            let mut positions = Vec::new();
            spec.semantics.values[id].clone().walk(&mut |part| {
                if let Value::Symbol(position) = *part {
                    positions.push(position);
                }
            });
            positions.sort_unstable();
            positions.push(production.body.len());
            assert!(positions.is_sorted_by(|a, b| a < b), "{text}");
        }
    }
}

#[test]
fn a_damaged_spec_is_read_or_refused_with_a_place() {
    let whole = r##"use a::B; option backend = table; context<'a> cx: C<'a>; let D = r"[0-9é]";
        /// A number.
        token N "n" = r#"{D}+(?x) \p{L}"# push(m); mode m: main { skip C = nested("/*", "*/") pop; }
        precedence { left "+" P; }
        pub e: u8 = #[prec(P)] mut l:e ("+" | "-")? r:sep<e, ","> => { 'x'; l? } | p<N>;
        #[inline] p<X>: u8 = x:X* => { X::f("\n") };"##;
    Reading::of(whole).spec();
    let noise: Vec<char> = "\"'\\#(){}[]<>|;:=?*/r_0é“\u{a0}\r\n ".chars().collect();
    let mut rng = Rng::with_seed(2);
    for _ in 0..1000 {
        let mut text: Vec<char> = whole.chars().collect();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..text.len() - 8);
            let end = at + [0, 1, 1, 7][rng.usize(..4)];
            text.splice(at..end, rng.bool().then(|| noise[rng.usize(..noise.len())]));
        }
        let reading = Reading::of(&String::from_iter(text));
        for diagnostic in &reading.diagnostics {
            let span = diagnostic.span().expect("a place");
            assert!(reading.sources.text(span.file).get(span.range()).is_some(), "{diagnostic:?}");
        }
    }
}
