//! Lays tokens out as lines of Rust, much as rustfmt would.
//!
//! Parsing the module to print it would add seconds to every user's first build, so this goes by
//! neighbouring tokens alone. It may misjudge a space, but keeps every token.

use lrgen_source::is_invisible;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::spec::{is_keyword, string_bytes};

const WIDTH: usize = 100;

/// No literal or comment holds this as it is, whatever text it spells.
pub const FLAG: &str = "\0";

/// An identifier that starts with `flagged` gets [`FLAG`] in place of its first byte.
pub fn lay_out(module: TokenStream, flagged: &str) -> String {
    let mut writer = Writer { text: String::new(), depth: 0, line_start: 0 };
    writer.lines(&trees(module, flagged));
    writer.text
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A name, a lifetime or a literal.
    Operand,
    Keyword,
    Infix,
    Prefix,
    /// As `,` and `?`, which cling to what is before them.
    Suffix,
    /// As `.` and `::`, which cling to both sides.
    Link,
    /// Starts a list of generic arguments, or the parameters of a closure.
    Open,
    Close,
    Parentheses,
    Brackets,
    Braces,
}

struct Tree {
    kind: Kind,
    text: String,
    inner: Vec<Tree>,
    /// Whether it is between an `Open` and its `Close`.
    is_enclosed: bool,
}

impl Tree {
    fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Operand | Kind::Parentheses | Kind::Brackets)
            || matches!((self.kind, &*self.text), (_, "?") | (Kind::Close, ">" | ">>"))
    }

    fn is_separator(&self) -> bool {
        self.kind == Kind::Suffix && !self.is_enclosed && matches!(&*self.text, "," | ";")
    }
}

fn trees(tokens: TokenStream, flagged: &str) -> Vec<Tree> {
    let mut all: Vec<Tree> = Vec::new();
    let (mut text, mut open) = (String::new(), 0);
    for token in tokens {
        let mut inner = Vec::new();
        let kind = match token {
            TokenTree::Group(group) => {
                inner = trees(group.stream(), flagged);
                match group.delimiter() {
                    Delimiter::Parenthesis | Delimiter::None => Kind::Parentheses,
                    Delimiter::Bracket => Kind::Brackets,
                    Delimiter::Brace => Kind::Braces,
                }
            }
            TokenTree::Punct(mark) => {
                text.push(mark.as_char());
                if mark.spacing() == Spacing::Joint {
                    continue;
                }
                operator(&text, &all, open > 0)
            }
            TokenTree::Ident(word) => {
                text += &word.to_string();
                if text.starts_with(flagged) {
                    text.replace_range(..1, FLAG);
                }
                let is_value = matches!(&*text, "self" | "Self" | "super" | "crate" | "_");
                if is_keyword(&text) && !is_value { Kind::Keyword } else { Kind::Operand }
            }
            TokenTree::Literal(literal) => {
                text += &literal.to_string();
                Kind::Operand
            }
        };
        open = match kind {
            Kind::Open => open + 1,
            Kind::Close => open - text.len().min(open),
            Kind::Braces => 0,
            Kind::Suffix if text == ";" => 0,
            _ => open,
        };
        all.push(Tree { kind, text: std::mem::take(&mut text), inner, is_enclosed: open > 0 });
    }
    all
}

fn operator(text: &str, before: &[Tree], is_open: bool) -> Kind {
    let follows_operand = matches!(before, [.., last] if last.ends_operand());
    let takes_arguments = || match before {
        [.., keyword, _] if keyword.text == "fn" => true,
        [.., last] => last.text.trim_start_matches('_').starts_with(char::is_uppercase),
        [] => true,
    };
    match text {
        "," | ";" | ":" | "?" => Kind::Suffix,
        "." | ".." | "..=" | "::" | "!" if follows_operand => Kind::Link,
        "." | ".." | "..=" | "::" | "!" | "#" => Kind::Prefix,
        "&" | "&&" | "*" | "-" if !follows_operand => Kind::Prefix,
        ">" | ">>" | "|" if is_open => Kind::Close,
        "<" | "|" if !follows_operand => Kind::Open,
        "<" if takes_arguments() => Kind::Open,
        _ => Kind::Infix,
    }
}

fn has_space(left: &Tree, right: &Tree) -> bool {
    match (left.kind, right.kind) {
        (_, Kind::Braces | Kind::Infix) => true,
        (Kind::Braces, Kind::Prefix) => right.text != ".",
        (Kind::Operand, Kind::Link | Kind::Parentheses | Kind::Brackets)
            if left.text.starts_with('\'') =>
        {
            true
        }
        (Kind::Prefix | Kind::Link | Kind::Open, _) => false,
        (_, Kind::Suffix | Kind::Link | Kind::Close) => false,
        (Kind::Keyword, Kind::Parentheses) => left.text != "pub",
        (Kind::Keyword, Kind::Open) => left.text != "impl",
        (_, Kind::Parentheses | Kind::Brackets | Kind::Open) => !left.ends_operand(),
        _ => true,
    }
}

