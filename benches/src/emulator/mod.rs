//! The MIPS emulator beside spim and qemu-mips.
//!
//! A program repeats the same work for some rounds. Each emulator gets as many rounds as keep it busy
//! for a while, and is credited with the instructions that ours executes for them.

mod peers;

use std::io;
use std::time::Duration;

use lrgen_cs241::asm::{Dialect, assemble};
use lrgen_mips::{Machine, Register};

use crate::options::Options;
use crate::table::{OURS, Row, Table};
use crate::{cpu, tools};

const PROGRAMS: [(&str, &str); 4] = [
    ("sums", include_str!("sums.asm")),
    ("euclid", include_str!("euclid.asm")),
    ("sort", include_str!("sort.asm")),
    ("hanoi", include_str!("hanoi.asm")),
];
const ROUNDS: Register = Register::new(16).unwrap();
const TOTAL: Register = Register::new(17).unwrap();
/// What the shortest lap must take, for each byte that `--size` asks for.
const LAP_PER_BYTE: Duration = Duration::from_nanos(67);
const MOST_LAPS: u32 = 5;

/// The total, and the time of the emulator alone.
type Lap = Result<(u32, Duration), String>;

struct Emulator {
    name: &'static str,
    needs: &'static [&'static str],
    /// Takes the source and the rounds.
    run: fn(&str, u32) -> Lap,
}

const EMULATORS: [Emulator; 3] = [
    Emulator { name: OURS, needs: &[], run: run_ours },
    Emulator { name: "spim", needs: &["spim"], run: peers::run_spim },
    Emulator { name: "qemu-mips", needs: peers::QEMU_TOOLS, run: peers::run_qemu },
];

pub fn race(options: &Options) -> Result<Table, String> {
    let mut table = Table::new("emulate", Some("million instructions/s"));
    let mut emulators = Vec::new();
    for emulator @ Emulator { name, needs, .. } in &EMULATORS {
        match needs.iter().find(|tool| !tools::is_installed(tool)) {
            _ if !options.has_contender(name) => {}
            Some(tool) => table.notes.push(format!("{name} is skipped: {tool} is not installed.")),
            None => emulators.push(emulator),
        }
    }
    for (name, work) in PROGRAMS {
        if options.files.is_empty() && options.has_row(table.name, name) && !emulators.is_empty() {
            let speeds = speeds(&[include_str!("rounds.asm"), work].concat(), &emulators, options);
            let speeds = speeds.map_err(|why| format!("{name}: {why}"))?;
            let figures = emulators.iter().map(|emulator| emulator.name).zip(speeds).collect();
            table.rows.push(Row { name: name.to_owned(), figures });
        }
    }
    Ok(table)
}

/// The emulators take turns, and the best lap of each counts, less its best time for one round.
fn speeds(source: &str, emulators: &[&Emulator], options: &Options) -> Result<Vec<f64>, String> {
    let ((result, one), (_, two)) = (execute(source, 1)?, execute(source, 2)?);
    let lap = |emulator: &Emulator, rounds| match (emulator.run)(source, rounds)? {
        (total, time) if total == result.wrapping_mul(rounds) => Ok(time),
        _ => Err(format!("{} has another result", emulator.name)),
    };
    let mut bests = Vec::new();
    for emulator in emulators {
        let (short, mut rounds, mut long) = (lap(emulator, 1)?, 1, Duration::ZERO);
        while long < short + LAP_PER_BYTE * options.bytes() as u32 {
            rounds *= 2;
            long = lap(emulator, rounds)?;
        }
        bests.push((rounds, short, long));
    }
    for _ in 1..options.rounds.min(MOST_LAPS) {
        for (emulator, (rounds, short, long)) in emulators.iter().zip(&mut bests) {
            *short = lap(emulator, 1)?.min(*short);
            *long = lap(emulator, *rounds)?.min(*long);
        }
    }
    let speed = |(rounds, short, long): (u32, Duration, Duration)| {
        (two - one) as f64 * f64::from(rounds - 1) / 1e6 / long.saturating_sub(short).as_secs_f64()
    };
    Ok(bests.into_iter().map(speed).collect())
}

fn run_ours(source: &str, rounds: u32) -> Lap {
    let (result, time) = cpu::timed(|| execute(source, rounds));
    Ok((result?.0, time))
}

/// The total and the steps.
fn execute(source: &str, rounds: u32) -> Result<(u32, u64), String> {
    let module = assemble(source, Dialect::Plain).map_err(|_| "it does not assemble")?.module;
    let mut machine = Machine::new(io::empty(), io::sink());
    module.relocate(0).and_then(|code| machine.load(0, &code)).map_err(|why| why.to_string())?;
    machine.set_register(ROUNDS, rounds);
    machine.run(None).map_err(|fault| fault.to_string())?;
    Ok((machine.register(TOTAL), machine.steps()))
}
