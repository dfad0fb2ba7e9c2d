//! The skips with names, which the scanner yields under `option tree`, and only trees keep.

use proc_macro2::TokenStream;
use quote::quote;

use crate::collections::Id;
use crate::grammar::TerminalId;
use crate::scanner::Lexicon;
use crate::spec::Spec;

fn names(spec: &Spec) -> &[String] {
    spec.semantics.tree.as_ref().map_or(&[], |schema| &schema.skips)
}

/// `lexicon`, in which each such skip is a token, with a number after `FAILED`.
pub fn as_tokens(spec: &Spec, lexicon: &Lexicon) -> Lexicon {
    let mut lexicon = lexicon.clone();
    for rule in lexicon.rules.iter_mut().filter(|rule| rule.terminal.is_none()) {
        let index = names(spec).iter().position(|name| *name == rule.name);
        rule.terminal = index.map(|index| TerminalId::new(spec.grammar.end().index() + 2 + index));
    }
    lexicon
}

/// The name of the scanner's module, and if that is not `scanner`, the module that stands in for it.
pub fn modules(spec: &Spec) -> (TokenStream, Option<TokenStream>) {
    if names(spec).is_empty() {
        return (quote!(scanner), None);
    }
    let filter = quote! {
        mod scanner {
            pub(super) type WithSkips<'src> = super::lexemes::Scanner<'src>;
            pub(super) type Scanner<'src> = ::lrgen_runtime::v1::parse::tree::WithoutSkips<WithSkips<'src>>;
        }
    };
    (quote!(lexemes), Some(filter))
}
