//! The statements that reduce by one production: take its body off the stacks, make its value.
//!
//! They run in a method of `__Parser`, beside a variable `end`, where the last shifted token ends.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Plan;
use super::layout::{Bound, Kept, Reads, bounds};
use super::names::action_function;
use crate::collections::CollectVec;
use crate::grammar::{ProductionId, Symbol};
use crate::spec::{ActionId, Value};

/// Where the newest symbol is, before a reduction and after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Top {
    /// On the stacks, like any other. The variable `next` is where the lookahead starts.
    Stacked,
    /// In variables: it runs from `start` to `end`, and a nonterminal's value is in the `local` of
    /// its stack. The lookahead, where it is needed, is the latest token of `scanner`.
    Held,
}

/// The statements that move a held `symbol` onto the stacks.
pub fn push_held(plan: &Plan<'_>, symbol: Symbol) -> TokenStream {
    push_symbol(plan, symbol, &held_value(symbol, plan.layout.of(symbol)))
}

/// The statements that put `symbol`, with this `value`, onto the stacks.
pub fn push_symbol(plan: &Plan<'_>, symbol: Symbol, value: &TokenStream) -> TokenStream {
    let kept = plan.layout.of(symbol);
    let value = kept.stack.filter(|_| !kept.stays_on_stack).map(|stack| {
        let field = stack.field();
        match inserted_text(plan, symbol) {
            Some(text) => quote!(self.#field.push(if start == end { #text } else { #value });),
            None => quote!(self.#field.push(#value);),
        }
    });
    let start = kept.start.then(|| quote!(self.starts.push(start);));
    let end = kept.end.then(|| quote!(self.ends.push(end);));
    quote!(#value #start #end)
}

/// A literal that recovery inserts has its own text, so that an action's `match` on it holds.
fn inserted_text(plan: &Plan<'_>, symbol: Symbol) -> Option<TokenStream> {
    let terminal = symbol.terminal().filter(|_| plan.spec.options.recover)?;
    let literal = plan.spec.grammar.terminals[terminal].literal.as_ref()?;
    let bytes = proc_macro2::Literal::byte_string(literal.as_bytes());
    let is_bytes = plan.spec.lexicon.as_ref().is_some_and(|lexicon| lexicon.bytes);
    Some(if is_bytes { quote!(#bytes) } else { quote!(#literal) })
}

fn held_value(symbol: Symbol, kept: Kept) -> TokenStream {
    match symbol {
        Symbol::Terminal(_) => quote!(&src[start..end]),
        Symbol::Nonterminal(_) => {
            kept.stack.map(|stack| stack.local()).into_iter().map(|local| quote!(#local)).collect()
        }
    }
}

pub fn reduce(plan: &Plan<'_>, id: ProductionId, top: Top) -> TokenStream {
    let production = &plan.spec.grammar.productions[id];
    let mut reduction = Reduction {
        plan,
        body: &production.body,
        head: plan.layout.of_head(production.head),
        reads: Reads::of(plan.spec, id),
        top,
        code: TokenStream::new(),
        temporaries: 0,
    };
    let value = &plan.spec.semantics.values[id];
    let in_place = reduction.in_place(value);
    reduction.take_positions();
    reduction.take_values(in_place.map(|(position, _)| position));
    match in_place {
        Some((_, None)) => {}
        Some((_, Some(item))) => reduction.append_in_place(item),
        None => reduction.store(value, plan.passed[id].as_ref()),
    }
    reduction.store_positions();
    reduction.code
}

struct Reduction<'a> {
    plan: &'a Plan<'a>,
    body: &'a [Symbol],
    head: Kept,
    reads: Reads,
    top: Top,
    code: TokenStream,
    temporaries: usize,
}

impl Reduction<'_> {
    fn kept(&self, position: usize) -> Kept {
        self.plan.layout.of(self.body[position])
    }

    fn is_held(&self, position: usize) -> bool {
        self.top == Top::Held && position + 1 == self.body.len()
    }

    fn value_is_stacked(&self, position: usize) -> bool {
        !self.is_held(position) || self.kept(position).stays_on_stack
    }

    fn result_is_stacked(&self) -> bool {
        self.top == Top::Stacked || self.head.stays_on_stack
    }

    /// The position whose value already lies where the result belongs, and what to append to it.
    fn in_place<'v>(&self, value: &'v Value) -> Option<(usize, Option<&'v Value>)> {
        let (base, item) = match value {
            Value::Append { list, item } => (&**list, Some(&**item)),
            _ => (value, None),
        };
        let &Value::Symbol(position) = base else { return None };
        let stack = self.head.stack?;
        let lowest = (0..self.body.len()).find(|&other| self.kept(other).stack == Some(stack));
        let is_stacked = self.result_is_stacked() && self.value_is_stacked(position);
        (lowest == Some(position) && is_stacked).then_some((position, item))
    }

    /// Whether the first symbol's start can stay on its stack, unread, as that of the head.
    fn start_stays(&self) -> bool {
        self.top == Top::Stacked
            && self.head.start
            && !self.body.is_empty()
            && !self.reads.bounds.contains(&Bound::StartOf(0))
    }

    fn take_positions(&mut self) {
        for position in (0..self.body.len()).rev() {
            let kept = self.kept(position);
            let is_heads = position == 0 && self.head.start;
            if kept.start && !(is_heads && self.start_stays()) {
                let is_read = is_heads || self.reads.bounds.contains(&Bound::StartOf(position));
                self.take_position(position, Bound::StartOf(position), is_read);
            }
            if kept.end {
                let is_read = self.reads.bounds.contains(&Bound::EndOf(position));
                self.take_position(position, Bound::EndOf(position), is_read);
            }
        }
    }

    fn take_position(&mut self, position: usize, bound: Bound, is_read: bool) {
        let name = bound_name(bound);
        let stack = if bound == Bound::EndOf(position) { quote!(ends) } else { quote!(starts) };
        self.code.extend(match (self.is_held(position), is_read) {
            // No `EndOf` names the last symbol, whose end is `Here`.
            (true, true) => quote!(let #name = start;),
            (true, false) => quote!(),
            (false, true) => quote!(let #name = self.#stack.pop();),
            (false, false) => quote!(self.#stack.pop();),
        });
    }

    fn take_values(&mut self, in_place: Option<usize>) {
        for position in (0..self.body.len()).rev().filter(|&other| Some(other) != in_place) {
            let (symbol, kept) = (self.body[position], self.kept(position));
            let Some(stack) = kept.stack else { continue };
            let (name, field, held) =
                (value_name(position), stack.field(), held_value(symbol, kept));
            let is_read = self.reads.values.contains(&position);
            self.code.extend(match (self.value_is_stacked(position), is_read, symbol) {
                (true, true, _) => quote!(let #name = self.#field.pop();),
                (true, false, _) => quote!(discard(self.#field.pop());),
                (false, true, _) => quote!(let #name = #held;),
                (false, false, Symbol::Nonterminal(_)) => quote!(discard(#held);),
                (false, false, Symbol::Terminal(_)) => quote!(),
            });
        }
    }

    fn append_in_place(&mut self, item: &Value) {
        let item = self.evaluate(item);
        let field = self.head.stack.map(|stack| stack.field());
        self.code.extend(match self.head.stays_on_stack {
            true => quote!(self.#field.append(#item);),
            false => quote!(self.#field.top().push(#item);),
        });
    }

    fn store(&mut self, value: &Value, variable: Option<&Ident>) {
        if let Value::Append { list, item } = value
            && **list == Value::EmptyList
            && self.head.stays_on_stack
        {
            let (field, item) = (self.head.stack.map(|stack| stack.field()), self.evaluate(item));
            return self.code.extend(quote!(self.#field.open(#item);));
        }
        let mut value = self.evaluate(value);
        if let Some(variable) = variable {
            self.code.extend(quote!(let #variable = #value;));
            value = quote!(#variable);
        }
        let Some(stack) = self.head.stack else { return };
        let (field, local) = (stack.field(), stack.local());
        self.code.extend(if self.result_is_stacked() {
            quote!(self.#field.push(#value);)
        } else {
            quote!(#local = #value;)
        });
    }

    fn store_positions(&mut self) {
        if self.head.start && !self.start_stays() {
            let first = bound_name(Bound::StartOf(0));
            self.code.extend(match (self.top, self.body.is_empty()) {
                (Top::Stacked, true) => quote!(self.starts.push(next);),
                (Top::Stacked, false) => quote!(self.starts.push(#first);),
                (Top::Held, true) => quote!(start = scanner.span().start;),
                (Top::Held, false) => quote!(start = #first;),
            });
        }
        if self.head.end && self.top == Top::Stacked {
            self.code.extend(quote!(self.ends.push(end);));
        }
    }

    /// An expression without effects. Those go to `code`, in order.
    fn evaluate(&mut self, value: &Value) -> TokenStream {
        match value {
            Value::Symbol(position) if self.kept(*position).stack.is_some() => {
                let name = value_name(*position);
                quote!(#name)
            }
            Value::Unit | Value::Symbol(_) => quote!(()),
            Value::None => quote!(None),
            Value::Some(inner) => {
                let inner = self.evaluate(inner);
                quote!(Some(#inner))
            }
            Value::Tuple(parts) => {
                let parts = self.evaluate_all(parts);
                quote!((#(#parts,)*))
            }
            Value::EmptyList => quote!(Vec::new()),
            Value::Append { list, item } => self.append(list, item),
            Value::Spanned { value, covers } => {
                let (value, span) = (self.evaluate(value), self.span(covers));
                quote!((#value, #span))
            }
            Value::Action { action, arguments, covers } => self.call(*action, arguments, covers),
            Value::Before { value, effects } => {
                let value = self.evaluate(value);
                self.evaluate_all(effects);
                value
            }
            Value::After { effects, value } => {
                self.evaluate_all(effects);
                self.evaluate(value)
            }
        }
    }

    fn evaluate_all(&mut self, values: &[Value]) -> Vec<TokenStream> {
        values.iter().map(|value| self.evaluate(value)).collect_vec()
    }

    fn append(&mut self, list: &Value, item: &Value) -> TokenStream {
        if *list == Value::EmptyList {
            let item = self.evaluate(item);
            return quote!(list_of(#item));
        }
        let (list, item, name) = (self.evaluate(list), self.evaluate(item), self.temporary());
        self.code.extend(quote! {
            let mut #name = #list;
            #name.push(#item);
        });
        quote!(#name)
    }

    fn call(&mut self, id: ActionId, arguments: &[Value], covers: &Range<usize>) -> TokenStream {
        let action = &self.plan.spec.semantics.actions[id];
        let arguments = self.evaluate_all(arguments);
        let function = action_function(id, action);
        let context = self.plan.types.context.as_ref().map(|_| quote!(self.context,));
        let (span, name) = (self.span(covers), self.temporary());
        let span_argument = action.uses_span.then_some(&span);
        let call = match action.node {
            Some(_) => quote!(self.attributes.#function(#(#arguments,)* #span)),
            None => quote!(Self::#function(#context #(#arguments,)* #span_argument)),
        };
        self.code.extend(if action.can_fail {
            quote! {
                let #name = match #call {
                    Ok(value) => value,
                    Err(error) => return Err(Stop::Action(error, #span)),
                };
            }
        } else {
            quote!(let #name = #call;)
        });
        quote!(#name)
    }

    fn span(&self, covers: &Range<usize>) -> TokenStream {
        let [start, end] = bounds(covers, self.body.len());
        let (start_name, end_name) = (bound_name(start), bound_name(end));
        if let Bound::StartOf(_) = end {
            // Nothing before the body has kept its end, and the body itself may be all empty.
            return quote!(covering(#start_name, #end_name.min(end)));
        }
        quote!(covering(#start_name, #end_name))
    }

    fn temporary(&mut self) -> Ident {
        self.temporaries += 1;
        format_ident!("made_{}", self.temporaries)
    }
}

fn value_name(position: usize) -> Ident {
    format_ident!("value_{position}")
}

fn bound_name(bound: Bound) -> Ident {
    match bound {
        Bound::StartOf(position) => format_ident!("start_{position}"),
        Bound::EndOf(position) => format_ident!("end_{position}"),
        Bound::Here => format_ident!("end"),
    }
}
