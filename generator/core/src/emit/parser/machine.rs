//! What both kinds of parser share: the struct `__Parser`, which owns the stacks, and the names
//! that its methods use.

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use super::types::Types;
use crate::collections::CollectVec;
use crate::emit::lints;

/// The parts of `impl<...> __Parser<...>`.
pub struct Header {
    /// The lints that uniform code trips for one grammar or another. No code of the user's is here.
    pub allowances: TokenStream,
    pub generics: TokenStream,
    pub parser: TokenStream,
}

impl Header {
    pub fn new(types: &Types) -> Header {
        let Types { parameters, arguments, .. } = types;
        Header {
            allowances: quote! {
                #[allow(
                    dead_code, non_upper_case_globals, unused_assignments, unused_mut, unreachable_code,
                    clippy::almost_swapped, clippy::collapsible_match, clippy::manual_range_patterns,
                    clippy::match_single_binding, clippy::needless_late_init,
                    clippy::needless_return, clippy::single_match, clippy::unit_arg
                )]
            },
            generics: quote!(<'__parse, #parameters>),
            parser: quote!(__Parser<'__parse, #arguments>),
        }
    }
}

/// What `run` returns. After `Ok`, the result is on its stack.
pub fn outcome(types: &Types) -> TokenStream {
    let error = &types.error;
    quote!(::core::result::Result<(), ::lrgen_runtime::v1::parse::Stop<#error>>)
}

/// The struct and its constructor. Dropping it drops whatever a failed parse has left.
pub fn declaration(plan: &Plan<'_>) -> TokenStream {
    let Header { allowances, generics, parser } = Header::new(&plan.types);
    let Types { text, marker, arguments, .. } = &plan.types;
    let context =
        plan.types.context.as_ref().map(|context| quote!(context: &'__parse mut #context,));
    let context_field = plan.types.context_argument();
    let attributes = plan
        .spec
        .semantics
        .attributes
        .as_ref()
        .map(|_| quote!(attributes: __Attributes<#arguments>,));
    let attributes_field = attributes.as_ref().map(|_| quote!(attributes: __Attributes::new(),));
    let fields = plan.layout.stacks.ids().map(|stack| stack.field()).collect_vec();
    let kinds = (plan.layout.stacks.iter())
        .map(|stack| if stack.gathers_lists { quote!(Lists) } else { quote!(Stack) })
        .collect_vec();
    let items = plan.layout.stacks.iter().map(|stack| &stack.item);
    quote! {
        #[allow(dead_code)]
        struct __Parser #generics {
            src: &'src #text,
            #context
            #attributes
            #(#fields: ::lrgen_runtime::v1::parse::#kinds<#items>,)*
            starts: ::lrgen_runtime::v1::parse::Stack<usize>,
            ends: ::lrgen_runtime::v1::parse::Stack<usize>,
            parse: ::core::marker::PhantomData<(&'__parse (), #marker)>,
        }

        #allowances
        impl #generics #parser {
            #[inline]
            fn new(#context src: &'src #text) -> Self {
                use super::machinery::*;
                Self {
                    src,
                    #context_field
                    #attributes_field
                    #(#fields: #kinds::default(),)*
                    starts: Stack::default(),
                    ends: Stack::default(),
                    parse: ::core::marker::PhantomData,
                }
            }
        }
    }
}

/// Our functions import this inside their bodies, where it hides whatever the user imported.
pub fn machinery(tables: TokenStream) -> TokenStream {
    let lenient = lints::lenient();
    quote! {
        #lenient
        #[allow(unused_imports)]
        mod machinery {
            pub(super) use ::core::option::Option::{None, Some};
            pub(super) use ::core::result::Result::{Err, Ok};
            pub(super) use ::lrgen_runtime::v1::parse::{
                Lists, Stack, Stop, Vec, advance, covering, discard, drive, list_of,
            };
            pub(super) use ::lrgen_runtime::v1::scan::Scan;
            pub(super) use super::scanner::Scanner;
            #tables
        }
    }
}
