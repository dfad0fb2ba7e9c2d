//! Contenders that do the same work, and how they are timed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::Duration;

use crate::cpu;
use crate::options::Options;
use crate::source::{Input, Language};
use crate::table::{Row, Table};

pub const MEGABYTES: &str = "MB/s";
pub const CALLS: &str = "million calls/s";

pub struct Race {
    pub language: &'static Language,
    /// lrgen comes first.
    pub contenders: Vec<Contender>,
}

pub struct Contender {
    pub name: &'static str,
    /// Works through the texts by calling [`lap`]. It fails if they are not in the form it needs.
    pub run: fn(&[Vec<u8>]) -> Option<Lap>,
}

pub struct Lap {
    time: Duration,
    /// A hash of the results.
    digest: u64,
}

/// Times `work` alone, unless it rejects a text: hashing and dropping the results are left out.
pub fn lap<'src, S: ?Sized + 'src, T: Hash>(
    texts: impl Iterator<Item = Option<&'src S>>,
    work: fn(&'src S) -> Option<T>,
) -> Option<Lap> {
    let texts: Vec<&S> = texts.collect::<Option<_>>()?;
    let (mut results, work) = (Vec::with_capacity(texts.len()), black_box(work));
    let ((), time) = cpu::timed(|| results.extend(texts.iter().copied().map(work)));
    let mut hasher = DefaultHasher::new();
    for result in results {
        result?.hash(&mut hasher);
    }
    Some(Lap { time, digest: hasher.finish() })
}

/// Keeps freed memory in the process, so that no lap pays for page faults that another is spared.
/// glibc hands back only what exceeds twice the largest block that it has seen freed, up to 32 MiB.
pub fn keep_heap() {
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));
}

pub fn run(mut table: Table, races: Vec<Race>, options: &Options) -> Result<Table, String> {
    for mut race in races {
        race.contenders.retain(|contender| options.has_contender(contender.name));
        if race.contenders.is_empty() {
            continue;
        }
        for mut input in race.language.inputs(table.name, options)? {
            if input.is_folder {
                table.notes.extend(race.leave_out_rejected(&mut input));
            }
            let amount = match table.speed_unit {
                Some(CALLS) => input.texts.len(),
                _ => input.texts.iter().map(Vec::len).sum(),
            };
            if amount == 0 {
                return Err(format!("{} {}: there is no text to time", table.name, input.name));
            }
            let times = race.best_times(&input, options.rounds);
            let times = times.map_err(|why| format!("{} {}: {why}", table.name, input.name))?;
            let speeds = times.iter().map(|time| amount as f64 / 1e6 / time.as_secs_f64());
            let figures = race.contenders.iter().map(|it| it.name).zip(speeds).collect();
            table.rows.push(Row { name: input.name, figures });
        }
    }
    Ok(table)
}

impl Race {
    /// Gives a note for each contender that rejects files which those before it take.
    fn leave_out_rejected(&self, input: &mut Input) -> Vec<String> {
        let (mut notes, all) = (Vec::new(), input.texts.len());
        for Contender { name, run } in &self.contenders {
            let before = input.texts.len();
            input.texts.retain(|text| run(std::slice::from_ref(text)).is_some());
            if let count @ 1.. = before - input.texts.len() {
                let row = &input.name;
                notes.push(format!(
                    "{row} leaves out {count} of {all} files, which {name} rejects."
                ));
            }
        }
        notes
    }

    /// The contenders take turns, so that a busy moment of the machine favours none. The first
    /// turn rotates, since each finds the heap as the one before left it.
    fn best_times(&self, input: &Input, rounds: u32) -> Result<Vec<Duration>, String> {
        let count = self.contenders.len();
        let mut best = vec![Duration::MAX; count];
        let mut agreed = None;
        for index in
            (0..rounds as usize).flat_map(|round| (round..round + count).map(|i| i % count))
        {
            let Contender { name, run } = self.contenders[index];
            let Lap { time, digest } = run(&input.texts).ok_or(format!("{name} rejects it"))?;
            let (first, wanted) = *agreed.get_or_insert((name, digest));
            if digest != wanted {
                return Err(format!("{first} and {name} differ"));
            }
            best[index] = best[index].min(time);
        }
        Ok(best)
    }
}
