//! A parser as one function, with a block of code for each state.
//!
//! The newest symbol and the current state are in no stack: the one is held in variables, and the
//! other is the place in the code. They are pushed only when something is put on top of them.

mod graph;
mod lookahead;
mod menus;
mod returns;

use proc_macro2::TokenStream;
use quote::quote;

use super::names::{TerminalNames, identifier_part};
use super::reduction::{Top, push_held, reduce};
use super::{Plan, machine};
use crate::collections::{CollectVec, Id, Map, sort, sort_by_key};
use crate::emit::Pass;
use crate::emit::column::number;
use crate::emit::flow::{self, Block};
use crate::grammar::{NonterminalId, Symbol, TerminalId};
use crate::lr::StateId;
use graph::{Arm, Graph, Move, Next, Node};

/// Inlining the scanner lets each of its exits jump straight to the arm for that token. This
/// bounds its size times the places that scan.
const MOST_INLINED: usize = 1500;

/// The method `run` of `__Parser`.
pub fn parser(plan: &Plan<'_>, scanner_size: usize) -> TokenStream {
    let graph = Graph::new(plan);
    let scans = graph.nodes.iter().filter(|(node, _)| graph.scans(*node)).count();
    let scan = if plan.passes.has(Pass::InlineScanner) && scans * scanner_size <= MOST_INLINED {
        quote!(token = scanner.advance();)
    } else {
        quote!(token = advance(&mut scanner);)
    };
    let writer =
        Writer { plan, graph: &graph, terminals: TerminalNames::new(&plan.spec.grammar), scan };
    let blocks: Vec<Block> =
        graph.nodes.iter().map(|(node, to)| writer.block(*node, to)).collect_vec();
    let body = flow::structure(&blocks, |index, jumps| writer.code(graph.nodes[index].0, jumps));

    let machine::Header { allowances, generics, parser } = machine::Header::new(&plan.types);
    let (outcome, terminals) = (machine::outcome(&plan.types), writer.terminals.declarations());
    let (locals, variables) = (writer.locals(), writer.variables());
    quote! {
        #allowances
        impl #generics #parser {
            fn run(&mut self, entry: usize) -> #outcome {
                #locals
                {
                    use super::machinery::*;
                    #terminals
                    #variables
                    #body
                }
            }
        }
    }
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    graph: &'a Graph<'a>,
    terminals: TerminalNames,
    scan: TokenStream,
}

