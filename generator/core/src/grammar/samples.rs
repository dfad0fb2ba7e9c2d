//! Grammars for tests, written out or random.

use fastrand::Rng;
use lrgen_source::Span;

use super::{
    Associativity, Grammar, Nonterminal, NonterminalId, Precedence, Production, Symbol, Terminal,
    TerminalId,
};
use crate::collections::{Id, IdVec, Map};

/// Reads `S -> a S | ; T -> b`. What has no rule is a terminal, and the first head is the start.
pub fn grammar(text: &str) -> Grammar {
    let span = Span::default();
    let rules: Vec<_> = text.split(';').map(|rule| rule.split_once("->").unwrap()).collect();
    let mut symbols = Map::new();
    let mut nonterminals: IdVec<NonterminalId, _> = IdVec::default();
    for (head, _) in &rules {
        let nonterminal = Nonterminal { name: head.trim().to_owned(), is_helper: false, span };
        symbols
            .entry(head.trim())
            .or_insert_with(|| Symbol::Nonterminal(nonterminals.push(nonterminal)));
    }
    let mut terminals = IdVec::default();
    let mut productions = IdVec::default();
    for (head, alternatives) in rules {
        let Symbol::Nonterminal(head) = symbols[head.trim()] else { unreachable!() };
        for alternative in alternatives.split('|') {
            let symbol = |name| {
                *symbols
                    .entry(name)
                    .or_insert_with(|| Symbol::Terminal(terminals.push(terminal(name))))
            };
            let body: Vec<_> = alternative.split_whitespace().map(symbol).collect();
            let (symbol_spans, prefer_shift) = (vec![span; body.len()], Vec::new());
            productions.push(Production {
                head,
                body,
                precedence: None,
                prefer_shift,
                span,
                symbol_spans,
            });
        }
    }
    terminals.push(terminal("$"));
    Grammar {
        terminals,
        nonterminals,
        productions,
        starts: vec![NonterminalId::new(0)],
        error: None,
    }
}

fn terminal(name: &str) -> Terminal {
    Terminal {
        soft_as: None,
        name: name.to_owned(),
        is_named: true,
        display_name: None,
        literal: None,
        precedence: None,
        span: Span::default(),
    }
}

pub fn terminal_named(grammar: &Grammar, name: &str) -> TerminalId {
    grammar.terminals.ids().find(|&id| grammar.terminals[id].name == name).unwrap()
}

/// Declares levels, the loosest first. A production takes the level of its last terminal.
pub fn with_precedence(mut grammar: Grammar, levels: &[(Associativity, &str)]) -> Grammar {
    for (level, &(associativity, names)) in (0..).zip(levels) {
        for name in names.split_whitespace() {
            let id = terminal_named(&grammar, name);
            let precedence = Precedence { level, associativity, declared_at: Span::default() };
            grammar.terminals[id].precedence = Some(precedence);
        }
    }
    for production in grammar.productions.iter_mut() {
        for &symbol in &production.body {
            if let Symbol::Terminal(id) = symbol {
                production.precedence = grammar.terminals[id].precedence;
            }
        }
    }
    grammar
}

/// The same grammars on every run, each with its text. None has useless rules or precedence.
pub fn random_grammars(count: u64) -> impl Iterator<Item = (String, Grammar)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        loop {
            let text =
                if seed % 2 == 0 { free_rules(&mut rng) } else { phrases_in_contexts(&mut rng) };
            let mut grammar = grammar(&text);
            if grammar.nonterminals.len() > 1 && rng.u8(..5) == 0 {
                grammar.starts.push(NonterminalId::new(1));
            }
            if is_reduced(&grammar) {
                return (text, grammar);
            }
        }
    })
}

fn words(rng: &mut Rng, letters: &str, count: usize) -> String {
    (0..count).flat_map(|_| [rng.choice(letters.bytes()).unwrap() as char, ' ']).collect()
}

fn free_rules(rng: &mut Rng) -> String {
    let heads = &"SABCD"[..rng.usize(1..=5)];
    let letters = format!("{heads}{}", &"abcabcdef"[..rng.usize(2..=9)]);
    let mut rules = Vec::new();
    for head in heads.chars() {
        for _ in 0..rng.usize(1..=3) {
            let length = rng.usize(..=2) + rng.usize(..=2);
            rules.push(format!("{head} -> {}", words(rng, &letters, length)));
        }
    }
    rules.join("; ")
}

/// Phrases that look alike, between different neighbours: here the constructions differ.
fn phrases_in_contexts(rng: &mut Rng) -> String {
    let mut rules = Vec::new();
    for _ in 0..rng.usize(2..=6) {
        let parts = ["xyz", "AB", "abC"].map(|letters| words(rng, letters, 1));
        rules.push(format!("S -> {}", parts.concat()));
    }
    for (head, first) in [("A", "e"), ("B", "e"), ("C", "")] {
        for _ in 0..rng.usize(1..=2) {
            let length = rng.usize(..=2);
            rules.push(format!("{head} -> {first} {}", words(rng, "abeABC", length)));
        }
    }
    rules.join("; ")
}

fn is_reduced(grammar: &Grammar) -> bool {
    let mut reached: Vec<_> = grammar.starts.iter().map(|&id| Symbol::Nonterminal(id)).collect();
    for _ in grammar.nonterminals.ids() {
        for production in grammar.productions.iter() {
            if reached.contains(&Symbol::Nonterminal(production.head)) {
                reached.extend(&production.body);
            }
        }
    }
    let shortest = grammar.shortest();
    let mut nonterminals = grammar.nonterminals.ids().map(Symbol::Nonterminal);
    nonterminals.all(|symbol| reached.contains(&symbol) && shortest.length(symbol).is_some())
}

/// Gives most terminals and productions a level, and some productions a `prefer_shift`.
pub fn with_random_precedence(mut grammar: Grammar, rng: &mut Rng) -> Grammar {
    use Associativity::{Left, Right, Unspecified};
    let kinds =
        [(); 3].map(|()| rng.choice([Left, Right, Associativity::None, Unspecified]).unwrap());
    let precedence = |rng: &mut Rng| {
        let level = rng.u32(..4);
        let associativity = *kinds.get(level as usize)?;
        Some(Precedence { level, associativity, declared_at: Span::default() })
    };
    let tokens: Vec<_> = grammar.tokens().map(|(id, _)| id).collect();
    for &token in &tokens {
        grammar.terminals[token].precedence = precedence(rng);
    }
    for production in grammar.productions.iter_mut() {
        production.precedence = precedence(rng);
        production.prefer_shift.extend(tokens.iter().filter(|_| rng.u8(..8) == 0));
    }
    grammar
}
