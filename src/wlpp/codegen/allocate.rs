//! Register allocation by priority (Chow and Hennessy, 1990), on ranges with holes.
//!
//! The groups that are used most densely choose first. Each takes the free register that costs
//! least in moves and in saves around calls, or else lives in the frame. No range is split: a value
//! that a call would overwrite is saved at that call.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use lrgen_mips::Register;

use super::body::{Body, ONCE};
use super::coalesce::{self, Affinity, Group};
use super::live::{self, Point, Ranges};
use super::machine::{Convention, LAST_GENERAL, Place, Registers, routine};
use crate::wlpp::assembly::register;
use crate::wlpp::ir::{Exit, Function, FunctionId, Operand, Operation, Value};

/// The frame holds the slots, then the spilled values, then the saved registers.
pub struct Allocation {
    /// By value. An unused one has none.
    pub places: Vec<Option<Place>>,
    /// For the result of each call, the registers that are live across that call.
    pub live_across: BTreeMap<Value, Registers>,
    /// By register, where in the frame it is saved around calls.
    pub save_offsets: [i32; 32],
    /// In bytes.
    pub frame_size: i32,
    pub convention: Convention,
}

/// `earlier` describes the functions before this one. A callee that is not there is this one.
pub fn allocate(
    body: &Body,
    earlier: &[Convention],
    reserved: Registers,
    is_wain: bool,
) -> Allocation {
    let live::Liveness { points, ranges, weights } = live::analyse(body);
    let affinities = coalesce::affinities(body);
    let mut groups = coalesce::coalesce(ranges, &affinities);
    let weight = |group: &Group| group.values.iter().map(|v| weights[v.index()]).sum::<u64>();
    groups.sort_by_cached_key(|group| {
        let length: usize = group.ranges.iter().map(|range| range.len()).sum();
        Reverse((u128::from(weight(group)) << 32) / length as u128)
    });

    let mut allocator = Allocator::new(body, earlier, reserved);
    allocator.relate(affinities);
    allocator.survey(&points);
    if is_wain {
        for (&parameter, register) in allocator.parameters().iter().zip([1, 2].map(register)) {
            allocator.prefer(parameter.into(), register, ONCE);
        }
    }
    groups.retain(|group| !allocator.assign(group, weight(group)));
    allocator.spill(groups);
    allocator.finish()
}

/// Whose register a value would like to share.
#[derive(Clone, Copy)]
enum Hint {
    Register(Register),
    Value(Value),
}

struct Call {
    point: Point,
    result: Value,
    clobbers: Registers,
    /// By register, the cost of saving it around this call and all earlier ones.
    total_costs: [u64; 32],
}

struct Allocator<'a> {
    body: &'a Body,
    earlier: &'a [Convention],
    reserved: Registers,
    /// By value, with the weight of the move that each would save.
    hints: Vec<Vec<(Hint, u64)>>,
    calls: Vec<Call>,
    /// By register.
    occupied: [Ranges; 32],
    places: Vec<Option<Place>>,
    clobbers: Registers,
    frame_size: i32,
}

impl<'a> Allocator<'a> {
    fn new(body: &'a Body, earlier: &'a [Convention], reserved: Registers) -> Self {
        let values = body.function.values as usize;
        Allocator {
            body,
            earlier,
            reserved,
            hints: vec![Vec::new(); values],
            calls: Vec::new(),
            occupied: Default::default(),
            places: vec![None; values],
            clobbers: [Register::RESULT, Register::RETURN].into_iter().collect(),
            frame_size: 4 * body.function.slots as i32,
        }
    }

