//! Rules, their alternatives, and the expressions in those.

use lrgen_source::Diagnostic;

use super::attributes::{clauses, starts_where};
use super::cursor::{Cursor, Parsed};
use super::{KEYWORDS, Parser, habits, token_reference};
use crate::limits::{MOST_DEPTH, too_deep};
use crate::spec::native::syntax::{
    Alternative, Binding, Expression, Form, Item, Name, Repeat, Rule,
};
use crate::spec::phrases::refuse_elided_lifetime;
use crate::spec::report::one_of;
use crate::spec::rust_tokens::Kind;
use crate::spec::{Code, Phrase, tokens};

impl Parser<'_, '_> {
    // "#[inline]"? "pub"? NAME ("<" NAME,+ ">")? (":" TYPE)? "=" "|"? alternative|+ ";"
    pub(super) fn rule(&mut self) -> Parsed<()> {
        let cursor = &mut *self.cursor;
        let docs = cursor.docs();
        let start = cursor.at;
        let is_inline = attribute_name(cursor, &["inline"])?.is_some();
        if is_inline {
            cursor.expect("]")?;
        }
        let docs = docs.or(cursor.docs());
        let is_public = cursor.kind(1) == Some(Kind::Word) && cursor.eat("pub");
        let name = cursor.name("the name of a rule")?;
        let mut parameters = Vec::new();
        if cursor.eat("<") {
            parameters = cursor.list(">", |cursor| cursor.name("the name of a parameter"))?;
        }
        let result = self.result_type(&name)?;
        self.cursor.eat("|");
        let mut alternatives = vec![self.alternative()?];
        while self.cursor.eat("|") {
            alternatives.push(self.alternative()?);
        }
        self.semicolon()?;
        let span = self.cursor.span_since(start);
        let rule = Rule {
            name,
            is_public,
            is_inline,
            has_attributes: false,
            parameters,
            result,
            alternatives,
            span,
            docs,
        };
        self.syntax.rules.push(rule);
        Ok(())
    }

    /// Takes the `=` too.
    fn result_type(&mut self, rule: &Name) -> Parsed<Option<Code>> {
        let cursor = &mut *self.cursor;
        let mark = cursor.span();
        let span = cursor.eat(":").then(|| cursor.rust_until(|cursor| cursor.peek(0) == "="));
        if !cursor.eat("=") {
            let (mut error, rule) = (cursor.expected("`=`"), &rule.text);
            let forms = format!("a rule is `{rule} = ...;`, or with a type `{rule}: Type = ...;`");
            if let Some(span) = span {
                // An unclosed `<` hides the `=`.
                let has = |mark| tokens(cursor.slice(span)).iter().any(|token| token.text == mark);
                if has("<") && has("=") {
                    cursor.checked(span, Phrase::Type).map_err(|error| error.help(&forms))?;
                }
                error = error.label(mark, "this starts a type, not the alternatives");
            }
            return Err(error.help(match cursor.peek(0) {
                "->" | "::" => habits::at_arrow(cursor, rule),
                _ => forms,
            }));
        }
        let Some(span) = span else { return Ok(None) };
        let written = cursor.checked(span, Phrase::Type)?;
        self.report.ok(refuse_elided_lifetime(cursor.slice(span), span, "a rule"));
        Ok(Some(written).filter(|written| written.text.replace(' ', "") != "()"))
    }

    // attribute* item* where? ("=>" BLOCK)?
    fn alternative(&mut self) -> Parsed<Alternative> {
        let cursor = &mut *self.cursor;
        let first = cursor.at;
        let (mut node, mut precedence, mut prefer_shift) = (None, None, Vec::new());
        while let Some(name) = attribute_name(cursor, &["node", "prec", "prefer_shift"])? {
            if name.text == "node" {
                node = Some(node_name(cursor, &name, node.is_some())?);
                continue;
            }
            let example = format!("name a token, as in `#[{}(\"else\")]`", name.text);
            cursor.expect("(").map_err(|error| error.help(example))?;
            if name.text == "prefer_shift" {
                prefer_shift.extend(cursor.list(")", token_reference)?);
            } else if precedence.replace(token_reference(cursor)?).is_some() {
                return Err(
                    Diagnostic::error("an alternative has only one `#[prec]`").at(name.span)
                );
            } else {
                cursor.expect(")")?;
            }
            cursor.expect("]")?;
        }
        let start = cursor.at;
        let mut items = Vec::new();
        while starts_expression(cursor) && !starts_where(cursor) && !starts_item(cursor) {
            items.push(Item { binding: binding(cursor)?, expression: expression(cursor, 0)? });
        }
        let span = cursor.span_since(start);
        let clauses = clauses(cursor)?;
        let action = self.action()?;
        let cursor = &mut *self.cursor;
        if !matches!(cursor.peek(0), "|" | ";" | "") && !starts_item(cursor) {
            return Err(after_alternative(cursor, action.is_some() || clauses.is_some()));
        }
        if items.is_empty() && action.is_none() && clauses.is_none() {
            let help = "an empty alternative is `()`, or an action alone";
            return Err(cursor.expected("an alternative").help(help));
        }
        let whole = cursor.span_since(first);
        Ok(Alternative { node, precedence, prefer_shift, items, action, clauses, span, whole })
    }

