//! The part of a DFA that becomes code.
//!
//! Text is known to be valid UTF-8, so there an edge takes a whole character, and the states inside
//! characters stay in the tables. That keeps a class such as `\w` as small as `[a-z]`.

use std::rc::Rc;

use crate::collections::{CollectVec, Id, IdVec, Map, Set, define_id};
use crate::grammar::TerminalId;
use crate::scanner::{ByteSet, Dfa, DfaStateId, TokenRuleId, Transition};

define_id!(pub NodeId);

/// The number of characters beyond ASCII.
const WIDE_CHARACTERS: usize = 0x11_0000 - 0x800 - 0x80;
/// Under `option bytes`, more states than this behind bytes from 0x80 up are a Unicode class.
const MOST_HIGH_STATES: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Test {
    Byte(ByteSet),
    /// Several bytes in a row. A node with such an edge has no other.
    Text(Vec<u8>),
    /// Any character beyond ASCII.
    AnyWide,
    /// A character beyond ASCII with which the tables reach this state.
    Wide(DfaStateId),
    /// A character of one of the plan's bitmaps, and if the edge `loops`, all that follow it.
    Bitmap {
        index: usize,
        loops: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub test: Test,
    /// `None` for a state that is only in the tables.
    pub target: Option<NodeId>,
}

/// What a node does when no edge applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Goes back so many bytes, and accepts.
    Back(TokenRuleId, usize),
    /// Goes back to the position marked last, and accepts.
    ToMark(TokenRuleId),
    /// Lets the tables scan the lexeme again.
    Tables,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub state: DfaStateId,
    pub accept: Option<TokenRuleId>,
    /// The bytes to pass over on entry.
    pub run: ByteSet,
    /// Whether to mark the position after the run.
    pub marks: bool,
    /// Bytes that end a token, with nothing more to do. They have no edges.
    pub singles: Vec<(ByteSet, TerminalId)>,
    /// If a space is skipped before all else, the bytes that are skipped with it.
    pub after_space: Option<ByteSet>,
    /// Whether the first edge, a `Test::Byte`, is tried before the singles.
    pub favours_first_edge: bool,
    pub edges: Vec<Edge>,
    pub exit: Exit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// The first is the start.
    pub nodes: IdVec<NodeId, Node>,
}

impl Graph {
    /// Has the `budget` states nearest to the start.
    pub fn new(dfa: &Dfa, is_text: bool, budget: usize) -> Graph {
        let whole = Graph::reaching(dfa, is_text, budget, !ByteSet::EMPTY);
        if is_text {
            return whole;
        }
        let ascii = Graph::reaching(dfa, is_text, budget, ByteSet::ASCII);
        if whole.nodes.len() > ascii.nodes.len() + MOST_HIGH_STATES { ascii } else { whole }
    }

    /// Only the `followed` bytes lead to new nodes.
    fn reaching(dfa: &Dfa, is_text: bool, budget: usize, followed: ByteSet) -> Graph {
        let mut characters = Characters { dfa, known: Map::new() };
        let mut states = vec![dfa.start()];
        let mut node_of = Map::from([(dfa.start(), NodeId::new(0))]);
        let mut nodes = IdVec::default();
        while let Some(&state) = states.get(nodes.len()) {
            let tests = if is_text {
                characters.tests(state)
            } else {
                byte_tests(dfa, state, !ByteSet::EMPTY)
            };
            let edges = tests.into_iter().map(|(target, test)| {
                let is_followed = !matches!(test, Test::Byte(set) if (set & followed).is_empty());
                if is_followed && states.len() < budget && !node_of.contains_key(&target) {
                    node_of.insert(target, NodeId::new(states.len()));
                    states.push(target);
                }
                Edge { test, target: node_of.get(&target).copied() }
            });
            let accept = dfa.states[state].accept;
            let exit = accept.map_or(Exit::Tables, |rule| Exit::Back(rule, 0));
            let edges = edges.collect_vec();
            nodes.push(Node {
                state,
                accept,
                run: ByteSet::EMPTY,
                marks: false,
                singles: Vec::new(),
                after_space: None,
                favours_first_edge: false,
                edges,
                exit,
            });
        }
        Graph { nodes }
    }

    /// The number of branches, with a run as several.
    pub fn size(&self) -> usize {
        self.nodes
            .iter()
            .map(|node| node.edges.len() + if node.run.is_empty() { 0 } else { 4 })
            .sum()
    }
}

/// For each target, the bytes `among` those given that lead there. Ordered by their first.
fn byte_tests(dfa: &Dfa, state: DfaStateId, among: ByteSet) -> Vec<(DfaStateId, Test)> {
    let mut sets: Vec<(DfaStateId, ByteSet)> = Vec::new();
    for edge in &dfa.states[state].transitions {
        let bytes = edge.bytes() & among;
        match sets.iter_mut().find(|(target, _)| *target == edge.target) {
            Some((_, set)) => *set |= bytes,
            None if bytes.is_empty() => {}
            None => sets.push((edge.target, bytes)),
        }
    }
    sets.into_iter().map(|(target, set)| (target, Test::Byte(set))).collect_vec()
}

/// The ways to finish a character: how many there are, and the states that they end in.
#[derive(Default)]
struct Endings {
    count: usize,
    states: Set<DfaStateId>,
}

struct Characters<'a> {
    dfa: &'a Dfa,
    known: Map<DfaStateId, Rc<Endings>>,
}

impl Characters<'_> {
    fn tests(&mut self, state: DfaStateId) -> Vec<(DfaStateId, Test)> {
        let mut tests = byte_tests(self.dfa, state, ByteSet::ASCII);
        let transitions = &self.dfa.states[state].transitions;
        let wide = self.after(&transitions[transitions.partition_point(|edge| edge.last < 0x80)..]);
        let are_alike = wide.count == WIDE_CHARACTERS && wide.states.len() == 1;
        let test = |target| if are_alike { Test::AnyWide } else { Test::Wide(target) };
        tests.extend(wide.states.iter().map(|&target| (target, test(target))));
        tests
    }

    fn after(&mut self, transitions: &[Transition<DfaStateId>]) -> Endings {
        let mut endings = Endings::default();
        for edge in transitions {
            let rest = self.from(edge.target);
            endings.count += rest.count * (usize::from(edge.last - edge.first) + 1);
            endings.states.extend(rest.states.iter().copied());
        }
        endings
    }

    fn from(&mut self, state: DfaStateId) -> Rc<Endings> {
        if let Some(endings) = self.known.get(&state) {
            return endings.clone();
        }
        let transitions = &self.dfa.states[state].transitions;
        let is_inside = transitions.first().is_some_and(|edge| (0x80..0xC0).contains(&edge.first));
        let endings = Rc::new(match is_inside {
            true => self.after(transitions),
            false => Endings { count: 1, states: Set::from([state]) },
        });
        self.known.insert(state, endings.clone());
        endings
    }
}
