//! Output of `lrgen gen` that has been checked in keeps working with later runtimes.
//!
//! A folder has what that release made of `specs/narrow.cfg` and `specs/wide.cfg`. It is never
//! made again, nor edited: if this fails, the runtime has broken its promise.

use crate::strict::one_byte;

#[allow(clippy::all, reason = "later lints cannot be heeded")]
mod narrow {
    include!("0.1.0/narrow.rs");
}

#[allow(clippy::all, reason = "later lints cannot be heeded")]
mod wide {
    include!("0.1.0/wide.rs");
}

#[test]
fn direct_code_still_runs() {
    let (src, mut sum) = ("[ да, (* (* *) *) add 12]", 0);
    let list = wide::parse_list(&mut sum, src).unwrap();
    assert_eq!(list, [("да", (2..6).into()), ("12", (20..26).into())]);
    assert_eq!(wide::from_tokens::parse_list(&mut sum, src, wide::tokens(src)).unwrap(), list);
    let mut parser = wide::push::parser_list(&mut sum);
    for token in wide::tokens(src).map(Result::unwrap) {
        parser.push(token, &src[token.span.range()]).unwrap();
    }
    assert_eq!((parser.finish().unwrap(), sum), (list, 36));

    let error = wide::parse_list(&mut sum, "[add 1.5]").unwrap_err();
    assert_eq!(error.to_string(), "1:2: invalid digit found in string");
    let (list, errors) = wide::recover_list(&mut sum, "[a, b");
    assert_eq!((list.unwrap().len(), errors[0].expected().collect()), (2, vec![",", "]"]));
}

#[test]
fn trees_still_grow() {
    let tree = wide::tree_list("[a (**), add]");
    let list = wide::nodes::List::cast(tree.root()).unwrap();
    assert_eq!(list.item().map(|item| item.node().text()).collect::<Vec<_>>(), ["a", "add"]);
    assert_eq!(tree.token_at(3).unwrap().kind(), wide::LeafKind::Skip(wide::SkipKind::NOTE));
    assert_eq!(tree.errors().len(), 1);
}

#[test]
fn tables_and_attributes_still_run() {
    assert_eq!(narrow::parse_all(b"'\xff; up up up x", 3).unwrap().size, 7);
    assert_eq!(narrow::parse_all(b"; up x", 10).unwrap_err().to_string(), "1:1: too much");
    let (all, errors) = narrow::recover_all(b"up x ; ; 'x", 3);
    assert_eq!((all.unwrap().size, errors.len()), (4, 1));
}
