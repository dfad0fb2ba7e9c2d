//! The actions that make nodes, laid out as the runtime's `Tree` describes.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Evaluator, pool};
use crate::emit::column::number;
use crate::emit::parser::names::action_function;
use crate::spec::attributes::{Form, Place, Production};

impl Evaluator<'_> {
    pub(super) fn constructors(&self) -> TokenStream {
        let mut functions = TokenStream::new();
        for (id, action) in self.plan.spec.semantics.actions.entries() {
            let Some(index) = action.node else { continue };
            let mut parameters = TokenStream::new();
            for (argument, binding) in action.bindings.iter().enumerate() {
                let (name, value_type) =
                    (format_ident!("argument_{argument}"), self.plan.types.of(&binding.value_type));
                parameters.extend(quote!(#name: #value_type,));
            }
            let production = &self.grammar.productions[index];
            let (name, cells) = (action_function(id, action), self.cells(production));
            let state = number(self.states[index]);
            let attributes = number(self.grammar.symbols[production.head].attributes.len());
            functions.extend(quote! {
                fn #name(&mut self, #parameters span: ::lrgen_runtime::Span) -> ::core::primitive::usize {
                    let cells = [#cells];
                    self.tree.node(#state, #attributes, &cells)
                }
            });
        }
        functions
    }

    /// Those after the head's attributes.
    fn cells(&self, production: &Production) -> TokenStream {
        let argument = |index: usize| format_ident!("argument_{index}");
        let mut cells = TokenStream::new();
        for child in &production.children {
            let argument = argument(child.argument);
            let node = self.node_of(child.symbol, quote!(#argument.0));
            cells.extend(quote!(#node,));
        }
        for occurrence in &production.occurrences {
            let pool = pool(occurrence.pool);
            cells.extend(match occurrence.place {
                Place::Head(_) | Place::Child { .. } => continue,
                Place::Local => quote!(0,),
                Place::Span(None) => quote!(self.#pool.add(span),),
                Place::Span(Some(index)) => {
                    let argument = argument(index);
                    quote!(self.#pool.add(#argument.1),)
                }
                Place::Value(index) => {
                    let argument = argument(index);
                    quote!(self.#pool.add(#argument.0),)
                }
            });
        }
        cells
    }

    /// The one node for `value`, which may be an `Option` or a `Vec` of them, or of those.
    fn node_of(&self, symbol: usize, mut value: TokenStream) -> TokenStream {
        let symbol = &self.grammar.symbols[symbol];
        let (Form::Optional { item, first } | Form::List { item, first }) = symbol.form else {
            return value;
        };
        let is_list = matches!(symbol.form, Form::List { .. });
        if !matches!(self.grammar.symbols[item].form, Form::Rule { .. }) {
            let node = self.node_of(item, quote!(item));
            value = match is_list {
                true => {
                    quote!(#value.into_iter().map(|item| #node).collect::<::lrgen_runtime::v1::parse::Vec<_>>())
                }
                false => quote!(#value.map(|item| #node)),
            };
        }
        let (short, long) = (number(self.states[first]), number(self.states[first + 1]));
        let attributes = number(symbol.attributes.len());
        let least = number(self.grammar.productions[first].children.len());
        match is_list {
            true => {
                quote!({ let items = #value; self.tree.list([#short, #long], #attributes, #least, &items) })
            }
            false => {
                quote!({ let item = #value; self.tree.optional([#short, #long], #attributes, item) })
            }
        }
    }
}
