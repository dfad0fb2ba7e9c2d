//! The parser's public face: `parse_RULE` and its relatives for each entry point, and `Error`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Plan;
use super::attributes::{self, Call};
use super::names::identifier_part;
use crate::emit::column::number;
use crate::grammar::NonterminalId;

/// The definitions. They name the user's types, and so stand in the module `rules`. Their
/// signatures use our public names, since those are what rustdoc then shows.
pub fn definitions(plan: &Plan<'_>) -> TokenStream {
    let error = &plan.types.error;
    let starts = plan.spec.grammar.starts.iter().enumerate();
    let functions = starts.map(|(entry, &rule)| function(plan, entry, rule));
    quote! {
        /// Why a parse failed.
        #[allow(dead_code)]
        pub type __Error = ::lrgen_runtime::ParseError<#error>;
        #(#functions)*
    }
}

/// The definitions under their public names.
pub fn exports(plan: &Plan<'_>) -> TokenStream {
    let mut public = Vec::new();
    for &rule in &plan.spec.grammar.starts {
        for form in signature(plan, rule).strict {
            public.push(name(plan, form.verb, rule));
        }
        public.extend(plan.spec.options.recover.then(|| name(plan, "recover", rule)));
    }
    let private = public.iter().map(|name| format_ident!("__{name}"));
    quote! {
        #[allow(unused_imports)]
        pub use self::rules::{__Error as Error, #(#private as #public),*};
    }
}

pub fn name(plan: &Plan<'_>, verb: &str, rule: NonterminalId) -> Ident {
    format_ident!("{verb}_{}", identifier_part(&plan.spec.grammar.nonterminals[rule].name))
}

/// Takes the value of `rule` from a variable `parser` that has accepted.
pub fn result_of(plan: &Plan<'_>, rule: NonterminalId) -> TokenStream {
    let field = plan.layout.of_head(rule).stack.map(|stack| stack.field());
    field.map_or(quote!(()), |field| quote!(parser.#field.pop()))
}

/// What the functions of one entry point take after the input, and what they make of a variable
/// `parser` that has accepted.
pub struct Signature {
    pub parameters: TokenStream,
    pub strict: Vec<Strict>,
    /// What is in the `Option`.
    pub recovered_type: TokenStream,
    /// The pair, given a variable `errors`.
    pub recovered: TokenStream,
}

/// A function that stops at the first syntax error.
pub struct Strict {
    pub verb: &'static str,
    /// A line for its docs, if it returns more than the value.
    pub remark: Option<TokenStream>,
    /// What is in the `Ok`.
    pub value_type: TokenStream,
    pub result: TokenStream,
}

impl Strict {
    fn parse(value_type: &TokenStream, result: TokenStream) -> Strict {
        Strict { verb: "parse", remark: None, value_type: value_type.clone(), result }
    }
}

pub fn signature(plan: &Plan<'_>, rule: NonterminalId) -> Signature {
    let (semantics, value) = (&plan.spec.semantics, result_of(plan, rule));
    if let Some(grammar) = &semantics.attributes
        && let Some(symbol) = grammar.entry(&plan.spec.grammar.nonterminals[rule].name)
    {
        let Call { parameters, result, value } = attributes::call(plan, grammar, symbol, &value);
        let evaluate = Strict {
            verb: "evaluate",
            remark: Some(quote!(#[doc = " Returns the attributes with every failed condition."])),
            value_type: quote!((#result, ::lrgen_runtime::v1::parse::Vec<super::Error>)),
            result: quote!(Ok(#value)),
        };
        let unless_failed = quote!(::lrgen_runtime::v1::attributes::unless_failed(#value));
        return Signature {
            parameters,
            strict: vec![Strict::parse(&result, unless_failed), evaluate],
            recovered_type: result,
            recovered: quote!(::lrgen_runtime::v1::attributes::merge(#value, errors)),
        };
    }
    let result = plan.types.of(&semantics.types[rule]);
    Signature {
        parameters: TokenStream::new(),
        strict: vec![Strict::parse(&result, quote!(Ok(#value)))],
        recovered_type: result,
        recovered: quote!((Some(#value), errors)),
    }
}

fn function(plan: &Plan<'_>, entry: usize, rule: NonterminalId) -> TokenStream {
    let Plan { spec, types, .. } = plan;
    let private = |verb| format_ident!("__{}", name(plan, verb, rule));
    let summary = format!(
        " Parses all of `src` as `{}`.",
        identifier_part(&spec.grammar.nonterminals[rule].name)
    );
    let docs = spec.semantics.rule_docs.get(&rule).unwrap_or(&summary).lines();
    let docs = quote!(#(#[doc = #docs])*);
    let (generics, text, turbofish) = (&types.parameters, &types.text, &types.turbofish);
    let (context, context_argument) = (types.context_parameter(), types.context_argument());
    let Signature { parameters, strict, recovered_type, recovered } = signature(plan, rule);
    let comma = (!parameters.is_empty()).then(|| quote!(,));
    let entry = number(entry);
    let mut functions = TokenStream::new();
    if spec.options.recover {
        let recovering = private("recover");
        functions.extend(quote! {
            /// Parses all of `src`, repairing it at each error. Returns the value, if there is one,
            /// and every error.
            #[allow(dead_code)]
            pub fn #recovering<#generics>(#context src: &'src #text #comma #parameters)
                -> (::core::option::Option<#recovered_type>, ::lrgen_runtime::v1::parse::Vec<super::Error>)
            {
                let mut parser = __Parser #turbofish::new(#context_argument src);
                {
                    use super::machinery::*;
                    let (has_value, errors) =
                        ::lrgen_runtime::v1::parse::recover::<Scanner<'src>, _>(&TABLES, #entry, src, &mut parser);
                    if has_value { #recovered } else { (None, errors) }
                }
            }
        });
    }
    for Strict { verb, remark, value_type, result } in strict {
        let name = private(verb);
        functions.extend(quote! {
            #docs
            #remark
            #[allow(dead_code)]
            pub fn #name<#generics>(#context src: &'src #text #comma #parameters) -> ::core::result::Result<#value_type, super::Error> {
                let mut parser = __Parser #turbofish::new(#context_argument src);
                {
                    use super::machinery::*;
                    match parser.run(#entry) {
                        Ok(()) => #result,
                        Err(stop) => Err(stop.explain::<Scanner<'src>>(&TABLES, #entry, src)),
                    }
                }
            }
        });
    }
    functions
}
