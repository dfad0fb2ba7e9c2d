//! The Rust side of a spec: imports, types, and how each production makes its value.

use std::ops::Range;

use lrgen_source::Span;

use super::Schema;
use super::attributes::AttributeGrammar;
use crate::collections::{CollectVec, IdVec, Map, define_id};
use crate::grammar::{NonterminalId, ProductionId, TerminalId};

define_id!(pub ActionId);

/// Rust text as the user wrote it, but for a rule's parameters, which their types have replaced.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Code {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueType {
    Unit,
    /// A token's text: `&'src str`, or `&'src [u8]` under `option bytes`.
    Text,
    Option(Box<ValueType>),
    List(Box<ValueType>),
    Tuple(Vec<ValueType>),
    /// `(T, Span)`
    Spanned(Box<ValueType>),
    Written(Code),
}

/// An expression over the values of a production's body. It uses each at most once, and its
/// parts are evaluated from left to right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Unit,
    /// The value of the symbol at this position: a terminal's text, or a nonterminal's value.
    Symbol(usize),
    None,
    Some(Box<Value>),
    Tuple(Vec<Value>),
    EmptyList,
    Append {
        list: Box<Value>,
        item: Box<Value>,
    },
    /// `value` paired with the span of the positions `covers`.
    Spanned {
        value: Box<Value>,
        covers: Range<usize>,
    },
    /// Calls `action` with an argument for each of its bindings; `span` is that of `covers`.
    Action {
        action: ActionId,
        arguments: Vec<Value>,
        covers: Range<usize>,
    },
    /// `value`, after `effects`: inlined actions that must run though nothing takes their values.
    After {
        effects: Vec<Value>,
        value: Box<Value>,
    },
    /// `value`, evaluated before `effects`.
    Before {
        value: Box<Value>,
        effects: Vec<Value>,
    },
}

impl Value {
    /// Its direct parts, in the order of their evaluation.
    pub(super) fn parts_mut(&mut self) -> Vec<&mut Value> {
        match self {
            Value::Unit | Value::Symbol(_) | Value::None | Value::EmptyList => Vec::new(),
            Value::Some(value) | Value::Spanned { value, .. } => vec![value],
            Value::Tuple(parts) | Value::Action { arguments: parts, .. } => {
                parts.iter_mut().collect_vec()
            }
            Value::Append { list, item } => vec![list, item],
            Value::After { effects, value } => {
                effects.iter_mut().chain([&mut **value]).collect_vec()
            }
            Value::Before { value, effects } => {
                [&mut **value].into_iter().chain(effects).collect_vec()
            }
        }
    }

    /// Calls `change` on this value and on all that it holds.
    pub(super) fn walk(&mut self, change: &mut impl FnMut(&mut Value)) {
        change(self);
        for part in self.parts_mut() {
            part.walk(change);
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    /// A Rust identifier, perhaps a raw one.
    pub name: String,
    pub span: Span,
    pub is_mutable: bool,
    pub value_type: ValueType,
}

/// One action of one instance of a rule. Expansion may put it into several productions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    /// The bare name of its rule.
    pub rule: String,
    pub bindings: Vec<Binding>,
    pub result: ValueType,
    /// A block, with its braces.
    pub body: Code,
    /// Whether the body mentions `span`, in a format string too, and no binding has that name.
    pub uses_span: bool,
    /// Whether the body may return early, and so end the parse.
    pub can_fail: bool,
    /// The production of the attribute grammar whose node it makes, in place of running a body.
    pub node: Option<usize>,
}

/// `context<'ast, B: Builder> cx: Cx<'ast, B>;`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Context {
    pub name: String,
    pub context_type: Code,
    /// With the angle brackets.
    pub generics: Option<Code>,
}

#[derive(Clone, Debug, Default)]
pub struct Semantics {
    /// Whole `use` items.
    pub imports: Vec<Code>,
    pub context: Option<Context>,
    /// From `option error`.
    pub error_type: Option<Code>,
    pub actions: IdVec<ActionId, Action>,
    pub types: IdVec<NonterminalId, ValueType>,
    pub values: IdVec<ProductionId, Value>,
    /// The `///` comments of rules and tokens: all that follows the slashes.
    pub rule_docs: Map<NonterminalId, String>,
    pub token_docs: Map<TerminalId, String>,
    /// From `option tree`.
    pub tree: Option<Schema>,
    pub attributes: Option<AttributeGrammar>,
}
