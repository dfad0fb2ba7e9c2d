//! Operators without precedence: `expr = expr "+" expr`.

use lrgen_source::{Edit, Span};

use super::conventions::Rank;
use super::levels::{self, Levels};
use super::subject::{Draft, Subject};
use super::trial::Trials;
use super::{early, strata};
use crate::collections::{CollectVec, Map, Set};
use crate::grammar::{Production, Symbol, TerminalId};
use crate::lr::Conflict;
use crate::spec::Notation;

/// Whether an operand could end one operation or start another.
pub fn is_between_operators(subject: Subject, conflict: &Conflict) -> bool {
    let reduced = reduced(subject, conflict);
    let (Some(shifts), [_, .., operand]) = (subject.shifts(conflict), &reduced.body[..]) else {
        return false;
    };
    let follows_operand =
        |&(shifted, dot): &(&Production, _)| dot == 1 && shifted.body[0] == *operand;
    if shifts.is_empty() || !shifts.iter().all(follows_operand) {
        return false;
    }
    let operands = operands(subject, *operand);
    let mut heads = shifts.iter().map(|(shifted, _)| shifted.head).chain([reduced.head]);
    last_token(reduced).is_some() && heads.all(|head| operands.contains(&Symbol::Nonterminal(head)))
}

/// First for all the operators of the spec, as rules may share tokens, then for those of one rule.
pub fn drafts(subject: Subject, conflict: &Conflict) -> Vec<Draft> {
    if subject.spec.notation == Notation::Textbook {
        return strata::draft(subject, reduced(subject, conflict).head).into_iter().collect_vec();
    }
    let all = all_between_operators(subject);
    let operand = |conflict| reduced(subject, conflict).body.last();
    let near =
        all.iter().copied().filter(|other| operand(other) == operand(conflict)).collect_vec();
    [all, near].iter().map(|conflicts| draft(subject, conflicts)).collect_vec()
}

/// For `expr = expr op expr`, where the tokens must first be brought into the alternative.
pub fn through_rule(subject: Subject, conflict: &Conflict, trials: &mut Trials) -> Option<Draft> {
    let reduced = reduced(subject, conflict);
    let ([Symbol::Nonterminal(operator), operand] | [_, Symbol::Nonterminal(operator), operand]) =
        reduced.body[..]
    else {
        return None;
    };
    let is_token = |each: &Production| matches!(each.body[..], [Symbol::Terminal(_)]);
    if operand != Symbol::Nonterminal(reduced.head) || !subject.productions(operator).all(is_token)
    {
        return None;
    }
    let inline = early::inline_attribute(subject, operator)?;
    let revision = trials.build(std::slice::from_ref(&inline))?;
    let mut draft = draft(revision.subject(), &all_between_operators(revision.subject()));
    for Edit { span, .. } in &mut draft.fix.edits {
        if span.file == inline.span.file && span.start > inline.span.start {
            let back = |at: usize| at.saturating_sub(inline.text.len()).max(inline.span.start);
            *span = Span::new(span.file, back(span.start)..back(span.end));
        }
    }
    draft.fix.edits.push(inline);
    draft.fix.message = format!("inline `{}`, and {}", subject.name(operator), draft.fix.message);
    Some(draft)
}

fn all_between_operators(subject: Subject<'_>) -> Vec<&Conflict> {
    subject
        .analysis
        .conflicts
        .iter()
        .filter(|each| is_between_operators(subject, each))
        .collect_vec()
}

fn reduced<'a>(subject: Subject<'a>, conflict: &Conflict) -> &'a Production {
    &subject.grammar().productions[conflict.reductions[0]]
}

fn last_token(production: &Production) -> Option<TerminalId> {
    production.body.iter().rev().find_map(|symbol| symbol.terminal())
}

fn draft(subject: Subject, conflicts: &[&Conflict]) -> Draft {
    let mut plan = Plan { subject, tokens: Map::new(), markers: Map::new(), edits: Vec::new() };
    conflicts.iter().for_each(|conflict| plan.rank_lookahead(conflict));
    let reductions: Set<_> = conflicts.iter().map(|each| each.reductions[0]).collect();
    let mut alternatives: Map<Span, Vec<&Production>> = Map::new();
    for production in reductions.into_iter().map(|id| &subject.grammar().productions[id]) {
        if production.precedence.is_none() {
            alternatives.entry(production.span).or_default().push(production);
        }
    }
    alternatives.iter().for_each(|(&span, productions)| plan.rank_alternative(span, productions));
    let by_token: Map<_, _> = conflicts.iter().map(|&each| (each.cells[0].1, each)).collect();
    let is_narrowing = plan.settles_others(conflicts)
        || by_token.values().any(|conflict| follows_operand_elsewhere(subject, conflict));
    let mut draft = plan.finish();
    if is_narrowing {
        draft.fix.message += "\nit may narrow the language, as these tokens have other uses too";
    }
    draft
}

