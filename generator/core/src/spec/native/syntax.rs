//! A spec as it was written, with the items of all its files sorted by kind.

use lrgen_source::{Diagnostic, Span};

use crate::collections::Set;
use crate::grammar::Associativity;
use crate::spec::{Code, Context, Phrase, code};

#[derive(Default)]
pub struct Syntax {
    pub imports: Vec<Code>,
    /// With the place of its name.
    pub context: Option<(Context, Span)>,
    pub options: Vec<Setting>,
    pub fragments: Vec<Fragment>,
    pub tokens: Vec<TokenItem>,
    pub modes: Vec<ModeItem>,
    pub soft: Vec<SoftItem>,
    /// From the loosest to the tightest.
    pub levels: Vec<Level>,
    pub rules: Vec<Rule>,
    pub attributes: Vec<AttributeItem>,
    pub phrases: Vec<(Phrase, Span)>,
    /// The words of items with syntax errors. They may have been declared there, so their uses
    /// are not worth an error.
    pub excused: Set<String>,
}

#[derive(Clone)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub span: Span,
}

impl Name {
    /// The error for declaring this name again. `what` is the kind of thing that it names.
    pub fn doubled(&self, what: &str, first: Span) -> Diagnostic {
        Diagnostic::error(format!("the {what} `{}` is defined twice", self.text))
            .at(self.span)
            .label(first, "first defined here")
    }
}

/// `"..."` or `b"..."`, with its escapes decoded.
#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    pub is_byte_string: bool,
    pub span: Span,
}

/// `r"..."`
pub struct Pattern {
    pub text: String,
    /// Where `text` starts in the file; `None` if it was made from a literal.
    pub start: Option<usize>,
    /// With the quotes.
    pub span: Span,
}

pub struct Setting {
    pub name: Name,
    pub value: Option<Code>,
}

pub struct Fragment {
    pub name: Name,
    pub pattern: Pattern,
}

pub enum Matcher {
    Literal(Literal),
    Pattern(Pattern),
    Nested { open: Literal, close: Literal, span: Span },
}

pub enum ModeChange {
    Push(Name),
    Pop,
}

/// A `token` or a `skip`.
pub struct TokenItem {
    pub is_skip: bool,
    /// A token always has one.
    pub name: Option<Name>,
    pub display_name: Option<String>,
    pub matcher: Option<Matcher>,
    /// The path in `then(...)`.
    pub finisher: Option<Code>,
    pub mode_change: Option<ModeChange>,
    /// The mode whose braces hold it.
    pub mode: Option<String>,
    pub docs: Option<String>,
}

pub struct ModeItem {
    pub name: Name,
    pub parent: Option<Name>,
}

/// `soft "print" "exec" as NAME;`
pub struct SoftItem {
    pub keywords: Vec<TokenReference>,
    pub plain: Name,
}

/// What a precedence level or an attribute lists.
pub enum TokenReference {
    Name(Name),
    Literal(Literal),
}

impl TokenReference {
    pub fn span(&self) -> Span {
        match self {
            TokenReference::Name(name) => name.span,
            TokenReference::Literal(literal) => literal.span,
        }
    }
}

pub struct Level {
    pub associativity: Associativity,
    pub keyword: Span,
    pub members: Vec<TokenReference>,
    pub span: Span,
}

pub struct Rule {
    pub name: Name,
    pub is_public: bool,
    pub is_inline: bool,
    /// Known once all items are read. Such a rule's `result` is then the type of a node.
    pub has_attributes: bool,
    pub parameters: Vec<Name>,
    /// `None` for `()`, written or not.
    pub result: Option<Code>,
    pub alternatives: Vec<Alternative>,
    pub span: Span,
    pub docs: Option<String>,
}

pub struct Alternative {
    /// From `#[node]`.
    pub node: Option<Name>,
    pub precedence: Option<TokenReference>,
    pub prefer_shift: Vec<TokenReference>,
    pub items: Vec<Item>,
    pub action: Option<Code>,
    /// From `where`.
    pub clauses: Option<Vec<Clause>>,
    /// Without attributes and action.
    pub span: Span,
    pub whole: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Inherited,
    Synthesised,
    Threaded,
}

/// `inherited scale: i32 for bits, bit;`
pub struct AttributeItem {
    pub flow: Flow,
    pub name: Name,
    pub value_type: Code,
    pub rules: Vec<Name>,
}

pub struct Clause {
    pub form: ClauseForm,
    pub span: Span,
}

pub enum ClauseForm {
    Equation { owner: Name, attribute: Name, value: Code },
    Local { name: Name, value_type: Code, value: Code },
    Condition { test: Code, message: Code, at: Option<Name> },
}

impl Clause {
    /// Whether it may read the value or the span of `label`.
    pub fn mentions(&self, label: &str) -> bool {
        match &self.form {
            ClauseForm::Equation { value, .. } | ClauseForm::Local { value, .. } => {
                code::mentions(&value.text, label)
            }
            ClauseForm::Condition { test, message, at } => {
                code::mentions(&test.text, label)
                    || code::mentions(&message.text, label)
                    || at.as_ref().is_some_and(|at| at.text == label)
            }
        }
    }
}

pub struct Item {
    pub binding: Option<Binding>,
    pub expression: Expression,
}

pub struct Binding {
    pub name: Name,
    pub is_mutable: bool,
}

pub struct Expression {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    Literal(Literal),
    Name { name: Name, arguments: Vec<Expression> },
    Group(Vec<Vec<Expression>>),
    Repeat(Box<Expression>, Repeat),
}

#[derive(Clone, Copy)]
pub enum Repeat {
    Optional,
    Star,
    Plus,
}

impl Expression {
    /// Visits this expression and all within it, from left to right.
    pub fn walk(&self, visit: &mut impl FnMut(&Expression)) {
        visit(self);
        match &self.form {
            Form::Literal(_) => {}
            Form::Name { arguments, .. } => arguments.iter().for_each(|part| part.walk(visit)),
            Form::Group(choices) => choices.iter().flatten().for_each(|part| part.walk(visit)),
            Form::Repeat(part, _) => part.walk(visit),
        }
    }
}
