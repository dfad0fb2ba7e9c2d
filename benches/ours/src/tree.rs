//! The lossless tree of `examples/lua`.

use std::hash::{Hash, Hasher};

use lua_example::lua::{NodeKind, Tree, tree_chunk};

/// Trees of two grammars differ, so the hash is of where each function's parameters and each
/// table start.
pub struct Outlined<'src>(Tree<'src>);

#[inline(never)]
pub fn parse_lua(text: &[u8]) -> Option<Outlined<'_>> {
    let tree = tree_chunk(text);
    tree.errors().is_empty().then_some(Outlined(tree))
}

impl Hash for Outlined<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        for node in self.0.root().descendants() {
            if matches!(node.kind(), NodeKind::FunctionBody | NodeKind::Table) {
                node.span().start.hash(hasher);
            }
        }
    }
}
