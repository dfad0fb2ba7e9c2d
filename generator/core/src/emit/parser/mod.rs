//! The parser's part of the generated module.

mod actions;
mod attributes;
mod choices;
mod direct;
mod driven;
mod entries;
mod from_tokens;
mod layout;
mod machine;
mod names;
mod passed;
mod push;
mod reduction;
mod tables;
mod tree;
mod types;

use proc_macro2::TokenStream;
use quote::quote;

use super::splice::Splices;
use super::{Passes, lints, paths};
use crate::lr::Table;
use crate::spec::{Backend, Spec};
use choices::Choices;
use layout::Layout;
pub use names::refuse_entry_twins;
pub use tables::Encoded;
use types::Types;

/// Beyond this, direct code costs too much to compile, and no longer fits the processor's caches.
const MOST_DIRECT_STATES: usize = 300;

/// What every part of the parser is written from.
struct Plan<'a> {
    spec: &'a Spec,
    choices: Choices<'a>,
    types: Types,
    passed: passed::Variables,
    layout: Layout,
    passes: Passes,
}

/// `scanner_size` is the measure that the scanner's emitter gives of its code.
pub fn emit(
    spec: &Spec,
    table: &Table,
    scanner_size: usize,
    passes: Passes,
    splices: &mut Splices,
) -> TokenStream {
    let types = Types::new(spec, splices);
    let passed = passed::variables(spec, &types, splices);
    let layout = Layout::new(spec, &types, passes);
    let plan =
        Plan { spec, choices: Choices::new(&spec.grammar, table), types, passed, layout, passes };
    let is_direct = match spec.options.backend {
        Backend::Auto => plan.choices.reachable.len() <= MOST_DIRECT_STATES,
        Backend::Direct => true,
        Backend::Table => false,
    };

    let exports = entries::exports(&plan);
    let imports = paths::imports(&spec.semantics.imports, splices);
    let entries = entries::definitions(&plan);
    let actions = actions::functions(&spec.semantics, &plan.types, splices);
    let (evaluator, attributes) = spec
        .semantics
        .attributes
        .as_ref()
        .map(|grammar| attributes::emit(&plan, grammar, splices))
        .unzip();
    let declaration = machine::declaration(&plan);
    let parser =
        if is_direct { direct::parser(&plan, scanner_size) } else { driven::parser(&plan) };
    let takes_kinds = spec.options.from_tokens || spec.options.push;
    let values = (!is_direct || spec.options.recover || takes_kinds).then(|| driven::values(&plan));
    let discard = spec.options.recover.then(|| driven::discard(&plan));
    let tree = spec.semantics.tree.as_ref().map(|schema| tree::emit(&plan, schema));
    let (from_tokens, from_tokens_module) =
        spec.options.from_tokens.then(|| from_tokens::emit(&plan)).unzip();
    let (push, push_module) = spec.options.push.then(|| push::emit(&plan)).unzip();
    let (tables, language) = (tables::tables(&plan), takes_kinds.then(|| tables::language(&plan)));
    let (in_scope, machinery) = (paths::in_scope(), machine::machinery(quote!(#tables #language)));
    let lenient = lints::lenient();
    // These lints concern signatures that we write, or code that an included spec may not need.
    quote! {
        #exports
        #tree
        #attributes
        #from_tokens_module
        #push_module

        #lenient
        #[allow(
            non_snake_case, private_bounds, private_interfaces, unused_imports, unused_variables,
            clippy::boxed_local, clippy::extra_unused_lifetimes, clippy::extra_unused_type_parameters,
            clippy::let_unit_value, clippy::needless_lifetimes, clippy::ptr_arg,
            clippy::result_large_err, clippy::result_unit_err, clippy::too_many_arguments,
            clippy::type_complexity, clippy::unused_unit, clippy::vec_box
        )]
        mod rules {
            #imports
            #entries
            #actions
            #evaluator
            #declaration
            #parser
            #values
            #discard
            #from_tokens
            #push
        }

        #in_scope
        #machinery
    }
}