    fn parameters(&self) -> &'a [Value] {
        &self.body.function[Function::ENTRY].parameters
    }

    fn prefer(&mut self, operand: Operand, register: Register, weight: u64) {
        if let Some(value) = operand.value() {
            self.hints[value.index()].push((Hint::Register(register), weight));
        }
    }

    fn relate(&mut self, affinities: Vec<Affinity>) {
        for Affinity { values: [first, second], weight } in affinities {
            self.hints[first.index()].push((Hint::Value(second), weight));
            self.hints[second.index()].push((Hint::Value(first), weight));
        }
    }

    /// Finds the calls, and the registers that they and the returns would like values to be in.
    fn survey(&mut self, points: &[Range<Point>]) {
        let body = self.body;
        self.prefer(body.link.into(), Register::RETURN, ONCE);
        for &block in &body.flow.order {
            let weight = body.weights[block.0];
            let instructions = body.function[block].instructions.iter();
            for (instruction, point) in instructions.zip(points[block.0].start + 1..) {
                let operation = &instruction.operation;
                let clobbers = match (operation, routine(operation)) {
                    (Operation::Call(callee, arguments), _) => {
                        self.pass(*callee, arguments, weight)
                    }
                    (_, Some(routine)) => {
                        self.pass_to(&Convention::of_routine(routine), operation.operands(), weight)
                    }
                    _ => continue,
                };
                self.note_call(point, instruction.result, clobbers, weight);
            }
            match &body.function[block].exit {
                Exit::Return(result) => self.prefer(*result, Register::RESULT, weight),
                Exit::TailCall(callee, arguments) => _ = self.pass(*callee, arguments, weight),
                Exit::Jump(_) | Exit::Branch { .. } => {}
            }
        }
    }

    /// Notes the arguments of a call, and gives the registers that it may change.
    fn pass(&mut self, callee: FunctionId, arguments: &[Operand], weight: u64) -> Registers {
        if let Some(convention) = self.earlier.get(callee.0) {
            return self.pass_to(convention, arguments.iter().copied(), weight);
        }
        self.relate(Affinity::between(self.parameters(), arguments, weight));
        Registers::ALL
    }

    fn pass_to(
        &mut self,
        callee: &Convention,
        arguments: impl Iterator<Item = Operand>,
        weight: u64,
    ) -> Registers {
        for (argument, place) in arguments.zip(&callee.parameters) {
            if let Some(Place::Register(register)) = *place {
                self.prefer(argument, register, weight);
            }
        }
        self.clobbers = self.clobbers.union(callee.clobbers);
        callee.clobbers
    }

    fn note_call(&mut self, point: Point, result: Value, clobbers: Registers, weight: u64) {
        self.prefer(result.into(), Register::RESULT, weight);
        let mut total_costs = self.costs_of_first(self.calls.len());
        for register in clobbers.iter() {
            total_costs[register.number() as usize] += 2 * weight;
        }
        self.calls.push(Call { point, result, clobbers, total_costs });
    }

    fn costs_of_first(&self, calls: usize) -> [u64; 32] {
        self.calls[..calls].last().map_or([0; 32], |call| call.total_costs)
    }

    /// By register, what saving it around the calls within `ranges` would cost.
    fn saving_costs(&self, ranges: &Ranges) -> [u64; 32] {
        let mut costs = [0; 32];
        for range in ranges.iter() {
            let first = self.calls.partition_point(|call| call.point <= range.start);
            let end = self.calls.partition_point(|call| call.point < range.end);
            if first < end {
                let (before, after) = (self.costs_of_first(first), self.costs_of_first(end));
                (0..32).for_each(|index| costs[index] += after[index] - before[index]);
            }
        }
        costs
    }

    /// By register, the moves that the group would save by taking it.
    fn gains(&self, group: &Group) -> [u64; 32] {
        let mut gains = [0; 32];
        for &(hint, weight) in group.values.iter().flat_map(|value| &self.hints[value.index()]) {
            let place = match hint {
                Hint::Register(register) => Some(Place::Register(register)),
                Hint::Value(value) => self.places[value.index()],
            };
            if let Some(Place::Register(register)) = place {
                gains[register.number() as usize] += weight;
            }
        }
        gains
    }

    /// Gives the group a register, if one is free and pays. `weight` is its cost in the frame.
    fn assign(&mut self, group: &Group, weight: u64) -> bool {
        // Calls have uses for the first three, so they come last. A return needs `$3` and the link.
        let last = if group.values == [self.body.link] { 31 } else { 3 };
        let all = (4..=LAST_GENERAL).chain([2, 1, last]).map(register);
        let mut candidates: Vec<Register> = all.filter(|&r| !self.reserved.contains(r)).collect();
        let (costs, gains) = (self.saving_costs(&group.ranges), self.gains(group));
        let index = |register: Register| register.number() as usize;
        candidates.sort_by_key(|&r| costs[index(r)] as i64 - gains[index(r)] as i64);
        // The costs are too high where calls follow one another, with one save for them all.
        let suits = |&register: &Register| {
            2 * costs[index(register)] <= 3 * weight
                && !self.occupied[index(register)].overlaps(&group.ranges)
        };
        let Some(register) = candidates.into_iter().find(suits) else { return false };
        self.occupied[index(register)].add(&group.ranges);
        self.clobbers.insert(register);
        self.settle(group, Place::Register(register));
        true
    }

    /// Groups whose lives do not meet share a word of the frame.
    fn spill(&mut self, mut groups: Vec<Group>) {
        let hull = |group: &Group| group.ranges.hull().unwrap_or_default();
        groups.sort_by_key(|group| hull(group).start);
        let mut words: BinaryHeap<Reverse<(Point, i32)>> = BinaryHeap::new();
        for group in groups {
            if let Some(&constant) = self.body.constants.get(&group.values[0]) {
                self.settle(&group, Place::Constant(constant));
                continue;
            }
            let offset = match words.peek() {
                Some(&Reverse((free_from, offset))) if free_from <= hull(&group).start => {
                    words.pop();
                    offset
                }
                _ => self.new_word(),
            };
            words.push(Reverse((hull(&group).end, offset)));
            self.settle(&group, Place::Frame(offset));
        }
    }

    fn new_word(&mut self) -> i32 {
        self.frame_size += 4;
        -self.frame_size
    }

    fn settle(&mut self, group: &Group, place: Place) {
        for value in &group.values {
            self.places[value.index()] = Some(place);
        }
    }

    fn finish(mut self) -> Allocation {
        let mut live_across = BTreeMap::new();
        let mut saved = Registers::default();
        for call in &self.calls {
            let crosses = |r: &Register| self.occupied[r.number() as usize].crosses(call.point);
            let live: Registers = Register::all().filter(crosses).collect();
            saved = saved.union(live.intersection(call.clobbers));
            live_across.insert(call.result, live);
        }
        let mut save_offsets = [0; 32];
        for register in saved.iter() {
            save_offsets[register.number() as usize] = self.new_word();
        }
        let parameters = self.parameters().iter().map(|value| self.places[value.index()]).collect();
        let Allocator { places, frame_size, clobbers, .. } = self;
        let convention = Convention { parameters, clobbers };
        Allocation { places, live_across, save_offsets, frame_size, convention }
    }
}