/// How many of `trees` make up the first statement, item, attribute, arm or field.
fn line_length(trees: &[Tree]) -> usize {
    let mut rest = trees;
    while let [tree, after @ ..] = rest {
        rest = after;
        let length = trees.len() - rest.len();
        let is_last = match tree.kind {
            Kind::Braces => !matches!(rest, [next, ..] if continues_after_braces(next)),
            Kind::Brackets => length == 2 && trees[0].text == "#",
            _ => tree.is_separator(),
        };
        if is_last {
            return length;
        }
    }
    trees.len()
}

fn continues_after_braces(next: &Tree) -> bool {
    matches!(next.kind, Kind::Suffix | Kind::Infix) || matches!(&*next.text, "else" | ".")
}

/// The text of a `doc` attribute, if a comment can hold it.
fn documentation(line: &[Tree]) -> Option<String> {
    let [_, Tree { kind: Kind::Brackets, inner, .. }] = line else { return None };
    let [name, _, literal] = &**inner else { return None };
    let text =
        String::from_utf8(string_bytes(&literal.text).filter(|_| name.text == "doc")?).ok()?;
    let is_plain = !text.contains(|each| each != ' ' && each != '\n' && is_invisible(each));
    (is_plain && !text.starts_with('/') && !text.contains("\n/")).then_some(text)
}

struct Writer {
    text: String,
    depth: usize,
    line_start: usize,
}

impl Writer {
    fn lines(&mut self, mut rest: &[Tree]) {
        while !rest.is_empty() {
            let (line, after) = rest.split_at(line_length(rest));
            match documentation(line) {
                Some(text) => text.split('\n').for_each(|comment| {
                    self.indent();
                    self.text.extend(["///", comment, "\n"]);
                }),
                None => {
                    self.indent();
                    self.phrase(line);
                    self.text.push('\n');
                }
            }
            rest = after;
        }
    }

    fn indent(&mut self) {
        self.line_start = self.text.len();
        self.text += &"    ".repeat(self.depth);
    }

    fn phrase(&mut self, trees: &[Tree]) {
        let mut before: Option<&Tree> = None;
        for tree in trees {
            let is_import = before.is_some_and(|before| before.text == "::");
            if before.is_some_and(|before| has_space(before, tree)) && !is_import {
                self.text.push(' ');
            }
            match tree.kind {
                Kind::Parentheses => self.list('(', &tree.inner, ')'),
                Kind::Brackets => self.list('[', &tree.inner, ']'),
                Kind::Braces if is_import || tree.inner.is_empty() => {
                    self.list('{', &tree.inner, '}')
                }
                Kind::Braces => self.block('{', &tree.inner, '}'),
                _ => self.text += &tree.text,
            }
            before = Some(tree);
        }
    }

    /// On one line, unless that gets too long and the list has commas at which to break it.
    fn list(&mut self, open: char, inner: &[Tree], close: char) {
        let (start, line_start) = (self.text.len(), self.line_start);
        self.text.push(open);
        self.phrase(inner);
        self.text.push(close);
        let is_long = self.line_start == line_start && self.text.len() - line_start > WIDTH;
        if is_long && self.text.len() - start > WIDTH / 2 && line_length(inner) < inner.len() {
            self.text.truncate(start);
            self.block(open, inner, close);
        }
    }

    fn block(&mut self, open: char, inner: &[Tree], close: char) {
        self.text.push(open);
        self.text.push('\n');
        self.depth += 1;
        self.lines(inner);
        self.depth -= 1;
        self.indent();
        self.text.push(close);
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;

    use super::*;

    #[test]
    fn a_module_looks_as_if_formatted() {
        let module = quote! {
            use ::a::{B, C};
            /// A *thing*.
            #[doc = "/ no comment"]
            #[derive(Clone, Debug)]
            pub(super) struct Thing<'a, T> { pair: Result<&'a [T], Vec<u8>>, count: usize }
            impl<'a, T: Copy> Thing<'a, T> {
                fn run<U>(&mut self, at: usize) -> Option<(u8, ::a::B)> {
                    let all: Vec<u8> = Vec::<u8>::new().map(|a, b| a | -b * *c);
                    'outer: loop {
                        if !done && at < self.0.len() { break 'outer; } else { at += 1; }
                        match src[at..] { [b'a'..=b'z' | 0, ..] => {} _ => return None, }
                    }
                    call(a_rather_long_argument, another_rather_long_argument, yet_another_long_one, matches!(a, 1))?
                }
            }
        };
        let text = lay_out(module, "__lrgen_");
        assert_eq!(syn::parse_file(&text).unwrap().items.len(), 3);
        insta::assert_snapshot!(text);
    }
}
