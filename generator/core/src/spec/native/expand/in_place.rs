//! Multiplies out the choices within an alternative: `?`, groups, empty lists and inline rules.

use lrgen_source::{Diagnostic, Span};

use super::actions::Instance;
use super::variant::{Prefix, Variant, gathered};
use super::{Expander, Stop, marks};
use crate::collections::CollectVec;
use crate::grammar::Symbol;
use crate::limits::{MOST_INLINE_DEPTH, too_deep};
use crate::spec::native::rules::{RuleId, Shape, Term};
use crate::spec::native::syntax::Name;
use crate::spec::{Mark, Value};

pub type Variants = Result<Vec<Variant>, Stop>;

/// One try at expanding one alternative.
pub struct Attempt<'run, 'a> {
    expander: &'run mut Expander<'a>,
    most_variants: usize,
    /// Whether `?` and lists that may be empty get helper rules, instead of doubling the variants.
    optionals_apart: bool,
    /// The inline rules that are being expanded, outermost first.
    inlining: Vec<Term>,
    depth: usize,
}

impl<'run, 'a> Attempt<'run, 'a> {
    pub fn new(
        expander: &'run mut Expander<'a>,
        most_variants: usize,
        optionals_apart: bool,
    ) -> Self {
        Attempt { expander, most_variants, optionals_apart, inlining: Vec::new(), depth: 0 }
    }

    /// The variants of alternative `index` of `rule<arguments>`.
    pub fn alternative(
        &mut self,
        id: RuleId,
        arguments: &[Term],
        index: usize,
        is_wanted: bool,
    ) -> Variants {
        let types = self.expander.types;
        let rule = &types.rules[id];
        let alternative = &rule.alternatives[index];
        if !arguments.is_empty() {
            self.expander.spend(alternative.written.whole.range().len())?;
        }
        let terms = alternative.terms.iter().map(|term| term.applied(arguments)).collect_vec();
        let instance = Instance { rule, arguments, alternative, terms };
        let marks = marks::of_alternative(&instance.terms, &alternative.written.items, types);
        let key = (id, arguments.to_vec(), index);
        let call = |action| {
            move |arguments, length| Value::Action { action, arguments, covers: 0..length }
        };
        instance.refuse_stray_nodes(types)?;
        let mut variants = if rule.written.has_attributes {
            let wanted = instance.node_positions(types);
            let action = self.expander.node(key, &instance, &wanted)?;
            self.sequence(&instance.with_spans(&wanted), &marks, &wanted, call(action))?
        } else if let Some(body) = &alternative.written.action {
            let action = self.expander.action(key, &instance, body)?;
            self.sequence(&instance.terms, &marks, &instance.bound_positions(), call(action))?
        } else {
            let passed = instance.passed_position(types)?.filter(|_| is_wanted);
            self.sequence(&instance.terms, &marks, passed.as_slice(), gathered)?
        };
        for Variant { body, .. } in &mut variants {
            body.precedence = alternative.precedence.or(body.precedence);
            body.prefer_shift.extend(&alternative.prefer_shift);
        }
        Ok(variants)
    }

    /// The productions of the helper that stands for `term`.
    pub fn helper(&mut self, term: &Term, is_wanted: bool) -> Variants {
        let Shape::List { item, separator } = &*term.shape else {
            return self.unfold(term, is_wanted);
        };
        let append = |mut values: Vec<Value>, _| match values.pop() {
            Some(item) => {
                let list = Box::new(values.pop().unwrap_or(Value::EmptyList));
                Value::Append { list, item: Box::new(item) }
            }
            None => Value::Unit,
        };
        let longer: Vec<Term> =
            [term].into_iter().chain(separator).chain([item]).cloned().collect_vec();
        let wanted = if is_wanted { vec![0, longer.len() - 1] } else { Vec::new() };
        let mut marks = vec![Mark::Plain; longer.len()];
        marks[1..longer.len() - 1].fill(Mark::Mute);
        let mut variants = self.sequence(
            &longer[longer.len() - 1..],
            &[Mark::Plain],
            &wanted[..wanted.len() / 2],
            append,
        )?;
        variants.extend(self.sequence(&longer, &marks, &wanted, append)?);
        Ok(variants)
    }

    /// `combine` makes the value from those at the positions `wanted`, which are ascending.
    fn sequence(
        &mut self,
        terms: &[Term],
        marks: &[Mark<Name>],
        wanted: &[usize],
        combine: impl Fn(Vec<Value>, usize) -> Value,
    ) -> Variants {
        let mut prefixes = vec![Prefix::default()];
        for (at, term) in terms.iter().enumerate() {
            let is_wanted = wanted.binary_search(&at).is_ok();
            let variants = self.term(term, is_wanted)?;
            self.admit(prefixes.len().saturating_mul(variants.len()))?;
            let mut longer = Vec::new();
            for prefix in prefixes {
                let copied = if variants.len() > 1 { 0 } else { prefix.weight };
                for (mut next, variant) in
                    std::iter::repeat_n(prefix, variants.len()).zip(&variants)
                {
                    next.push(variant.clone(), &marks[at], is_wanted);
                    self.expander.spend(next.weight - copied)?;
                    longer.push(next);
                }
            }
            prefixes = longer;
        }
        Ok(prefixes.into_iter().map(|prefix| prefix.finish(&combine)).collect_vec())
    }

