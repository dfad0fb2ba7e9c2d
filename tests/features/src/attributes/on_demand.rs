//! The plainest evaluator: it computes an attribute when that is asked for, by recursion.

use std::collections::HashMap;

use fastrand::Rng;

use super::model::{Equation, Model, Occurrence};

/// What the root inherits.
pub const INPUT: u64 = 77;

pub fn mix(salt: u64, values: &[u64]) -> u64 {
    values.iter().fold(salt, |sum, value| {
        (sum ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23) ^ 1
    })
}

pub fn apply(equation: &Equation, values: &[u64]) -> u64 {
    equation.salt.map_or_else(|| values[0], |salt| mix(salt, values))
}

/// The nodes are in prefix order.
pub struct Tree<'a> {
    pub model: &'a Model,
    pub alternatives: Vec<usize>,
    /// For each node: itself, and then its children.
    pub members: Vec<Vec<usize>>,
    /// `None` while it is being computed.
    values: HashMap<(usize, String), Option<u64>>,
}

#[derive(Debug, PartialEq)]
pub struct Evaluation {
    pub value: u64,
    /// The alternative of each node whose condition fails, in prefix order.
    pub failed: Vec<usize>,
}

impl<'a> Tree<'a> {
    pub fn new(model: &'a Model, alternatives: Vec<usize>) -> Self {
        let (mut members, mut open) = (Vec::<Vec<usize>>::new(), Vec::<(usize, usize)>::new());
        for (node, &alternative) in alternatives.iter().enumerate() {
            let (parent, rule) = open.pop().unwrap_or((0, 0));
            assert_eq!(model.alternatives[alternative].head, rule);
            members.push(vec![node]);
            members[parent].extend((node > 0).then_some(node));
            open.extend(
                model.alternatives[alternative].children.iter().rev().map(|&rule| (node, rule)),
            );
        }
        assert!(open.is_empty());
        Tree {
            model,
            alternatives,
            members,
            values: HashMap::from([((0, "i0".to_owned()), Some(INPUT))]),
        }
    }

    pub fn random(model: &'a Model, rng: &mut Rng) -> Self {
        let (mut alternatives, mut open) = (Vec::new(), vec![0]);
        while let Some(rule) = open.pop() {
            let choices: Vec<_> = (0..model.alternatives.len())
                .filter(|&n| model.alternatives[n].head == rule)
                .collect();
            let choice =
                choices[if alternatives.len() < 20 { rng.usize(..choices.len()) } else { 0 }];
            alternatives.push(choice);
            open.extend(model.alternatives[choice].children.iter().rev());
        }
        Tree::new(model, alternatives)
    }

    /// Asks for every attribute. `None` if one needs itself.
    pub fn evaluate(&mut self) -> Option<Evaluation> {
        let mut failed = Vec::new();
        for node in 0..self.members.len() {
            let alternative = &self.model.alternatives[self.alternatives[node]];
            for equation in &alternative.equations {
                self.value(node, &equation.target)?;
            }
            failed.extend(
                (self.value(node, &alternative.required)? % 2 == 1)
                    .then_some(self.alternatives[node]),
            );
        }
        Some(Evaluation { value: self.value(0, &(0, "s0".to_owned()))?, failed })
    }

    fn value(&mut self, at: usize, (owner, name): &Occurrence) -> Option<u64> {
        let key = (self.members[at][*owner], name.clone());
        if let Some(&known) = self.values.get(&key) {
            return known;
        }
        self.values.insert(key.clone(), None);
        let definer = match name.starts_with('s') {
            true => key.0,
            false => self.members.iter().position(|members| members.contains(&key.0)).unwrap(),
        };
        let equations = &self.model.alternatives[self.alternatives[definer]].equations;
        let defines =
            |one: &&Equation| self.members[definer][one.target.0] == key.0 && one.target.1 == *name;
        let equation = equations.iter().find(defines).unwrap();
        let values: Option<Vec<_>> =
            equation.reads.iter().map(|read| self.value(definer, read)).collect();
        let value = Some(apply(equation, &values?));
        self.values.insert(key, value);
        value
    }
}
