//! Measures recovery on the Lua files of a folder, each with one token damaged.
//!
//! `cargo run --release -p lua --example damage FOLDER [ROUNDS]`

mod edits;

use std::error::Error;
use std::time::{Duration, Instant};
use std::{env, fs};

use edits::{DAMAGES, damaged};
use fastrand::Rng;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args_os().nth(1).ok_or("usage: damage FOLDER [ROUNDS]")?;
    let rounds = env::args().nth(2).map_or(Ok(5), |rounds| rounds.parse::<u64>())?;
    let mut paths: Vec<_> = fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "lua"));
    paths.sort();
    let mut files = paths.iter().map(fs::read).collect::<Result<Vec<_>, _>>()?;
    files.retain(|src| lua::lua::parse_chunk(src).is_ok());
    println!("{} valid files of {}", files.len(), paths.len());

    for (seed, damage) in (0..).zip(DAMAGES) {
        let mut rng = Rng::with_seed(seed);
        let (mut broken, mut single, mut slowest) = (0u32, 0u32, Duration::ZERO);
        for src in (0..rounds).flat_map(|_| &files) {
            let Some(src) = damaged(src, damage, &mut rng) else { continue };
            let start = Instant::now();
            let tree = lua::lua::tree_chunk(&src);
            slowest = slowest.max(start.elapsed());
            if !tree.tokens().flat_map(|token| token.text()).eq(&src) {
                return Err("a tree has lost some text".into());
            }
            let errors = tree.errors();
            broken += u32::from(!errors.is_empty());
            single += u32::from(errors.len() == 1);
        }
        let share = 100.0 * f64::from(single) / f64::from(broken.max(1));
        println!(
            "{damage:?}: {share:.2}% of {broken} get one error; the slowest took {slowest:.1?}"
        );
    }
    Ok(())
}
