//! Types as a graph without cycles, unified in place.
//!
//! A variable has the level of the outermost `let` whose environment can reach it, so generalising
//! needs no look at the environment (Rémy, 1992). Types can grow exponentially, and in depth too.
//! So no walk recurses or repeats a shared part, and all draw on one budget of steps.

use std::collections::{HashMap, HashSet};

/// The level of a variable that each use of its type replaces.
const GENERIC: usize = usize::MAX;

/// The steps that a copied node costs, as it takes memory too.
const COPY_COST: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constructor {
    Int,
    Bool,
    List,
    /// With no parts it is `unit`.
    Tuple,
    Arrow,
}

enum Node {
    Variable { level: usize },
    Link(Type),
    Built(Constructor, Vec<Type>),
}

pub enum Failure {
    Mismatch,
    Circular,
    TooLarge,
}

pub struct Types {
    nodes: Vec<Node>,
    /// For each node, the last walk that met it.
    marks: Vec<usize>,
    walks: usize,
    steps_left: usize,
    /// How many declarations lie around the expression in hand.
    pub level: usize,
}

impl Types {
    pub fn new(steps: usize) -> Types {
        Types { nodes: Vec::new(), marks: Vec::new(), walks: 0, steps_left: steps, level: 0 }
    }

    pub fn variable(&mut self) -> Type {
        self.add(Node::Variable { level: self.level })
    }

    pub fn build(&mut self, constructor: Constructor, parts: &[Type]) -> Type {
        self.add(Node::Built(constructor, parts.to_vec()))
    }

    /// Follows links, and shortens them for the next time.
    pub fn find(&mut self, mut start: Type) -> Type {
        let mut end = start;
        while let Node::Link(next) = self.nodes[end.0] {
            end = next;
        }
        while let Node::Link(next) = &mut self.nodes[start.0] {
            start = std::mem::replace(next, end);
        }
        end
    }

    /// `None` for a variable.
    pub fn shape(&mut self, of: Type) -> Option<(Constructor, &[Type])> {
        let found = self.find(of);
        match &self.nodes[found.0] {
            Node::Built(constructor, parts) => Some((*constructor, parts)),
            _ => None,
        }
    }

    pub fn unify(&mut self, left: Type, right: Type) -> Result<(), Failure> {
        let (mut pending, mut met) = (vec![(left, right)], HashSet::new());
        while let Some((left, right)) = pending.pop() {
            self.spend(1)?;
            let (left, right) = (self.find(left), self.find(right));
            match (&self.nodes[left.0], &self.nodes[right.0]) {
                _ if left == right => {}
                (&Node::Variable { level }, _) => self.bind(left, level, right)?,
                (_, &Node::Variable { level }) => self.bind(right, level, left)?,
                (Node::Built(a, these), Node::Built(b, those))
                    if a == b && these.len() == those.len() =>
                {
                    if met.insert((left, right)) {
                        pending.extend(these.iter().copied().zip(those.iter().copied()).rev());
                    }
                }
                _ => return Err(Failure::Mismatch),
            }
        }
        Ok(())
    }

    /// Whether this is a variable that only deeper levels know.
    pub fn is_local(&mut self, of: Type) -> bool {
        let found = self.find(of);
        matches!(self.nodes[found.0], Node::Variable { level } if level > self.level)
    }

    /// Makes generic the variables that only deeper levels know. Returns whether any is generic.
    pub fn generalise(&mut self, of: Type) -> Result<bool, Failure> {
        let mut is_generic = false;
        for node in self.reachable(of)? {
            if let Node::Variable { level } = &mut self.nodes[node.0]
                && *level > self.level
            {
                (*level, is_generic) = (GENERIC, true);
            }
        }
        Ok(is_generic)
    }

    /// A copy with fresh variables for the generic ones.
    pub fn instantiate(&mut self, of: Type) -> Result<Type, Failure> {
        let originals = self.reachable(of)?;
        self.spend(COPY_COST * originals.len())?;
        let mut copies = HashMap::new();
        for &original in &originals {
            let stays = matches!(self.nodes[original.0], Node::Variable { level: ..GENERIC });
            copies.insert(original, if stays { original } else { self.variable() });
        }
        for original in originals {
            if let Some((constructor, parts)) = self.shape(original) {
                let mut parts = parts.to_vec();
                parts.iter_mut().for_each(|part| *part = copies[&self.find(*part)]);
                self.spend(parts.len())?;
                self.nodes[copies[&original].0] = Node::Built(constructor, parts);
            }
        }
        Ok(copies[&self.find(of)])
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Failure::TooLarge)?;
        Ok(())
    }

    /// The occurs check. Whatever can reach `variable` can now reach all of `value`.
    fn bind(&mut self, variable: Type, level: usize, value: Type) -> Result<(), Failure> {
        for node in self.reachable(value)? {
            match &mut self.nodes[node.0] {
                _ if node == variable => return Err(Failure::Circular),
                Node::Variable { level: inner } => *inner = level.min(*inner),
                _ => {}
            }
        }
        self.nodes[variable.0] = Node::Link(value);
        Ok(())
    }

    /// Each node once, and no links.
    fn reachable(&mut self, from: Type) -> Result<Vec<Type>, Failure> {
        self.walks += 1;
        let (mut pending, mut found) = (vec![from], Vec::new());
        while let Some(node) = pending.pop() {
            self.spend(1)?;
            let node = self.find(node);
            if std::mem::replace(&mut self.marks[node.0], self.walks) != self.walks {
                found.push(node);
                if let Node::Built(_, parts) = &self.nodes[node.0] {
                    pending.extend_from_slice(parts);
                }
            }
        }
        Ok(found)
    }

    fn add(&mut self, node: Node) -> Type {
        self.nodes.push(node);
        self.marks.push(0);
        Type(self.nodes.len() - 1)
    }
}
