//! Keeps the user's names apart from ours.
//!
//! Their imports and actions stand in the inner module `rules`, where all our own names start with
//! `__`, so they may import an `Error`, a `Token` or a `parse_number` of their own. Paths are
//! rewritten to resolve from the generated module all the same.

use proc_macro2::TokenStream;
use quote::quote;

use super::splice::Splices;
use crate::spec::{Code, Role, identifiers};

/// The names in the generated module that a spec may use without `self::`.
const OURS: [&str; 4] = ["Span", "Token", "TokenKind", "tokens"];

/// `code`, as it must read one module further in.
pub fn relocated(code: &str) -> String {
    if !code.contains("super") && !code.contains("self") {
        return code.to_owned();
    }
    let mut output = String::new();
    let mut copied = 0;
    for word in identifiers(code) {
        let after = code[word.range.end..].trim_start();
        let replacement = match (word.name, word.role) {
            ("super", Role::Free) if after.starts_with("::") || after.starts_with("as") => {
                "super::super"
            }
            ("self", Role::Free) if after.starts_with("::") => "super",
            _ => continue,
        };
        output += &code[copied..word.range.start];
        output += replacement;
        copied = word.range.end;
    }
    output + &code[copied..]
}

/// The spec's imports, over ours. Two globs that have one name would clash, so a glob of theirs
/// turns ours off.
pub fn imports(imports: &[Code], splices: &mut Splices) -> TokenStream {
    let has_glob = imports.iter().any(|import| has_star(&import.text));
    let ours = (!has_glob).then(|| {
        quote!(
            use super::in_scope::*;
        )
    });
    let theirs = imports.iter().map(|import| splices.add(relocated(&import.text), import.span));
    quote!(#ours #(#theirs)*)
}

pub fn in_scope() -> TokenStream {
    let names = OURS.map(|name| quote::format_ident!("{name}"));
    quote! {
        #[allow(unused_imports)]
        mod in_scope {
            pub(super) use super::{#(#names),*};
        }
    }
}

/// Comments do not count.
fn has_star(import: &str) -> bool {
    import.parse::<TokenStream>().is_ok_and(|tokens| tokens.to_string().contains('*'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_starts_of_paths_move() {
        let code = r#"{ super::super::f(self::Span::default(), self.own, "super::x") }"#;
        let moved = r#"{ super::super::super::f(super::Span::default(), self.own, "super::x") }"#;
        assert_eq!(relocated(code), moved);
        assert_eq!(relocated("use super as up;"), "use super::super as up;");
        assert_eq!(relocated("use a::{self as b};"), "use a::{self as b};");
    }
}
