//! Identifiers for things whose names may be any text.

use lrgen_source::Diagnostic;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::collections::{CollectVec, Id, IdVec, Map};
use crate::emit::column::number;
use crate::emit::scanner::variant_names;
use crate::grammar::{Grammar, TerminalId};
use crate::spec::{Action, ActionId, is_word};

/// `name` with `_` for each run of characters that cannot continue an identifier.
pub fn identifier_part(name: &str) -> String {
    if is_word(&format!("_x{name}")) {
        return name.to_owned();
    }
    let words = name.split(|character: char| !character.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).collect_vec().join("_")
}

/// A yacc name may hold `.` and `-`, so two entry points may come to have the same function.
pub fn refuse_entry_twins(grammar: &Grammar) -> Result<(), Diagnostic> {
    let mut seen = Map::new();
    for &start in &grammar.starts {
        let rule = &grammar.nonterminals[start];
        let part = identifier_part(&rule.name);
        if let Some(first) = seen.insert(part.clone(), rule.span) {
            return Err(Diagnostic::error(format!("two entry points would be `parse_{part}`"))
                .at(rule.span)
                .label(first, "the other")
                .help("rename one: in the name of a function, `.` and `-` become `_`"));
        }
    }
    Ok(())
}

/// An identifier that the spec reader has accepted, perhaps a raw one.
pub fn identifier(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(bare) => Ident::new_raw(bare, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}

pub fn action_function(id: ActionId, action: &Action) -> Ident {
    format_ident!("action_{}_{}", id.index(), identifier_part(&action.rule))
}

/// Constants for the numbers of the terminals, so that direct code reads like the grammar.
pub struct TerminalNames(IdVec<TerminalId, Ident>);

impl TerminalNames {
    pub fn new(grammar: &Grammar) -> TerminalNames {
        let others = grammar.error.map(|_| "ERROR").into_iter().chain(["END"]);
        let words = variant_names(grammar).into_iter().chain(others.map(identifier));
        let constants = words.enumerate().map(|(index, word)| format_ident!("T{index}_{}", word));
        TerminalNames(constants.collect())
    }

    pub fn pattern(&self, terminals: impl IntoIterator<Item = TerminalId>) -> TokenStream {
        let names = terminals.into_iter().map(|terminal| &self.0[terminal]);
        quote!(#(#names)|*)
    }

    pub fn declarations(&self) -> TokenStream {
        let numbers = self.0.ids().map(|terminal| number(terminal.index()));
        let names = self.0.iter();
        quote!(#(const #names: u32 = #numbers;)*)
    }
}
