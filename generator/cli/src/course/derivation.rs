//! Reads and checks derivations. Nothing recurses, as a tree may be as deep as its file is long.

use std::collections::HashMap;

use lrgen::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use lrgen::spec::course::{Form, Line, Lines};
use lrgen_source::{Diagnostic, Span};

use super::sections::sections;

/// The rules of a parse tree, in preorder.
pub struct Derivation(Vec<ProductionId>);

pub enum Visit {
    Enter { rule: ProductionId, depth: usize },
    Leaf(TerminalId),
    Leave(ProductionId),
}

/// A line of a derivation.
struct Step {
    rule: ProductionId,
    indent: usize,
    span: Span,
}

impl Derivation {
    pub fn walk(&self, grammar: &Grammar) -> impl Iterator<Item = Visit> {
        let mut rules = self.0.iter();
        let mut open: Vec<(ProductionId, std::slice::Iter<'_, Symbol>)> = Vec::new();
        std::iter::from_fn(move || match open.last_mut().map(|(_, body)| body.next()) {
            Some(Some(&Symbol::Terminal(terminal))) => Some(Visit::Leaf(terminal)),
            Some(None) => open.pop().map(|(rule, _)| Visit::Leave(rule)),
            Some(Some(Symbol::Nonterminal(_))) | None => {
                let (&rule, depth) = (rules.next()?, open.len());
                open.push((rule, grammar.productions[rule].body.iter()));
                Some(Visit::Enter { rule, depth })
            }
        })
    }
}

/// In a counted file, indentation tells preorder (`.cfg`) from postorder (`.cfg-r`).
pub fn read(
    grammar: &Grammar,
    form: Form,
    lines: Lines<'_>,
) -> Result<Vec<Derivation>, Diagnostic> {
    let mut rules = HashMap::new();
    for (id, rule) in grammar.productions.entries() {
        let body: Vec<&str> = rule.body.iter().map(|&symbol| grammar.name(symbol)).collect();
        rules.entry((name(grammar, rule.head), body)).or_insert(id);
    }
    let step = |line: &Line<'_>| {
        let body: Vec<&str> = line.body(form).iter().map(|word| word.text).collect();
        match rules.get(&(line.words[0].text, body)) {
            Some(&rule) => Ok(Step { rule, indent: line.indent, span: line.span }),
            None => Err(Diagnostic::error("this is no rule of the grammar").at(line.span)),
        }
    };
    let steps = |lines: &[Line<'_>]| lines.iter().map(step).collect::<Result<Vec<_>, _>>();
    let mut derivations = Vec::new();
    if form == Form::Sectioned {
        for section in sections(lines)?.iter().filter(|section| section.name == ".DERIVATION") {
            let steps = steps(&section.lines)?;
            let derivation = preorder(grammar, &steps, form, section.header)?;
            if let Some(extra) = steps.get(derivation.0.len()) {
                return Err(Diagnostic::error("no nonterminal is left to expand").at(extra.span));
            }
            derivations.push(derivation);
        }
        return Ok(derivations);
    }
    let steps = steps(lines.rest.as_slice())?;
    if steps.iter().all(|step| step.indent == 0) {
        return postorder(grammar, &steps).map_err(|error| {
            error.note("a derivation without indentation is read in postorder, as in a .cfg-r file")
        });
    }
    let mut rest = &steps[..];
    while let Some(first) = rest.first() {
        let derivation = preorder(grammar, rest, form, first.span)?;
        rest = &rest[derivation.0.len()..];
        derivations.push(derivation);
    }
    Ok(derivations)
}

fn name(grammar: &Grammar, nonterminal: NonterminalId) -> &str {
    &grammar.nonterminals[nonterminal].name
}

/// The nonterminals of a right side, from right to left.
fn children(grammar: &Grammar, rule: ProductionId) -> impl Iterator<Item = NonterminalId> {
    grammar.productions[rule].body.iter().rev().filter_map(|symbol| symbol.nonterminal())
}

fn expect_head(grammar: &Grammar, step: &Step, wanted: NonterminalId) -> Result<(), Diagnostic> {
    if grammar.productions[step.rule].head == wanted {
        return Ok(());
    }
    Err(Diagnostic::error(format!("expected a rule for `{}`", name(grammar, wanted))).at(step.span))
}

/// The derivation with which `steps` start.
fn preorder(
    grammar: &Grammar,
    steps: &[Step],
    form: Form,
    opening: Span,
) -> Result<Derivation, Diagnostic> {
    let (mut rules, mut pending) = (Vec::new(), vec![(grammar.starts[0], 0, opening)]);
    while let Some((wanted, depth, parent)) = pending.pop() {
        let Some(step) = steps.get(rules.len()) else {
            let message =
                format!("the derivation ends before `{}` is expanded", name(grammar, wanted));
            return Err(Diagnostic::error(message).at(parent));
        };
        expect_head(grammar, step, wanted)?;
        if form == Form::Counted && step.indent != depth {
            let message = format!("this rule is at depth {depth}, but indented by {}", step.indent);
            return Err(Diagnostic::error(message)
                .at(step.span)
                .help("indent by one space a level"));
        }
        rules.push(step.rule);
        pending.extend(children(grammar, step.rule).map(|child| (child, depth + 1, step.span)));
    }
    Ok(Derivation(rules))
}

fn postorder(grammar: &Grammar, steps: &[Step]) -> Result<Vec<Derivation>, Diagnostic> {
    let mut roots: Vec<usize> = Vec::new();
    // The children of each step, from right to left.
    let mut below: Vec<Vec<usize>> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let take = |wanted| {
            let root = roots.pop().ok_or_else(|| {
                let message =
                    format!("no `{}` has been derived for this rule", name(grammar, wanted));
                Diagnostic::error(message).at(step.span)
            })?;
            expect_head(grammar, &steps[root], wanted)
                .map_err(|error| error.label(step.span, "this rule needs it"))?;
            Ok(root)
        };
        below.push(children(grammar, step.rule).map(take).collect::<Result<_, Diagnostic>>()?);
        roots.push(index);
    }
    let derivation = |root: usize| {
        expect_head(grammar, &steps[root], grammar.starts[0]).map_err(|error| {
            error.note("no later rule uses this one, so it is the root of a tree")
        })?;
        let (mut rules, mut pending) = (Vec::new(), vec![root]);
        while let Some(index) = pending.pop() {
            rules.push(steps[index].rule);
            pending.extend(&below[index]);
        }
        Ok(Derivation(rules))
    };
    roots.into_iter().map(derivation).collect()
}
