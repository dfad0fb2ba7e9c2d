//! A tree of Lua with tree-sitter.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};

use tree_sitter::{Parser, Tree};

thread_local! {
    /// One for all texts, so that its buffers are used again.
    static PARSER: RefCell<Parser> = {
        let mut parser = Parser::new();
        parser.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("the versions fit");
        RefCell::new(parser)
    };
}

/// Hashes like the `Outlined` of lrgen's contender.
pub struct Outlined(Tree);

#[inline(never)]
pub fn parse_lua(text: &[u8]) -> Option<Outlined> {
    let tree = PARSER.with_borrow_mut(|parser| parser.parse(text, None))?;
    (!tree.root_node().has_error()).then_some(Outlined(tree))
}

impl Hash for Outlined {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let language = self.0.language();
        let kinds =
            ["parameters", "table_constructor"].map(|it| language.id_for_node_kind(it, true));
        let mut cursor = self.0.walk();
        loop {
            if kinds.contains(&cursor.node().kind_id()) {
                cursor.node().start_byte().hash(hasher);
            }
            if !cursor.goto_first_child() {
                while !cursor.goto_next_sibling() {
                    if !cursor.goto_parent() {
                        return;
                    }
                }
            }
        }
    }
}
