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
        let starts_path =
            word.role == Role::Free && code[word.range.end..].trim_start().starts_with("::");
        let replacement = match word.name {
            "super" if starts_path => "super::super",
            "self" if starts_path => "super",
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
    }
}
