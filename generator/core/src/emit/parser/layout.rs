//! What a parser keeps for each symbol: no value, start or end that nothing will read.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::types::Types;
use crate::collections::{CollectVec, Id, IdVec, Map, define_id};
use crate::emit::{Pass, Passes};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::spec::{Semantics, Spec, Value, ValueType};

define_id! {
    /// The stack for the values of one type.
    pub StackId
}

impl StackId {
    pub fn field(self) -> Ident {
        format_ident!("stack_{}", self.index())
    }

    /// The variable in which direct code holds the newest value, if it is of this type.
    pub fn local(self) -> Ident {
        format_ident!("top_{}", self.index())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Kept {
    pub stack: Option<StackId>,
    /// A list that grows in the runtime's `Lists`, and so is never held in a variable.
    pub stays_on_stack: bool,
    pub start: bool,
    pub end: bool,
}

pub struct Stack {
    /// The type of its values, or of the items of its lists.
    pub item: TokenStream,
    pub gathers_lists: bool,
}

pub struct Layout {
    pub stacks: IdVec<StackId, Stack>,
    stack_by_type: Map<(String, bool), StackId>,
    terminals: IdVec<TerminalId, Kept>,
    nonterminals: IdVec<NonterminalId, Kept>,
}

/// One side of a span, as a reduction finds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    StartOf(usize),
    EndOf(usize),
    /// The end of the last token that was shifted.
    Here,
}

/// The bounds of the positions `covers` in a body of `length` symbols, for `covering`.
pub fn bounds(covers: &Range<usize>, length: usize) -> [Bound; 2] {
    let end = match covers.end {
        end if end == length || end == 0 => Bound::Here,
        end => Bound::EndOf(end - 1),
    };
    match covers.start {
        0 if covers.is_empty() && length > 0 => [Bound::StartOf(0); 2],
        _ if covers.is_empty() => [end; 2],
        start => [Bound::StartOf(start), end],
    }
}

/// What a production's value reads from its body.
#[derive(Default)]
pub struct Reads {
    pub values: Vec<usize>,
    pub bounds: Vec<Bound>,
}

impl Reads {
    pub fn of(spec: &Spec, production: ProductionId) -> Reads {
        let mut reads = Reads::default();
        let length = spec.grammar.productions[production].body.len();
        reads.add(&spec.semantics.values[production], &spec.semantics, length);
        reads
    }

    fn add(&mut self, value: &Value, semantics: &Semantics, length: usize) {
        let parts: Vec<&Value> = match value {
            Value::Unit | Value::None | Value::EmptyList => Vec::new(),
            Value::Symbol(position) => return self.values.push(*position),
            Value::Some(inner) => vec![inner],
            Value::Tuple(parts) => parts.iter().collect_vec(),
            Value::Append { list, item } => vec![list, item],
            Value::After { effects, value } | Value::Before { value, effects } => {
                effects.iter().chain([&**value]).collect_vec()
            }
            Value::Spanned { value, covers } => {
                self.bounds.extend(bounds(covers, length));
                vec![value]
            }
            Value::Action { action, arguments, covers } => {
                let action = &semantics.actions[*action];
                if action.uses_span || action.can_fail {
                    self.bounds.extend(bounds(covers, length));
                }
                arguments.iter().collect_vec()
            }
        };
        for part in parts {
            self.add(part, semantics, length);
        }
    }
}

impl Layout {
    pub fn new(spec: &Spec, types: &Types, passes: Passes) -> Layout {
        let grammar = &spec.grammar;
        let mut layout = Layout {
            stacks: IdVec::default(),
            stack_by_type: Map::new(),
            terminals: vec![Kept::default(); grammar.terminals.len()].into(),
            nonterminals: vec![Kept::default(); grammar.nonterminals.len()].into(),
        };
        if passes.has(Pass::GatherLists) {
            layout.gather_lists(spec, types);
        }
        for (nonterminal, value_type) in spec.semantics.types.entries() {
            if *value_type != ValueType::Unit && layout.nonterminals[nonterminal].stack.is_none() {
                layout.nonterminals[nonterminal].stack =
                    Some(layout.stack(value_type, false, types));
            }
        }
        for production in grammar.productions.ids() {
            layout.keep_what_is_read(spec, production, types);
        }
        layout.keep_starts_of_first_symbols(grammar);
        layout
    }

    pub fn of(&self, symbol: Symbol) -> Kept {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal],
        }
    }

    pub fn of_head(&self, head: NonterminalId) -> Kept {
        self.nonterminals[head]
    }

    fn of_mut(&mut self, symbol: Symbol) -> &mut Kept {
        match symbol {
            Symbol::Terminal(terminal) => &mut self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &mut self.nonterminals[nonterminal],
        }
    }

    fn stack(&mut self, item: &ValueType, gathers_lists: bool, types: &Types) -> StackId {
        let entry = self.stack_by_type.entry((types.spelling(item), gathers_lists));
        *entry.or_insert_with(|| self.stacks.push(Stack { item: types.of(item), gathers_lists }))
    }

    fn gather_lists(&mut self, spec: &Spec, types: &Types) {
        for (id, production) in spec.grammar.productions.entries() {
            if let Value::Append { list, .. } = &spec.semantics.values[id]
                && **list == Value::Symbol(0)
                && production.starts_with_head()
                && let ValueType::List(item) = &spec.semantics.types[production.head]
            {
                let stack = Some(self.stack(item, true, types));
                self.nonterminals[production.head] =
                    Kept { stack, stays_on_stack: true, ..Kept::default() };
            }
        }
    }

    fn keep_what_is_read(&mut self, spec: &Spec, id: ProductionId, types: &Types) {
        let production = &spec.grammar.productions[id];
        let reads = Reads::of(spec, id);
        for position in reads.values {
            if let Symbol::Terminal(terminal) = production.body[position] {
                self.terminals[terminal].stack = Some(self.stack(&ValueType::Text, false, types));
            }
        }
        for bound in reads.bounds {
            match bound {
                Bound::StartOf(position) => self.of_mut(production.body[position]).start = true,
                Bound::EndOf(position) => self.of_mut(production.body[position]).end = true,
                Bound::Here => {}
            }
        }
    }

    /// A nonterminal starts where its first symbol does.
    fn keep_starts_of_first_symbols(&mut self, grammar: &Grammar) {
        let by_head = grammar.productions_by_head();
        let mut pending: Vec<NonterminalId> =
            self.nonterminals.ids().filter(|&id| self.nonterminals[id].start).collect_vec();
        while let Some(head) = pending.pop() {
            for &production in &by_head[head] {
                let Some(&first) = grammar.productions[production].body.first() else { continue };
                let was_kept = std::mem::replace(&mut self.of_mut(first).start, true);
                if let (false, Symbol::Nonterminal(first)) = (was_kept, first) {
                    pending.push(first);
                }
            }
        }
    }
}
