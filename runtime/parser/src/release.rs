//! Tells a generated module whether this runtime is new enough for it.
//!
//! Every module starts with a call that names the first release to have all that it needs. A
//! release that lets the generator call anything new, in `v1` or beside it, adds an arm for itself.

/// Its name and its last arm stay for good: they are all that a later generator can count on.
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_release {
    ("0.1.0") => {};
    ($release:literal $($reserved:tt)*) => {
        ::core::compile_error! { ::core::concat!(
            "this parser needs lrgen-runtime ", $release, " or later, and the crate has an older one: ",
            "run `cargo add lrgen-runtime@", $release, "`"
        ) }
    };
}
