//! The items that `then` gives a function of the user's.

use proc_macro2::TokenStream;
use quote::quote;

use super::column::number;
use super::scanner::{outcome, text_type};
use super::splice::Splices;
use super::{lints, paths};
use crate::collections::{CollectVec, Id};
use crate::grammar::{Grammar, TerminalId};
use crate::scanner::Lexicon;
use crate::spec::Spec;

/// The number of the first opener: after `FAILED`, and after any that another item may have.
fn first_number(lexicon: &Lexicon, grammar: &Grammar) -> usize {
    grammar.end().index() + 2 + lexicon.rules.len()
}

/// `lexicon` as the DFA sees it: each such item is a plain token, with a number of its own.
pub fn openers(lexicon: &Lexicon, grammar: &Grammar) -> Lexicon {
    let first = first_number(lexicon, grammar);
    let mut lexicon = lexicon.clone();
    let finished = lexicon.rules.iter_mut().filter(|rule| rule.finisher.is_some());
    for (number, rule) in (first..).zip(finished) {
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
    let finishers = finishers.collect_vec();
    finishers.first()?;
    let text = text_type(lexicon.bytes);
    let first = number(first_number(lexicon, &spec.grammar));
    let imports = paths::imports(&spec.semantics.imports, splices);
    // A parser brings this along.
    let in_scope = spec.grammar.starts.is_empty().then(paths::in_scope);
    let lenient = lints::lenient();
    Some(quote! {
        #lenient
        #[allow(unused_imports)]
        mod finishers {
            #imports
            pub(super) const __FIRST: u32 = #first;
            pub(super) const __ALL: &[::lrgen_runtime::v1::scan::Finisher<#text>] = &[#(#finishers),*];
        }

        #in_scope
    })
}
