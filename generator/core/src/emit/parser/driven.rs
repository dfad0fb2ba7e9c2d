//! A parser that the runtime drives from tables. The code is just its shifts and reductions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::reduction::{Top, push_held, reduce};
use super::tables::numbered_states;
use super::{Plan, machine};
use crate::collections::{CollectVec, Id, Map};
use crate::emit::column::number;
use crate::grammar::{ProductionId, Symbol};

/// rustc's time, and a debug build's stack frame, grow faster than a function does.
const PRODUCTIONS_IN_A_METHOD: usize = 256;

/// The method `run` of `__Parser`.
pub fn parser(plan: &Plan<'_>) -> TokenStream {
    let machine::Header { allowances, generics, parser } = machine::Header::new(&plan.types);
    let outcome = machine::outcome(&plan.types);
    let drive = match plan.spec.grammar.soft_keywords().next() {
        Some(_) => quote!(::lrgen_runtime::v1::parse::drive_soft),
        None => quote!(drive),
    };
    quote! {
        #allowances
        impl #generics #parser {
            fn run(&mut self, entry: usize) -> #outcome {
                use super::machinery::*;
                #drive::<Scanner<'src>, Self>(&TABLES, entry, self.src, self)
            }
        }
    }
}

/// The implementation of `Values`.
pub fn values(plan: &Plan<'_>) -> TokenStream {
    let grammar = &plan.spec.grammar;
    let productions: Vec<ProductionId> = grammar.productions.ids().collect_vec();
    let chunks: Vec<&[ProductionId]> = productions.chunks(PRODUCTIONS_IN_A_METHOD).collect_vec();
    let names = (0..chunks.len()).map(|index| format_ident!("reduce_{index}")).collect_vec();
    let numbers = (0..chunks.len()).map(number);
    let bodies = chunks
        .iter()
        .map(|chunk| arms(chunk.iter().map(|&id| (id.index(), reduce(plan, id, Top::Stacked)))));
    let terminals = grammar.tokens().map(|(id, _)| id).chain(grammar.error);
    let shifts = arms(terminals.map(|id| (id.index(), push_held(plan, Symbol::Terminal(id)))));

    let (header, outcome) = (machine::Header::new(&plan.types), machine::outcome(&plan.types));
    let machine::Header { allowances, generics, parser } = &header;
    let (error, size) = (&plan.types.error, number(PRODUCTIONS_IN_A_METHOD));
    quote! {
        #allowances
        impl #generics #parser {
            #(
                #[inline]
                fn #names(&mut self, production: usize, end: usize, next: usize) -> #outcome {
                    use super::machinery::*;
                    match production { #bodies }
                    Ok(())
                }
            )*
        }

        #allowances
        impl #generics ::lrgen_runtime::v1::parse::Values for #parser {
            type Error = #error;

            #[inline]
            fn shift(&mut self, terminal: u32, span: ::lrgen_runtime::Span) {
                let (src, start, end) = (self.src, span.start, span.end);
                match terminal { #shifts }
            }

            #[inline]
            fn reduce(&mut self, production: usize, end: usize, next: usize) -> #outcome {
                match production / #size {
                    #(#numbers => self.#names(production, end, next),)*
                    _ => ::core::result::Result::Ok(()),
                }
            }
        }
    }
}

/// The implementation of `Discard`.
pub fn discard(plan: &Plan<'_>) -> TokenStream {
    let incoming = plan.choices.incoming();
    let pops = |state| {
        let kept = incoming[state].map(|symbol| plan.layout.of(symbol)).unwrap_or_default();
        let value = kept.stack.map(|stack| stack.field()).into_iter();
        let start = kept.start.then(|| quote!(self.starts.discard(1);));
        let end = kept.end.then(|| quote!(self.ends.discard(1);));
        quote!(#(self.#value.discard(1);)* #start #end)
    };
    let pops = arms(numbered_states(plan).into_iter().map(pops).enumerate());
    let machine::Header { allowances, generics, parser } = machine::Header::new(&plan.types);
    quote! {
        #allowances
        impl #generics ::lrgen_runtime::v1::parse::Discard for #parser {
            fn discard(&mut self, state: usize) {
                match state { #pops }
            }
        }
    }
}

/// The arms of a `match`. Cases with the same statements share one.
pub fn arms(cases: impl Iterator<Item = (usize, TokenStream)>) -> TokenStream {
    let mut arms: Vec<(Vec<usize>, TokenStream)> = Vec::new();
    let mut arm_by_text: Map<String, usize> = Map::new();
    for (case, statements) in cases.filter(|(_, statements)| !statements.is_empty()) {
        let arm = *arm_by_text.entry(statements.to_string()).or_insert_with(|| {
            arms.push((Vec::new(), statements));
            arms.len() - 1
        });
        arms[arm].0.push(case);
    }
    let arms = arms.into_iter().map(|(cases, statements)| {
        let runs = cases.chunk_by(|&a, &b| a + 1 == b).map(|run| {
            let (first, last) = (number(run[0]), number(run[run.len() - 1]));
            if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
        });
        quote!(#(#runs)|* => { #statements })
    });
    quote!(#(#arms)* _ => {})
}
