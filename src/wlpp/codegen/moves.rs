//! Moves between registers and the frame.
//!
//! Throughout, `lowered` is the number of bytes by which `$30` is below its value on entry.

use std::collections::HashMap;

use lrgen_mips::{Opcode, Register};

use super::machine::{PARKING, Place, SPARE};
use crate::wlpp::assembly::Writer;

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub to: Place,
    pub from: Place,
}

/// Pairs parameters with arguments, but for those that are unused or already in place.
pub fn needed(
    parameters: impl IntoIterator<Item = Option<Place>>,
    arguments: impl IntoIterator<Item = Place>,
) -> Vec<Move> {
    let pairs = parameters.into_iter().zip(arguments);
    pairs.filter_map(|(to, from)| Some(Move { to: to.filter(|&to| to != from)?, from })).collect()
}

pub fn single(out: &mut Writer, Move { to, from }: Move, lowered: i32) {
    match (to, from) {
        _ if to == from => {}
        (Place::Register(to), Place::Register(from)) => out.copy(to, from),
        (Place::Register(to), Place::Constant(value)) => out.constant(to, value),
        (Place::Register(to), Place::Frame(offset)) => {
            out.access(Opcode::Lw, to, offset + lowered, Register::STACK);
        }
        (Place::Frame(offset), Place::Register(from)) => {
            out.access(Opcode::Sw, from, offset + lowered, Register::STACK);
        }
        (Place::Frame(_), _) => {
            single(out, Move { to: Place::Register(SPARE), from }, lowered);
            single(out, Move { to, from: Place::Register(SPARE) }, lowered);
        }
        // A constant needs no storing.
        (Place::Constant(_), _) => {}
    }
}

/// Acts as if all the moves read before any wrote. No two have the same destination.
///
/// A move is made once nothing is left to read its destination. What then remains is cycles.
pub fn parallel(out: &mut Writer, moves: &[Move], lowered: i32) {
    let mut sources: HashMap<Place, Place> = moves.iter().map(|m| (m.to, m.from)).collect();
    let mut readers: HashMap<Place, usize> = HashMap::new();
    for step in moves {
        *readers.entry(step.from).or_default() += 1;
    }
    for &Move { mut to, .. } in moves {
        while readers.get(&to).is_none_or(|&count| count == 0)
            && let Some(from) = sources.remove(&to)
        {
            single(out, Move { to, from }, lowered);
            readers.entry(from).and_modify(|count| *count -= 1);
            to = from;
        }
    }
    let parking = Place::Register(PARKING);
    for &Move { to: first, .. } in moves {
        if sources.contains_key(&first) {
            single(out, Move { to: parking, from: first }, lowered);
        }
        let mut to = first;
        while let Some(from) = sources.remove(&to) {
            single(out, Move { to, from: if from == first { parking } else { from } }, lowered);
            to = from;
        }
    }
}