    fn action(&mut self) -> Parsed<Option<Code>> {
        let cursor = &mut *self.cursor;
        if !cursor.eat("=>") {
            return Ok(None);
        }
        if cursor.peek(0) != "{" {
            return Err(cursor.expected("`{`").help("an action is a block: `=> { ... }`"));
        }
        let start = cursor.at;
        cursor.skip_tree();
        let span = cursor.span_since(start);
        self.report.ok(cursor.checked(span, Phrase::Action));
        Ok(Some(cursor.code(span)))
    }
}

fn after_alternative(cursor: &Cursor, has_action: bool) -> Diagnostic {
    let error =
        cursor.expected(if has_action { "`|` or `;`" } else { "a symbol, `=>`, `|` or `;`" });
    if !has_action && let Some(help) = habits::after_symbols(cursor) {
        return error.help(help);
    }
    match cursor.peek(0) {
        "{" => error.help("an action follows `=>`"),
        "#" => error.help("an attribute stands at the start of its alternative"),
        "[" => error.help("an optional part is `( ... )?`"),
        "=" => error.help("if a new rule starts before this, the last one lacks its `;`"),
        _ if has_action => error.help("`|` separates alternatives"),
        mark if cursor.kind(0) == Some(Kind::Punctuation) => {
            error.help(format!("text to be matched stands in quotes: `\"{mark}\"`"))
        }
        _ => error,
    }
}

/// Takes the rest of `#[node(Name)]`.
fn node_name(cursor: &mut Cursor, attribute: &Name, is_second: bool) -> Parsed<Name> {
    if is_second {
        return Err(Diagnostic::error("an alternative has only one `#[node]`").at(attribute.span));
    }
    let with_example = |error: Diagnostic| error.help("name the node, as in `#[node(Call)]`");
    cursor.expect("(").map_err(with_example)?;
    let name = cursor.name("the name of a node").map_err(with_example)?;
    cursor.expect(")")?;
    cursor.expect("]")?;
    Ok(name)
}

/// Takes `#[NAME`, if an attribute starts here.
fn attribute_name(cursor: &mut Cursor, known: &[&str]) -> Parsed<Option<Name>> {
    if !cursor.eat("#") {
        return Ok(None);
    }
    cursor.expect("[")?;
    let name = cursor.name("the name of an attribute")?;
    let help = match name.text.as_str() {
        word if known.contains(&word) => return Ok(Some(name)),
        "inline" => "it stands before a rule".to_owned(),
        "node" | "prec" | "prefer_shift" => "it stands at the start of an alternative".to_owned(),
        word => one_of(word, known),
    };
    Err(Diagnostic::error(format!("`{}` is no attribute here", name.text)).at(name.span).help(help))
}

/// Whether the next line plainly starts another item, so that the `;` before it is missing.
fn starts_item(cursor: &mut Cursor) -> bool {
    if !cursor.starts_line() {
        return false;
    }
    if cursor.peek(0) == "#" {
        return cursor.peek(2) == "inline";
    }
    // Outside brackets, no alternative holds an `=`.
    let start = cursor.at;
    let is_header = cursor.kind(0) == Some(Kind::Word)
        && (KEYWORDS.contains(&cursor.peek(0)) || matches!(cursor.peek(1), "=" | ":" | "<"));
    if is_header {
        cursor.at += 1;
        while !cursor.is_at_end()
            && !cursor.starts_line()
            && !matches!(cursor.peek(0), "=" | ";" | "|")
        {
            cursor.skip_tree();
        }
    }
    let found = is_header && cursor.peek(0) == "=";
    cursor.at = start;
    found
}

