//! A grammar with at most two symbols in a body, indexed for CYK.

use lrgen::collections::Id;
use lrgen::grammar::{Grammar, ProductionId, Symbol};

use super::count::Count;

/// A nonterminal, a terminal or a prefix of a production, numbered in this order.
pub type Part = usize;

pub struct Rule {
    pub head: Part,
    pub left: Option<Part>,
    /// Only with a left part.
    pub right: Option<Part>,
    /// `None` if the head is a prefix.
    pub production: Option<ProductionId>,
}

/// A rule by which the head derives all that one of its parts does.
#[derive(Clone)]
pub struct Lift {
    pub rule: usize,
    pub is_left: bool,
    /// How many trees the other part has for ε.
    pub ways: Count,
}

pub struct Pairs {
    pub rules: Vec<Rule>,
    /// The rules of two parts that start with each part, and their right parts.
    pub by_left: Vec<Vec<(usize, Part)>>,
    pub lifts: Vec<Vec<Lift>>,
    /// The rule at the root of each part's lowest tree for ε.
    pub empty_rules: Vec<Option<usize>>,
    pub empty_trees: Vec<Count>,
}

impl Rule {
    fn parts(&self) -> impl Iterator<Item = Part> {
        self.left.into_iter().chain(self.right)
    }
}

impl Pairs {
    pub fn new(grammar: &Grammar) -> Pairs {
        let (rules, parts) = split(grammar);
        let (empty_rules, empty_trees) = empties(&rules, parts);
        let (mut by_left, mut lifts) = (vec![Vec::new(); parts], vec![Vec::new(); parts]);
        for (rule, &Rule { left, right, .. }) in rules.iter().enumerate() {
            if let Some((left, right)) = left.zip(right) {
                by_left[left].push((rule, right));
            }
            for (part, other, is_left) in [(left, right, true), (right, left, false)] {
                let ways = other.map_or(Count::ONE, |other| empty_trees[other]);
                if let Some(part) = part.filter(|_| ways != Count::ZERO) {
                    lifts[part].push(Lift { rule, is_left, ways });
                }
            }
        }
        Pairs { rules, by_left, lifts, empty_rules, empty_trees }
    }

    pub fn part(symbol: Symbol, grammar: &Grammar) -> Part {
        match symbol {
            Symbol::Nonterminal(id) => id.index(),
            Symbol::Terminal(id) => grammar.nonterminals.len() + id.index(),
        }
    }
}

/// The rules, and the number of parts.
fn split(grammar: &Grammar) -> (Vec<Rule>, usize) {
    let (mut rules, mut parts) = (Vec::new(), grammar.nonterminals.len() + grammar.terminals.len());
    for (id, production) in grammar.productions.entries() {
        let mut body = production.body.iter().map(|&symbol| Pairs::part(symbol, grammar));
        let (mut left, mut right) = (body.next(), body.next());
        for next in body {
            rules.push(Rule { head: parts, left, right, production: None });
            (left, right) = (Some(parts), Some(next));
            parts += 1;
        }
        rules.push(Rule { head: production.head.index(), left, right, production: Some(id) });
    }
    (rules, parts)
}

fn empties(rules: &[Rule], parts: usize) -> (Vec<Option<usize>>, Vec<Count>) {
    let (mut firsts, mut unweighed) = (vec![None; parts], vec![0_usize; parts]);
    propagate(rules, parts, |rule| {
        let head = rules[rule].head;
        unweighed[head] += 1;
        *firsts[head].get_or_insert(rule) == rule
    });
    // A part is counted after all its rules are, which never happens on a cycle or after one.
    let mut counts = vec![Count::ZERO; parts];
    propagate(rules, parts, |rule| {
        let head = rules[rule].head;
        let ways = rules[rule].parts().fold(Count::ONE, |ways, part| ways * counts[part]);
        counts[head] = counts[head] + ways;
        unweighed[head] -= 1;
        unweighed[head] == 0
    });
    for part in (0..parts).filter(|&part| unweighed[part] > 0) {
        counts[part] = Count::Infinite;
    }
    (firsts, counts)
}

/// Visits each rule once its parts are settled. `visit` says whether that settles the head.
fn propagate(rules: &[Rule], parts: usize, mut visit: impl FnMut(usize) -> bool) {
    let mut users = vec![Vec::new(); parts];
    for (index, rule) in rules.iter().enumerate() {
        rule.parts().for_each(|part| users[part].push(index));
    }
    let mut awaited: Vec<usize> = rules.iter().map(|rule| rule.parts().count()).collect();
    let mut ready: Vec<usize> = (0..rules.len()).filter(|&rule| awaited[rule] == 0).collect();
    let mut next = 0;
    while let Some(&rule) = ready.get(next) {
        next += 1;
        if visit(rule) {
            for &user in &users[rules[rule].head] {
                awaited[user] -= 1;
                ready.extend((awaited[user] == 0).then_some(user));
            }
        }
    }
}
