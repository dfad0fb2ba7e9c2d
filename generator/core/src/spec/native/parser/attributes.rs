//! Declarations of attributes, and the `where` of an alternative.

use lrgen_source::Diagnostic;

use super::cursor::{Cursor, Parsed};
use super::{Parser, habits};
use crate::spec::native::syntax::{AttributeItem, Clause, ClauseForm, Flow};
use crate::spec::phrases::refuse_elided_lifetime;
use crate::spec::rust_tokens::Kind;
use crate::spec::{Code, Phrase};

impl Parser<'_, '_> {
    // ("inherited" | "synthesised" | "threaded") NAME ":" TYPE "for" NAME,+ ";"
    pub(super) fn attribute(&mut self, flow: Flow) -> Parsed<()> {
        let cursor = &mut *self.cursor;
        cursor.at += 1;
        let name = cursor.rust_name("an attribute")?;
        if name.text == "span" {
            let error = Diagnostic::error("an attribute cannot be named `span`").at(name.span);
            return Err(error.help("every symbol has a `span` already"));
        }
        let value_type =
            annotation(cursor, |cursor| cursor.peek(0) == "for" && cursor.peek(1) != "<")?;
        if !cursor.eat("for") {
            return Err(cursor.expected("`for`").help("list its rules, as in `for expr, term`"));
        }
        let mut rules = vec![cursor.name("the name of a rule")?];
        while cursor.eat(",") && cursor.peek(0) != ";" {
            rules.push(cursor.name("the name of a rule")?);
        }
        self.syntax.attributes.push(AttributeItem { flow, name, value_type, rules });
        self.semicolon()
    }
}

pub fn starts_where(cursor: &Cursor) -> bool {
    cursor.peek(0) == "where" && cursor.peek(1) == "{"
}

// ("where" "{" (clause ";")* "}")?
pub fn clauses(cursor: &mut Cursor) -> Parsed<Option<Vec<Clause>>> {
    if !starts_where(cursor) {
        return Ok(None);
    }
    cursor.at += 2;
    let mut clauses = Vec::new();
    while !cursor.is_at_end() {
        let start = cursor.at;
        let form = clause(cursor)?;
        clauses.push(Clause { form, span: cursor.span_since(start) });
        if !cursor.is_at_end() {
            cursor.expect(";")?;
        }
    }
    cursor.expect("}")?;
    Ok(Some(clauses))
}

// NAME "." NAME "=" RUST | "let" NAME ":" TYPE "=" RUST | "require" RUST "else" RUST ("at" NAME)?
fn clause(cursor: &mut Cursor) -> Parsed<ClauseForm> {
    if cursor.peek(1) == "." {
        let owner = cursor.name("`self` or a label")?;
        cursor.at += 1;
        let attribute = cursor.name("the name of an attribute")?;
        if let Some(help) = habits::before_equation_value(cursor) {
            return Err(cursor.expected("`=`").help(help));
        }
        cursor.expect("=")?;
        return Ok(ClauseForm::Equation { owner, attribute, value: expression(cursor)? });
    }
    if cursor.eat("let") {
        if cursor.peek(0) == "mut" && cursor.kind(1) == Some(Kind::Word) {
            let error = Diagnostic::error("no clause can change a local for the others");
            return Err(error.at(cursor.span()).help("leave out `mut`; each clause owns a copy"));
        }
        let name = cursor.rust_name("a local")?;
        if cursor.peek(0) == "=" {
            return Err(Diagnostic::error("a local needs its type").at(name.span).help(format!(
                "write `let {}: Type = ...;`, as it is stored between clauses",
                name.text
            )));
        }
        let value_type = annotation(cursor, |cursor| cursor.peek(0) == "=")?;
        cursor.expect("=")?;
        return Ok(ClauseForm::Local { name, value_type, value: expression(cursor)? });
    }
    if !cursor.eat("require") {
        let help = "write `self.name = ...;`, `label.name = ...;`, `let name: Type = ...;` \
            or `require ... else \"message\";`";
        return Err(cursor.expected("an equation or a condition").help(help));
    }
    let test = expression(cursor)?;
    if !cursor.eat("else") {
        return Err(cursor.expected("`else`").help("a condition ends in `else \"message\"`"));
    }
    let message = expression(cursor)?;
    let at = if cursor.eat("at") { Some(cursor.name("a label")?) } else { None };
    Ok(ClauseForm::Condition { test, message, at })
}

// ":" TYPE
fn annotation(cursor: &mut Cursor, stop: fn(&Cursor) -> bool) -> Parsed<Code> {
    if !cursor.eat(":") {
        return Err(cursor.expected("`:` and a type"));
    }
    let span = cursor.rust_until(stop);
    if span.start == span.end {
        return Err(cursor.expected("a type"));
    }
    refuse_elided_lifetime(cursor.slice(span), span, "an attribute")?;
    cursor.checked(span, Phrase::Type)
}

/// Takes Rust up to the end of the clause, an `else` that has no `if`, or a last `at label`.
fn expression(cursor: &mut Cursor) -> Parsed<Code> {
    let (start, mut open_ifs) = (cursor.at, 0);
    while !cursor.is_at_end() {
        match (cursor.peek(0), cursor.peek(1), cursor.peek(2)) {
            (";", ..) => break,
            ("else", ..) if open_ifs == 0 => break,
            ("at", _, ";" | "}") if cursor.kind(1) == Some(Kind::Word) => break,
            // The next clause, where a `;` is missing.
            (_, ".", _) if cursor.peek(3) == "=" && cursor.peek(4) != "=" => break,
            ("require", ..) if cursor.kind(1) == Some(Kind::Word) => break,
            ("else", ..) => open_ifs -= 1,
            ("if", ..) => open_ifs += 1,
            _ => {}
        }
        cursor.skip_tree();
    }
    if cursor.at == start {
        return Err(cursor.expected("an expression"));
    }
    cursor.checked(cursor.span_since(start), Phrase::Expression)
}