/// Whether the lookahead may come after an operand without being an operator.
fn follows_operand_elsewhere(subject: Subject, conflict: &Conflict) -> bool {
    let token = Symbol::Terminal(conflict.cells[0].1);
    let Some(&operand) = reduced(subject, conflict).body.last() else { return false };
    let operands = operands(subject, operand);
    subject.users(token).any(|user| {
        let is_operation = operands.contains(&Symbol::Nonterminal(user.head));
        let mut places = (0..user.body.len()).filter(|&at| user.body[at] == token);
        places.any(|at| match at {
            0 => !is_operation && subject.users(operand).any(|it| has_rule_after(it, operand)),
            1 if is_operation => false,
            _ => subject.closure(user.body[at - 1], <[Symbol]>::last).contains(&operand),
        })
    })
}

fn has_rule_after(production: &Production, symbol: Symbol) -> bool {
    production.body.windows(2).any(|pair| pair[0] == symbol && pair[1].terminal().is_none())
}

/// `operand`, and the rules that can stand alone for it.
fn operands(subject: Subject, operand: Symbol) -> Set<Symbol> {
    subject.closure(operand, |body| body.first().filter(|_| body.len() == 1))
}

struct Plan<'a> {
    subject: Subject<'a>,
    /// With those that have their precedence already.
    tokens: Map<TerminalId, Rank>,
    /// The names for `#[prec]`.
    markers: Map<Rank, String>,
    edits: Vec<Edit>,
}

impl Plan<'_> {
    fn rank_lookahead(&mut self, conflict: &Conflict) {
        let (subject, token) = (self.subject, conflict.cells[0].1);
        let shifts = subject.shifts(conflict).unwrap_or_default();
        let is_infix = shifts.iter().any(|(each, _)| each.body.last() == each.body.first());
        let rank = match Rank::of_infix(subject.grammar(), token) {
            Rank::Comparison => Rank::Comparison,
            rank if is_infix => rank,
            _ => Rank::Postfix,
        };
        self.tokens.insert(token, rank);
        let own = subject.grammar().terminals[token].precedence;
        if let Some((own, _)) = own.zip(reduced(subject, conflict).precedence) {
            self.edits.extend(levels::break_tie(subject, own, rank));
        }
    }

    /// An alternative takes the level of its last token, unless that token needs another.
    fn rank_alternative(&mut self, span: Span, productions: &[&Production]) {
        let grammar = self.subject.grammar();
        let wishes = productions.iter().filter_map(|production| {
            let rank = match production.body[..] {
                [Symbol::Terminal(id), _] => Rank::of_prefix(grammar, id),
                [Symbol::Nonterminal(_), Symbol::Terminal(id), ..] => Rank::of_infix(grammar, id),
                _ => Rank::Open,
            };
            Some((last_token(production)?, rank))
        });
        let wishes = wishes.collect_vec();
        match wishes.iter().find(|(id, rank)| self.tokens.get(id).is_some_and(|it| it != rank)) {
            None => self.tokens.extend(wishes),
            Some(&(_, rank)) => {
                let subject = self.subject;
                let wish = if rank == Rank::Unary { "UNARY" } else { &format!("{rank:?}_LEVEL") };
                let fresh = || subject.fresh_name(&wish.to_uppercase());
                let marker = self.markers.entry(rank).or_insert_with(fresh);
                self.edits.push(subject.precedence_attribute(span, marker));
            }
        }
    }

    /// Whether the new levels would decide a conflict that is not among `meant`.
    fn settles_others(&self, meant: &[&Conflict]) -> bool {
        let Plan { subject, tokens, .. } = self;
        let has_level = |id: TerminalId| {
            tokens.contains_key(&id) || subject.grammar().terminals[id].precedence.is_some()
        };
        let ranked: Set<_> = meant.iter().map(|each| reduced(*subject, each).span).collect();
        subject.analysis.conflicts.iter().any(|other| {
            let production = reduced(*subject, other);
            !other.shifts.is_empty()
                && has_level(other.cells[0].1)
                && (production.precedence.is_some()
                    || ranked.contains(&production.span)
                    || last_token(production).is_some_and(has_level))
                && !meant.iter().any(|&each| std::ptr::eq(each, other))
        })
    }

    fn finish(mut self) -> Draft {
        let subject = self.subject;
        self.tokens.retain(|&id, _| subject.grammar().terminals[id].precedence.is_none());
        let tokens = self.tokens.iter().map(|(&id, &rank)| (rank, subject.spelling(id).to_owned()));
        let mut new = Levels::new();
        for (rank, member) in tokens.chain(self.markers) {
            new.entry(rank).or_default().push(member);
        }
        if !new.is_empty() {
            self.edits.extend(levels::declare(subject, &new));
        }
        let mut message = "declare how the operators group\n\
            this chooses a meaning: later levels bind tighter, and `left` groups to the left"
            .to_owned();
        if let Some(unknown) = new.get(&Rank::Unknown) {
            message += &format!("\nthe level of {} is a guess", unknown.join(" "));
        }
        Draft::deciding(message, self.edits)
    }
}
