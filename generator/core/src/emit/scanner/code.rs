//! Writes the fast path, `advance`.
//!
//! In the code, the lexeme so far is `src[start..at]`, and `mark` is the end of the last match.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::graph::{Edge, Exit, Node, NodeId, Test};
use super::plan::Plan;
use super::{bitmaps, cycles, runs, tables};
use crate::collections::{CollectVec, Id, Map};
use crate::emit::Pass;
use crate::emit::column::{column, number};
use crate::emit::flow::{self, Block};
use crate::scanner::{ByteSet, ModeChange, ModeId, TokenRuleId};

/// What a block of code does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    /// Starts a lexeme.
    Lexeme,
    Node(ModeId, NodeId),
    /// Does what a matched rule asks for, where that is more than to yield or skip.
    Finish(ModeId, TokenRuleId),
    /// Gives up.
    Tables,
}

pub fn advance(plan: &Plan, name: &TokenStream) -> TokenStream {
    let graphs = || plan.modes.iter().filter_map(|mode| mode.graph.as_ref());
    if graphs().next().is_none() {
        return quote! {
            #[inline]
            fn #name(&mut self) -> u32 {
                self.0.by_tables::<Self>(self.0.span().end)
            }
        };
    }
    let has_marks = graphs().flat_map(|graph| graph.nodes.iter()).any(|node| node.marks);
    let mark = has_marks.then(|| quote!(let mut mark = 0;));
    let body = body(plan);
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        #[allow(unused_assignments, unused_mut, unused_variables)]
        #[allow(clippy::collapsible_if, clippy::collapsible_match, clippy::manual_is_ascii_check)]
        #[allow(clippy::manual_range_patterns, clippy::needless_return, clippy::never_loop)]
        #[allow(clippy::redundant_pattern_matching)]
        fn #name(&mut self) -> u32 {
            let cursor = &mut self.0;
            let src = cursor.window();
            let mut at = cursor.span().end;
            let mut start = at;
            #mark
            #body
        }
    }
}

/// Writes each block twice: first to learn where it jumps, and then with the jumps.
fn body(plan: &Plan) -> TokenStream {
    let mut places = vec![Place::Lexeme];
    let mut numbers = Map::from([(Place::Lexeme, 0)]);
    let mut blocks = Vec::new();
    while let Some(&place) = places.get(blocks.len()) {
        let mut successors = Vec::new();
        let goto = &mut |target| {
            successors.push(*numbers.entry(target).or_insert_with(|| {
                places.push(target);
                places.len() - 1
            }));
            TokenStream::new()
        };
        Writer { plan, goto }.block(place);
        blocks.push(Block { name: name(plan, place), successors, ..Block::default() });
    }
    if plan.passes.has(Pass::SplitCycles) {
        for original in cycles::split(&mut blocks) {
            places.push(places[original]);
        }
    }
    flow::structure(&blocks, |block, jumps| {
        let mut jumps = jumps.into_iter();
        let goto = &mut |_| jumps.next().expect("a block jumps alike both times");
        Writer { plan, goto }.block(places[block])
    })
}

fn name(plan: &Plan, place: Place) -> String {
    match place {
        Place::Lexeme => "lexeme".into(),
        Place::Node(mode, id) => {
            format!("state_{}", plan.modes[mode].number(node(plan, mode, id).state))
        }
        Place::Finish(mode, rule) => format!("rule_{}_{}", mode.index(), rule.index()),
        Place::Tables => "tables".into(),
    }
}

fn node<'a>(plan: &'a Plan, mode: ModeId, id: NodeId) -> &'a Node {
    &plan.modes[mode].graph.as_ref().expect("only a graph has nodes").nodes[id]
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    goto: &'a mut dyn FnMut(Place) -> TokenStream,
}

