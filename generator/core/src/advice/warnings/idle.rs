//! Precedence and attributes that decide no contest between a shift and a reduction.

use lrgen_source::{Diagnostic, Sources, Span};

use crate::collections::{CollectVec, Set};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::lr::{Analysis, Verdict};
use crate::spec::{Notation, Spec, WrittenLevel};

const HELP: &str = "the parser is the same without this";

/// What the decisions rest on.
#[derive(Default)]
struct Deciders {
    /// Members of levels.
    members: Set<Span>,
    /// The alternatives whose precedence was weighed, or would be if they inherited it.
    weighed: Set<Span>,
    preferred: Set<(Span, TerminalId)>,
}

pub fn idle_precedence(spec: &Spec, sources: &Sources, analysis: &Analysis) -> Vec<Diagnostic> {
    let Spec { grammar, outline, .. } = spec;
    let deciders = Deciders::find(grammar, analysis);
    // The attributes of an inline rule work in other alternatives, and so are not judged.
    let standing: Set<Span> = grammar.productions.iter().map(|each| each.span).collect();
    let mut attributes = Vec::new();
    let mut named = Set::new();
    for alternative in outline.alternatives() {
        named.extend(alternative.precedence.map(|span| sources.slice(span)));
        let place = alternative.symbols;
        if !standing.contains(&place) {
            continue;
        }
        if let Some(span) = alternative.precedence.filter(|_| !deciders.weighed.contains(&place)) {
            let warning = Diagnostic::warning("the precedence of this alternative decides nothing");
            attributes.push(warning.label(span, "no conflict is settled by this").note(HELP));
        }
        for &(token, span) in &alternative.prefer_shift {
            if !deciders.preferred.contains(&(place, token)) {
                let token = grammar.terminals[token].describe();
                let label = format!("this alternative never competes with a shift of {token}");
                let warning = Diagnostic::warning("this `#[prefer_shift]` decides nothing");
                attributes.push(warning.label(span, label).note(HELP));
            }
        }
    }
    // A member that `#[prec]` names cannot go before that does, and our own reader reports non-tokens.
    let of_tokens: Set<Span> =
        grammar.terminals.iter().filter_map(|token| Some(token.precedence?.declared_at)).collect();
    let is_idle = |member: Span| {
        (of_tokens.contains(&member) || spec.notation == Notation::Yacc)
            && !deciders.members.contains(&member)
            && !named.contains(sources.slice(member))
    };
    let note = if spec.notation == Notation::Yacc {
        "`%token` is enough to declare a token"
    } else {
        HELP
    };
    let levels = outline.levels.iter().filter_map(|level| idle_members(level, is_idle, sources));
    levels.map(|warning| warning.note(note)).chain(attributes).collect_vec()
}

fn idle_members(
    level: &WrittenLevel,
    is_idle: impl Fn(Span) -> bool,
    sources: &Sources,
) -> Option<Diagnostic> {
    let idle: Vec<Span> = level.members.iter().copied().filter(|&span| is_idle(span)).collect_vec();
    let subject = match idle[..] {
        [] => return None,
        [only] => format!("`{}`", sources.slice(only)),
        _ => format!("these {} tokens", idle.len()),
    };
    let warning = Diagnostic::warning(format!("the precedence of {subject} decides nothing"));
    Some(idle.into_iter().fold(warning, Diagnostic::at))
}

impl Deciders {
    fn find(grammar: &Grammar, analysis: &Analysis) -> Deciders {
        let mut found = Deciders::default();
        for decision in &analysis.decisions {
            let production = &grammar.productions[decision.production];
            if decision.verdict == Verdict::PreferredShift {
                found.preferred.insert((production.span, decision.terminal));
            } else {
                let sides =
                    [production.precedence, grammar.terminals[decision.terminal].precedence];
                found.members.extend(sides.into_iter().flatten().map(|side| side.declared_at));
                found.weighed.insert(production.span);
            }
        }
        let decided = analysis.decisions.iter().map(|it| (it.state, it.terminal));
        let open = analysis.conflicts.iter().flat_map(|conflict| &conflict.cells).copied();
        for (state, terminal) in decided.chain(open) {
            let state = &analysis.automaton[state];
            if grammar.terminals[terminal].precedence.is_none()
                || state.target(Symbol::Terminal(terminal)).is_none()
            {
                continue;
            }
            let rivals = state.reductions.iter().filter(|(_, on)| on.contains(terminal));
            let overriding = rivals.map(|&(id, _)| &grammar.productions[id]).filter(|it| {
                !it.prefer_shift.contains(&terminal)
                    && grammar
                        .inherited_precedence(it)
                        .is_some_and(|own| Some(own) != it.precedence)
            });
            found.weighed.extend(overriding.map(|production| production.span));
        }
        found
    }
}
