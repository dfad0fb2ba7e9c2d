//! A yacc file as written, before its names mean anything.

use std::borrow::Cow;

use lrgen_source::Span;

use crate::grammar::Associativity;
use crate::lr::Algorithm;
use crate::spec::{Expectation, Outline};

/// What tells symbols apart: `a`, `'a'` and `"a"` are three, but `'\n'` and `'\012'` are one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key<'a> {
    Name(&'a str),
    Character(char),
    String(String),
    /// The empty rule that stands for a mid-rule action, counted from 1.
    MidRule(usize),
}

impl<'a> Key<'a> {
    pub fn text(&self) -> Cow<'a, str> {
        match self {
            Key::Name(name) => Cow::Borrowed(name),
            Key::Character(character) => character.to_string().into(),
            Key::String(text) => text.clone().into(),
            Key::MidRule(number) => format!("$@{number}").into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Mention<'a> {
    pub key: Key<'a>,
    pub span: Span,
}

/// One token of a `%token` or of a precedence level.
pub struct Declaration<'a> {
    pub token: Mention<'a>,
    pub alias: Option<Mention<'a>>,
    /// Whether its number is 0.
    pub is_end: bool,
    pub level: Option<(u32, Associativity)>,
}

pub struct Alternative<'a> {
    pub head: Mention<'a>,
    pub body: Vec<Mention<'a>>,
    /// What `%prec` names.
    pub precedence: Option<Mention<'a>>,
    pub action: Option<Span>,
    pub span: Span,
}

#[derive(Default)]
pub struct Syntax<'a> {
    pub declarations: Vec<Declaration<'a>>,
    /// In Bison's order, which settles reduce/reduce conflicts: the empty alternative of a mid-rule
    /// action comes before the one that holds it.
    pub alternatives: Vec<Alternative<'a>>,
    /// The head of each rule, and the comments before it.
    pub heads: Vec<(Mention<'a>, Span)>,
    pub starts: Vec<Mention<'a>>,
    pub types: Vec<(Key<'a>, Span)>,
    pub passed_over: Vec<Span>,
    pub algorithm: Option<Algorithm>,
    pub expectation: Option<Expectation>,
    pub no_default_precedence: bool,
    pub outline: Outline,
}
