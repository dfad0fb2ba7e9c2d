//! How lrgen's time and memory grow with ten times the input, on usual texts and on the worst.

use std::time::Duration;

use inputs::json::{spaces, strings};

use crate::cpu;
use crate::options::Options;
use crate::table::{OURS, Row, Table};

pub const TIMES: [&str; 2] = ["ms", "ms at 10x"];
pub const HEAPS: [&str; 2] = ["heap kB", "heap kB at 10x"];
/// Ends the names of the cases whose memory must not grow.
pub const BUILDS_NOTHING: &str = "building nothing";

const MOST_ROUNDS: u32 = 5;

struct Case {
    name: &'static str,
    /// Takes about how many bytes to give.
    generate: fn(usize) -> String,
    /// Says whether the outcome is the right one.
    work: fn(&str) -> bool,
}

const CASES: &[Case] = &[
    Case { name: "C, scanned", generate: inputs::c, work: |text| ours::scan_c(text).is_some() },
    Case {
        name: "JSON to a value",
        generate: spaces,
        work: |text| ours::parse_json(text).is_some(),
    },
    Case {
        name: "WLP4 to a tree",
        generate: inputs::wlp4,
        work: |text| ours::parse_wlp4(text).is_some(),
    },
    Case { name: "JSON, building nothing", generate: strings, work: is_json },
    Case {
        name: "expressions, building nothing",
        generate: inputs::expr,
        work: |text| ours::parse_expr(text).is_some(),
    },
    Case {
        name: "back-ups: a+b on aaa...",
        generate: |bytes| "a".repeat(bytes),
        work: |text| ours::scan_back_ups(text).is_some(),
    },
    Case {
        name: "back-ups: unclosed comments",
        generate: |bytes| "/* x ".repeat(bytes / 5),
        work: |text| ours::scan_c(text).is_some(),
    },
    Case {
        name: "scanner errors: unclosed strings",
        generate: |bytes| r#"\""#.repeat(bytes / 2),
        work: |text| ours::scan_bad_json(text) == text.len(),
    },
    Case {
        name: "recovery: no commas",
        generate: |bytes| strings(bytes).replace(',', " "),
        work: |text| ours::recover_json(text) > 1,
    },
    Case {
        name: "recovery: random tokens",
        generate: |bytes| inputs::json::soup(bytes / 30),
        work: |text| ours::recover_json(text) > 0,
    },
    Case {
        name: "nesting: arrays",
        generate: |bytes| "[".repeat(bytes / 2) + &"]".repeat(bytes / 2),
        work: is_json,
    },
    Case {
        name: "nesting: sums",
        generate: |bytes| format!("x={}0{};", "1+(".repeat(bytes / 4), ")".repeat(bytes / 4)),
        work: |text| ours::parse_expr(text) == Some(text.len() as i64 / 4 - 1),
    },
    Case {
        name: "nesting: unclosed",
        generate: |bytes| "[".repeat(bytes),
        work: |it| !is_json(it),
    },
    Case {
        name: "nesting: unclosed, recovered",
        generate: |bytes| "[".repeat(bytes / 10),
        work: |text| ours::recover_json(text) == 1,
    },
];

fn is_json(text: &str) -> bool {
    ours::check_json(text).is_some()
}

/// The smaller text has a fifth of the size of the races' texts, or less for the slowest cases.
pub fn measure(options: &Options) -> Result<Table, String> {
    let mut table = Table::new("growth", None);
    let is_chosen = options.files.is_empty() && options.has_contender(OURS);
    for case in CASES.iter().filter(|case| is_chosen && options.has_row("growth", case.name)) {
        let texts = [1, 10].map(|factor| (case.generate)(options.bytes() / 5 * factor));
        let heaps = texts.each_ref().map(|text| work::heap::peak(|| _ = (case.work)(text)));
        let times = best_times(case, &texts, options.rounds.min(MOST_ROUNDS))?;
        let times = TIMES.into_iter().zip(times.map(|time| time.as_secs_f64() * 1e3));
        let heaps = HEAPS.into_iter().zip(heaps.map(|bytes| bytes as f64 / 1e3));
        let size = ("text kB", texts[0].len() as f64 / 1e3);
        let figures = [size].into_iter().chain(times).chain(heaps).collect();
        table.rows.push(Row { name: case.name.to_owned(), figures });
    }
    Ok(table)
}

fn best_times(case: &Case, texts: &[String; 2], rounds: u32) -> Result<[Duration; 2], String> {
    let mut best = [Duration::MAX; 2];
    for _ in 0..rounds {
        for (text, best) in texts.iter().zip(&mut best) {
            let (is_right, time) = cpu::timed(|| (case.work)(text));
            if !is_right {
                return Err(format!("growth {}: the outcome is wrong", case.name));
            }
            *best = time.min(*best);
        }
    }
    Ok(best)
}
