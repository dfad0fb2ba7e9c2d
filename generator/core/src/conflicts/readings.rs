//! Examples as text: a sentence, with brackets around what tells its tree from the others.

use std::ops::Range;

use super::continuation::rules_out;
use super::derivation::{Derivation, Examples, Node};
use super::speller::Speller;
use super::wording::{is_mid_rule_action, rule, token};
use crate::collections::{CollectVec, Set, sort, sort_by_key};
use crate::grammar::Grammar;
use crate::lr::Analysis;

const MOST_READINGS: usize = 4;
const MOST_BRACKETS: usize = 3;
/// A longer sentence keeps only the words within `MARGIN` of a bracket or of the conflict.
const MOST_WORDS: usize = 24;
const MARGIN: usize = 5;
/// Brackets that the sentence does not hold are chosen.
const BRACKETS: [[char; 2]; 3] = [['[', ']'], ['«', '»'], ['⟦', '⟧']];
/// Beside longer lines, a caption would be hard to find, so it goes above.
const WIDEST_BESIDE: usize = 84;

impl Speller<'_> {
    /// The paragraphs that show `examples`. `caption` names the action of a derivation.
    pub(super) fn notes(
        &self,
        analysis: &Analysis,
        examples: &Examples,
        caption: impl Fn(&Derivation) -> String,
    ) -> Vec<String> {
        let (grammar, trees) = (self.grammar, &examples.derivations);
        if examples.is_ambiguous {
            let subject = match &trees[0].sentence[..] {
                [] => "the empty input".to_owned(),
                sentence if sentence.len() > MOST_WORDS => "this input".to_owned(),
                sentence => format!("`{}`", self.sentence(sentence)),
            };
            let rows = [0, 1].map(|side| {
                let nodes = distinctive(grammar, &trees[side], &trees[1 - side]);
                (self.bracketed(&trees[side], &nodes, None), caption(&trees[side]))
            });
            let rows = table(&rows);
            let ambiguity =
                format!("the grammar is ambiguous: {subject} can be read in two ways{rows}");
            return [ambiguity]
                .into_iter()
                .chain(overruling(grammar, analysis, trees))
                .collect_vec();
        }
        let distance = deciding_distance(grammar, examples);
        let rows = trees.iter().take(MOST_READINGS).map(|tree| {
            let nodes = Vec::from_iter(tree.contender.map(|index| &tree.nodes[index]));
            (self.bracketed(tree, &nodes, Some(distance.unwrap_or(0))), caption(tree))
        });
        let (rows, next) = (table(&Vec::from_iter(rows)), token(grammar, examples.lookahead));
        let choice = format!("the parser has to choose at •, seeing only {next}{rows}");
        [choice].into_iter().chain(self.verdict(analysis, examples, distance)).collect_vec()
    }

    /// What tells apart sentences that have one tree each.
    fn verdict(
        &self,
        analysis: &Analysis,
        examples: &Examples,
        distance: Option<usize>,
    ) -> Option<String> {
        let (grammar, trees) = (self.grammar, &examples.derivations);
        let is_stray =
            |tree: &&Derivation| tree.terminal(grammar, tree.point) != examples.lookahead;
        if let Some(stray) = trees.iter().find(is_stray) {
            let head = grammar.productions[stray.nodes[stray.contender?].production].head;
            let (name, next) = (rule(grammar, head), token(grammar, examples.lookahead));
            return Some(format!("in fact, {next} never follows {name} here"));
        }
        let Some(distance) = distance else {
            let differs =
                trees[0].sentence[..trees[0].point] != trees[1].sentence[..trees[1].point];
            return differs
                .then(|| "what decides comes before •, but the parser has not kept it".into());
        };
        let [one, other] = [0, 1].map(|side| {
            token(grammar, trees[side].terminal(grammar, trees[side].point + distance))
        });
        let excludes = |tree, rival: &Derivation| {
            let text = (0..=distance).map(|ahead| rival.terminal(grammar, rival.point + ahead));
            rules_out(grammar, analysis, tree, &Vec::from_iter(text))
        };
        let ahead = distance + 1;
        Some(match &trees[..] {
            [first, second] if excludes(first, second) && excludes(second, first) => {
                format!("here the token that decides lies {ahead} ahead: {one} or {other}")
            }
            [_, _] => format!("these inputs first differ {ahead} tokens ahead: {one} or {other}"),
            _ => {
                format!("the first two inputs first differ {ahead} tokens ahead: {one} or {other}")
            }
        })
    }

    /// With a `reach`, the conflict is marked, and the word that far beyond it is never left out.
    fn bracketed(&self, tree: &Derivation, nodes: &[&Node], reach: Option<usize>) -> String {
        let words = tree.sentence.iter().map(|&id| self.word(id)).collect_vec();
        let is_free = |pair: &[char; 2]| !words.iter().any(|word| word.contains(*pair));
        let [open, close] = BRACKETS.into_iter().find(is_free).unwrap_or(BRACKETS[0]);
        let ends = nodes.iter().flat_map(|node| [node.range.start, node.range.end]);
        let sights = ends.chain([tree.point, tree.point + reach.unwrap_or(0)]).collect_vec();
        let is_shown = |position: usize| {
            words.len() <= MOST_WORDS
                || sights.iter().any(|sight| sight.abs_diff(position) <= MARGIN)
        };
        let head = |node: &Node| self.grammar.productions[node.production].head;
        let name = |node: &Node| &self.grammar.nonterminals[head(node)].name;

        let mut pieces: Vec<String> = Vec::new();
        for position in 0..=words.len() {
            for node in nodes.iter().filter(|node| node.range.end == position) {
                match pieces.last_mut() {
                    Some(last) if !node.range.is_empty() => last.push(close),
                    _ if is_mid_rule_action(self.grammar, head(node)) => {
                        pieces.push(format!("{open}action{close}"));
                    }
                    _ => pieces.push(format!("{open}empty {}{close}", name(node))),
                }
            }
            if reach.is_some() && position == tree.point {
                pieces.push("•".to_owned());
            }
            let starting = nodes
                .iter()
                .rev()
                .filter(|node| node.range.start == position && !node.range.is_empty());
            pieces.extend(starting.map(|node| format!("{open}{}:", name(node))));
            match words.get(position) {
                Some(word) if is_shown(position) => pieces.push(word.clone()),
                Some(_) if position == 0 || is_shown(position - 1) => pieces.push("…".to_owned()),
                _ => {}
            }
        }
        pieces.join(" ")
    }
}

