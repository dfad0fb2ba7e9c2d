//! The evaluator of an attribute grammar: the struct `__Attributes`, a field of the parser.
//!
//! The parser's actions add nodes to its tree. After the parse, one loop runs the visit sequences.

mod clauses;
mod nodes;
mod results;
mod sequences;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Plan;
use super::machine::Header;
use super::names::identifier;
use crate::emit::column::number;
use crate::emit::splice::Splices;
use crate::spec::attributes::{AttributeGrammar, Symbol};
use crate::spec::escaped;
use results::Synthesised;

struct Evaluator<'a> {
    plan: &'a Plan<'a>,
    grammar: &'a AttributeGrammar,
    /// The first of each production's states, which are the pieces of its visit sequence.
    states: Vec<usize>,
    /// The parameter for the context, and its argument.
    context: Option<TokenStream>,
    context_argument: Option<TokenStream>,
}

/// What stands in the module `rules`, and the module `attributes`.
pub fn emit(
    plan: &Plan<'_>,
    grammar: &AttributeGrammar,
    splices: &mut Splices,
) -> (TokenStream, TokenStream) {
    let context = plan.types.context.as_ref().map(|context| quote!(context: &#context,));
    let context_argument = plan.types.context_argument();
    let states = sequences::first_states(grammar);
    let evaluator = Evaluator { plan, grammar, states, context, context_argument };
    let (mut fields, mut defaults) = (TokenStream::new(), TokenStream::new());
    for (index, value_type) in grammar.pools.iter().enumerate() {
        let (name, value_type) = (pool(index), plan.types.of(value_type));
        fields.extend(quote!(#name: ::lrgen_runtime::v1::attributes::Pool<#value_type>,));
        defaults.extend(quote!(#name: ::core::default::Default::default(),));
    }
    let entries = grammar.symbols.iter().filter(|symbol| symbol.is_entry());
    let entries = entries.map(|symbol| evaluator.entry(symbol));
    let (aliases, public) = results::emit(&plan.types, grammar);
    let (nodes, run, clauses) =
        (evaluator.constructors(), evaluator.run(), evaluator.clauses(splices));
    let (parameters, arguments) = (&plan.types.parameters, &plan.types.arguments);
    let (allowances, marker) = (Header::new(&plan.types).allowances, &plan.types.marker);
    let private = quote! {
        #aliases

        #[allow(dead_code)]
        struct __Attributes<#parameters> {
            tree: ::lrgen_runtime::v1::attributes::Tree,
            #fields
            marker: ::core::marker::PhantomData<#marker>,
        }

        #allowances
        impl<#parameters> __Attributes<#arguments> {
            fn new() -> Self {
                Self { tree: ::core::default::Default::default(), #defaults marker: ::core::marker::PhantomData }
            }
            #nodes
            #(#entries)*
            #run
        }

        #[allow(
            unused_braces, unused_mut, unused_parens, unreachable_code, clippy::borrow_deref_ref,
            clippy::borrowed_box, clippy::diverging_sub_expression, clippy::double_parens,
            clippy::explicit_auto_deref, clippy::let_and_return, clippy::needless_borrow, clippy::op_ref
        )]
        impl<#parameters> __Attributes<#arguments> { #clauses }
    };
    (private, public)
}

/// How an entry point has its tree evaluated.
pub struct Call {
    /// Its inherited attributes.
    pub parameters: TokenStream,
    /// The type of its synthesised ones.
    pub result: TokenStream,
    /// Those, and the failed conditions.
    pub value: TokenStream,
}

/// `root` takes the node of `symbol` from a variable `parser`.
pub fn call(
    plan: &Plan<'_>,
    grammar: &AttributeGrammar,
    symbol: &Symbol,
    root: &TokenStream,
) -> Call {
    let (parameters, arguments, result) = interface(plan, grammar, symbol);
    let function = format_ident!("evaluate_{}", symbol.name);
    let context = plan.types.context.as_ref().map(|_| quote!(parser.context,));
    let value = quote!(parser.attributes.#function(#context src, #root, #arguments));
    Call { parameters, result, value }
}

/// The inherited attributes as parameters and as arguments, and the type of the synthesised ones.
fn interface(
    plan: &Plan<'_>,
    grammar: &AttributeGrammar,
    symbol: &Symbol,
) -> (TokenStream, TokenStream, TokenStream) {
    let (mut parameters, mut arguments) = (TokenStream::new(), TokenStream::new());
    for attribute in symbol.attributes.iter().filter(|attribute| attribute.is_inherited) {
        let name = format_ident!("inherited_{}", attribute.name);
        let value_type = plan.types.of(&grammar.pools[attribute.pool]);
        parameters.extend(quote!(#name: #value_type,));
        arguments.extend(quote!(#name,));
    }
    (parameters, arguments, Synthesised::new(&plan.types, grammar, symbol).in_signature())
}

fn pool(index: usize) -> Ident {
    format_ident!("pool_{index}")
}

impl Evaluator<'_> {
    /// The method that evaluates a whole tree of `symbol`.
    fn entry(&self, symbol: &Symbol) -> TokenStream {
        let (parameters, _, result) = interface(self.plan, self.grammar, symbol);
        let [mut stores, mut visits, mut fields] = [(); 3].map(|()| TokenStream::new());
        for (index, attribute) in symbol.attributes.iter().enumerate() {
            let (pool, cell) = (pool(attribute.pool), number(1 + index));
            if attribute.is_inherited {
                let name = format_ident!("inherited_{}", attribute.name);
                stores.extend(quote!(self.tree[root + #cell] = self.#pool.add(#name);));
            } else {
                let field = identifier(&escaped(&attribute.name));
                fields.extend(quote!(#field: self.#pool.take(self.tree[root + #cell]),));
            }
        }
        let Evaluator { context, context_argument, .. } = self;
        for _ in 0..symbol.visits {
            visits.extend(quote!(self.visit(#context_argument root);));
        }
        let function = format_ident!("evaluate_{}", symbol.name);
        let constructor = Synthesised::new(&self.plan.types, self.grammar, symbol).constructor();
        let text = &self.plan.types.text;
        quote! {
            fn #function(&mut self, #context src: &#text, root: ::core::primitive::usize, #parameters)
                -> (#result, ::lrgen_runtime::v1::parse::Vec<super::Error>)
            {
                #stores
                #visits
                (#constructor { #fields }, self.tree.errors(src))
            }
        }
    }
}
