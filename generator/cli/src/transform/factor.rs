//! Left factoring (Aho et al., *Compilers*, algorithm 4.21), from the shortest prefix inwards.

use std::collections::{HashMap, VecDeque};

use lrgen::grammar::Symbol;

use super::rules::{Body, Rules};
use crate::budget::Spent;

pub fn factor(rules: &mut Rules) -> Result<(), Spent> {
    let mut pending = VecDeque::from(rules.heads());
    while let Some(head) = pending.pop_front() {
        let (mut bodies, mut tails, mut prefixes) = (Vec::new(), Vec::new(), Vec::new());
        for group in by_first_symbol(rules.of(head)) {
            if group.len() == 1 {
                bodies.extend(group);
                continue;
            }
            let is_shared = |&at: &usize| group.iter().all(|body| body.get(at) == group[0].get(at));
            let prefix = &group[0][..(0..group[0].len()).take_while(is_shared).count()];
            let tail = rules.add(head);
            bodies.push([prefix, &[Symbol::Nonterminal(tail)]].concat());
            tails.push((tail, group.iter().map(|body| body[prefix.len()..].to_vec()).collect()));
            prefixes.push(rules.spell(prefix));
            pending.push_back(tail);
        }
        rules.change([(head, bodies)].into_iter().chain(tails), |rules| {
            let (head, prefixes) = (rules.name(head), prefixes.join("`, and with `"));
            format!("Several alternatives of {head} start with `{prefixes}`: choose after it.")
        })?;
    }
    Ok(())
}

fn by_first_symbol(bodies: &[Body]) -> Vec<Vec<Body>> {
    let (mut groups, mut places) = (Vec::new(), HashMap::new());
    for body in bodies {
        let place = *places.entry(body.first()).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[place].push(body.clone());
    }
    groups
}
