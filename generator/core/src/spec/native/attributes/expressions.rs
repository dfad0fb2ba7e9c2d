//! Finds what a Rust expression reads, and makes each `label.name` in it a variable, `label__name`.

use lrgen_source::{Diagnostic, Span};

use super::clauses::{Owner, Scope};
use super::words::{is_bound, is_variable, text_at, without_field_names};
use crate::collections::Map;
use crate::spec::attributes::{Place, Read};
use crate::spec::native::syntax::Name;
use crate::spec::rust_tokens::{Kind, Token};
use crate::spec::{Code, code};

impl Scope<'_, '_> {
    /// Adds to the reads of the clause. As in Rust, the `target` of a `let` is not yet in scope.
    pub fn expression(
        &mut self,
        written: &Code,
        target: Option<usize>,
    ) -> Result<Code, Diagnostic> {
        let tokens = code::tokens(&written.text);
        let text_at = |at| text_at(&tokens, at);
        let name_at = |at: usize| {
            let (Span { file, start, .. }, range) = (written.span, tokens[at].range());
            let span = Span::new(file, start + range.start..start + range.end);
            Name { text: code::unraw(tokens[at].text).to_owned(), span }
        };
        let (mut text, mut copied) = (String::new(), 0);
        let mut binders = Map::new();
        for (at, token) in tokens.iter().enumerate() {
            let before = text_at(at.wrapping_sub(1));
            if token.kind != Kind::Word || matches!(before, "." | "::" | "'") {
                continue;
            }
            let label = code::unraw(token.text);
            let Some(owner) = self.owner(label) else {
                if self.mistakes_rule_for_label(&tokens, at) {
                    return Err(no_label(&name_at(at)));
                }
                continue;
            };
            if is_bound(&tokens, at) {
                binders.entry(token.text).or_insert(at);
            }
            if text_at(at + 1) != "." || tokens.get(at + 2).is_none_or(|t| t.kind != Kind::Word) {
                if !matches!(owner, Owner::Plain(_)) && is_variable(&tokens, at) {
                    return Err(no_value(&name_at(at)));
                }
                continue;
            }
            let (name, after) = (name_at(at + 2), text_at(at + 3));
            let (occurrence, is_owned) = match owner {
                _ if name.text == "span" && after != "(" => {
                    if let Some(&binder) = binders.get(token.text).filter(|&&binder| binder < at) {
                        return Err(hidden(&name_at(binder), name.span));
                    }
                    (self.span_of(owner, label), true)
                }
                Owner::Plain(_) => continue,
                _ => {
                    let is_borrowed = before == "&" || matches!(after, "." | "[");
                    (self.attribute(owner, &name, false)?, !is_borrowed)
                }
            };
            let variable = format!("{label}__{}", name.text);
            let is_owned = self.read(occurrence, &variable, is_owned);
            text += &written.text[copied..token.start];
            copied = tokens[at + 2].range().end;
            text += &if is_owned { variable } else { format!("(*{variable})") };
            // Later lines keep their numbers.
            text += &"\n".repeat(written.text[token.start..copied].matches('\n').count());
        }
        text += &written.text[copied..];
        self.read_variables(&without_field_names(&text), target)?;
        self.substituted(&Code { text, span: written.span })
    }

    /// Whether `at` starts a `rule.attribute`, as textbooks write it, and can be no variable.
    fn mistakes_rule_for_label(&self, tokens: &[Token], at: usize) -> bool {
        let text_at = |at| code::unraw(text_at(tokens, at));
        let (word, production) = (text_at(at), &self.production);
        let members = production.children.iter().map(|child| child.symbol);
        let mut symbols =
            members.chain([production.head]).map(|it| &self.builder.grammar.symbols[it]);
        let context = self.builder.syntax.context.as_ref();
        symbols
            .any(|it| it.name == word && it.attributes.iter().any(|it| it.name == text_at(at + 2)))
            && (0..tokens.len()).all(|it| text_at(it) != word || text_at(it + 1) == ".")
            && production.occurrences.iter().all(|it| it.name != word)
            && context.is_none_or(|(context, _)| code::unraw(&context.name) != word)
    }

    /// Labels of symbols without attributes, locals and `span`.
    fn read_variables(&mut self, text: &str, target: Option<usize>) -> Result<(), Diagnostic> {
        for (at, item) in self.written.items.iter().enumerate() {
            if let Some(binding) = &item.binding
                && let Some(Owner::Plain(_)) = self.owner(&binding.name.text)
                && code::mentions(text, &binding.name.text)
            {
                let pool = self.builder.pool(self.builder.types.of(&self.node.terms[at])?);
                let value =
                    self.occurrence(&binding.name.text, Place::Value(self.argument(at)), pool);
                self.read(value, &code::escaped(&binding.name.text), true);
            }
        }
        for index in 0..self.production.occurrences.len() {
            let local = &self.production.occurrences[index];
            if local.place == Place::Local
                && target != Some(index)
                && code::mentions(text, &local.name)
            {
                self.read(index, &code::escaped(&local.name), true);
            }
        }
        if self.owner("span").is_none() && code::mentions(text, "span") {
            let whole = self.span_of(Owner::Head, "self");
            self.read(whole, "span", true);
        }
        Ok(())
    }

    /// Returns whether the clause owns the value, for this read or for another.
    pub fn read(&mut self, occurrence: usize, variable: &str, is_owned: bool) -> bool {
        let is_same = |read: &&mut Read| read.occurrence == occurrence && read.variable == variable;
        if let Some(known) = self.reads.iter_mut().find(is_same) {
            known.is_owned |= is_owned;
            return known.is_owned;
        }
        self.reads.push(Read { occurrence, variable: variable.to_owned(), is_owned });
        is_owned
    }

    /// With the types of the rule's arguments for its parameters.
    pub fn substituted(&self, written: &Code) -> Result<Code, Diagnostic> {
        let types = self.builder.types;
        let mut labels = Vec::new();
        for item in &self.written.items {
            labels.extend(item.binding.as_ref().map(|binding| binding.name.text.as_str()));
        }
        types.substituted(written, &types.rules[self.node.rule], &self.node.arguments, &labels)
    }
}

fn no_label(Name { text, span }: &Name) -> Diagnostic {
    Diagnostic::error(format!("`{text}` is a rule, and not a label"))
        .at(*span)
        .help(format!("the left side is `self`; a symbol needs a label, as in `{text}:{text}`"))
}

fn hidden(Name { text, span }: &Name, read_at: Span) -> Diagnostic {
    Diagnostic::error(format!("this variable hides the label `{text}`"))
        .at(*span)
        .label(read_at, "this would still be the span of the symbol")
        .help("choose another name")
}

fn no_value(Name { text, span }: &Name) -> Diagnostic {
    Diagnostic::error(format!("`{text}` has attributes, and no value"))
        .at(*span)
        .help(format!("name one, as in `{text}.span`; a variable of your own needs another name"))
}
