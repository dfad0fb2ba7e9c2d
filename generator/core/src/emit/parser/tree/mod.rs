//! What `option tree` adds: `tree_RULE`, the kinds and tables of its trees, and the module `nodes`.

mod views;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{identifier, identifier_part};
use super::{Plan, entries};
use crate::collections::{Id, IdVec};
use crate::emit::column::{column, number};
use crate::emit::lints;
use crate::spec::{Mark, Schema, View, ViewForm, ViewId, escaped};

pub fn emit(plan: &Plan<'_>, schema: &Schema) -> TokenStream {
    let (kinds, language) = (kinds(schema), language(plan, schema));
    let (functions, views) = (functions(plan, schema), views::emit(schema, &plan.spec.grammar));
    let aliases = [
        ("Tree", quote!('src), " A lossless syntax tree, and the errors in its input."),
        ("Node", quote!('t), " An inner element of a [`Tree`]."),
        ("Leaf", quote!('t), " A token, trivia, or text that is no token."),
        ("Element", quote!('t), " A [`Node`] or a [`Leaf`]."),
        ("Event", quote!('t), " A step of a walk through a [`Tree`]."),
    ];
    let aliases = aliases.map(|(name, lifetime, docs)| {
        let name = identifier(name);
        quote! {
            #[doc = #docs]
            #[allow(dead_code)]
            pub type #name<#lifetime> = ::lrgen_runtime::tree::#name<#lifetime, Language>;
        }
    });
    quote! {
        #functions
        #(#aliases)*
        /// What a [`Leaf`] is.
        #[allow(dead_code)]
        pub type LeafKind = ::lrgen_runtime::tree::LeafKind<TokenKind, SkipKind>;
        #[allow(unused_imports)]
        pub use ::lrgen_runtime::tree::ElementId;
        #kinds
        #language
        #views
    }
}

fn name(text: &str) -> Ident {
    identifier(&escaped(text))
}

/// The views that are kinds of node, in the order of their numbers, which start at 1.
fn structs(schema: &Schema) -> impl Iterator<Item = (ViewId, &View)> {
    schema.views.entries().filter(|(_, view)| matches!(view.form, ViewForm::Struct(_)))
}

fn functions(plan: &Plan<'_>, schema: &Schema) -> TokenStream {
    let (grammar, text) = (&plan.spec.grammar, &plan.types.text);
    let scanner = if schema.skips.is_empty() { quote!(Scanner) } else { quote!(WithSkips) };
    let functions = grammar.starts.iter().enumerate().map(|(entry, &rule)| {
        let (function, entry) = (entries::name(plan, "tree", rule), number(entry));
        let rule = identifier_part(&grammar.nonterminals[rule].name);
        let docs = format!(" The lossless tree of `src` as `{rule}`, however broken `src` is.");
        quote! {
            #[doc = #docs]
            #[allow(dead_code, non_snake_case)]
            #[must_use]
            pub fn #function(src: &#text) -> Tree<'_> {
                ::lrgen_runtime::v1::parse::tree::scanned::<Language, scanner::#scanner<'_>>(#entry, src)
            }
        }
    });
    functions.collect()
}

fn kinds(schema: &Schema) -> TokenStream {
    let nodes = structs(schema).map(|(_, view)| {
        let (docs, name) = (view.docs.lines(), name(&view.name));
        quote!(#(#[doc = #docs])* #name)
    });
    let skips = schema.skips.iter().map(|skip| {
        let (docs, name) = (format!(" `{skip}`"), name(skip));
        quote!(#[doc = #docs] #name)
    });
    let lenient = lints::lenient();
    let attributes = quote! {
        #lenient
        #[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    };
    quote! {
        /// The kinds of [`Node`].
        #attributes
        pub enum NodeKind {
            /// What recovery gave up.
            Error,
            #(#nodes,)*
        }

        /// The skips that have names.
        #attributes
        pub enum SkipKind {
            #(#skips,)*
        }
    }
}

fn language(plan: &Plan<'_>, schema: &Schema) -> TokenStream {
    let nodes = structs(schema).map(|(_, view)| name(&view.name));
    let skips = schema.skips.iter().map(|skip| name(skip));
    let (text, labels, shapes) = (&plan.types.text, schema.labels.iter(), shapes(schema));
    let end = number(plan.spec.grammar.end().index());
    quote! {
        /// Stands for this spec in the types of `lrgen_runtime::tree`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Language {}

        impl ::lrgen_runtime::tree::Language for Language {
            type Text = #text;
            type NodeKind = NodeKind;
            type TokenKind = TokenKind;
            type SkipKind = SkipKind;
            const NODES: &'static [NodeKind] = &[NodeKind::Error, #(NodeKind::#nodes),*];
            const TOKENS: &'static [TokenKind] = TOKEN_KINDS;
            const SKIPS: &'static [SkipKind] = &[#(SkipKind::#skips),*];
            const LABELS: &'static [&'static str] = &[#(#labels),*];
        }

        impl ::lrgen_runtime::v1::parse::tree::Shaped for Language {
            const TABLES: &'static ::lrgen_runtime::v1::parse::Tables = &machinery::TABLES;
            const SHAPES: &'static ::lrgen_runtime::v1::parse::tree::Shapes = &#shapes;
            const END: u32 = #end;
        }
    }
}

/// The runtime's `Shapes`.
fn shapes(schema: &Schema) -> TokenStream {
    let mut numbers: IdVec<ViewId, usize> = vec![0; schema.views.len()].into();
    for (number, (id, _)) in (1..).zip(structs(schema)) {
        numbers[id] = number;
    }
    let (mut first_marks, mut positions, mut labels) = (vec![0], Vec::new(), Vec::new());
    for shape in schema.shapes.iter() {
        for (position, mark) in shape.marks.iter().enumerate() {
            labels.push(match mark {
                Mark::Plain => continue,
                Mark::Mute => 1,
                Mark::Label(label) => 2 + label.index(),
            });
            positions.push(position);
        }
        first_marks.push(positions.len());
    }
    let nodes = column(schema.shapes.iter().map(|shape| shape.node.map_or(0, |id| numbers[id])));
    let [first_marks, positions, labels] = [first_marks, positions, labels].map(column);
    quote! {
        ::lrgen_runtime::v1::parse::tree::Shapes {
            nodes: #nodes,
            first_marks: #first_marks,
            positions: #positions,
            labels: #labels,
        }
    }
}
