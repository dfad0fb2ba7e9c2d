//! Where each value is live.
//!
//! We walk backwards from a value's uses to its definition (Brandner et al., "Computing Liveness
//! Sets for SSA-Form Programs", 2011). That is quadratic when many values cross many blocks, so a
//! long walk is given up for one range that surely covers it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::body::Body;
use crate::wlpp::ir::{BlockId, Function, Operand};

/// The edges that a walk may follow for each use of its value.
const LONGEST_WALK: usize = 64;

/// Counts through the blocks in reverse postorder. Each has one point for its parameters, one for
/// each instruction and one for its exit.
pub type Point = usize;

/// Disjoint ranges of points. Each excludes the last use, so a result may take over the register
/// of an operand.
#[derive(Clone, Default)]
pub struct Ranges(BTreeMap<Point, Point>);

impl Ranges {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Range<Point>> {
        self.0.iter().map(|(&start, &end)| start..end)
    }

    /// From the first point to the last, or `None` for an unused value.
    pub fn hull(&self) -> Option<Range<Point>> {
        Some(self.iter().next()?.start..self.iter().next_back()?.end)
    }

    pub fn add(&mut self, other: &Ranges) {
        self.0.extend(&other.0);
    }

    /// Takes time in proportion to `other`.
    pub fn overlaps(&self, other: &Ranges) -> bool {
        other.iter().any(|range| self.end_before(range.end) > range.start)
    }

    /// Whether one value is live both before and after the instruction at `point`.
    pub fn crosses(&self, point: Point) -> bool {
        self.end_before(point) > point
    }

    /// The end of the last range that starts before `point`.
    fn end_before(&self, point: Point) -> Point {
        self.0.range(..point).next_back().map_or(0, |(_, &end)| end)
    }
}

pub struct Liveness {
    /// By block.
    pub points: Vec<Range<Point>>,
    /// By value.
    pub ranges: Vec<Ranges>,
    /// By value, the weights of its definition and of its uses, summed.
    pub weights: Vec<u64>,
}

type Mention = (BlockId, Point);

pub fn analyse(body: &Body) -> Liveness {
    let function = &body.function;
    let mut points = vec![0..0; function.blocks.len()];
    let mut definitions: Vec<Mention> = vec![(Function::ENTRY, 0); function.values as usize];
    let mut uses: Vec<Vec<Mention>> = vec![Vec::new(); function.values as usize];
    let mut point = 0;
    for &block in &body.flow.order {
        let start = point;
        for parameter in &function[block].parameters {
            definitions[parameter.index()] = (block, point);
        }
        for instruction in &function[block].instructions {
            point += 1;
            definitions[instruction.result.index()] = (block, point);
            for value in instruction.operation.operands().filter_map(Operand::value) {
                uses[value.index()].push((block, point));
            }
        }
        for value in body.exit_uses(&function[block].exit) {
            uses[value.index()].push((block, point + 1));
        }
        point += 2;
        points[block.0] = start..point;
    }
    uses[body.stack.index()].clear();

    let horizons = horizons(body, &points);
    let (mut ranges, mut weights) = (Vec::new(), Vec::new());
    for (&definition, uses) in definitions.iter().zip(&uses) {
        ranges.push(walk(body, &points, definition, uses).unwrap_or_else(|| {
            let ends = uses.iter().map(|&(block, point)| horizons[block.0].max(point));
            Ranges(ends.max().map(|end| (definition.1, end)).into_iter().collect())
        }));
        weights.push(uses.iter().chain([&definition]).map(|(at, _)| body.weights[at.0]).sum());
    }
    Liveness { points, ranges, weights }
}

/// The exact ranges, unless they take too long to find.
fn walk(body: &Body, points: &[Range<Point>], home: Mention, uses: &[Mention]) -> Option<Ranges> {
    let mut budget = LONGEST_WALK * uses.len();
    let mut ends = BTreeMap::new();
    let mut pending = uses.to_vec();
    while let Some((block, until)) = pending.pop() {
        let start = if block == home.0 { home.1 } else { points[block.0].start };
        if block != home.0 && !ends.contains_key(&start) {
            let sources = body.flow.predecessors(block);
            budget = budget.checked_sub(sources.len())?;
            pending.extend(sources.iter().map(|&source| (source, points[source.0].end)));
        }
        let end = ends.entry(start).or_insert(until);
        *end = until.max(*end);
    }
    Some(Ranges(ends))
}

/// By block, the last point from which back edges could lead to it, or 0.
fn horizons(body: &Body, points: &[Range<Point>]) -> Vec<Point> {
    let mut stretches: Vec<Range<Point>> = Vec::new();
    for &header in &body.flow.order {
        let Some(latch) = body.flow.latches(header).last() else { continue };
        let (start, end) = (points[header.0].start, points[latch.0].end);
        match stretches.last_mut() {
            Some(last) if start < last.end => last.end = end.max(last.end),
            _ => stretches.push(start..end),
        }
    }
    let horizon = |block: &Range<Point>| {
        let begun = stretches.partition_point(|stretch| stretch.start <= block.start);
        stretches[..begun].last().map_or(0, |stretch| stretch.end)
    };
    points.iter().map(horizon).collect()
}
