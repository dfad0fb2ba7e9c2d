//! Formats the module, and then puts the user's own code into it.
//!
//! `prettyplease` drops comments and rearranges lines, so actions wait outside until it is done.

use lrgen_source::{Diagnostic, Sources, Span};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

const PLACEHOLDER: &str = "__lrgen_splice_";

/// Text for which the module has placeholders.
pub struct Splices<'a> {
    sources: &'a Sources,
    pieces: Vec<(String, Span)>,
}

impl<'a> Splices<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Splices { sources, pieces: Vec::new() }
    }

    /// An item or statement that stands for `text`, which the user wrote at `span`.
    pub fn add(&mut self, text: String, span: Span) -> TokenStream {
        let placeholder = format_ident!("{PLACEHOLDER}{}", self.pieces.len());
        self.pieces.push((text, span));
        quote!(#placeholder!();)
    }

    pub fn format(&self, module: TokenStream) -> Result<String, Diagnostic> {
        let file: syn::File = syn::parse2(module).map_err(|error| {
            Diagnostic::error(format!("the generated code is not valid Rust: {error}"))
                .note("this is a bug in lrgen; please report it with your spec")
        })?;
        let formatted = prettyplease::unparse(&file);
        let mut output = String::with_capacity(formatted.len());
        for line in formatted.lines() {
            match self.piece_at(line) {
                Some((text, span)) => {
                    let indent = &line[..line.len() - line.trim_start().len()];
                    output += &self.marked(indent, text, *span);
                }
                None => output += line,
            }
            output.push('\n');
        }
        Ok(output)
    }

    fn piece_at(&self, line: &str) -> Option<&(String, Span)> {
        let number = line.trim_start().strip_prefix(PLACEHOLDER)?.strip_suffix("!();")?;
        self.pieces.get(number.parse::<usize>().ok()?)
    }

    /// The mark shares the line of a short piece, where rustc's messages show it. Only the first
    /// line is indented, since later ones may be inside a string.
    fn marked(&self, indent: &str, text: &str, span: Span) -> String {
        let mark = format!("// {}:{}", file_name(self.sources, span), self.sources.line(span));
        let text = text.replace("\r\n", "\n");
        if text.contains('\n') {
            format!("{indent}{mark}\n{indent}{text}")
        } else {
            format!("{indent}{text} {mark}")
        }
    }
}

/// Without its folder, so that the output is the same anywhere, and safe inside a line comment.
fn file_name(sources: &Sources, span: Span) -> String {
    let path = sources.name(span.file);
    path.rsplit(['/', '\\']).next().unwrap_or(path).escape_debug().to_string()
}
