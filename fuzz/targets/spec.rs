//! A spec in any notation, through every stage. What follows a form feed is a file to include.
#![no_main]

use std::io::ErrorKind;
use std::path::Path;

use libfuzzer_sys::fuzz_target;
use lrgen::limits::{Limit, Limits};
use lrgen::lr::{self, Algorithm, Parser};
use lrgen::pipeline::{Overrides, Pipeline, with_big_stack};
use lrgen::spec::{Phrase, Spec};
use lrgen_fuzz::check_messages;
use lrgen_source::{Sources, decode};

fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = decode(bytes) {
        with_big_stack(|| check(&text));
    }
});

fn check(text: &str) {
    let (root, included) = text.split_once('\x0c').unwrap_or((text, ""));
    let mut included = Some(included.to_owned());
    let mut load = |_: &Path| included.take().ok_or(ErrorKind::NotFound.into());
    let overrides = Overrides { limits: small_limits(), ..Overrides::default() };
    let mut pipeline = Pipeline::default();
    let spec = pipeline.spec(Path::new("fuzz.cfg"), root.to_owned(), &mut load, &overrides);
    assert_eq!(spec.is_some(), pipeline.is_clean());
    if let Some(spec) = spec {
        compare_with_canonical(&spec);
        let is_rust = has_only_sound_rust(&spec, &pipeline.sources);
        let module = pipeline.module(spec);
        assert_eq!(module.is_some(), pipeline.is_clean());
        if let Some(module) = module.filter(|_| is_rust)
            && let Err(error) = syn::parse_file(&module)
        {
            panic!("{module}\nthe module is not Rust: {error}, at {:?}", error.span().start());
        }
    }
    check_messages(&pipeline.diagnostics, &pipeline.sources);
}

fn small_limits() -> Limits {
    let mut limits = Limits::default();
    for limit in Limit::ALL {
        let most = match limit {
            Limit::PatternSize | Limit::NfaStates => 5000,
            _ => 300,
        };
        limits.set(limit, most.min(limits.get(limit)));
    }
    limits
}

/// IELR(1) has a conflict just if canonical LR(1) has one, and takes the same terminals.
fn compare_with_canonical(spec: &Spec) {
    let grammar = &spec.grammar;
    if grammar.starts.is_empty() {
        return;
    }
    let build = |algorithm| lr::build(grammar, algorithm, &spec.options.limits);
    let (Ok(merged), Ok(canonical)) = (build(Algorithm::Ielr), build(Algorithm::Lr1)) else {
        return;
    };
    if !lr::loops(grammar, &merged).is_empty() || !lr::loops(grammar, &canonical).is_empty() {
        return;
    }
    assert!(merged.table.rows.len() <= canonical.table.rows.len());
    assert_eq!(merged.conflicts.is_empty(), canonical.conflicts.is_empty());
    let mut rng = fastrand::Rng::with_seed(0);
    for entry in (0..grammar.starts.len()).cycle().take(8) {
        let mut parsers = [&merged, &canonical].map(|it| Parser::new(grammar, &it.table, entry));
        for _ in 0..16 {
            let [ours, theirs] = parsers.each_ref().map(Parser::expected);
            assert_eq!(ours, theirs);
            let Some(next) = rng.choice(ours) else { break };
            let [ours, theirs] = parsers.each_mut().map(|parser| parser.feed(next, &mut |_| {}));
            assert_eq!(ours, theirs);
        }
    }
}

/// The user's code is copied unread, so only sound code promises a sound module.
fn has_only_sound_rust(spec: &Spec, sources: &Sources) -> bool {
    spec.outline.phrases.iter().all(|&(phrase, span)| {
        let text = sources.slice(span);
        match phrase {
            Phrase::Use => syn::parse_str::<syn::ItemUse>(text).is_ok(),
            Phrase::Type => syn::parse_str::<syn::Type>(text).is_ok(),
            Phrase::Generics => syn::parse_str::<syn::Generics>(text).is_ok(),
            Phrase::Path => syn::parse_str::<syn::ExprPath>(text).is_ok(),
            Phrase::Action => syn::parse_str::<syn::Block>(text).is_ok(),
            Phrase::Expression => syn::parse_str::<syn::Expr>(text).is_ok(),
        }
    })
}
