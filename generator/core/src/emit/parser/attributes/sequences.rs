//! The visit sequences, cut after each visit or leave into the arms of one `match`.
//!
//! A production holds a value from when it gets or defines it until its last read there. What it
//! defines for a parent or a child, that one holds too. So a copy is only a handle, and the last
//! holder of a value can move it.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::clauses::clause_function;
use super::{Evaluator, pool};
use crate::emit::column::number;
use crate::spec::attributes::{AttributeGrammar, Body, Place, Production, Step};

pub fn first_states(grammar: &AttributeGrammar) -> Vec<usize> {
    let (mut states, mut next) = (Vec::new(), 0);
    for production in &grammar.productions {
        states.push(next);
        next += production.steps.len() - production.clauses.len();
    }
    states
}

impl Evaluator<'_> {
    pub(super) fn run(&self) -> TokenStream {
        let mut arms = TokenStream::new();
        for index in 0..self.grammar.productions.len() {
            arms.extend(Sequence::new(self, index).arms());
        }
        let context = &self.context;
        quote! {
            fn visit(&mut self, #context root: ::core::primitive::usize) {
                self.tree.enter(root);
                while let ::core::option::Option::Some((node, state)) = self.tree.resume() {
                    match state {
                        #arms
                        _ => ::core::unreachable!(),
                    }
                }
            }
        }
    }
}

struct Sequence<'a> {
    evaluator: &'a Evaluator<'a>,
    index: usize,
    production: &'a Production,
    /// For each occurrence, how many reads of it are still to come.
    reads: Vec<usize>,
    /// That of the arm at hand.
    code: TokenStream,
}

impl<'a> Sequence<'a> {
    fn new(evaluator: &'a Evaluator<'a>, index: usize) -> Self {
        let production = &evaluator.grammar.productions[index];
        let mut reads = vec![0; production.occurrences.len()];
        for clause in &production.clauses {
            for read in &clause.reads {
                reads[read.occurrence] += 1;
            }
        }
        Sequence { evaluator, index, production, reads, code: TokenStream::new() }
    }

    fn arms(mut self) -> TokenStream {
        let (mut arms, mut state) = (TokenStream::new(), self.evaluator.states[self.index]);
        self.receive(None, 0);
        for &step in &self.production.steps {
            let (jump, child, visit) = match step {
                Step::Run(clause) => {
                    self.run(clause);
                    continue;
                }
                Step::Visit { child, visit } => {
                    let node = self.child(child);
                    (quote!(self.tree.enter(#node);), Some(child), visit)
                }
                Step::Leave(visit) => (quote!(self.tree.leave();), None, visit + 1),
            };
            let (label, code) = (number(state), std::mem::take(&mut self.code));
            arms.extend(quote!(#label => { #code #jump }));
            state += 1;
            self.receive(child, visit);
        }
        arms
    }

    /// Lets go of what comes with a visit, and is never read.
    fn receive(&mut self, child: Option<usize>, visit: usize) {
        for occurrence in self.evaluator.grammar.arrivals(self.production, child, visit) {
            if self.reads[occurrence] == 0 {
                self.change_holders(occurrence, -1);
            }
        }
    }

    fn run(&mut self, index: usize) {
        let clause = &self.production.clauses[index];
        let (mut arguments, mut finished) = (TokenStream::new(), Vec::new());
        for (at, read) in clause.reads.iter().enumerate() {
            let (pool, cell) = (self.pool(read.occurrence), self.cell(read.occurrence));
            self.reads[read.occurrence] -= 1;
            let is_last = self.reads[read.occurrence] == 0;
            if read.is_owned && !matches!(clause.body, Body::Copy) {
                let input = quote::format_ident!("input_{at}");
                let method = if is_last { quote!(take) } else { quote!(cloned) };
                self.code.extend(quote!(let #input = #pool.#method(#cell);));
                arguments.extend(quote!(#input,));
            } else {
                arguments.extend(quote!(#pool.get(#cell),));
                finished.extend(is_last.then_some(read.occurrence));
            }
        }
        let (function, context) =
            (clause_function(self.index, index), &self.evaluator.context_argument);
        let call = quote!(Self::#function(#context #arguments));
        if let Some(target) = clause.target {
            let (pool, cell) = (self.pool(target), self.cell(target));
            let is_sent = self.production.occurrences[target].place != Place::Local;
            let holders = i32::from(is_sent) + i32::from(self.reads[target] > 0);
            // A new value has one holder, and a copy that ends its source takes over that hold.
            let held = if let Body::Copy = clause.body {
                let source = self.cell(clause.reads[0].occurrence);
                self.code.extend(quote!(#cell = #source;));
                i32::from(finished.pop().is_some())
            } else {
                self.code.extend(quote!(let value = #call; #cell = #pool.add(value);));
                1
            };
            self.change_holders(target, holders - held);
        } else {
            self.code.extend(quote!(let failure = #call; self.tree.note(failure);));
        }
        for occurrence in finished {
            self.change_holders(occurrence, -1);
        }
    }

    fn change_holders(&mut self, occurrence: usize, change: i32) {
        let (pool, cell) = (self.pool(occurrence), self.cell(occurrence));
        let method = if change < 0 { quote!(release) } else { quote!(hold) };
        for _ in 0..change.abs() {
            self.code.extend(quote!(#pool.#method(#cell);));
        }
    }

    fn pool(&self, occurrence: usize) -> TokenStream {
        let pool = pool(self.production.occurrences[occurrence].pool);
        quote!(self.#pool)
    }

    /// The offset of the cell that is `index` places after the head's attributes.
    fn offset(&self, index: usize) -> Literal {
        number(1 + self.evaluator.grammar.symbols[self.production.head].attributes.len() + index)
    }

    fn child(&self, index: usize) -> TokenStream {
        let cell = self.offset(index);
        quote!(self.tree[node + #cell])
    }

    /// The place that has the handle of `occurrence`.
    fn cell(&self, occurrence: usize) -> TokenStream {
        let occurrences = &self.production.occurrences;
        match occurrences[occurrence].place {
            Place::Head(attribute) => {
                let cell = number(1 + attribute);
                quote!(self.tree[node + #cell])
            }
            Place::Child { child, attribute } => {
                let (child, cell) = (self.offset(child), number(1 + attribute));
                quote!(self.tree[(node, #child, #cell)])
            }
            _ => {
                let is_attribute = |place| matches!(place, Place::Head(_) | Place::Child { .. });
                let first = occurrences.partition_point(|other| is_attribute(other.place));
                self.child(self.production.children.len() + occurrence - first)
            }
        }
    }
}
