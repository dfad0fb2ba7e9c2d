//! One way through an expression, and how such ways join into sequences.

use std::mem::take;

use lrgen_source::Span;

use crate::grammar::{Precedence, Symbol, TerminalId};
use crate::spec::native::syntax::Name;
use crate::spec::{Mark, Value};

/// A run of plain symbols, and what the alternatives that it came from ask for it.
#[derive(Clone, Default)]
pub struct Body {
    pub symbols: Vec<(Symbol, Span)>,
    /// For each symbol.
    pub marks: Vec<Mark<Name>>,
    pub precedence: Option<Precedence>,
    pub prefer_shift: Vec<TerminalId>,
}

#[derive(Clone)]
pub struct Variant {
    pub body: Body,
    /// Over the positions of `body`. Where nobody wants it, it is `Unit` or calls an action.
    pub value: Value,
}

impl Variant {
    pub fn empty(value: Value) -> Variant {
        Variant { body: Body::default(), value }
    }

    pub fn symbol(symbol: Symbol, span: Span, is_wanted: bool) -> Variant {
        let value = if is_wanted { Value::Symbol(0) } else { Value::Unit };
        let (symbols, marks) = (vec![(symbol, span)], vec![Mark::Plain]);
        Variant { body: Body { symbols, marks, ..Body::default() }, value }
    }

    pub fn map(self, wrap: impl FnOnce(Value, usize) -> Value) -> Variant {
        Variant { value: wrap(self.value, self.body.symbols.len()), body: self.body }
    }
}

/// The variants of a sequence's first terms, joined.
#[derive(Clone, Default)]
pub struct Prefix {
    body: Body,
    values: Vec<Value>,
    /// The actions since the last of `values` whose results nobody wants.
    effects: Vec<Value>,
    values_call_actions: bool,
    /// The number of its symbols and of the parts of its values: what copying it costs.
    pub weight: usize,
}

impl Prefix {
    pub fn push(
        &mut self,
        Variant { body, mut value }: Variant,
        mark: &Mark<Name>,
        is_wanted: bool,
    ) {
        let offset = self.body.symbols.len();
        let mut calls_action = false;
        value.walk(&mut |part| {
            self.weight += 1;
            calls_action |= matches!(part, Value::Action { .. });
            match part {
                Value::Symbol(position) => *position += offset,
                Value::Spanned { covers, .. } | Value::Action { covers, .. } => {
                    *covers = covers.start + offset..covers.end + offset;
                }
                _ => {}
            }
        });
        self.weight += body.symbols.len() + body.prefer_shift.len();
        self.body.symbols.extend(body.symbols);
        self.body.marks.extend(body.marks.into_iter().map(|inner| inner.under(mark)));
        self.body.prefer_shift.extend(body.prefer_shift);
        self.body.precedence = body.precedence.or(self.body.precedence);
        if is_wanted {
            self.values_call_actions |= calls_action || !self.effects.is_empty();
            self.values.push(after(take(&mut self.effects), value));
        } else if calls_action {
            self.effects.push(value);
        }
    }

    /// `combine` gets the wanted values and the number of symbols. Actions keep their order.
    pub fn finish(mut self, combine: impl FnOnce(Vec<Value>, usize) -> Value) -> Variant {
        if self.values_call_actions
            && !self.effects.is_empty()
            && let Some(last) = self.values.pop()
        {
            self.values
                .push(Value::Before { value: Box::new(last), effects: take(&mut self.effects) });
        }
        let value = after(self.effects, combine(self.values, self.body.symbols.len()));
        Variant { body: self.body, value }
    }
}

fn after(effects: Vec<Value>, value: Value) -> Value {
    if effects.is_empty() { value } else { Value::After { effects, value: Box::new(value) } }
}

/// `()` for no values, the value for one, and a tuple for several.
pub fn gathered(mut values: Vec<Value>, _length: usize) -> Value {
    if values.len() > 1 { Value::Tuple(values) } else { values.pop().unwrap_or(Value::Unit) }
}
