//! Each rule's railroad diagram and sets.

use lrgen::collections::IdVec;
use lrgen::conflicts::Speller;
use lrgen::grammar::{NonterminalId, ProductionId, Symbol};
use railroad::{Choice, Diagram, Link, Node, Optional, Repeat, Sequence};
use serde_json::{Value, json};

use super::symbols::{Symbols, terminal_set};

/// Helper rules such as `stmt*` are drawn in place, while they are this small and this shallow.
const MOST_INLINED_SYMBOLS: usize = 12;
const MOST_INLINED_DEPTH: usize = 3;
const LONGEST_SAMPLE: usize = 100;

type Track = Box<dyn Node>;

/// The user's rules, then the helpers.
pub fn data(symbols: &Symbols<'_>) -> Value {
    let (grammar, sets) = (symbols.grammar, symbols.grammar.sets());
    let tracks = Tracks { symbols, by_head: grammar.productions_by_head() };
    let mut rules: Vec<_> = grammar.nonterminals.ids().collect();
    rules.sort_by_key(|&id| grammar.nonterminals[id].is_helper);
    let rule = |id| {
        json!({
            "symbol": symbols.number(Symbol::Nonterminal(id)),
            "diagram": tracks.diagram(id),
            "isHelper": grammar.nonterminals[id].is_helper,
            "isNullable": sets.nullable.contains(id),
            "first": terminal_set(&sets.first[id]),
            "follow": terminal_set(&sets.follow[id]),
        })
    };
    rules.into_iter().map(rule).collect()
}

/// Each entry point, with a sentence to begin with: the shortest for its longest alternative.
pub fn entries(symbols: &Symbols<'_>, speller: &Speller<'_>) -> Value {
    let grammar = symbols.grammar;
    let shortest = grammar.shortest_with(LONGEST_SAMPLE + 1);
    let length = |body: &[Symbol]| {
        body.iter().try_fold(0usize, |sum, &symbol| sum.checked_add(shortest.length(symbol)?))
    };
    let entry = |&start| {
        let own = grammar.productions.iter().filter(|production| production.head == start);
        let sized = own.filter_map(|production| Some((length(&production.body)?, production)));
        let longest = sized.filter(|each| each.0 <= LONGEST_SAMPLE).max_by_key(|each| each.0);
        let sentence = longest.into_iter().flat_map(|(_, each)| shortest.expand(&each.body));
        let sample = speller.sentence(&Vec::from_iter(sentence));
        json!({"symbol": symbols.number(Symbol::Nonterminal(start)), "sample": sample})
    };
    grammar.starts.iter().map(entry).collect()
}

struct Tracks<'a> {
    symbols: &'a Symbols<'a>,
    by_head: IdVec<NonterminalId, Vec<ProductionId>>,
}

impl Tracks<'_> {
    fn diagram(&self, rule: NonterminalId) -> String {
        let parts: Vec<Track> = vec![
            Box::new(railroad::SimpleStart),
            self.rule(rule, 0),
            Box::new(railroad::SimpleEnd),
        ];
        Diagram::new(Sequence::new(parts)).to_string()
    }

    fn bodies(&self, rule: NonterminalId) -> Vec<&[Symbol]> {
        let productions = &self.symbols.grammar.productions;
        self.by_head[rule].iter().map(|&id| &productions[id].body[..]).collect()
    }

    /// A helper's left recursion is drawn as the loop that the user wrote.
    fn rule(&self, rule: NonterminalId, depth: usize) -> Track {
        let is_helper = self.symbols.grammar.nonterminals[rule].is_helper;
        let is_loop =
            |body: &&[Symbol]| is_helper && body.starts_with(&[Symbol::Nonterminal(rule)]);
        let (loops, bases): (Vec<_>, Vec<_>) = self.bodies(rule).into_iter().partition(is_loop);
        let tails: Vec<_> = loops.iter().map(|body| &body[1..]).collect();
        match (&bases[..], &tails[..]) {
            (_, []) => self.choice(&bases, depth),
            ([base], [tail]) if !base.is_empty() && tail.ends_with(base) => {
                let separator = self.sequence(&tail[..tail.len() - base.len()], depth);
                Box::new(Repeat::new(self.sequence(base, depth), separator))
            }
            _ => {
                let more = Optional::new(Repeat::new(self.choice(&tails, depth), railroad::Empty));
                Box::new(Sequence::new(vec![self.choice(&bases, depth), Box::new(more)]))
            }
        }
    }

    fn choice(&self, bodies: &[&[Symbol]], depth: usize) -> Track {
        match bodies {
            [only] => self.sequence(only, depth),
            _ => Box::new(Choice::from_iter(bodies.iter().map(|body| self.sequence(body, depth)))),
        }
    }

    fn sequence(&self, body: &[Symbol], depth: usize) -> Track {
        if body.is_empty() {
            return Box::new(railroad::Empty);
        }
        Box::new(Sequence::from_iter(body.iter().map(|&symbol| self.symbol(symbol, depth))))
    }

    fn symbol(&self, symbol: Symbol, depth: usize) -> Track {
        let label = self.symbols.spell(symbol);
        let Symbol::Nonterminal(rule) = symbol else {
            return Box::new(railroad::Terminal::new(label));
        };
        let is_helper = self.symbols.grammar.nonterminals[rule].is_helper;
        let size = || self.bodies(rule).iter().map(|body| body.len()).sum::<usize>();
        if is_helper && depth < MOST_INLINED_DEPTH && size() <= MOST_INLINED_SYMBOLS {
            return self.rule(rule, depth + 1);
        }
        let address = format!("#rules/{}", self.symbols.number(symbol));
        Box::new(Link::new(railroad::NonTerminal::new(label), address))
    }
}