impl Writer<'_> {
    /// These name the user's types, so they must stand where none of our names hides those.
    fn locals(&self) -> TokenStream {
        let mut stacks =
            self.graph.nodes.iter().filter_map(|(node, _)| self.held_stack(*node)).collect_vec();
        sort(&mut stacks);
        stacks.dedup();
        let locals = stacks.iter().map(|stack| stack.local());
        // Left to inference, a wrong value would be reported where it is used.
        let types = stacks.iter().map(|&stack| &self.plan.layout.stacks[stack].item);
        quote!(#(let mut #locals: #types;)*)
    }

    fn variables(&self) -> TokenStream {
        let state_type = match self.graph.returns.numbers.iter().flatten().count() {
            0..=0x100 => quote!(u8),
            0x101..=0x1_0000 => quote!(u16),
            _ => quote!(u32),
        };
        quote! {
            let src = self.src;
            let mut scanner = Scanner::new(src);
            let mut states = Stack::<#state_type>::default();
            let (mut token, mut start, mut end) = (0_u32, 0_usize, 0_usize);
        }
    }

    /// The nonterminal that has just been made when `node` is entered.
    fn held(&self, node: Node) -> Option<NonterminalId> {
        match node {
            Node::Entry | Node::Menu(_) | Node::ScanForMenu(_) => None,
            Node::Scan(head, _) | Node::At(Next::Goto(head)) => Some(head),
            Node::At(Next::State(state)) => match self.graph.lookahead.incoming[state]? {
                Symbol::Nonterminal(head) => Some(head),
                Symbol::Terminal(_) => None,
            },
        }
    }

    fn held_stack(&self, node: Node) -> Option<super::layout::StackId> {
        let kept = self.plan.layout.of_head(self.held(node)?);
        kept.stack.filter(|_| !kept.stays_on_stack)
    }

    fn block(&self, node: Node, successors: &[usize]) -> Block {
        let mut block =
            Block { name: self.name(node), successors: successors.to_vec(), ..Block::default() };
        if let Some(stack) = self.held_stack(node) {
            let (field, local) = (stack.field(), stack.local());
            block.suspend = quote!(self.#field.push(#local););
            block.resume = quote!(#local = self.#field.pop(););
        }
        block
    }

    fn name(&self, node: Node) -> String {
        match node {
            Node::Entry => "entry".to_owned(),
            Node::Scan(_, next) => format!("scan_for_{}", self.name(Node::At(next))),
            Node::Menu(menu) => format!("menu_{}", menu.index()),
            Node::ScanForMenu(menu) => format!("scan_for_menu_{}", menu.index()),
            Node::At(Next::State(state)) => format!("state_{}", state.index()),
            Node::At(Next::Goto(head)) => {
                let name = identifier_part(&self.plan.spec.grammar.nonterminals[head].name);
                format!("goto_{}_{name}", head.index())
            }
        }
    }

    fn code(&self, node: Node, jumps: Vec<TokenStream>) -> TokenStream {
        let scan = self.graph.scans(node).then_some(&self.scan);
        match node {
            Node::Entry => choose(quote!(entry), (0..jumps.len()).map(|entry| vec![entry]), jumps),
            Node::Scan(..) | Node::ScanForMenu(_) => quote!(#scan #(#jumps)*),
            Node::Menu(_) => self.dispatch(&self.graph.arms(node), None, jumps),
            Node::At(Next::Goto(head)) => {
                let returns = &self.graph.returns;
                let exposed = (returns.gotos[head].values()).map(|states| {
                    states.iter().filter_map(|&state| returns.numbers[state]).collect_vec()
                });
                choose(quote!(*states.top()), exposed, jumps)
            }
            Node::At(Next::State(state)) => {
                let is_shifted =
                    matches!(self.graph.lookahead.incoming[state], Some(Symbol::Terminal(_)));
                let shift = is_shifted
                    .then(|| quote!((start, end) = (scanner.span().start, scanner.span().end);));
                let soften = self.soften(state);
                self.state(state, quote!(#shift), quote!(#scan #soften), jumps)
            }
        }
    }

    /// Turns the soft keywords that `state` does not take into their plain tokens.
    fn soften(&self, state: StateId) -> TokenStream {
        let mut keywords: Map<TerminalId, Vec<TerminalId>> = Map::new();
        for (keyword, plain) in self.plan.choices.softened(state) {
            keywords.entry(plain).or_default().push(keyword);
        }
        let statements = keywords.into_iter().map(|(plain, keywords)| {
            let (plain, keywords) =
                (self.terminals.pattern([plain]), self.terminals.pattern(keywords));
            quote!(if let #keywords = token { token = #plain; })
        });
        statements.collect()
    }

    fn state(
        &self,
        state: StateId,
        shift: TokenStream,
        scan: TokenStream,
        jumps: Vec<TokenStream>,
    ) -> TokenStream {
        let arms = self.graph.arms(Node::At(Next::State(state)));
        let symbol =
            self.graph.lookahead.incoming[state].map(|symbol| push_held(self.plan, symbol));
        let own_number = self.graph.returns.numbers[state].map(number).into_iter();
        let push = quote!(#symbol #(states.push(#own_number);)*);
        // Where every way on needs the push, it is written once, and before the scan, which then
        // has fewer variables to keep alive.
        let is_shared =
            arms.iter().all(|arm| self.builds_on_top(arm) || matches!(arm.action, Move::Fail));
        let (shared, own) = if is_shared { (Some(&push), None) } else { (None, Some(&push)) };
        let dispatch = self.dispatch(&arms, own, jumps);
        quote!(#shift #shared #scan #dispatch)
    }

    /// Chooses among `arms` by the token. `push` goes before those that need it.
    fn dispatch(
        &self,
        arms: &[Arm],
        push: Option<&TokenStream>,
        jumps: Vec<TokenStream>,
    ) -> TokenStream {
        let mut jumps = jumps.into_iter();
        let bodies: Vec<TokenStream> = (arms.iter())
            .map(|arm| {
                let push = push.filter(|_| self.builds_on_top(arm));
                let action = self.action(&arm.action, &mut jumps);
                quote!(#push #action)
            })
            .collect_vec();
        if let [only] = bodies.as_slice() {
            return only.clone();
        }
        let patterns = arms.iter().map(|arm| match arm.terminals.as_slice() {
            [] => quote!(_),
            terminals => self.terminals.pattern(terminals.iter().copied()),
        });
        quote!(match token { #(#patterns => { #bodies })* })
    }

    /// Whether the newest symbol must go onto the stacks for `arm`.
    fn builds_on_top(&self, arm: &Arm) -> bool {
        match arm.action {
            Move::Shift(_) | Move::Accept => true,
            Move::Reduce { production, .. } => {
                self.plan.spec.grammar.productions[production].body.is_empty()
            }
            Move::Fail => false,
        }
    }

    fn action(&self, action: &Move, jumps: &mut impl Iterator<Item = TokenStream>) -> TokenStream {
        match *action {
            Move::Shift(_) => jumps.take(1).collect(),
            Move::Reduce { production, pops, .. } => {
                let pops = (pops > 0).then(|| number(pops)).into_iter();
                let (reduction, jump) = (reduce(self.plan, production, Top::Held), jumps.next());
                quote!(#(states.discard(#pops);)* #reduction #jump)
            }
            Move::Accept => quote!(return Ok(());),
            Move::Fail => quote!(return Err(Stop::Syntax);),
        }
    }
}

/// A `match` that takes each jump for its numbers. The one with the most becomes `_`.
fn choose(
    subject: TokenStream,
    cases: impl Iterator<Item = Vec<usize>>,
    jumps: Vec<TokenStream>,
) -> TokenStream {
    let mut arms: Vec<(Vec<usize>, TokenStream)> = cases.zip(jumps).collect_vec();
    sort_by_key(&mut arms, |(numbers, _)| numbers.len());
    let default = arms.pop().map(|(_, jump)| jump);
    if arms.is_empty() {
        return quote!(#default);
    }
    let arms = arms.into_iter().map(|(numbers, jump)| {
        let numbers = numbers.into_iter().map(number);
        quote!(#(#numbers)|* => { #jump })
    });
    quote!(match #subject { #(#arms)* _ => { #default } })
}
