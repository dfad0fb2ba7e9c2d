//! The tree in the user's terms: the children of a helper rule, such as a list, stand in its place.

use std::io::{self, Write};

use lrgen::grammar::Grammar;
use lrgen::spec::Spec;

use super::symbols::Spellings;
use crate::draw;
use crate::interpret::{Node, Token, Tree};

/// Deeper nodes show their depth as a number, or the text would be quadratic in the input.
const MOST_INDENTED: usize = 32;

struct Visit<'a> {
    node: &'a Node,
    depth: usize,
    is_last_child: bool,
}

/// The nodes that are shown, in preorder.
fn visits<'a>(tree: &'a Tree, grammar: &'a Grammar) -> impl Iterator<Item = Visit<'a>> {
    let is_helper = |node: usize| match tree.nodes()[node] {
        Node::Leaf(_) => false,
        Node::Branch { production, .. } => {
            grammar.nonterminals[grammar.productions[production].head].is_helper
        }
    };
    let mut pending = vec![(tree.root(), 0, true)];
    let mut unopened = Vec::new();
    std::iter::from_fn(move || {
        let (node, depth, is_last_child) = pending.pop()?;
        let older = pending.len();
        unopened.push(tree.children_reversed(node));
        while let Some(children) = unopened.last_mut() {
            match children.next() {
                Some(child) if is_helper(child) => unopened.push(tree.children_reversed(child)),
                Some(child) => pending.push((child, depth + 1, pending.len() == older)),
                None => drop(unopened.pop()),
            }
        }
        Some(Visit { node: &tree.nodes()[node], depth, is_last_child })
    })
}

pub fn tree(tree: &Tree, spec: &Spec, input: &[u8], out: &mut impl Write) -> io::Result<()> {
    let grammar = &spec.grammar;
    let spellings = Spellings::new(spec);
    // What the ancestors of the current node draw before it.
    let mut guides: Vec<&str> = Vec::new();
    for Visit { node, depth, is_last_child } in visits(tree, grammar) {
        let (branch, guide) = if is_last_child { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        if depth > MOST_INDENTED {
            write!(out, "[depth {depth}] ")?;
        } else if depth > 0 {
            guides.truncate(depth - 1);
            write!(out, "{}{branch}", guides.concat())?;
            guides.push(guide);
        }
        match node {
            Node::Branch { production, .. } => writeln!(out, "{}", spellings.head(*production))?,
            Node::Leaf(token) => writeln!(out, "{}", spellings.token(token, input))?,
        }
    }
    Ok(())
}

/// A rule that derives nothing gets a child `ε`, as in textbooks.
pub fn tree_drawing(tree: &Tree, spec: &Spec, input: &[u8]) -> draw::Tree {
    let (spellings, mut drawing) = (Spellings::new(spec), draw::Tree::default());
    let visits: Vec<Visit<'_>> = visits(tree, &spec.grammar).collect();
    // The depth and the number of each node whose parent is still to come.
    let mut orphans: Vec<(usize, usize)> = Vec::new();
    for Visit { node, depth, .. } in visits.into_iter().rev() {
        let child = || orphans.pop_if(|orphan| orphan.0 > depth).map(|orphan| orphan.1);
        let mut children: Vec<usize> = std::iter::from_fn(child).collect();
        let label = match node {
            Node::Leaf(token) => spellings.token(token, input),
            Node::Branch { production, .. } => {
                if children.is_empty() {
                    children.push(drawing.node("ε", Vec::new()));
                }
                spellings.head(*production).to_owned()
            }
        };
        orphans.push((depth, drawing.node(label, children)));
    }
    drawing
}

pub fn tree_json(tree: &Tree, grammar: &Grammar, out: &mut impl Write) -> io::Result<()> {
    let (mut open, mut is_first_child) = (0, true);
    for Visit { node, depth, .. } in visits(tree, grammar) {
        (depth..open).try_for_each(|_| out.write_all(b"]}"))?;
        if !is_first_child || depth < open {
            out.write_all(b",")?;
        }
        match node {
            Node::Branch { production, .. } => {
                let head = &grammar.nonterminals[grammar.productions[*production].head];
                out.write_all(br#"{"rule":"#)?;
                serde_json::to_writer(&mut *out, &head.name)?;
                out.write_all(br#","children":["#)?;
                (open, is_first_child) = (depth + 1, true);
            }
            Node::Leaf(Token { terminal, range }) => {
                out.write_all(br#"{"token":"#)?;
                serde_json::to_writer(&mut *out, &grammar.terminals[*terminal].name)?;
                write!(out, r#","start":{},"end":{}}}"#, range.start, range.end)?;
                (open, is_first_child) = (depth, false);
            }
        }
    }
    (0..open).try_for_each(|_| out.write_all(b"]}"))
}
