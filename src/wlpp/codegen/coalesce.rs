//! Groups the values that should share a register, so that jumps need no moves.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::mem;

use super::body::Body;
use super::live::Ranges;
use crate::wlpp::ir::{Operand, Value};

/// Values of which no two are live at once.
#[derive(Default)]
pub struct Group {
    pub values: Vec<Value>,
    pub ranges: Ranges,
}

/// A move between two values, which is needless if they share a place.
pub struct Affinity {
    pub values: [Value; 2],
    pub weight: u64,
}

impl Affinity {
    pub fn between(parameters: &[Value], arguments: &[Operand], weight: u64) -> Vec<Affinity> {
        let pair = |(&parameter, argument): (&Value, &Operand)| {
            Some(Affinity { values: [parameter, argument.value()?], weight })
        };
        parameters.iter().zip(arguments).filter_map(pair).collect()
    }
}

/// Those between each block's parameters and the arguments that reach them, heaviest first.
pub fn affinities(body: &Body) -> Vec<Affinity> {
    let mut all = Vec::new();
    for &block in &body.flow.order {
        for edge in body.function[block].exit.edges() {
            let weight = body.weights[block.0].min(body.weights[edge.target.0]);
            let parameters = &body.function[edge.target].parameters;
            all.extend(Affinity::between(parameters, &edge.arguments, weight));
        }
    }
    all.retain(|affinity| !body.constants.contains_key(&affinity.values[1]));
    all.sort_by_key(|affinity| Reverse(affinity.weight));
    all
}

/// `ranges` is by value. Unused values are in no group.
pub fn coalesce(ranges: Vec<Ranges>, affinities: &[Affinity]) -> Vec<Group> {
    let mut group_of: Vec<usize> = (0..ranges.len()).collect();
    let alone = |(ranges, index)| Group { values: vec![Value(index)], ranges };
    let mut groups: Vec<Group> = ranges.into_iter().zip(0..).map(alone).collect();
    // Groups only grow, so two that have overlapped need no second look.
    let mut tried = HashSet::new();
    for affinity in affinities {
        let mut pair = affinity.values.map(|value| group_of[value.index()]);
        pair.sort_by_key(|&index| groups[index].ranges.count());
        let [small, large] = pair;
        let is_open = small != large && groups[small].ranges.count() > 0 && tried.insert(pair);
        if is_open && !groups[large].ranges.overlaps(&groups[small].ranges) {
            let joining = mem::take(&mut groups[small]);
            joining.values.iter().for_each(|value| group_of[value.index()] = large);
            groups[large].values.extend(joining.values);
            groups[large].ranges.add(&joining.ranges);
        }
    }
    groups.retain(|group| group.ranges.count() > 0);
    groups
}
