//! Turns a graph of blocks into Rust, which has no `goto`.
//!
//! The method is that of Ramsey's "Beyond Relooper" (2022): walk the dominator tree, nest a block
//! with one way in where it is entered, put a join after a labelled block, and wrap the target of a
//! back edge in a loop. Where the graph is irreducible or would nest too deeply, we do not copy
//! blocks. Just the edges at fault go through a dispatcher, a `match` on a variable.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::quote;

use super::column::number;
use crate::collections::{CollectVec, sort_by_key};

/// How many labelled blocks may open in a row, and how deep blocks may nest. More would be
/// unreadable, and rustc recurses on them.
const MOST_JOINS: usize = 24;
const MOST_DEPTH: usize = 56;

#[derive(Clone, Debug, Default)]
pub struct Block {
    /// For labels: unique, and made of the characters of an identifier.
    pub name: String,
    /// The target of each jump in the block's code. A target may repeat.
    pub successors: Vec<usize>,
    /// Run before and after the dispatcher on the way into this block. The borrow checker cannot
    /// follow a moved value through the dispatcher, so these put it aside and take it back.
    pub suspend: TokenStream,
    pub resume: TokenStream,
}

/// Statements that run the graph from block 0.
///
/// `code(block, jumps)` gives the statements of a block, every path through which ends in a
/// `return` or in one of `jumps`. Those are statements too, one for each successor, and each must
/// be used exactly once.
pub fn structure(
    blocks: &[Block],
    code: impl FnMut(usize, Vec<TokenStream>) -> TokenStream,
) -> TokenStream {
    Writer { blocks, plan: &Plan::new(blocks), code }.dispatcher()
}

