//! A function for each equation and condition, with a parameter for each value that it reads.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Evaluator;
use crate::emit::paths::relocated;
use crate::emit::splice::Splices;
use crate::spec::attributes::{Body, Clause, Production};

pub fn clause_function(production: usize, clause: usize) -> Ident {
    format_ident!("clause_{production}_{clause}")
}

impl Evaluator<'_> {
    pub(super) fn clauses(&self, splices: &mut Splices) -> TokenStream {
        let mut functions = TokenStream::new();
        for (index, production) in self.grammar.productions.iter().enumerate() {
            for (at, clause) in production.clauses.iter().enumerate() {
                if !matches!(clause.body, Body::Copy) {
                    let (name, rest) =
                        (clause_function(index, at), self.clause(production, clause, splices));
                    functions.extend(quote!(#[inline] fn #name #rest));
                }
            }
        }
        functions
    }

    /// The function, from its parameters on.
    fn clause(
        &self,
        production: &Production,
        clause: &Clause,
        splices: &mut Splices,
    ) -> TokenStream {
        let types = &self.plan.types;
        let type_of = |occurrence: usize| {
            types.of(&self.grammar.pools[production.occurrences[occurrence].pool])
        };
        let (mut parameters, mut last) = (TokenStream::new(), None);
        if let Some(context) = &self.plan.spec.semantics.context {
            let (name, context_type) =
                (splices.add_variable(&context.name, context.context_type.span), &types.context);
            parameters.extend(quote!(#name: &#context_type,));
        }
        for read in &clause.reads {
            let name = splices.add_variable(&read.variable, clause.span.unwrap_or(production.span));
            let value_type = type_of(read.occurrence);
            parameters.extend(match read.is_owned {
                true => quote!(mut #name: #value_type,),
                false => quote!(#name: &#value_type,),
            });
            last = Some(name);
        }
        match (&clause.body, clause.target) {
            (Body::Value(value), Some(target)) => {
                let (result, value) =
                    (type_of(target), splices.add_phrase(relocated(&value.text), value.span));
                quote!((#parameters) -> #result { let __value: #result = #value; __value })
            }
            (Body::Require { test, message }, _) => {
                let test = splices.add_phrase(relocated(&test.text), test.span);
                let message = splices.add_phrase(relocated(&message.text), message.span);
                quote! {
                    (#parameters) -> ::core::option::Option<::lrgen_runtime::v1::attributes::Failure> {
                        let __holds: ::core::primitive::bool = #test;
                        if __holds {
                            return ::core::option::Option::None;
                        }
                        ::core::option::Option::Some(::lrgen_runtime::v1::attributes::Failure::new(#last, &(#message)))
                    }
                }
            }
            _ => unreachable!("a copy has no function, and an equation has a target"),
        }
    }
}
