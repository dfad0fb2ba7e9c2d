//! [`grammar!`]: a scanner and an LR parser from a spec in a Rust file, with no build script.
#![deny(missing_docs)]

mod generate;
mod header;
mod messages;
mod restore;
mod transcript;

use proc_macro::TokenStream;

use generate::{Outcome, generate};
use header::Header;
use transcript::Transcript;

/// Declares a module with the scanner and the parser of a spec.
///
/// First comes `mod NAME;`, with any attributes and visibility. The rest is what a `.cfg` file
/// holds. The module is the one that `lrgen::build` writes, and needs the crate `lrgen-runtime`.
///
/// ```
/// lrgen_macros::grammar! {
///     mod sum;
///
///     skip r"\s+";
///     token NUMBER = r"[0-9]+";
///
///     pub sum: u64 =
///         | left:sum "+" right:NUMBER => { left + right.parse::<u64>()? }
///         | only:NUMBER               => { only.parse()? }
///         ;
/// }
///
/// assert_eq!(sum::parse_sum("1 + 2").unwrap(), 3);
/// ```
///
/// The path of an `include` starts from the folder of the Rust file. Stable Rust lets a macro warn
/// only of deprecation, so lrgen's warnings come under the lint `deprecated`.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    // The stages need byte offsets and a thread of their own. The compiler's tokens allow neither.
    proc_macro2::fallback::force();
    let mut tokens = input.into_iter();
    let header = match Header::read(&mut tokens) {
        Ok(header) => header,
        Err(error) => return error,
    };
    let transcript = Transcript::new(header.name, tokens);
    let Outcome { pipeline, module, includes } = generate(&transcript.path, &transcript.text);
    let mut items = messages::report(&pipeline, &transcript);
    items.extend(restore::dependencies(&includes));
    items.extend(module.map(|module| restore::items(&module, &pipeline.sources, &transcript)));
    header.around(items)
}
