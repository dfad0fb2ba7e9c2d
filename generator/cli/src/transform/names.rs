//! Names that textbook notation reads back as distinct symbols of the right kind.

use std::collections::{HashMap, HashSet};

use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, TerminalId};

const RESERVED: [&str; 4] = ["ε", "epsilon", "$", "|"];
/// A line that starts so is a comment, a continuation, or in another notation.
const NO_HEAD_STARTS: [&str; 5] = ["#", "|", "//", "/*", "%"];

#[derive(Default)]
pub struct Names {
    pub terminals: IdVec<TerminalId, String>,
    pub nonterminals: IdVec<NonterminalId, String>,
    taken: HashSet<String>,
    /// How many variants of each name have been tried.
    tried: HashMap<String, usize>,
}

impl Names {
    pub fn new(grammar: &Grammar) -> Names {
        let mut names = Names::default();
        let words: Vec<String> = grammar.terminals.iter().map(|t| one_word(&t.name)).collect();
        // A terminal that has to be respelled must not take the name of one that does not.
        let mut order: Vec<(usize, _)> = grammar.terminals.iter().enumerate().collect();
        order.sort_by_key(|&(index, terminal)| words[index] != terminal.name);
        let mut distinct = words.clone();
        for (index, _) in order {
            distinct[index] = names.claim(&words[index], str::to_owned);
        }
        let terminals = std::mem::take(&mut names).taken;
        for nonterminal in grammar.nonterminals.iter() {
            names.add(&nonterminal.name);
        }
        let spell = |word: String| {
            let is_special = RESERVED.contains(&word.as_str()) || looks_quoted(&word);
            if is_special || names.taken.contains(&word) { format!("'{word}'") } else { word }
        };
        names.terminals = distinct.into_iter().map(spell).collect();
        names.taken.extend(terminals);
        names
    }

    /// A new nonterminal, called `wish` or, if that is taken, `wish'`, `wish''`, `wish_3` and so on.
    pub fn add(&mut self, wish: &str) -> NonterminalId {
        let name = self.claim(&one_word(wish), as_head);
        self.nonterminals.push(name)
    }

    fn claim(&mut self, word: &str, mend: fn(&str) -> String) -> String {
        let tried = self.tried.entry(word.to_owned()).or_default();
        loop {
            let name = mend(&match *tried {
                primes @ 0..=2 => format!("{word}{}", "'".repeat(primes)),
                number => format!("{word}_{number}"),
            });
            *tried += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// The notation has no escapes, so a name with white space in it has to change.
fn one_word(name: &str) -> String {
    let spell = |character: char| match character {
        ' ' => "␣".to_owned(),
        _ if character.is_whitespace() || character.is_control() => {
            character.escape_default().to_string()
        }
        _ => character.to_string(),
    };
    name.replace(", ", ",").chars().map(spell).collect()
}

fn as_head(word: &str) -> String {
    let is_misread = RESERVED.contains(&word)
        || looks_quoted(word)
        || NO_HEAD_STARTS.iter().any(|start| word.starts_with(start));
    if is_misread { format!("_{word}") } else { word.to_owned() }
}

fn looks_quoted(word: &str) -> bool {
    word.len() > 2 && ['\'', '"'].iter().any(|&q| word.starts_with(q) && word.ends_with(q))
}
