//! The items that `then` gives a function of the user's.

use proc_macro2::TokenStream;
use quote::quote;

use super::parser::paths;
use super::scanner::outcome;
use super::splice::Splices;
use crate::collections::Id;
use crate::grammar::{Grammar, TerminalId};
use crate::scanner::Lexicon;
use crate::spec::Spec;

/// `lexicon` as the DFA sees it: each such item is a plain token, with a number after `FAILED`.
pub fn openers(lexicon: &Lexicon, grammar: &Grammar) -> Lexicon {
    let mut lexicon = lexicon.clone();
    let finished = lexicon.rules.iter_mut().filter(|rule| rule.finisher.is_some());
    for (number, rule) in (grammar.end().index() + 2..).zip(finished) {
        (rule.terminal, rule.mode_change) = (Some(TerminalId::new(number)), None);
    }
    lexicon
}

/// The module `finishers`, if there are any. In it, paths resolve as in an action.
pub fn emit(spec: &Spec, lexicon: &Lexicon, splices: &mut Splices) -> Option<TokenStream> {
    let finishers = lexicon.rules.iter().filter_map(|rule| {
        let finisher = rule.finisher.as_ref()?;
        let function = splices.add_phrase(paths::relocated(&finisher.path), finisher.span);
        let (terminal, mode_change) = outcome(rule);
        Some(quote! {
            ::lrgen_runtime::v1::scan::Finisher {
                function: #function,
                terminal: ::core::option::Option::#terminal,
                mode_change: ::lrgen_runtime::v1::scan::ModeChange::#mode_change,
            }
        })
    });
    let finishers: Vec<_> = finishers.collect();
    finishers.first()?;
    let text = if lexicon.bytes { quote!([u8]) } else { quote!(str) };
    let imports = paths::imports(&spec.semantics.imports, splices);
    // A parser brings this along.
    let in_scope = spec.grammar.starts.is_empty().then(paths::in_scope);
    Some(quote! {
        #[allow(unused_imports)]
        mod finishers {
            #imports
            pub(super) const __ALL: &[::lrgen_runtime::v1::scan::Finisher<#text>] = &[#(#finishers),*];
        }

        #in_scope
    })
}