/// The search for two readings goes by the rules alone.
fn overruling(grammar: &Grammar, analysis: &Analysis, trees: &[Derivation]) -> Option<String> {
    let readings = match [0, 1].map(|side| trees[side].is_overruled(grammar, analysis)) {
        [false, false] => return None,
        [true, false] => "the first reading",
        [false, true] => "the second reading",
        [true, true] => "both readings",
    };
    Some(format!("precedence forbids {readings} at another point, but does not settle this choice"))
}

/// The nodes of `tree` that `other` lacks, those nearest to the conflict, children first.
fn distinctive<'t>(grammar: &Grammar, tree: &'t Derivation, other: &Derivation) -> Vec<&'t Node> {
    let key =
        |node: &Node| (grammar.productions[node.production].head, node.range.start, node.range.end);
    let theirs: Set<_> = other.nodes.iter().map(key).collect();
    let is_contender = |index| Some(index) == tree.contender;
    let away = |range: &Range<usize>| {
        range.start.saturating_sub(tree.point) + tree.point.saturating_sub(range.end)
    };
    let is_telling = |&index: &usize| {
        let node = &tree.nodes[index];
        !theirs.contains(&key(node)) && (is_contender(index) || !node.range.is_empty())
    };
    let mut chosen = (0..tree.nodes.len()).filter(is_telling).collect_vec();
    sort_by_key(&mut chosen, |&index| (!is_contender(index), away(&tree.nodes[index].range)));
    // One name is enough for one stretch of text.
    let mut ranges = Set::new();
    chosen.retain(|&index| {
        ranges.insert((tree.nodes[index].range.start, tree.nodes[index].range.end))
    });
    chosen.truncate(MOST_BRACKETS);
    if chosen.is_empty() {
        chosen.extend(tree.contender);
    }
    sort(&mut chosen);
    chosen.into_iter().map(|index| &tree.nodes[index]).collect_vec()
}

/// How many terminals the first two sentences share after the conflict, if they share all before.
fn deciding_distance(grammar: &Grammar, examples: &Examples) -> Option<usize> {
    let [one, other, ..] = &examples.derivations[..] else { return None };
    let differs = |&at: &usize| one.terminal(grammar, at) != other.terminal(grammar, at);
    let first = (0..=one.sentence.len()).find(differs).filter(|_| one.point == other.point)?;
    first.checked_sub(one.point).filter(|&distance| distance > 0)
}

fn table(rows: &[(String, String)]) -> String {
    let widest = |widths: &mut dyn Iterator<Item = &String>| {
        widths.map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let width = widest(&mut rows.iter().map(|row| &row.0));
    let is_narrow = width + widest(&mut rows.iter().map(|row| &row.1)) <= WIDEST_BESIDE;
    let lines = rows.iter().map(|(reading, caption)| {
        if is_narrow {
            format!("\n  {reading:width$}    {caption}")
        } else {
            format!("\n  {caption}\n    {reading}")
        }
    });
    lines.collect()
}
