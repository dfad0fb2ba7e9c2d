//! Contenders that do the same work, and how they are timed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

pub struct Input {
    pub name: String,
    pub text: String,
}

pub struct Race {
    pub name: &'static str,
    /// That of the files which it takes.
    pub extension: &'static str,
    pub generate: fn() -> Vec<Input>,
    /// lrgen comes first.
    pub contenders: Vec<Contender>,
}

pub struct Contender {
    pub name: &'static str,
    /// Calls [`lap`].
    pub run: fn(&str) -> Lap,
}

pub struct Lap {
    time: Duration,
    /// A hash of the result, or `None` if the input was rejected.
    digest: Option<u64>,
}

/// The speeds on one input, in the order of the contenders.
pub struct Row {
    pub input: String,
    pub speeds: Vec<f64>,
}

/// Times `work` alone: hashing and dropping its result are the same for all, and are left out.
pub fn lap<'src, T: Hash>(text: &'src str, work: fn(&'src str) -> Option<T>) -> Lap {
    let start = Instant::now();
    let result = black_box(black_box(work)(text));
    let time = start.elapsed();
    let digest = result.map(|result| {
        let mut hasher = DefaultHasher::new();
        result.hash(&mut hasher);
        hasher.finish()
    });
    Lap { time, digest }
}

/// Keeps freed memory in the process, so that no lap pays for page faults that another is spared.
/// glibc hands back only what exceeds twice the largest block that it has seen freed, up to 32 MiB.
pub fn keep_heap() {
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));
}

impl Race {
    /// The contenders take turns, so that a busy moment of the machine favours none. The first
    /// turn rotates, since each finds the heap as the one before left it.
    pub fn run(&self, input: &Input, rounds: u32) -> Result<Row, String> {
        let count = self.contenders.len();
        let mut best = vec![Duration::MAX; count];
        let mut agreed = None;
        for index in
            (0..rounds as usize).flat_map(|round| (round..round + count).map(|i| i % count))
        {
            let Contender { name, run } = self.contenders[index];
            let Lap { time, digest } = run(&input.text);
            let digest = digest.ok_or_else(|| format!("{name} rejects {}", input.name))?;
            let (first, wanted) = *agreed.get_or_insert((name, digest));
            if digest != wanted {
                return Err(format!("{}: {first} and {name} differ on {}", self.name, input.name));
            }
            best[index] = best[index].min(time);
        }
        let speed = |time: &Duration| input.text.len() as f64 / 1e6 / time.as_secs_f64();
        Ok(Row { input: input.name.clone(), speeds: best.iter().map(speed).collect() })
    }
}
