//! Writes the constants that hold a scanner's DFAs and what their rules do.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::plan::Plan;
use super::rows::{self, Rows};
use crate::collections::{Id, Map};
use crate::emit::column::{column, number};
use crate::scanner::{Matcher, ModeChange, ModeId, TokenRule, TokenRuleId};

pub fn emit(plan: &Plan) -> TokenStream {
    let Rows { classes, firsts, widths, offsets, templates, targets } = rows::compress(plan);
    let classes = Literal::byte_string(&classes);
    let [firsts, widths, offsets, templates, targets] =
        [firsts, widths, offsets, templates, targets].map(column);
    let starts = column(plan.modes.iter().map(|mode| mode.base));
    let (accepts, actions) = accepts(plan);
    let is_text = !plan.lexicon.bytes;
    let keywords = plan.modes.entries().flat_map(|(id, mode)| {
        mode.keywords.iter().map(move |(&rule, table)| {
            let (name, table) = (keywords_name(id, rule), table.constant());
            quote!(const #name: &scan::Keywords = &#table;)
        })
    });
    let bitmaps = plan.bitmaps.iter().enumerate().map(|(index, bitmap)| bitmap.constant(index));
    quote! {
        #(#keywords)*
        #(#bitmaps)*

        impl scan::Tabled for Scanner<'_> {
            const TABLES: &'static scan::Tables = &scan::Tables {
                is_text: #is_text,
                classes: #classes,
                starts: #starts,
                firsts: #firsts,
                widths: #widths,
                offsets: #offsets,
                templates: #templates,
                targets: #targets,
                accepts: #accepts,
                actions: &[#(#actions),*],
            };
        }
    }
}

/// The constant with the keywords that `rule` covers in `mode`.
pub fn keywords_name(mode: ModeId, rule: TokenRuleId) -> Ident {
    format_ident!("KEYWORDS_{}_{}", mode.index(), rule.index())
}

/// The runtime's `Nested` for `matcher`, if it is one.
pub fn nested(matcher: &Matcher) -> Option<TokenStream> {
    let Matcher::Nested { open, close } = matcher else { return None };
    let [open, close] = [open, close].map(|text| Literal::byte_string(text));
    Some(quote!(scan::Nested { open: #open, close: #close }))
}

/// The column `accepts`, and the actions that it refers to.
fn accepts(plan: &Plan) -> (TokenStream, Vec<TokenStream>) {
    let accepted = || {
        plan.modes.entries().flat_map(|(id, mode)| {
            mode.dfa.states.iter().map(move |state| state.accept.map(|rule| (id, rule)))
        })
    };
    let plain_terminal =
        |(mode, rule): (ModeId, _)| plan.modes[mode].plain_terminal(plan.lexicon, rule);
    let mut actions = Vec::new();
    let mut numbers = Map::new();
    for (mode, rule) in accepted().flatten().filter(|&key| plain_terminal(key).is_none()) {
        numbers.entry((mode, rule)).or_insert_with(|| {
            actions.push(action(plan, mode, rule));
            actions.len()
        });
    }
    let entry = |key| match plain_terminal(key) {
        Some(terminal) => 1 + actions.len() + terminal.index(),
        None => numbers[&key],
    };
    let entries = accepted().map(|key| key.map_or(0, entry));
    (column(std::iter::once(0).chain(entries)), actions)
}

fn action(plan: &Plan, mode: ModeId, id: TokenRuleId) -> TokenStream {
    let rule = &plan.lexicon.rules[id];
    let (terminal, mode_change) = outcome(rule);
    let finish = if let Some(nested) = nested(&rule.matcher) {
        quote!(Nested(#nested))
    } else if plan.modes[mode].keywords.contains_key(&id) {
        let name = keywords_name(mode, id);
        quote!(Keywords(#name))
    } else {
        quote!(Done)
    };
    quote! {
        scan::Action {
            terminal: #terminal,
            finish: scan::Finish::#finish,
            mode_change: scan::ModeChange::#mode_change,
        }
    }
}

/// The variants of `Option` and `ModeChange` that say what `rule` yields and does.
pub fn outcome(rule: &TokenRule) -> (TokenStream, TokenStream) {
    let terminal = match rule.terminal.map(|terminal| number(terminal.index())) {
        Some(terminal) => quote!(Some(#terminal)),
        None => quote!(None),
    };
    let mode_change = match rule.mode_change {
        None => quote!(Stay),
        Some(ModeChange::Pop) => quote!(Pop),
        Some(ModeChange::Push(mode)) => {
            let mode = number(mode.index());
            quote!(Push(#mode))
        }
    };
    (terminal, mode_change)
}
