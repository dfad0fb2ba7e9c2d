//! Random derivations.
//!
//! Each nonterminal that is still open has room for its shortest string, and a production is
//! chosen only if the room that is left pays for it. Open nonterminals take turns at random, so
//! that the first does not use up all the room.

use fastrand::Rng;
use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, ProductionId, Shortest, Symbol, TerminalId};

/// The length of the terminal `error`, which no input holds: more than any sentence may have.
const ERROR_LENGTH: usize = 1 << 30;
/// ε-rules and cycles take no room, so the free choices are bounded too.
const CHOICES_PER_TOKEN: usize = 32;

pub struct Sentences<'a> {
    grammar: &'a Grammar,
    start: NonterminalId,
    shortest: Shortest<'a>,
    /// The productions, each with how much longer it is than the shortest of its head.
    choices: IdVec<NonterminalId, Vec<(ProductionId, usize)>>,
}

impl<'a> Sentences<'a> {
    pub fn new(grammar: &'a Grammar, start: NonterminalId) -> Sentences<'a> {
        let shortest = grammar.shortest_with(ERROR_LENGTH);
        let length = |symbol| shortest.length(symbol).unwrap_or(usize::MAX);
        let mut choices = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for (id, production) in grammar.productions.entries() {
            let own =
                production.body.iter().map(|&each| length(each)).fold(0, usize::saturating_add);
            if own < ERROR_LENGTH {
                let extra = own - length(Symbol::Nonterminal(production.head));
                choices[production.head].push((id, extra));
            }
        }
        Sentences { grammar, start, shortest, choices }
    }

    /// The length of a shortest sentence, if any can be written.
    pub fn least(&self) -> Option<usize> {
        self.shortest.length(Symbol::Nonterminal(self.start)).filter(|&least| least < ERROR_LENGTH)
    }

    /// A sentence that is at most `room` tokens longer than the shortest, which must exist.
    pub fn random(&self, mut room: usize, rng: &mut Rng) -> Vec<TerminalId> {
        // Each node has a symbol and, once it is expanded, the range of its children.
        let mut nodes = vec![(Symbol::Nonterminal(self.start), None)];
        let mut open = vec![(0, self.start)];
        let longest = room.saturating_add(self.least().unwrap_or(0)).saturating_add(1);
        let mut turns = 0..longest.saturating_mul(CHOICES_PER_TOKEN);
        while !open.is_empty() && turns.next().is_some() {
            let (node, head) = open.swap_remove(rng.usize(..open.len()));
            let fitting: Vec<_> = self.choices[head].iter().filter(|each| each.1 <= room).collect();
            let &(production, extra) = rng.choice(fitting).expect("the shortest fits");
            room -= extra;
            let body = &self.grammar.productions[production].body;
            nodes[node].1 = Some(nodes.len()..nodes.len() + body.len());
            for &symbol in body {
                if let Symbol::Nonterminal(child) = symbol {
                    open.push((nodes.len(), child));
                }
                nodes.push((symbol, None));
            }
        }
        let (mut form, mut pending) = (Vec::new(), vec![0]);
        while let Some(node) = pending.pop() {
            match &nodes[node] {
                (_, Some(children)) => pending.extend(children.clone().rev()),
                (symbol, None) => form.push(*symbol),
            }
        }
        self.shortest.expand(&form).collect()
    }
}