/// A block, and the index of a jump in it that would go through the dispatcher.
pub fn first_dispatched(blocks: &[Block]) -> Option<(usize, usize)> {
    let Plan { order, dispatched, .. } = Plan::new(blocks);
    order.into_iter().find_map(|block| Some((block, dispatched[block].iter().position(|&is| is)?)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Jump {
    /// Forward, to a block that has no other way in.
    Inline,
    /// Forward, to a join.
    Break,
    /// Back, to a block that dominates the jump.
    Continue,
    Dispatch,
}

/// Where each block goes. The dispatcher counts as one more block, which dominates all.
struct Plan {
    /// The reachable blocks in reverse postorder, and each one's place in it, counted from 1.
    order: Vec<usize>,
    rank: Vec<usize>,
    /// For each block, whether each of its jumps goes through the dispatcher.
    dispatched: Vec<Vec<bool>>,
    /// Whether the dispatcher leads to a block.
    is_case: Vec<bool>,
    dominator: Vec<usize>,
    forward_edges_in: Vec<usize>,
    /// The joins that a block dominates immediately, in order.
    joins: Vec<Vec<usize>>,
}

impl Plan {
    fn new(blocks: &[Block]) -> Plan {
        let order = reverse_postorder(blocks);
        let mut rank = vec![0; blocks.len() + 1];
        for (place, &block) in order.iter().enumerate() {
            rank[block] = place + 1;
        }
        let mut plan = Plan {
            order,
            rank,
            dispatched: blocks
                .iter()
                .map(|block| vec![false; block.successors.len()])
                .collect_vec(),
            is_case: (0..blocks.len()).map(|block| block == 0).collect_vec(),
            dominator: Vec::new(),
            forward_edges_in: Vec::new(),
            joins: Vec::new(),
        };
        // Each new case of the dispatcher is a new way in, which changes the dominators.
        loop {
            plan.find_dominators(blocks);
            if !plan.dispatch_irreducible_edges(blocks) && !plan.flatten(blocks) {
                return plan;
            }
        }
    }

    fn dispatcher(&self) -> usize {
        self.is_case.len()
    }

    /// One pass is enough, as the forward edges have no cycle and back edges change nothing.
    fn find_dominators(&mut self, blocks: &[Block]) {
        let dispatcher = self.dispatcher();
        self.dominator = vec![dispatcher; dispatcher + 1];
        self.forward_edges_in =
            self.is_case.iter().map(|&is_case| usize::from(is_case)).collect_vec();
        self.joins = vec![Vec::new(); dispatcher + 1];
        for &block in &self.order {
            if self.forward_edges_in[block] > 1 {
                self.joins[self.dominator[block]].push(block);
            }
            for (index, &target) in blocks[block].successors.iter().enumerate() {
                if self.dispatched[block][index] || self.rank[target] <= self.rank[block] {
                    continue;
                }
                self.dominator[target] = match self.forward_edges_in[target] {
                    0 => block,
                    _ => self.common_dominator(block, self.dominator[target]),
                };
                self.forward_edges_in[target] += 1;
            }
        }
    }

    fn common_dominator(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            if self.rank[a] > self.rank[b] {
                a = self.dominator[a];
            } else {
                b = self.dominator[b];
            }
        }
        a
    }

    /// Returns whether there were any.
    fn dispatch_irreducible_edges(&mut self, blocks: &[Block]) -> bool {
        let mut changed = false;
        for &block in &self.order {
            for (index, &target) in blocks[block].successors.iter().enumerate() {
                if self.jump(block, index, target) == Jump::Continue
                    && self.common_dominator(block, target) != target
                {
                    self.dispatched[block][index] = true;
                    self.is_case[target] = true;
                    changed = true;
                }
            }
        }
        changed
    }

    /// Leaves the dispatcher as the only forward way into blocks that would stand too deep.
    /// Returns whether there were any.
    fn flatten(&mut self, blocks: &[Block]) -> bool {
        let mut is_moved = vec![false; blocks.len()];
        for joins in &self.joins {
            let mut cheapest_first = joins.clone();
            sort_by_key(&mut cheapest_first, |&join| !blocks[join].suspend.is_empty());
            for &join in &cheapest_first[..joins.len().saturating_sub(MOST_JOINS)] {
                is_moved[join] = true;
            }
        }
        if !is_moved.contains(&true) {
            self.mark_too_deep(&mut is_moved);
        }
        for &block in &self.order {
            for (index, &target) in blocks[block].successors.iter().enumerate() {
                if is_moved[target] && self.rank[target] > self.rank[block] {
                    self.dispatched[block][index] = true;
                    self.is_case[target] = true;
                }
            }
        }
        is_moved.contains(&true)
    }

    fn mark_too_deep(&self, is_moved: &mut [bool]) {
        let mut depth = vec![0; self.dispatcher() + 1];
        for &block in &self.order {
            let around = &self.joins[self.dominator[block]];
            let closed_before =
                around.iter().position(|&join| join == block).map_or(0, |at| at + 1);
            depth[block] = depth[self.dominator[block]] + around.len() - closed_before + 1;
            if depth[block] > MOST_DEPTH {
                is_moved[block] = true;
                depth[block] = self.joins[self.dispatcher()].len() + 1;
            }
        }
    }

    fn jump(&self, block: usize, index: usize, target: usize) -> Jump {
        if self.dispatched[block][index] {
            Jump::Dispatch
        } else if self.rank[target] <= self.rank[block] {
            Jump::Continue
        } else {
            self.forward_jump(target)
        }
    }

    fn forward_jump(&self, target: usize) -> Jump {
        if self.forward_edges_in[target] > 1 { Jump::Break } else { Jump::Inline }
    }

    fn jumps<'a>(&'a self, blocks: &'a [Block]) -> impl Iterator<Item = (Jump, usize)> {
        self.order.iter().flat_map(move |&block| {
            let successors = blocks[block].successors.iter().enumerate();
            successors.map(move |(index, &target)| (self.jump(block, index, target), target))
        })
    }
}

fn reverse_postorder(blocks: &[Block]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; blocks.len()];
    is_seen[0] = true;
    let mut path = vec![(0, blocks[0].successors.iter())];
    while let Some((block, successors)) = path.last_mut() {
        match successors.find(|&&next| !is_seen[next]) {
            Some(&next) => {
                is_seen[next] = true;
                path.push((next, blocks[next].successors.iter()));
            }
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

struct Writer<'a, Code> {
    blocks: &'a [Block],
    plan: &'a Plan,
    code: Code,
}

impl<Code: FnMut(usize, Vec<TokenStream>) -> TokenStream> Writer<'_, Code> {
    fn dispatcher(&mut self) -> TokenStream {
        let mut is_loop = vec![false; self.blocks.len()];
        let mut is_needed = false;
        for (jump, target) in self.plan.jumps(self.blocks) {
            is_loop[target] |= jump == Jump::Continue;
            is_needed |= jump == Jump::Dispatch;
        }
        if !is_needed {
            return self.block(0, &is_loop);
        }
        let mut arms = TokenStream::new();
        for block in (0..self.blocks.len()).rev().filter(|&block| self.plan.is_case[block]) {
            let case = self.case(block);
            let pattern = if block == 0 { quote!(_) } else { quote!(#case) };
            let resume = &self.blocks[block].resume;
            let jump = self.jump(self.plan.forward_jump(block), block, &is_loop);
            arms.extend(quote!(#pattern => { #resume #jump }));
        }
        let body = self.with_joins(self.plan.dispatcher(), quote!(match case { #arms }), &is_loop);
        quote! {
            let mut case = 0;
            'dispatch: loop { #body }
        }
    }

    /// Dense numbers, so that the `match` becomes a jump table.
    fn case(&self, block: usize) -> proc_macro2::Literal {
        number(self.plan.is_case[..block].iter().filter(|&&is_case| is_case).count())
    }

    fn block(&mut self, block: usize, is_loop: &[bool]) -> TokenStream {
        let (blocks, plan) = (self.blocks, self.plan);
        let successors = blocks[block].successors.iter().enumerate();
        let jumps = successors
            .map(|(index, &target)| self.jump(plan.jump(block, index, target), target, is_loop))
            .collect_vec();
        let own = (self.code)(block, jumps);
        let body = self.with_joins(block, own, is_loop);
        if !is_loop[block] {
            return body;
        }
        let label = self.label("again", block);
        quote!(#label: loop { #body })
    }

    fn with_joins(&mut self, block: usize, mut code: TokenStream, is_loop: &[bool]) -> TokenStream {
        for &join in &self.plan.joins[block] {
            let label = self.label("to", join);
            let after = self.block(join, is_loop);
            code = quote!(#label: { #code } #after);
        }
        code
    }

    fn jump(&mut self, jump: Jump, target: usize, is_loop: &[bool]) -> TokenStream {
        match jump {
            Jump::Inline => self.block(target, is_loop),
            Jump::Break => {
                let label = self.label("to", target);
                quote!(break #label;)
            }
            Jump::Continue => {
                let label = self.label("again", target);
                quote!(continue #label;)
            }
            Jump::Dispatch => {
                let (suspend, case) = (&self.blocks[target].suspend, self.case(target));
                quote!(#suspend case = #case; continue 'dispatch;)
            }
        }
    }

    fn label(&self, prefix: &str, block: usize) -> TokenStream {
        let tick = Punct::new('\'', Spacing::Joint);
        let name = Ident::new(&format!("{prefix}_{}", self.blocks[block].name), Span::call_site());
        quote!(#tick #name)
    }
}

#[cfg(test)]
mod tests {
    use syn::visit::Visit;

    use super::*;

    /// Counts the jumps to labels that are not in scope.
    #[derive(Default)]
    struct Labels {
        open: Vec<String>,
        deepest: usize,
        unbound: usize,
    }

    impl Labels {
        fn inside(&mut self, label: &Option<syn::Label>, body: &syn::Block) {
            let outer = self.open.len();
            self.open.extend(label.iter().map(|label| label.name.to_string()));
            self.deepest = self.deepest.max(self.open.len());
            self.visit_block(body);
            self.open.truncate(outer);
        }
    }

    impl Visit<'_> for Labels {
        fn visit_expr_block(&mut self, expr: &syn::ExprBlock) {
            self.inside(&expr.label, &expr.block);
        }

        fn visit_expr_loop(&mut self, expr: &syn::ExprLoop) {
            self.inside(&expr.label, &expr.body);
        }

        fn visit_lifetime(&mut self, label: &syn::Lifetime) {
            self.unbound += usize::from(!self.open.contains(&label.to_string()));
        }
    }

    #[test]
    fn every_block_is_written_once_and_every_label_is_in_scope() {
        for seed in 0..60 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let size = rng.usize(1..150);
            let blocks: Vec<Block> = (0..size)
                .map(|block| {
                    let mut successors: Vec<usize> =
                        (0..rng.usize(0..=seed as usize % 3)).map(|_| rng.usize(0..size)).collect();
                    successors.push((block + 1) % size);
                    Block { name: block.to_string(), successors, ..Block::default() }
                })
                .collect();
            let mut written = vec![0; size];
            let code = structure(&blocks, |block, jumps| {
                written[block] += 1;
                quote!(match input() { #(_ => { #jumps })* })
            });
            let mut labels = Labels::default();
            labels.visit_block(&syn::parse2(quote!({ #code })).unwrap());
            assert_eq!(written, vec![1; size], "seed {seed}");
            assert_eq!(labels.unbound, 0, "seed {seed}");
            assert!(labels.deepest <= 2 * MOST_DEPTH, "seed {seed}");
        }
    }
}
