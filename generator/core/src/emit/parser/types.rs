//! The user's types and generics, as the module `rules` must spell them.

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::quote;

use crate::collections::{CollectVec, Map};
use crate::emit::paths::relocated;
use crate::emit::scanner::text_type;
use crate::emit::splice::Splices;
use crate::spec::{Code, Semantics, Spec, ValueType};

pub struct Types {
    /// `str` or `[u8]`.
    pub text: TokenStream,
    /// What actions fail with.
    pub error: TokenStream,
    pub context: Option<TokenStream>,
    /// `'src` and the context's parameters with their bounds, each followed by a comma.
    pub parameters: TokenStream,
    /// The same without bounds.
    pub arguments: TokenStream,
    /// A type that uses each of them.
    pub marker: TokenStream,
    /// `::<B>`, if the context has type or const parameters.
    pub turbofish: TokenStream,
    /// Those of `arguments`, one by one.
    pub names: Vec<TokenStream>,
    placeholders: Map<Code, Ident>,
}

impl Types {
    pub fn new(spec: &Spec, splices: &mut Splices) -> Types {
        let is_bytes = spec.lexicon.as_ref().is_some_and(|lexicon| lexicon.bytes);
        let context = spec.semantics.context.as_ref();
        let generics = context.and_then(|context| context.generics.as_ref());
        let mut parameters = generics.map_or(Vec::new(), |code| split_generics(tokens(code)));
        if !parameters.iter().any(|parameter| name(parameter).to_string() == "'src") {
            parameters.insert(0, quote!('src).into_iter().collect_vec());
        }
        let arguments: Vec<TokenStream> = parameters.iter().map(|each| name(each)).collect_vec();
        let explicit: Vec<&TokenStream> =
            arguments.iter().filter(|name| !name.to_string().starts_with('\'')).collect_vec();
        let marked =
            parameters.iter().zip(&arguments).map(|(parameter, name)| match &parameter[0] {
                TokenTree::Punct(_) => quote!(&#name (),),
                TokenTree::Ident(keyword) if keyword == "const" => quote!(),
                _ => quote!(fn(&#name),),
            });
        Types {
            placeholders: placeholders(&spec.semantics, splices),
            marker: quote!((#(#marked)*)),
            text: text_type(is_bytes),
            error: spec
                .semantics
                .error_type
                .as_ref()
                .map_or(quote!(::lrgen_runtime::BoxedError), |code| spliced(code, splices)),
            context: context.map(|context| referent(&context.context_type, splices)),
            parameters: quote!(#(#(#parameters)*,)*),
            arguments: quote!(#(#arguments,)*),
            turbofish: if explicit.is_empty() { quote!() } else { quote!(::<#(#explicit),*>) },
            names: arguments,
        }
    }

    /// The parameter `context` with a comma, if there is a context.
    pub fn context_parameter(&self) -> Option<TokenStream> {
        self.context.as_ref().map(|context| quote!(context: &mut #context,))
    }

    /// The variable `context` with a comma, likewise.
    pub fn context_argument(&self) -> Option<TokenStream> {
        self.context.as_ref().map(|_| quote!(context,))
    }

    pub fn of(&self, value_type: &ValueType) -> TokenStream {
        self.build(value_type, &|code| {
            self.placeholders.get(code).map_or_else(|| tokens(code), |name| quote!(#name))
        })
    }

    /// The same for types that are written alike, wherever that is.
    pub fn spelling(&self, value_type: &ValueType) -> String {
        self.build(value_type, &tokens).to_string()
    }

    fn build(&self, value_type: &ValueType, written: &dyn Fn(&Code) -> TokenStream) -> TokenStream {
        match value_type {
            ValueType::Unit => quote!(()),
            ValueType::Text => {
                let text = &self.text;
                quote!(&'src #text)
            }
            ValueType::Option(inner) => {
                let inner = self.build(inner, written);
                quote!(::core::option::Option<#inner>)
            }
            ValueType::List(item) => {
                let item = self.build(item, written);
                quote!(::lrgen_runtime::v1::parse::Vec<#item>)
            }
            ValueType::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.build(part, written));
                quote!((#(#parts,)*))
            }
            ValueType::Spanned(inner) => {
                let inner = self.build(inner, written);
                quote!((#inner, ::lrgen_runtime::Span))
            }
            ValueType::Written(code) => written(code),
        }
    }
}

/// One for each type in the head of a rule.
fn placeholders(semantics: &Semantics, splices: &mut Splices) -> Map<Code, Ident> {
    let mut pending: Vec<&ValueType> = semantics.types.iter().collect_vec();
    if let Some(grammar) = &semantics.attributes {
        pending.extend(&grammar.pools);
    }
    for action in semantics.actions.iter() {
        pending.push(&action.result);
        pending.extend(action.bindings.iter().map(|binding| &binding.value_type));
    }
    let mut placeholders = Map::new();
    while let Some(value_type) = pending.pop() {
        match value_type {
            ValueType::Unit | ValueType::Text => {}
            ValueType::Option(inner) | ValueType::List(inner) | ValueType::Spanned(inner) => {
                pending.push(inner);
            }
            ValueType::Tuple(parts) => pending.extend(parts),
            ValueType::Written(code) => {
                let add = || splices.add_phrase(relocated(&code.text), code.span);
                placeholders.entry(code.clone()).or_insert_with(add);
            }
        }
    }
    placeholders
}

fn spliced(code: &Code, splices: &mut Splices) -> TokenStream {
    let placeholder = splices.add_phrase(relocated(&code.text), code.span);
    quote!(#placeholder)
}

fn tokens(code: &Code) -> TokenStream {
    relocated(&code.text).parse().expect("the spec reader has parsed this code")
}

/// A type as it may follow `&mut`, which binds tighter than the `+` of `dyn A + B`.
fn referent(code: &Code, splices: &mut Splices) -> TokenStream {
    let written = spliced(code, splices);
    let tokens: Vec<String> = tokens(code).into_iter().map(|token| token.to_string()).collect_vec();
    let needs_brackets = tokens[0] == "dyn" && tokens.iter().any(|token| token == "+");
    if needs_brackets { quote!((#written)) } else { written }
}

/// The parameters in `<'a, B: Into<(X, Y)>>`.
fn split_generics(generics: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut parameters: Vec<Vec<TokenTree>> = Vec::new();
    let mut current = Vec::new();
    let mut depth = 0;
    let mut after_dash = false;
    for token in generics {
        let punct = if let TokenTree::Punct(punct) = &token { Some(punct) } else { None };
        let is_outermost = match punct.map(|punct| punct.as_char()) {
            Some('<') => {
                depth += 1;
                depth == 1
            }
            Some('>') if !after_dash => {
                depth -= 1;
                depth == 0
            }
            Some(',') => depth == 1,
            _ => false,
        };
        after_dash = punct.is_some_and(|p| p.as_char() == '-' && p.spacing() == Spacing::Joint);
        if !is_outermost {
            current.push(token);
        } else if !current.is_empty() {
            parameters.push(std::mem::take(&mut current));
        }
    }
    parameters
}

fn name(parameter: &[TokenTree]) -> TokenStream {
    match parameter {
        [tick @ TokenTree::Punct(_), lifetime, ..] => quote!(#tick #lifetime),
        [TokenTree::Ident(keyword), name, ..] if keyword == "const" => quote!(#name),
        _ => parameter.iter().take(1).cloned().collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn generics_split_at_their_own_commas_only() {
        let generics = quote!(<'a: 'b, F: Fn(u8) -> Map<K, V>, const N: usize,>);
        let names: Vec<String> =
            split_generics(generics).iter().map(|each| name(each).to_string()).collect();
        assert_eq!(names, ["'a", "F", "N"]);
    }
}
