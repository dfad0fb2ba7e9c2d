//! lrgen's diagnostics as code that makes the compiler report them.

use lrgen::pipeline::Pipeline;
use lrgen_source::{Diagnostic, MOST_DIAGNOSTICS, Sources, Style, render};
use proc_macro::{Group, Span, TokenStream, TokenTree};

use crate::transcript::{Token, Transcript};

pub fn report(pipeline: &Pipeline, transcript: &Transcript) -> TokenStream {
    let Pipeline { sources, diagnostics, .. } = pipeline;
    let report = |diagnostic: &Diagnostic| {
        let tokens = diagnostic.span().map_or(&[][..], |span| transcript.tokens_at(span, sources));
        let span_of = |token: Option<&Token>| token.map_or(transcript.anchor, |token| token.span);
        let (text, ends) =
            (text(diagnostic, sources), [tokens.first(), tokens.last()].map(span_of));
        if diagnostic.is_error() { error(&text, ends) } else { warning(&text, ends[0]) }
    };
    let (errors, warnings): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|one| one.is_error());
    let shown =
        [errors, warnings].into_iter().flat_map(|all| all.into_iter().take(MOST_DIAGNOSTICS));
    shown.map(report).collect()
}

/// The compiler shows one place, and no remark beside it. A diagnostic that has more to show
/// brings its own excerpt.
fn text(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let mut diagnostic = diagnostic.clone();
    if let [only] = &diagnostic.labels[..]
        && Transcript::has(only.span)
    {
        if !only.text.is_empty() {
            diagnostic.message += &format!(": {}", only.text);
        }
        diagnostic.labels.clear();
    }
    let mut rendered = render(&diagnostic, sources, Style::Plain);
    if diagnostic.labels.is_empty() {
        rendered = rendered.replacen("\n |\n", "\n", 1);
    }
    rendered.split_once(": ").map_or(&*rendered, |(_severity, rest)| rest).to_owned()
}

/// The compiler underlines a call from its first token to its last.
pub fn error(text: &str, [first, last]: [Span; 2]) -> TokenStream {
    let mut call = rust("::core::compile_error!", first);
    call.extend(rust(&format!("{{ {text:?} }}"), last));
    call
}

fn warning(text: &str, span: Span) -> TokenStream {
    let declaration = format!("#[deprecated = {text:?}] struct Grammar;");
    rust(&format!("const _: () = {{ {declaration} let _ = Grammar; }};"), span)
}

/// The tokens of code that we wrote, all at `span`.
pub fn rust(code: &str, span: Span) -> TokenStream {
    placed(code.parse().expect("this code consists of tokens"), span)
}

fn placed(tokens: TokenStream, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), placed(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(place).collect()
}
