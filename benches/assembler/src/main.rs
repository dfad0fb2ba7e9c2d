//! Times `mips asm` beside GNU `as`, as whole processes, and checks that their code is the same.

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use clap::Parser;
use fastrand::Rng;
use wait4::Wait4;

/// Keeps GNU `as` from moving or adding instructions, which also spares it that work.
const PRELUDE: &str = ".set noreorder\n.set noat\n.set nomacro\n";
const LINES_PER_LABEL: usize = 16;

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// The `mips` binary
    mips: PathBuf,

    /// The sizes of the programs
    #[arg(short, long, value_delimiter = ',', default_value = "250000,1000000")]
    lines: Vec<usize>,

    /// How often each contender runs on each input; its best run counts
    #[arg(short, long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
}

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("prelude.s"), PRELUDE)?;
    println!("| Lines | `mips asm` | GNU `as` | Ratio of times |\n|---|--:|--:|--:|");
    for is_valid in [true, false] {
        for &lines in &arguments.lines {
            write_program(&folder.path().join("p.asm"), lines, is_valid)?;
            let [ours, theirs] = race(&arguments, folder.path(), is_valid)?;
            let cell = |cost: Cost| format!("{:.2} s, {:.0} MB", cost.seconds, cost.megabytes);
            let kind = if is_valid { "valid" } else { "bad" };
            let ratio = theirs.seconds / ours.seconds;
            println!("| {lines} {kind} | {} | {} | {ratio:.1} |", cell(ours), cell(theirs));
        }
    }
    Ok(())
}

fn race(arguments: &Arguments, folder: &Path, is_valid: bool) -> Result<[Cost; 2], Box<dyn Error>> {
    let command = |program: &Path, words: &str| {
        let mut command = Command::new(program);
        command.args(words.split(' ')).current_dir(folder).stderr(Stdio::null());
        command
    };
    let mut contenders = [
        command(&arguments.mips.canonicalize()?, "asm p.asm -o ours.mips"),
        command("mips-linux-gnu-as".as_ref(), "-mips32 prelude.s p.asm -o theirs.o"),
    ];
    let mut best = [Cost { seconds: f64::MAX, megabytes: 0.0 }; 2];
    for _ in 0..arguments.rounds {
        // `mips` would not write a file that is up to date.
        fs::write(folder.join("ours.mips"), "")?;
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            let cost = measure(contender, is_valid)?;
            *best = if cost.seconds < best.seconds { cost } else { *best };
        }
    }
    if is_valid {
        let extract = "-O binary -j .text theirs.o theirs.mips";
        measure(&mut command("mips-linux-gnu-objcopy".as_ref(), extract), true)?;
        let [ours, theirs] = ["ours.mips", "theirs.mips"].map(|name| fs::read(folder.join(name)));
        let (mut ours, theirs) = (ours?, theirs?);
        // GNU `as` pads its section.
        ours.resize(ours.len().next_multiple_of(16), 0);
        if ours != theirs {
            return Err("the assemblers disagree".into());
        }
    }
    Ok(best)
}

fn measure(command: &mut Command, should_succeed: bool) -> Result<Cost, Box<dyn Error>> {
    let used = command.spawn().map_err(|error| format!("{command:?}: {error}"))?.wait4()?;
    if used.status.code() != Some(i32::from(!should_succeed)) {
        return Err(format!("{command:?} ended with {}", used.status).into());
    }
    let seconds = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    Ok(Cost { seconds, megabytes: used.rusage.maxrss as f64 / 1e6 })
}

/// A child's peak memory starts at its parent's, so the text is never held here.
fn write_program(path: &Path, lines: usize, is_valid: bool) -> io::Result<()> {
    let (mut file, mut rng) = (BufWriter::new(File::create(path)?), Rng::with_seed(1));
    for line in 0..lines {
        let label = line / LINES_PER_LABEL;
        if line % LINES_PER_LABEL == 0 {
            write!(file, "label{label}:")?;
        }
        let target = rng.usize(label.saturating_sub(50)..=label + 50);
        let text = instruction(&mut rng, target.min((lines - 1) / LINES_PER_LABEL));
        let text = if is_valid { text } else { spoil(&mut rng, &text) };
        writeln!(file, "    {text}")?;
    }
    file.flush()
}

/// One that both assemblers know, and encode alike.
fn instruction(rng: &mut Rng, target: usize) -> String {
    let [d, s, t] = [(); 3].map(|()| rng.u8(..32));
    let mut one_of = |names: &[&'static str]| names[rng.usize(..names.len())];
    match one_of(&[
        "add", "add", "sub", "slt", "sltu", "lw", "lw", "sw", "sw", "beq", "bne", "mult", "multu",
        "mfhi", "mflo", "jr", ".word",
    ]) {
        name @ ("lw" | "sw") => format!("{name} ${t}, {}(${s})", 4 * rng.i16(-99..99)),
        name @ ("beq" | "bne") => format!("{name} ${s}, ${t}, label{target}"),
        name @ ("mult" | "multu") => format!("{name} ${s}, ${t}"),
        name @ ("mfhi" | "mflo" | "jr") => format!("{name} ${d}"),
        ".word" => format!(".word {:#x}", rng.u32(..)),
        name => format!("{name} ${d}, ${s}, ${t}"),
    }
}

/// With an unknown name, or with a syntax error.
fn spoil(rng: &mut Rng, text: &str) -> String {
    if rng.bool() { format!("x{text}") } else { format!("{text} )") }
}
