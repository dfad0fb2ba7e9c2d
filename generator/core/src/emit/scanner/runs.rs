//! Turns the loops of a state on itself into runs, which the runtime passes many bytes at a time.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::graph::{Graph, Node, Test};
use crate::collections::CollectVec;
use crate::scanner::ByteSet;

/// With more ranges than this, a table and one byte at a time are faster.
const MOST_RANGES: usize = 6;
/// Runs of so few different bytes, such as white space and digits, are often short.
const FEW_BYTES: usize = 16;

pub fn extract(graph: &mut Graph) {
    let wide = !ByteSet::ASCII;
    for id in graph.nodes.ids() {
        let Node { edges, run, .. } = &mut graph.nodes[id];
        edges.retain(|edge| {
            let bytes = match edge.test {
                Test::Byte(bytes) if edge.target == Some(id) => bytes,
                Test::AnyWide if edge.target == Some(id) => wide,
                _ => return true,
            };
            *run |= bytes;
            false
        });
    }
    // If the next run passes the rest of a character anyway, an edge need only take its first byte.
    for id in graph.nodes.ids() {
        let Some(last) = graph.nodes[id].edges.last().cloned() else { continue };
        if last.test == Test::AnyWide
            && last.target.is_some_and(|target| graph.nodes[target].run & wide == wide)
        {
            let edges = &mut graph.nodes[id].edges;
            let first = edges.iter().position(|edge| edge.target == last.target);
            match first.map(|first| &mut edges[first].test) {
                Some(Test::Byte(bytes)) => {
                    *bytes |= wide;
                    edges.pop();
                }
                Some(test) => *test = Test::Byte(wide),
                None => {}
            }
        }
    }
}

/// A statement that moves `at` past the bytes of `run`.
pub fn skip(run: ByteSet) -> TokenStream {
    if run.is_empty() {
        return TokenStream::new();
    }
    let cost = |set: ByteSet| set.ranges().map(|(first, last)| 2 + usize::from(first < last)).sum();
    let (inside, outside): (usize, usize) = (cost(run), cost(!run));
    let (side, set) =
        if inside <= outside { (quote!(inside), run) } else { (quote!(outside), !run) };
    if set.ranges().count() > MOST_RANGES {
        let marks = marks(run);
        return quote!(at = scan::skip_marked(#marks, src, at););
    }
    let ranges = set.ranges().map(|(first, last)| {
        let [first, last] = [first, last].map(Literal::byte_character);
        quote!((#first, #last))
    });
    let skip = match run.len() {
        ..=FEW_BYTES if run.contains(b' ') => quote!(skip_blanks),
        ..=FEW_BYTES => quote!(skip_short),
        _ => quote!(skip),
    };
    quote!(at = scan::Run::#side(&[#(#ranges),*]).#skip(src, at);)
}

/// A byte string with a 1 for each byte of `set`, and else 0.
pub fn marks(set: ByteSet) -> Literal {
    let marks: Vec<u8> = (0..=u8::MAX).map(|byte| set.contains(byte).into()).collect_vec();
    Literal::byte_string(&marks)
}
