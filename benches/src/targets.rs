//! What lrgen aims for, and whether a run's figures reach it.

use crate::build::{CALC, CLEAN, CODE, HUGE, REBUILD};
use crate::growth::{BUILDS_NOTHING, HEAPS, TIMES};
use crate::markdown::{align, number};
use crate::table::{self, OURS, Table, geometric_mean};
use crate::workloads::{DESCENT, LALRPOP, LOGOS, PEST, RE2C};

/// A bound on the ratio of two columns.
struct Target {
    table: &'static str,
    /// Only the rows whose names hold this text count.
    rows: &'static str,
    columns: [&'static str; 2],
    bound: Bound,
}

#[derive(Clone, Copy)]
enum Bound {
    MeanAtLeast(f64),
    EachAtLeast(f64),
    EachAtMost(f64),
}

use Bound::{EachAtLeast, EachAtMost, MeanAtLeast};

const TARGETS: &[Target] = &[
    beside(LOGOS, "scan", "", MeanAtLeast(1.6)),
    beside(LOGOS, "scan", "", EachAtLeast(1.0)),
    beside(RE2C, "scan", "C", MeanAtLeast(1.6)),
    beside(LOGOS, "portable", "", MeanAtLeast(1.0)),
    beside(LALRPOP, "parse", "JSON", MeanAtLeast(4.0)),
    beside(LALRPOP, "parse", "expressions", MeanAtLeast(1.8)),
    beside(LALRPOP, "parse", "WLP4", MeanAtLeast(1.8)),
    beside(DESCENT, "parse", "", EachAtLeast(1.0)),
    beside(DESCENT, "parse", "JSON", MeanAtLeast(1.2)),
    beside("winnow", "libraries", "JSON", EachAtLeast(1.0)),
    beside("chumsky", "libraries", "JSON", EachAtLeast(1.0)),
    beside(PEST, "libraries", "JSON", EachAtLeast(1.0)),
    beside("lrpar", "libraries", "JSON", EachAtLeast(1.0)),
    beside("tree-sitter", "tree", "Lua", EachAtLeast(10.0)),
    beside(DESCENT, "tiny", "", EachAtLeast(1.0)),
    // About tenfold: the larger text outgrows caches, and a vector that doubles grows 8 or 16 times.
    growth(TIMES, "", 15.0),
    growth(HEAPS, "", 16.0),
    growth(HEAPS, BUILDS_NOTHING, 1.0),
    beside("spim", "emulate", "", MeanAtLeast(50.0)),
    beside("qemu-mips", "emulate", "", MeanAtLeast(1.0 / 3.0)),
    beside(LALRPOP, "build", CLEAN, EachAtMost(0.35)),
    beside(PEST, "build", CLEAN, EachAtMost(1.1)),
    beside(CALC, "build", HUGE, EachAtMost(3.0)),
    beside(LALRPOP, "build", REBUILD, EachAtMost(1.0 / 3.0)),
    beside(LALRPOP, "build", CODE, EachAtMost(0.5)),
];

const fn beside(
    peer: &'static str,
    table: &'static str,
    rows: &'static str,
    bound: Bound,
) -> Target {
    Target { table, rows, columns: [OURS, peer], bound }
}

const fn growth([small, large]: [&'static str; 2], rows: &'static str, most: f64) -> Target {
    Target { table: "growth", rows, columns: [large, small], bound: EachAtMost(most) }
}

/// A line for each target whose figures were measured.
pub fn summary(tables: &[Table]) -> String {
    let head = ["Work", "Ratio", "Taken from", "Measured", "Target", "Met"].map(str::to_owned);
    let mut lines = vec![head.to_vec()];
    lines.extend(TARGETS.iter().filter_map(|target| target.line(tables)));
    if lines.len() > 1 { align(lines) } else { String::new() }
}

impl Target {
    fn line(&self, tables: &[Table]) -> Option<Vec<String>> {
        let [above, below] = self.columns;
        let rows = table::rows(tables, self.table).filter(|row| row.name.contains(self.rows));
        // Zero over zero is no change.
        let defined = |ratio: f64| if ratio.is_nan() { 1.0 } else { ratio };
        let mut ratios: Vec<(f64, &str)> =
            rows.filter_map(|row| Some((defined(row.ratio(above, below)?), &*row.name))).collect();
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (least, most) = (*ratios.first()?, *ratios.last()?);
        let (measured, source) = match self.bound {
            MeanAtLeast(_) if ratios.len() > 1 => {
                let mean = geometric_mean(&ratios.iter().map(|it| it.0).collect::<Vec<_>>());
                (mean, format!("mean of {}", ratios.len()))
            }
            MeanAtLeast(_) => (least.0, least.1.to_owned()),
            EachAtLeast(_) => (least.0, format!("worst: {}", least.1)),
            EachAtMost(_) => (most.0, format!("worst: {}", most.1)),
        };
        let (target, is_met) = match self.bound {
            MeanAtLeast(it) | EachAtLeast(it) => (format!("≥ {}", number(it)), measured >= it),
            EachAtMost(it) => (format!("≤ {}", number(it)), measured <= it),
        };
        let work = format!("{} {}", self.table, self.rows).trim_end().to_owned();
        let verdict = if is_met { "yes" } else { "NO" }.to_owned();
        Some(vec![work, format!("{above} / {below}"), source, number(measured), target, verdict])
    }
}
