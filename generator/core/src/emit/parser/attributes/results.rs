//! The module `attributes`: a type for what each entry point synthesises.
//!
//! Each is an alias of a struct that has a parameter for each field. So it has whichever of the
//! usual traits its fields have, which lrgen cannot know, and its name does not list their types.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::collections::CollectVec;
use crate::emit::lints;
use crate::emit::parser::names::identifier;
use crate::emit::parser::types::Types;
use crate::spec::attributes::{Attribute, AttributeGrammar, Symbol};
use crate::spec::{Role, escaped, identifiers, upper_camel_case};

/// The type for one entry point.
pub struct Synthesised<'a> {
    types: &'a Types,
    grammar: &'a AttributeGrammar,
    symbol: &'a Symbol,
    name: Ident,
}

/// The aliases, which stand in the module `rules`, and the modules around that.
pub fn emit(types: &Types, grammar: &AttributeGrammar) -> (TokenStream, TokenStream) {
    let [mut aliases, mut structs, mut exports] = [(); 3].map(|()| TokenStream::new());
    for symbol in grammar.symbols.iter().filter(|symbol| symbol.is_entry()) {
        let result = Synthesised::new(types, grammar, symbol);
        let (private, public) = (result.private_name(), &result.name);
        aliases.extend(result.alias());
        structs.extend(result.definition());
        exports.extend(quote!(#private as #public,));
    }
    let lenient = lints::lenient();
    let modules = quote! {
        /// What the entry points synthesise.
        pub mod attributes {
            #[allow(unused_imports)]
            pub use super::rules::{#exports};
        }

        #lenient
        #[allow(dead_code, non_snake_case, clippy::upper_case_acronyms)]
        mod synthesised { #structs }
    };
    (aliases, modules)
}

impl<'a> Synthesised<'a> {
    pub fn new(types: &'a Types, grammar: &'a AttributeGrammar, symbol: &'a Symbol) -> Self {
        Synthesised { types, grammar, symbol, name: identifier(&upper_camel_case(&symbol.name)) }
    }

    /// The type, as a function in `rules` names it.
    pub fn in_signature(&self) -> TokenStream {
        let name = &self.name;
        let arguments = self.lifetimes().unwrap_or_else(|| self.types.arguments.clone());
        quote!(super::attributes::#name<#arguments>)
    }

    /// The path that a literal of it starts with in `rules`.
    pub fn constructor(&self) -> TokenStream {
        let name = &self.name;
        quote!(super::synthesised::#name)
    }

    fn private_name(&self) -> Ident {
        format_ident!("__Synthesised{}", self.name)
    }

    fn fields(&self) -> impl Iterator<Item = &Attribute> {
        self.symbol.attributes.iter().filter(|attribute| !attribute.is_inherited)
    }

    /// The lifetimes that the fields name, unless they name a type or a constant of the context.
    fn lifetimes(&self) -> Option<TokenStream> {
        let spell = |field: &Attribute| self.types.spelling(&self.grammar.pools[field.pool]);
        let spelling = self.fields().map(spell).collect_vec().join(",");
        let (words, mut lifetimes) = (identifiers(&spelling), TokenStream::new());
        for parameter in &self.types.names {
            let text = parameter.to_string();
            let (name, role) = match text.strip_prefix('\'') {
                Some(name) => (name, Role::Lifetime),
                None => (&*text, Role::Free),
            };
            if words.iter().any(|word| (word.name, word.role) == (name, role)) {
                lifetimes.extend((role == Role::Lifetime).then(|| quote!(#parameter,))?);
            }
        }
        Some(lifetimes)
    }

    fn alias(&self) -> TokenStream {
        let Types { parameters, marker, .. } = self.types;
        let fields = self.fields().map(|field| self.types.of(&self.grammar.pools[field.pool]));
        let (name, constructor) = (self.private_name(), self.constructor());
        let whole = quote!(#constructor<#(#fields),*>);
        let rest = match self.lifetimes() {
            Some(lifetimes) => quote!(<#lifetimes> = #whole),
            // An alias must name each of its type parameters. This does, and is still `whole`.
            None => quote! {
                <#parameters> = <::core::result::Result<#whole, #marker> as ::core::iter::IntoIterator>::Item
            },
        };
        let mut docs = format!(" The synthesised attributes of `{}`.", self.symbol.name);
        for field in self.fields() {
            docs += &format!("\n - `{}`", field.name);
        }
        quote! {
            #[doc = #docs]
            #[allow(dead_code, type_alias_bounds)]
            pub type #name #rest;
        }
    }

    fn definition(&self) -> TokenStream {
        let (mut parameters, mut fields) = (TokenStream::new(), TokenStream::new());
        for (index, field) in self.fields().enumerate() {
            let (name, parameter) = (identifier(&escaped(&field.name)), format_ident!("T{index}"));
            let docs = format!(" The attribute `{}`.", field.name);
            parameters.extend(quote!(#parameter,));
            fields.extend(quote!(#[doc = #docs] pub #name: #parameter,));
        }
        let name = &self.name;
        quote! {
            /// The fields of the type of this name in the module `attributes`.
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct #name<#parameters> { #fields }
        }
    }
}
