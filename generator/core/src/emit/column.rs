//! Lists of numbers as the runtime's `Column`s.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::collections::CollectVec;

/// A constant expression of type `Column` with these `values`, in the fewest bytes that hold them.
///
/// A byte string costs rustc far less than a list of numbers does.
pub fn column(values: impl IntoIterator<Item = usize>) -> TokenStream {
    let values: Vec<usize> = values.into_iter().collect_vec();
    let (constructor, width) = match values.iter().max() {
        None | Some(0..=0xff) => (quote!(u8), 1),
        Some(0x100..=0xffff) => (quote!(u16), 2),
        Some(_) => (quote!(u32), 4),
    };
    let mut bytes = Vec::with_capacity(values.len() * width);
    for value in values {
        bytes.extend_from_slice(&value.to_le_bytes()[..width]);
    }
    let bytes = Literal::byte_string(&bytes);
    quote!(::lrgen_runtime::v1::Column::#constructor(#bytes))
}

/// A number without a type suffix.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
