//! Generated modules in the public interface of a crate that asks for many lints.
#![deny(missing_debug_implementations, missing_docs, rust_2018_idioms, unused_qualifications)]
#![deny(unreachable_pub, unused_results, clippy::nursery, clippy::pedantic)]

lrgen_runtime::include_grammar!(pub mod narrow);
lrgen_runtime::include_grammar!(pub mod wide);

pub(crate) fn one_byte(_: &[u8], rest: &[u8]) -> Option<usize> {
    rest.first().map(|_| 1)
}

/// Programs rely on these traits, which a change of a private field could take away.
const _: () = {
    const fn is_shared<T: core::fmt::Debug + Send + Sync + Unpin>() {}
    const fn is_value<T: Clone + core::fmt::Debug + Send + Sync + Unpin>() {}

    is_shared::<(wide::Error, wide::push::Error, lrgen_runtime::TokenError)>();
    is_shared::<wide::push::Parser<'_, '_, ()>>();
    is_value::<(wide::Tokens<'_>, wide::push::Recogniser, narrow::attributes::All)>();
    is_value::<(wide::Tree<'_>, wide::Event<'_>, wide::ElementId, wide::nodes::List<'_>)>();
};
