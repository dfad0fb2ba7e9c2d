//! Recovery and trees, against the plain parser and the interpreters.
#![no_main]

lrgen_runtime::include_grammar!(mod mixed);

use std::path::Path;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use lrgen::collections::Id;
use lrgen::grammar::{Grammar, TerminalId};
use lrgen::lr::{Fed, Parser, Table};
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::scanner::{Munch, Scanner};
use lrgen_runtime::ParseError;
use lrgen_runtime::tree::{Language, Tree};
use lua::lua as generated;

static LUA: LazyLock<Reference> = LazyLock::new(|| {
    let tokens = include_str!("../../../examples/lua/src/lua.re");
    Reference::of(include_str!("../../../examples/lua/src/lua.cfg"), tokens)
});
static MIXED: LazyLock<Reference> = LazyLock::new(|| Reference::of(include_str!("mixed.cfg"), ""));

struct Reference {
    grammar: Grammar,
    scanner: Scanner,
    table: Table,
}

impl Reference {
    fn of(text: &str, included: &str) -> Reference {
        let (mut pipeline, mut load) = (Pipeline::default(), |_: &Path| Ok(included.to_owned()));
        let spec = pipeline.spec(Path::new("spec"), text.into(), &mut load, &Overrides::default());
        let spec = spec.unwrap();
        let scanner = pipeline.scanner(&spec).unwrap();
        let table = pipeline.analysis(&spec).unwrap().table;
        Reference { grammar: spec.grammar, scanner, table }
    }
}

fuzz_target!(|bytes: &[u8]| {
    match bytes.strip_prefix(b"/*") {
        Some(_) => check_mixed(&String::from_utf8_lossy(bytes)),
        None => check_lua(bytes),
    }
});

fn check_lua(src: &[u8]) {
    let tree = generated::tree_chunk(src);
    check_tree(&tree, src, generated::parse_chunk(src).err());
    if tree.root().is_error() {
        return;
    }
    // Without what was given up, and with what was inserted, the input is a sentence.
    let mut parser = Parser::new(&LUA.grammar, &LUA.table, 0);
    for leaf in tree.tokens().filter(|leaf| leaf.parent().ancestors().all(|it| !it.is_error())) {
        if let generated::LeafKind::Token(kind) | generated::LeafKind::Missing(kind) = leaf.kind() {
            let fed = parser.feed(TerminalId::new(kind as usize), &mut |_| {});
            assert_eq!(fed, Fed::Shifted, "{tree:?}");
        }
    }
    assert_eq!(parser.feed(LUA.grammar.end(), &mut |_| {}), Fed::Accepted, "{tree:?}");
}

fn check_mixed(src: &str) {
    let ours = mixed::tokens(src).map(|token| match token {
        Ok(token) => (Some(TerminalId::new(token.kind as usize)), token.span.range()),
        Err(error) => (None, error.span().range()),
    });
    let theirs = MIXED.scanner.tokens(src.as_bytes(), Munch::Longest);
    assert!(ours.eq(theirs.map(|token| (token.outcome.ok(), token.range))));

    let (tree, plain) = (mixed::tree_program(src), mixed::parse_program(src));
    let (value, errors) = mixed::recover_program(src);
    assert!(errors.iter().map(ToString::to_string).eq(tree.errors().iter().map(|e| e.to_string())));
    assert_eq!(value.is_none(), tree.root().is_error());
    assert!(plain.as_ref().ok().is_none_or(|&count| value == Some(count)));
    check_tree(&tree, src.as_bytes(), plain.err());
}

fn check_tree<L: Language>(tree: &Tree<'_, L>, src: &[u8], plain: Option<ParseError>) {
    assert!(tree.tokens().flat_map(|leaf| leaf.text().as_ref()).eq(src));
    assert_eq!(tree.root().span().range(), 0..src.len());
    for node in tree.root().descendants() {
        let end = node.children().fold(node.span().start, |end, child| {
            assert_eq!((child.span().start, child.parent()), (end, Some(node)), "{tree:?}");
            child.span().end
        });
        assert_eq!(end, node.span().end, "{tree:?}");
        assert!(plain.is_some() || !node.is_error());
    }

    let facts = |error: &ParseError| (error.kind(), error.span(), Vec::from_iter(error.expected()));
    assert_eq!(tree.errors().first().map(facts), plain.as_ref().map(facts), "{tree:?}");
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start), "{tree:?}");
    for error in tree.errors() {
        let edits = error.repair().iter().map(|edit| edit.span());
        assert!(edits.chain([error.span()]).all(|span| src.get(span.range()).is_some()));
    }
    if let Some(last) = tree.errors().last() {
        assert!(!last.with_source(src).to_string().contains('\x1b'));
    }
}