fn starts_expression(cursor: &Cursor) -> bool {
    matches!(cursor.kind(0), Some(Kind::Word | Kind::Literal)) || cursor.peek(0) == "("
}

// ("mut"? NAME ":")?
fn binding(cursor: &mut Cursor) -> Parsed<Option<Binding>> {
    let is_mutable =
        cursor.kind(1) == Some(Kind::Word) && cursor.peek(2) == ":" && cursor.eat("mut");
    if cursor.peek(1) != ":" {
        return Ok(None);
    }
    let name = cursor.rust_name("a binding")?;
    cursor.at += 1;
    Ok(Some(Binding { name, is_mutable }))
}

// primary ("?" | "*" | "+")?
fn expression(cursor: &mut Cursor, depth: usize) -> Parsed<Expression> {
    if depth > MOST_DEPTH {
        let error = too_deep("groups and arguments", MOST_DEPTH);
        return Err(error.at(cursor.span()).help("move a part into a rule"));
    }
    let start = cursor.at;
    let form = primary(cursor, depth)?;
    let inner = Expression { form, span: cursor.span_since(start) };
    let Some(repeat) = repeat(cursor) else { return Ok(inner) };
    cursor.at += 1;
    if self::repeat(cursor).is_some() {
        return Err(Diagnostic::error("one repeat follows another")
            .at(cursor.span())
            .help("if both are meant, put parentheses around the first, as in `(x+)?`"));
    }
    Ok(Expression { form: Form::Repeat(Box::new(inner), repeat), span: cursor.span_since(start) })
}

fn repeat(cursor: &Cursor) -> Option<Repeat> {
    match cursor.peek(0) {
        "?" => Some(Repeat::Optional),
        "*" => Some(Repeat::Star),
        "+" => Some(Repeat::Plus),
        _ => None,
    }
}

// LITERAL | NAME ("<" expression,+ ">")? | "(" group
fn primary(cursor: &mut Cursor, depth: usize) -> Parsed<Form> {
    if cursor.eat("(") {
        return group(cursor, depth);
    }
    if cursor.is_at_pattern() {
        return Err(Diagnostic::error("a rule cannot hold a pattern")
            .at(cursor.span())
            .help("declare it as `token NAME = r\"...\";`, and write `NAME` here"));
    }
    if cursor.kind(0) == Some(Kind::Literal) {
        return cursor.literal("a symbol").map(Form::Literal);
    }
    let name = cursor.name("a symbol")?;
    let mut arguments = Vec::new();
    if cursor.eat("<") {
        arguments = cursor.list(">", |cursor| expression(cursor, depth + 1))?;
    }
    Ok(Form::Name { name, arguments })
}

// "|"? expression*|+ ")"
fn group(cursor: &mut Cursor, depth: usize) -> Parsed<Form> {
    let first_bar = Some(cursor.span()).filter(|_| cursor.eat("|"));
    let mut choices = Vec::new();
    loop {
        let mut sequence = Vec::new();
        while starts_expression(cursor) {
            if let Some(Binding { name, .. }) = binding(cursor)? {
                return Err(Diagnostic::error("a binding or label cannot stand inside a group")
                    .at(name.span)
                    .help(format!("name the whole group: `{}:( ... )`", name.text))
                    .help(
                        "to name its parts, make it a rule; with `#[inline]` \
                         that adds no conflict and no node",
                    ));
            }
            sequence.push(expression(cursor, depth + 1)?);
        }
        choices.push(sequence);
        match cursor.peek(0) {
            "|" => cursor.at += 1,
            ")" => break,
            "=>" | "#" => {
                return Err(Diagnostic::error("a group cannot hold an action or an attribute")
                    .at(cursor.span())
                    .help("make it a rule; with `#[inline]` it expands in place as a group does"));
            }
            "," => {
                let help = "spaces separate symbols, and arguments stand as in `sep<x, \",\">`";
                return Err(cursor.expected("a symbol, `|` or `)`").help(help));
            }
            _ => return Err(cursor.expected("a symbol, `|` or `)`")),
        }
    }
    if let Some(bar) = first_bar.filter(|_| choices.len() == 1) {
        let error = Diagnostic::error("a first `|` adds no empty choice").at(bar);
        return Err(error.help("an optional part is `( ... )?`"));
    }
    cursor.expect(")").map(|()| Form::Group(choices))
}