impl Writer<'_> {
    fn block(&mut self, place: Place) -> TokenStream {
        match place {
            Place::Lexeme => self.lexeme(),
            Place::Node(mode, id) => self.node(mode, node(self.plan, mode, id)),
            Place::Finish(mode, rule) => self.finish(mode, rule),
            Place::Tables => quote!(return cursor.fall_back::<Self>(start);),
        }
    }

    fn lexeme(&mut self) -> TokenStream {
        let modes = &self.plan.modes;
        let mut jumps = modes
            .entries()
            .map(|(id, mode)| self.enter(id, mode.graph.as_ref().map(|_| NodeId::new(0))))
            .collect_vec();
        let last = jumps.pop();
        if jumps.is_empty() {
            return quote!(start = at; #last);
        }
        let numbers = (0..jumps.len()).map(number);
        quote! {
            start = at;
            match cursor.mode() {
                #(#numbers => { #jumps })*
                _ => { #last }
            }
        }
    }

    fn enter(&mut self, mode: ModeId, target: Option<NodeId>) -> TokenStream {
        (self.goto)(target.map_or(Place::Tables, |id| Place::Node(mode, id)))
    }

    /// Moves on and enters `target`. The tables start the lexeme again, so they need no move, and
    /// each store that nothing reads costs rustc 1.96 a search of the function for every other one.
    fn follow(&mut self, mode: ModeId, target: Option<NodeId>, step: TokenStream) -> TokenStream {
        let (step, jump) = (target.map(|_| step), self.enter(mode, target));
        quote!(#step #jump)
    }

    fn node(&mut self, mode: ModeId, node: &Node) -> TokenStream {
        let run = runs::skip(node.run);
        let mark = node.marks.then(|| quote!(mark = at;));
        let space = node.after_space.map(|blanks| {
            let blanks = runs::skip(blanks);
            quote!(if let Some(b' ') = src.get(at) { at += 1; #blanks start = at; })
        });
        let favourite = self.favourite(mode, node);
        let edges = self.edges(mode, node);
        let exit = self.exit(mode, node.exit);
        let singles = singles(node);
        quote!(#run #mark #space #favourite #singles #edges #exit)
    }

    fn favourite(&mut self, mode: ModeId, node: &Node) -> Option<TokenStream> {
        let edge = node.edges.first().filter(|_| node.favours_first_edge)?;
        let Test::Byte(bytes) = edge.test else { return None };
        let (marks, jump) = (runs::marks(bytes), self.follow(mode, edge.target, quote!(at += 1;)));
        Some(quote!(if scan::is_marked(#marks, src, at) { #jump }))
    }

    /// Statements that jump if an edge applies.
    fn edges(&mut self, mode: ModeId, node: &Node) -> TokenStream {
        let mut arms = Vec::new();
        let (mut by_bitmaps, mut wide_arms) = (Vec::new(), Vec::new());
        for Edge { test, target } in &node.edges[usize::from(node.favours_first_edge)..] {
            let mut follow = |step| self.follow(mode, *target, step);
            match test {
                Test::Text(text) => {
                    let (length, text) = (number(text.len()), Literal::byte_string(text));
                    let jump = follow(quote!(at += #length;));
                    return quote!(if scan::has_text(src, at, #text) { #jump });
                }
                Test::Byte(set) => arms.push((pattern(*set), follow(quote!(at += 1;)))),
                Test::AnyWide => arms.push((
                    quote!(Some(&lead @ 0x80..)),
                    follow(quote!(at += scan::character_width(lead);)),
                )),
                Test::Bitmap { index, loops } => {
                    let class = bitmaps::name(*index);
                    let end = if *loops { quote!(#class.skip(src, end)) } else { quote!(end) };
                    let jump = follow(quote!(at = #end;));
                    by_bitmaps.push(quote!(if let Some(end) = #class.take(src, at) { #jump }));
                }
                Test::Wide(state) => {
                    let jump = follow(quote!(at = end;));
                    let state = number(self.plan.modes[mode].number(*state));
                    wide_arms.push((quote!((#state, end)), jump));
                }
            }
        }
        if !wide_arms.is_empty() {
            let state = number(self.plan.modes[mode].number(node.state));
            let step = quote!(scan::wide_characters::<Self>(#state, src, at));
            let by_tables = choose(&step, &wide_arms);
            arms.push((quote!(Some(0x80..)), quote!(#(#by_bitmaps)* #by_tables)));
        }
        choose(&quote!(src.get(at)), &arms)
    }

    fn exit(&mut self, mode: ModeId, exit: Exit) -> TokenStream {
        match exit {
            Exit::Back(rule, 0) => self.accept(mode, rule),
            Exit::Back(rule, distance) => {
                let (distance, accept) = (number(distance), self.accept(mode, rule));
                quote!(at -= #distance; #accept)
            }
            Exit::ToMark(rule) => {
                let (accept, give_up) = (self.accept(mode, rule), (self.goto)(Place::Tables));
                quote!(if scan::is_short_back_up(mark, at) { at = mark; #accept } #give_up)
            }
            Exit::Tables => (self.goto)(Place::Tables),
        }
    }

    fn accept(&mut self, mode: ModeId, rule: TokenRuleId) -> TokenStream {
        match self.plan.modes[mode].is_plain(self.plan.lexicon, rule) {
            true => self.deliver(mode, rule),
            false => (self.goto)(Place::Finish(mode, rule)),
        }
    }

    fn finish(&mut self, mode: ModeId, id: TokenRuleId) -> TokenStream {
        let rule = &self.plan.lexicon.rules[id];
        let close = tables::nested(&rule.matcher).map(|nested| {
            let give_up = (self.goto)(Place::Tables);
            quote! {
                let nested = #nested;
                let Some(end) = nested.end(src, at) else { #give_up };
                at = end;
            }
        });
        let change = rule.mode_change.map(|change| match change {
            ModeChange::Push(mode) => {
                let mode = number(mode.index());
                quote!(cursor.push(#mode);)
            }
            ModeChange::Pop => {
                let give_up = (self.goto)(Place::Tables);
                quote!(if !cursor.pop() { #give_up })
            }
        });
        let deliver = self.deliver(mode, id);
        quote!(#close #change #deliver)
    }

    /// Yields or skips the lexeme.
    fn deliver(&mut self, mode: ModeId, rule: TokenRuleId) -> TokenStream {
        let Some(terminal) = self.plan.lexicon.rules[rule].terminal else {
            return (self.goto)(Place::Lexeme);
        };
        let terminal = number(terminal.index());
        if !self.plan.modes[mode].keywords.contains_key(&rule) {
            return quote!(return cursor.token(start, at, #terminal););
        }
        let keywords = tables::keywords_name(mode, rule);
        quote!(return cursor.token(start, at, #keywords.terminal(src, start, at, #terminal));)
    }
}

fn singles(node: &Node) -> Option<TokenStream> {
    node.singles.first()?;
    let mut entries = [0; 256];
    for (bytes, terminal) in &node.singles {
        bytes.iter().for_each(|byte| entries[usize::from(byte)] = terminal.index() + 1);
    }
    let entries = column(entries);
    Some(quote! {
        const SINGLES: ::lrgen_runtime::v1::Column<'_> = #entries;
        if let Some(terminal) = scan::single(&SINGLES, src, at) {
            return cursor.token(start, at + 1, terminal);
        }
    })
}

/// Runs the statements of the arm whose pattern matches `value`, if any does.
fn choose(value: &TokenStream, arms: &[(TokenStream, TokenStream)]) -> TokenStream {
    match arms {
        [] => TokenStream::new(),
        [(pattern, code)] => quote!(if let #pattern = #value { #code }),
        _ => {
            let arms = arms.iter().map(|(pattern, code)| quote!(#pattern => { #code }));
            quote!(match #value { #(#arms)* _ => {} })
        }
    }
}

fn pattern(set: ByteSet) -> TokenStream {
    let ranges = set.ranges().map(|(first, last)| {
        let [low, high] = [first, last].map(Literal::byte_character);
        if first == last { quote!(#low) } else { quote!(#low..=#high) }
    });
    quote!(Some(#(#ranges)|*))
}