    fn admit(&self, variants: usize) -> Result<(), Stop> {
        if variants > self.most_variants { Err(Stop::TooManyVariants) } else { Ok(()) }
    }

    fn term(&mut self, term: &Term, is_wanted: bool) -> Variants {
        self.expander.spend(1)?;
        let is_optional = matches!(*term.shape, Shape::Optional(_) | Shape::OptionalList { .. });
        if is_optional && self.optionals_apart {
            return self.reference(term, term, is_wanted);
        }
        if self.depth > MOST_INLINE_DEPTH {
            let error = too_deep("inline rules and groups", MOST_INLINE_DEPTH).at(term.span);
            return Err(Stop::Fatal(error.help("remove `#[inline]` from one of the rules")));
        }
        self.depth += 1;
        let mut variants = self.unfold(term, is_wanted)?;
        self.depth -= 1;
        // What came from an inline rule or an argument is shown where that is used.
        for (_, span) in variants.iter_mut().flat_map(|variant| &mut variant.body.symbols) {
            if !lies_within(*span, term.span) {
                *span = term.span;
            }
        }
        Ok(variants)
    }

    fn unfold(&mut self, term: &Term, is_wanted: bool) -> Variants {
        let types = self.expander.types;
        let wrapped = |variants: Vec<Variant>, wrap: fn(Value, usize) -> Value| {
            variants
                .into_iter()
                .map(move |variant| if is_wanted { variant.map(wrap) } else { variant })
        };
        let nothing = |value| Variant::empty(if is_wanted { value } else { Value::Unit });
        match &*term.shape {
            Shape::Terminal(id) => {
                let is_wanted = is_wanted && !types.is_void(term);
                Ok(vec![Variant::symbol(Symbol::Terminal(*id), term.span, is_wanted)])
            }
            Shape::Rule(id, arguments) if types.rules[*id].written.is_inline => {
                self.inline(term, *id, arguments, is_wanted)
            }
            Shape::Rule(..) | Shape::List { .. } => self.reference(term, term, is_wanted),
            Shape::Group(choices) => self.either(choices.len(), |attempt, index| {
                let wanted = if is_wanted { types.yielding(&choices[index]) } else { Vec::new() };
                let marks = marks::of_sequence(&choices[index], types);
                attempt.sequence(&choices[index], &marks, &wanted, gathered)
            }),
            Shape::Optional(inner) => {
                let present =
                    wrapped(self.term(inner, is_wanted)?, |value, _| Value::Some(Box::new(value)));
                Ok([nothing(Value::None)].into_iter().chain(present).collect_vec())
            }
            Shape::Spanned(inner) => {
                let pair =
                    |value, length| Value::Spanned { value: Box::new(value), covers: 0..length };
                Ok(wrapped(self.term(inner, is_wanted)?, pair).collect_vec())
            }
            Shape::OptionalList { list, trailer } => {
                let mut variants = vec![nothing(Value::EmptyList)];
                variants.extend(self.reference(list, term, is_wanted)?);
                if let Some(trailer) = trailer {
                    let wanted: &[usize] = if is_wanted { &[0] } else { &[] };
                    variants.extend(self.sequence(
                        &[list.clone(), trailer.clone()],
                        &[Mark::Plain, Mark::Mute],
                        wanted,
                        gathered,
                    )?);
                }
                Ok(variants)
            }
            Shape::Parameter(_) => unreachable!("arguments replace parameters before expansion"),
        }
    }

    /// The nonterminal for `term`, which is named after `written` if it is new.
    fn reference(&mut self, term: &Term, written: &Term, is_wanted: bool) -> Variants {
        let is_wanted = is_wanted && !self.expander.types.is_void(term);
        let id = self.expander.nonterminal(term, written, is_wanted)?;
        Ok(vec![Variant::symbol(Symbol::Nonterminal(id), written.span, is_wanted)])
    }

    fn either(&mut self, count: usize, choice: impl Fn(&mut Self, usize) -> Variants) -> Variants {
        let mut variants = Vec::new();
        for index in 0..count {
            variants.extend(choice(self, index)?);
            self.admit(variants.len())?;
        }
        Ok(variants)
    }

    fn inline(&mut self, term: &Term, id: RuleId, arguments: &[Term], is_wanted: bool) -> Variants {
        self.expander.enter(term)?;
        let rule = &self.expander.types.rules[id];
        if self.inlining.contains(term) {
            let name = &rule.written.name;
            return Err(Diagnostic::error(format!("the inline rule `{}` holds itself", name.text))
                .at(term.span)
                .label(name.span, "remove `#[inline]` from this rule")
                .into());
        }
        self.inlining.push(term.clone());
        let variants = self.either(rule.alternatives.len(), |attempt, index| {
            attempt.alternative(id, arguments, index, is_wanted)
        });
        self.inlining.pop();
        variants
    }
}

fn lies_within(inner: Span, outer: Span) -> bool {
    inner.file == outer.file && outer.start <= inner.start && inner.end <= outer.end
}
