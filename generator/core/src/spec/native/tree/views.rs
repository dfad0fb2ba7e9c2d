//! Names the views, and says which alternatives make nodes.

use lrgen_source::{Diagnostic, Span};

use super::TAKEN;
use crate::collections::{IdVec, Map, Set};
use crate::grammar::Nonterminal;
use crate::spec::native::rules::{Alternative, Rule, RuleId, Rules, Shape};
use crate::spec::native::syntax::Name;
use crate::spec::report::Report;
use crate::spec::{View, ViewForm, ViewId, code, upper_camel_case};

/// The structs have no accessors yet.
#[derive(Default)]
pub struct Views {
    pub all: IdVec<ViewId, View>,
    /// The structs that each view can be.
    pub kinds: IdVec<ViewId, Set<ViewId>>,
    /// By the name of a rule.
    of_rules: Map<String, ViewId>,
    /// By the span of an alternative that makes a node.
    of_alternatives: Map<Span, ViewId>,
    /// Where each name was first given, and whether `#[node]` gave it.
    names: Map<String, (ViewId, Span, bool)>,
}

impl Views {
    pub fn declare(rules: &Rules, report: &mut Report) -> Views {
        let mut views = Views::default();
        let choices = choices(rules);
        let has_view = |id: RuleId| choices[id] || has_own_nonterminal(&rules[id]);
        for (_, rule) in rules.entries().filter(|&(id, _)| has_view(id)) {
            let Name { text, span } = &rule.written.name;
            let name = Name { text: upper_camel_case(text), span: *span };
            let docs = rule.written.docs.clone().unwrap_or_else(|| format!(" The rule `{text}`."));
            let id = views.add(&name, docs, false, report);
            views.of_rules.insert(text.clone(), id);
        }
        for (id, rule) in rules.entries() {
            let mut named = rule.alternatives.iter().filter_map(|one| one.written.node.as_ref());
            match named.next() {
                Some(name) if !is_plain(rule) => report.push(
                    Diagnostic::error(
                        "`#[node]` cannot stand in a rule that is inline or has parameters",
                    )
                    .at(name.span)
                    .note("the children of such a rule lie flat in the node that uses it"),
                ),
                None if !has_view(id) => {}
                None if !choices[id] => {
                    let view = views.of_rule(&rule.written.name.text);
                    let spans = rule.alternatives.iter().map(|one| (one.written.span, view));
                    views.of_alternatives.extend(spans);
                }
                _ => views.define_enum(rule, rules, report),
            }
        }
        views.kinds = views.all.ids().map(|id| views.kinds_of(id, report)).collect();
        views
    }

    pub fn of_rule(&self, name: &str) -> ViewId {
        self.of_rules[name]
    }

    /// The node that the alternative at `span` makes as a production of `head`.
    pub fn node_of(&self, head: &Nonterminal, span: Span) -> Option<ViewId> {
        self.of_alternatives.get(&span).copied().filter(|_| !head.is_helper)
    }

    fn add(&mut self, name: &Name, docs: String, is_shared: bool, report: &mut Report) -> ViewId {
        let Name { text, span } = name;
        match self.names.get(text) {
            Some(&(id, _, true)) if is_shared => return id,
            Some(&(_, first, _)) => report.push(
                Diagnostic::error(format!("two views would be named `{text}`"))
                    .at(*span)
                    .label(first, "the other")
                    .help("rename one; a rule's view has its name in UpperCamelCase"),
            ),
            None => drop(report.ok(check_name(name))),
        }
        let form = ViewForm::Struct(Vec::new());
        let id = self.all.push(View { name: text.clone(), docs, form });
        self.names.entry(text.clone()).or_insert((id, *span, is_shared));
        id
    }

    fn define_enum(&mut self, rule: &Rule, rules: &Rules, report: &mut Report) {
        let mut variants = Vec::new();
        for alternative in &rule.alternatives {
            let bare = bare_rule(alternative).map(|id| &rules[id].written.name.text);
            let bare = bare.and_then(|name| self.of_rules.get(name).copied());
            let variant = match (&alternative.written.node, bare) {
                (Some(name), _) => {
                    let docs = format!(" An alternative with `#[node({})]`.", name.text);
                    let id = self.add(name, docs, true, report);
                    self.of_alternatives.insert(alternative.written.span, id);
                    id
                }
                (None, Some(id)) if is_shown(alternative, rules) => id,
                (None, _) => {
                    report.push(unnamed(alternative));
                    continue;
                }
            };
            if !variants.contains(&variant) {
                variants.push(variant);
            }
        }
        let id = self.of_rule(&rule.written.name.text);
        self.all[id].form = ViewForm::Enum(variants);
    }

    fn kinds_of(&self, view: ViewId, report: &mut Report) -> Set<ViewId> {
        let (mut seen, mut found) = (Set::from([view]), vec![view]);
        while let Some(id) = found.pop() {
            let ViewForm::Enum(variants) = &self.all[id].form else { continue };
            if variants.contains(&view) {
                let name = &self.all[view].name;
                let error =
                    Diagnostic::error(format!("the view `{name}` is one of its own variants"));
                report.push(error.at(self.names[name].1).note("its rule derives itself"));
            }
            found.extend(variants.iter().filter(|&&variant| seen.insert(variant)));
        }
        seen.retain(|&id| matches!(self.all[id].form, ViewForm::Struct(_)));
        seen
    }
}

/// Whether each use of it is one node.
fn is_plain(rule: &Rule) -> bool {
    rule.written.parameters.is_empty() && !rule.written.is_inline
}

fn has_own_nonterminal(rule: &Rule) -> bool {
    is_plain(rule) || rule.written.is_public
}

fn bare_rule(alternative: &Alternative) -> Option<RuleId> {
    let ([term], [item]) = (&alternative.terms[..], &alternative.written.items[..]) else {
        return None;
    };
    match *term.shape {
        Shape::Rule(id, _) if item.binding.is_none() => Some(id),
        _ => None,
    }
}

/// Whether it is one bare rule, and so one node already.
fn is_shown(alternative: &Alternative, rules: &Rules) -> bool {
    bare_rule(alternative)
        .is_some_and(|id| is_plain(&rules[id]) || is_inline_choice(&rules[id], rules))
}

fn is_inline_choice(rule: &Rule, rules: &Rules) -> bool {
    let is_plain_rule = |one| bare_rule(one).is_some_and(|id| is_plain(&rules[id]));
    rule.written.parameters.is_empty() && rule.alternatives.iter().all(is_plain_rule)
}

/// The rules whose alternatives are each one bare rule.
fn choices(rules: &Rules) -> IdVec<RuleId, bool> {
    let is_choice = |rule: &Rule| match is_plain(rule) {
        true => rule.alternatives.iter().all(|one| is_shown(one, rules)),
        false => is_inline_choice(rule, rules),
    };
    rules.iter().map(is_choice).collect()
}

fn unnamed(alternative: &Alternative) -> Diagnostic {
    Diagnostic::error("this alternative needs a `#[node(Name)]`")
        .at(alternative.written.span)
        .note("where one alternative of a rule has a name, all but the bare rules need one")
}

fn check_name(Name { text, span }: &Name) -> Result<(), Diagnostic> {
    let reason = if text == "Error" {
        "that is the kind of the nodes that recovery makes"
    } else if TAKEN.contains(&text.as_str()) {
        "every view has a method of that name"
    } else if code::is_reserved(text) || !code::is_word(text) {
        "Rust allows no type of that name"
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(format!("a view cannot be named `{text}`"))
        .at(*span)
        .help(format!("{reason}; choose another name")))
}
