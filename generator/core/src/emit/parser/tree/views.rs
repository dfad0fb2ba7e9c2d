//! The module `nodes`. A view may have any name, so all else is named by its full path.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::name;
use crate::collections::{CollectVec, Id};
use crate::emit::column::number;
use crate::emit::lints;
use crate::emit::scanner::variant_names;
use crate::grammar::Grammar;
use crate::spec::{Accessor, Schema, View, ViewForm, ViewId, Yield};

pub fn emit(schema: &Schema, grammar: &Grammar) -> TokenStream {
    let writer = Writer { schema, tokens: variant_names(grammar) };
    let views = schema.views.iter().map(|view| writer.view(view));
    let lenient = lints::lenient();
    // These lints concern the names that the spec has chosen.
    quote! {
        /// Typed views of the nodes of a [`Tree`].
        #lenient
        #[allow(
            dead_code, non_camel_case_types, non_snake_case, clippy::enum_variant_names,
            clippy::len_without_is_empty, clippy::new_ret_no_self, clippy::self_named_constructors,
            clippy::should_implement_trait, clippy::upper_case_acronyms, clippy::wrong_self_convention
        )]
        pub mod nodes {
            #(#views)*
        }
    }
}

struct Writer<'a> {
    schema: &'a Schema,
    tokens: Vec<Ident>,
}

/// What differs between a struct and an enum.
struct Parts {
    definition: TokenStream,
    cast: TokenStream,
    node: TokenStream,
    methods: TokenStream,
}

impl Writer<'_> {
    fn view(&self, view: &View) -> TokenStream {
        let (name, docs) = (name(&view.name), view.docs.lines());
        let Parts { definition, cast, node, methods } = match &view.form {
            ViewForm::Struct(accessors) => self.of_struct(&name, accessors),
            ViewForm::Enum(variants) => self.of_enum(&name, variants),
        };
        quote! {
            #(#[doc = #docs])*
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            #definition

            impl<'t> #name<'t> {
                /// Views `node`, if it is of this kind.
                #[must_use]
                pub fn cast(node: super::Node<'t>) -> ::core::option::Option<Self> {
                    #cast
                }

                /// The node that this views.
                #[must_use]
                pub fn node(self) -> super::Node<'t> {
                    #node
                }

                #methods
            }
        }
    }

    fn of_struct(&self, name: &Ident, accessors: &[Accessor]) -> Parts {
        Parts {
            definition: quote!(pub struct #name<'t> { node: super::Node<'t> }),
            cast: quote!((node.kind() == super::NodeKind::#name).then_some(Self { node })),
            node: quote!(self.node),
            methods: accessors.iter().map(|accessor| self.method(accessor)).collect(),
        }
    }

    fn of_enum(&self, enum_name: &Ident, variants: &[ViewId]) -> Parts {
        let views = || variants.iter().map(|&id| &self.schema.views[id]);
        let names: Vec<Ident> = views().map(|view| name(&view.name)).collect_vec();
        let docs = views().map(|view| format!(" See [`self::{}`].", view.name));
        let mut casts = names.iter().map(|name| quote!(#name::cast(node).map(Self::#name)));
        let first = casts.next();
        Parts {
            definition: quote!(pub enum #enum_name<'t> { #(#[doc = #docs] #names(#names<'t>),)* }),
            cast: quote!(#first #(.or_else(|| #casts))*),
            node: quote!(match self { #(Self::#names(view) => view.node(),)* }),
            methods: TokenStream::new(),
        }
    }

    fn method(&self, accessor: &Accessor) -> TokenStream {
        let Accessor { name: text, label, is_list, yields } = accessor;
        let runtime = quote!(::lrgen_runtime::v1::parse::tree);
        let (children, docs) = match label.map(|label| number(label.index())) {
            Some(label) => (
                quote!(#runtime::labelled(self.node, #label)),
                format!(" What is labelled `{text}`."),
            ),
            None => (quote!(#runtime::unlabelled(self.node)), format!(" The unlabelled `{text}`.")),
        };
        let (item, convert) = self.conversion(*yields);
        let (result, body) = match is_list {
            true => (
                quote!(impl ::core::iter::DoubleEndedIterator<Item = #item> + ::core::clone::Clone),
                quote!(#children.filter_map(#convert)),
            ),
            false => (quote!(::core::option::Option<#item>), quote!(#children.find_map(#convert))),
        };
        let name = name(text);
        quote! {
            #[doc = #docs]
            pub fn #name(self) -> #result {
                #body
            }
        }
    }

    /// The type that a method yields, and a function from an element to an `Option` of that.
    fn conversion(&self, yields: Yield) -> (TokenStream, TokenStream) {
        let leaf = quote!(super::Leaf<'t>);
        match yields {
            Yield::View(id) => {
                let view = name(&self.schema.views[id].name);
                (quote!(#view<'t>), quote!(|child| #view::cast(child.as_node()?)))
            }
            Yield::Token(id) => {
                let kind = &self.tokens[id.index()];
                let kind = quote!(super::LeafKind::Token(super::TokenKind::#kind));
                (leaf, quote!(|child| child.as_leaf().filter(|leaf| leaf.kind() == #kind)))
            }
            Yield::AnyNode => (quote!(super::Node<'t>), quote!(super::Element::as_node)),
            Yield::AnyToken => (leaf, quote!(super::Element::as_leaf)),
            Yield::AnyElement => (quote!(super::Element<'t>), quote!(::core::option::Option::Some)),
        }
    }
}
