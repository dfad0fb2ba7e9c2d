//! Keeps a crate's own choice of lints from reaching code that its author cannot change.

use proc_macro2::TokenStream;
use quote::quote;

/// Allows the lints of style that are off by default. Clippy's default lints stay on, and each
/// item allows those that it trips.
pub fn lenient() -> TokenStream {
    quote!(#[allow(unused_qualifications, unused_results, clippy::nursery, clippy::pedantic)])
}
