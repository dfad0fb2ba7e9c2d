//! The error for one cause: the competing alternatives in the user's source, and examples.

use lrgen_source::{Diagnostic, Span};

use super::causes::{Cause, Pattern, list_against_itself};
use super::derivation::{Derivation, Examples};
use super::speller::Speller;
use super::wording::{is_mid_rule_action, list, more_conflicts, rule, token};
use crate::collections::{CollectVec, Id, Set};
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::lr::{Analysis, Conflict, ItemId};

// A report has to fit on one screen.
const MOST_NAMES: usize = 4;
const MOST_ALTERNATIVES: usize = 4;
const MOST_SYMBOLS: usize = 16;
const MOST_STATES: usize = 16;

pub(super) struct Reporter<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub speller: Speller<'a>,
    pub verbose: bool,
}

impl Reporter<'_> {
    pub fn report(&self, cause: &Cause, examples: Option<&Examples>) -> Diagnostic {
        let Reporter { grammar, analysis, .. } = *self;
        let conflict = &analysis.conflicts[cause.conflicts[0]];
        let mut error = Diagnostic::error(self.title(cause));
        let labels = self.labels(conflict, examples);
        for (span, text) in labels.iter().take(MOST_ALTERNATIVES) {
            error = error.label(*span, text);
        }
        let mut notes = match examples {
            Some(examples) => self
                .speller
                .notes(analysis, examples, |tree| self.caption(conflict, tree, examples)),
            None => vec![self.way_there(conflict)],
        };
        if labels.len() > MOST_ALTERNATIVES {
            notes.push(format!("in all, {} alternatives compete", labels.len()));
        }
        notes.extend(self.kin(cause));
        notes.extend(self.verbose.then(|| self.states_and_items(conflict)));
        error = notes.into_iter().fold(error, Diagnostic::note);
        let mut heads = conflict.reductions.iter().map(|&id| grammar.productions[id].head);
        if heads.any(|head| is_mid_rule_action(grammar, head)) {
            error = error
                .note("to run a mid-rule action, the parser must commit to its alternative")
                .help("move the action past the token that tells the alternatives apart");
        }
        // No construction is free of an ambiguity, and building the stronger ones takes long.
        let is_ambiguous = examples.is_some_and(|examples| {
            examples.is_ambiguous
                && !examples.derivations.iter().any(|tree| tree.is_overruled(grammar, analysis))
        });
        match (!is_ambiguous).then(|| analysis.avoided_by(grammar, conflict)).flatten() {
            Some(stronger) => error.help(format!(
                "this conflict comes from the algorithm `{}`; `{}` does not have it",
                analysis.algorithm.name(),
                stronger.name()
            )),
            None => error,
        }
    }

    pub fn remainder(&self, hidden: &[Cause]) -> Option<Diagnostic> {
        let first = |&index: &usize| {
            &self.grammar.productions[self.analysis.conflicts[index].reductions[0]]
        };
        let productions = hidden.iter().flat_map(|cause| &cause.conflicts).map(first).collect_vec();
        let heads: Set<_> = productions.iter().map(|production| production.head).collect();
        let rules = list(heads.into_iter().map(|id| rule(self.grammar, id)), MOST_NAMES, "rules");
        let error = Diagnostic::error(format!("{}, in {rules}", more_conflicts(productions.len())));
        let help = "mend those above first, or see them all with `lrgen check --verbose`";
        Some(error.at(productions.first()?.span).help(help))
    }

    fn title(&self, cause: &Cause) -> String {
        let conflicts = cause.conflicts.iter().map(|&index| &self.analysis.conflicts[index]);
        let terminals: Set<_> = conflicts.flat_map(|each| &each.cells).map(|cell| cell.1).collect();
        let tokens =
            list(terminals.into_iter().map(|id| token(self.grammar, id)), MOST_NAMES, "tokens");
        let kind = self.analysis.conflicts[cause.conflicts[0]].kind.name();
        match cause.conflicts.len() {
            1 => format!("{kind} conflict on {tokens}"),
            count => format!("{count} {kind} conflicts on {tokens}"),
        }
    }

    /// Says what the conflicts that were folded into the report have in common.
    fn kin(&self, cause: &Cause) -> Option<String> {
        let others = Some(cause.conflicts.len() - 1).filter(|&others| others > 0)?;
        let reason = match cause.pattern.as_ref()? {
            Pattern::Operators(id) => {
                format!(
                    "precedence does not say how the operators of {} group",
                    rule(self.grammar, *id)
                )
            }
            Pattern::Ending(id) => {
                let production = &self.grammar.productions[*id];
                let name = rule(self.grammar, production.head);
                if is_mid_rule_action(self.grammar, production.head) {
                    "the next token does not tell whether to run this action".to_owned()
                } else if production.body.is_empty() {
                    format!("the next token does not tell whether an empty {name} stands here")
                } else {
                    format!("the next token does not tell where this {name} ends")
                }
            }
            Pattern::Overlap(heads) => {
                let rules =
                    list(heads.iter().map(|&id| rule(self.grammar, id)), MOST_NAMES, "rules");
                format!("alternatives of {rules} match the same text")
            }
        };
        Some(format!("{} with the same cause: {reason}", more_conflicts(others)))
    }

    /// Each once, though expansion can make several productions of one alternative. Those of the
    /// examples come first.
    fn labels(&self, conflict: &Conflict, examples: Option<&Examples>) -> Vec<(Span, String)> {
        let items = self.analysis.automaton.items();
        let shown = examples.into_iter().flat_map(|each| &each.derivations).map(|tree| tree.action);
        let reductions = conflict.reductions.iter().map(|&id| items.complete(id));
        let labels = shown.chain(reductions).chain(conflict.shifts.iter().copied()).map(|item| {
            match (items[item].production, items[item].next) {
                (Some(id), None) => self.reduction_label(conflict, id),
                _ => self.shift_label(conflict, item),
            }
        });
        let mut seen = Set::new();
        labels.filter(|label| seen.insert(label.clone())).collect_vec()
    }

    fn reduction_label(&self, conflict: &Conflict, id: ProductionId) -> (Span, String) {
        let production = &self.grammar.productions[id];
        let name = rule(self.grammar, production.head);
        if list_against_itself(self.grammar, conflict).is_some() {
            return (production.span, format!("an item could start a new {name}, or lengthen one"));
        }
        let rivals = conflict
            .reductions
            .iter()
            .take(MOST_ALTERNATIVES)
            .map(|&id| &self.grammar.productions[id]);
        let own_part = rivals.filter(|rival| rival.span == production.span).find_map(|twin| {
            production.symbol_spans.iter().find(|span| !twin.symbol_spans.contains(span))
        });
        match own_part {
            Some(&span) => (span, format!("this part of {name} could match")),
            None if is_mid_rule_action(self.grammar, production.head) => {
                (production.span, "this action could run here".to_owned())
            }
            None if production.body.is_empty() => {
                (production.span, format!("an empty {name} could stand here"))
            }
            None => (production.span, format!("this {name} could be complete")),
        }
    }

    fn shift_label(&self, conflict: &Conflict, item: ItemId) -> (Span, String) {
        let Reporter { grammar, analysis, .. } = *self;
        let ((state, terminal), item) = (conflict.cells[0], analysis.automaton.items()[item]);
        let Some(id) = item.production else {
            let Some(Symbol::Nonterminal(start)) = analysis.automaton.incoming_symbol(state) else {
                unreachable!("only a start symbol leads to a state that accepts");
            };
            let text = format!("the whole input could end as {}", rule(grammar, start));
            return (grammar.nonterminals[start].span, text);
        };
        let production = &grammar.productions[id];
        let (name, next) = (rule(grammar, production.head), token(grammar, terminal));
        let verb = if item.dot == 0 { "start" } else { "go on" };
        (production.symbol_spans[item.dot], format!("this {name} could {verb} with {next}"))
    }

    fn caption(&self, conflict: &Conflict, tree: &Derivation, examples: &Examples) -> String {
        let item = self.analysis.automaton.items()[tree.action];
        let Some(id) = item.production else { return "accept: the input ends".to_owned() };
        let head = self.grammar.productions[id].head;
        let (name, next) = (rule(self.grammar, head), token(self.grammar, examples.lookahead));
        if list_against_itself(self.grammar, conflict).is_some() {
            let is_longer = self.grammar.productions[id].starts_with_head();
            return format!("reduce: {name} {}", if is_longer { "grows" } else { "starts anew" });
        }
        match (item.next, item.dot) {
            _ if is_mid_rule_action(self.grammar, head) => format!("reduce: {name} runs"),
            (None, 0) => format!("reduce: an empty {name} comes first"),
            (None, _) => format!("reduce: {name} is complete{}", self.which(id, examples)),
            (Some(_), 0) => format!("shift: {name} starts with {next}"),
            (Some(_), _) => format!("shift: {name} goes on with {next}"),
        }
    }

    /// Tells apart two reductions to one rule.
    fn which(&self, id: ProductionId, examples: &Examples) -> &'static str {
        let [one, other] = &examples.derivations[..] else { return "" };
        let items = self.analysis.automaton.items();
        let mut reduced = [one, other].into_iter().filter(|tree| items[tree.action].next.is_none());
        let rival =
            reduced.find_map(|tree| items[tree.action].production.filter(|&each| each != id));
        let ours = &self.grammar.productions[id];
        match rival.map(|rival| &self.grammar.productions[rival]) {
            Some(rival) if rival.head != ours.head => "",
            Some(rival) if rival.span != ours.span => {
                if ours.span < rival.span {
                    ", by the earlier alternative"
                } else {
                    ", by the later alternative"
                }
            }
            Some(rival) if ours.symbol_spans < rival.symbol_spans => ", with the earlier part",
            Some(_) => ", with the later part",
            None => "",
        }
    }

    fn way_there(&self, conflict: &Conflict) -> String {
        let by_state = conflict.cells.chunk_by(|one, other| one.0 == other.0);
        let ways = by_state.map(|cells| (self.analysis.path_to(cells[0].0), cells[0].1));
        let (path, terminal) =
            ways.min_by_key(|(path, _)| path.len()).expect("a conflict has a cell");
        let next = token(self.grammar, terminal);
        if path.is_empty() {
            return format!(
                "the parser has to choose at the start of the input, seeing only {next}"
            );
        }
        let hidden = path.len().saturating_sub(MOST_SYMBOLS);
        let shown = path[hidden..].iter().map(|&symbol| self.symbol(symbol));
        let words = (hidden > 0).then(|| "…".to_owned()).into_iter().chain(shown).collect_vec();
        format!("the parser has to choose after `{}`, seeing only {next}", words.join(" "))
    }

    fn states_and_items(&self, conflict: &Conflict) -> String {
        let items = self.analysis.automaton.items();
        let states: Set<_> = conflict.cells.iter().map(|cell| cell.0.index()).collect();
        let noun = if states.len() == 1 { "state" } else { "states" };
        let states = list(states.iter().map(usize::to_string), MOST_STATES, "states");
        let reductions = conflict.reductions.iter().map(|&id| items.complete(id));
        let lines = reductions.chain(conflict.shifts.iter().copied()).map(|id| {
            let Some(production) = items[id].production else { return "\n  accept".to_owned() };
            let production = &self.grammar.productions[production];
            let mut words = production.body.iter().map(|&each| self.symbol(each)).collect_vec();
            words.insert(items[id].dot, "•".to_owned());
            let action = if items[id].next.is_some() { "shift " } else { "reduce" };
            let head = &self.grammar.nonterminals[production.head].name;
            format!("\n  {action}  {head} → {}", words.join(" "))
        });
        format!("in {noun} {states}:{}", String::from_iter(lines))
    }

    fn symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => token(self.grammar, terminal),
            Symbol::Nonterminal(id) if !self.verbose && is_mid_rule_action(self.grammar, id) => {
                "{…}".to_owned()
            }
            Symbol::Nonterminal(_) => self.grammar.name(symbol).to_owned(),
        }
    }
}
