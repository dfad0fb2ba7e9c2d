//! Where each reduction goes on, and which states must be on the stack for it to find out.
//!
//! Most reductions have one goto whatever they expose. Only a state that another kind exposes is
//! pushed. A reduction pops a fixed number, so states that can stand in the same place of one
//! reduction's body are pushed alike.

use crate::collections::{CollectVec, Id, IdVec, Map, Set};
use crate::emit::parser::choices::Choices;
use crate::emit::{Pass, Passes};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::lr::StateId;

/// A production, and a state that reduces by it.
type Site = (ProductionId, StateId);

/// The states from the one that a reduction exposes up to the one before its last symbol.
type Path = Vec<StateId>;

#[derive(Clone, Copy)]
pub struct Return {
    /// How many states to pop.
    pub pops: usize,
    /// The goto, unless it depends on the exposed state.
    pub target: Option<StateId>,
}

pub struct Returns {
    sites: Map<Site, Return>,
    /// The number under which a state is pushed, if it is.
    pub numbers: IdVec<StateId, Option<usize>>,
    /// For each nonterminal, the gotos that depend on the exposed state, each with those states.
    pub gotos: IdVec<NonterminalId, Map<StateId, Set<StateId>>>,
}

impl Returns {
    pub fn new(grammar: &Grammar, choices: &Choices<'_>, passes: Passes) -> Returns {
        let sole_goto = |paths| sole_goto(paths).filter(|_| passes.has(Pass::SkipSoleGotos));
        let sites = paths(grammar, choices);
        let mut gotos: IdVec<_, Map<_, Set<_>>> =
            vec![Map::new(); grammar.nonterminals.len()].into();
        let mut alike = Classes((0..choices.table.rows.len()).collect_vec());
        for (&(production, _), paths) in &sites {
            let has_choice = sole_goto(paths).is_none();
            for (path, goto) in paths {
                for (&state, &other) in path.iter().zip(&paths[0].0).skip(1) {
                    alike.unite(state, other);
                }
                if has_choice {
                    let head = grammar.productions[production].head;
                    gotos[head].entry(*goto).or_default().insert(path[0]);
                }
            }
        }

        let exposed = gotos.iter().flat_map(Map::values).flatten();
        let pushed: Set<usize> = exposed.map(|&state| alike.find(state)).collect();
        let mut numbers: IdVec<_, _> = vec![None; choices.table.rows.len()].into();
        let states = choices.reachable.iter().filter(|&&state| pushed.contains(&alike.find(state)));
        for (number, &state) in states.enumerate() {
            numbers[state] = Some(number);
        }

        let sites = sites.iter().map(|(&site, paths)| {
            let pops = paths[0].0[1..].iter().filter(|&&state| numbers[state].is_some()).count();
            (site, Return { pops, target: sole_goto(paths) })
        });
        Returns { sites: sites.collect(), numbers, gotos }
    }

    /// `None` where precedence has cut off every way to that reduction.
    pub fn of(&self, production: ProductionId, state: StateId) -> Option<Return> {
        self.sites.get(&(production, state)).copied()
    }
}

/// For each site, every path to it, with the goto that follows. An empty body's path is the state
/// of the site itself.
fn paths(grammar: &Grammar, choices: &Choices<'_>) -> Map<Site, Vec<(Path, StateId)>> {
    let by_head = grammar.productions_by_head();
    let mut sites: Map<Site, Vec<(Path, StateId)>> = Map::new();
    for &exposed in &choices.reachable {
        for &(head, goto) in &choices.row(exposed).gotos {
            for &production in &by_head[head] {
                let body = &grammar.productions[production].body;
                let Some(mut path) = walk(choices, exposed, body) else { continue };
                let site = (production, path[body.len()]);
                path.truncate(body.len().max(1));
                if choices.row(site.1).reductions.iter().any(|reduction| reduction.0 == production)
                {
                    sites.entry(site).or_default().push((path, goto));
                }
            }
        }
    }
    sites
}

fn walk(choices: &Choices<'_>, from: StateId, symbols: &[Symbol]) -> Option<Path> {
    let mut path = vec![from];
    for (index, &symbol) in symbols.iter().enumerate() {
        let row = choices.row(path[index]);
        path.push(match symbol {
            Symbol::Terminal(terminal) => row.shift(terminal)?,
            Symbol::Nonterminal(nonterminal) => row.goto(nonterminal)?,
        });
    }
    Some(path)
}

fn sole_goto(paths: &[(Path, StateId)]) -> Option<StateId> {
    let first = paths[0].1;
    paths.iter().all(|&(_, goto)| goto == first).then_some(first)
}

/// Union-find over states.
struct Classes(Vec<usize>);

impl Classes {
    fn find(&mut self, state: StateId) -> usize {
        let mut index = state.index();
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    fn unite(&mut self, a: StateId, b: StateId) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a] = b;
    }
}
