//! The same programs in real MIPS assembly language, on the peers.

use std::process::Command;

use tempfile::TempDir;

use super::{Lap, ROUNDS, TOTAL};
use crate::cpu;
use crate::tools;

pub const QEMU_TOOLS: &[&str] = &["mips-linux-gnu-as", "mips-linux-gnu-ld", "qemu-mips"];

pub fn run_spim(source: &str, rounds: u32) -> Lap {
    let print_and_exit = format!("move $4, {TOTAL}\nli $2, 1\nsyscall\nli $2, 10\nsyscall");
    let folder = save(&program("main", rounds, &print_and_exit, &translate(source, "")))?;
    let (output, time) = cpu::timed(|| run(&folder, "spim", "-file program.s"));
    let output = String::from_utf8_lossy(&output?).into_owned();
    let total = output.lines().last().and_then(|line| line.parse::<i32>().ok());
    Ok((total.ok_or(format!("spim printed {output}"))?.cast_unsigned(), time))
}

pub fn run_qemu(source: &str, rounds: u32) -> Lap {
    let write = "li $4, 1\nmove $5, $29\nli $6, 4\nli $2, 4004\nsyscall";
    let write_and_exit = format!("sw {TOTAL}, 0($29)\n{write}\nli $4, 0\nli $2, 4001\nsyscall");
    // Without `$0`, GNU as makes a division a macro with checks.
    let folder = save(&program("__start", rounds, &write_and_exit, &translate(source, "$0, ")))?;
    run(&folder, QEMU_TOOLS[0], "-mips32 -O2 program.s -o program.o")?;
    run(&folder, QEMU_TOOLS[1], "program.o -o program")?;
    let (output, time) = cpu::timed(|| run(&folder, QEMU_TOOLS[2], "./program"));
    let total = output?.try_into().map_err(|bytes| format!("qemu-mips wrote {bytes:?}"))?;
    Ok((u32::from_be_bytes(total), time))
}

fn program(entry: &str, rounds: u32, ending: &str, body: &str) -> String {
    let start = format!("li {ROUNDS}, {rounds}\nmove $30, $29\njal body");
    format!(".text\n.globl {entry}\n{entry}:\n{start}\n{ending}\nbody:\n{body}")
}

/// Sums must not trap, and `lis` with its word becomes the usual load of a constant or an address.
/// GNU as fills the delay slots, and spim has none.
fn translate(source: &str, before_dividend: &str) -> String {
    let mut text = String::new();
    let mut lines = source.lines().filter(|line| !line.starts_with(';'));
    while let Some(line) = lines.next() {
        let line = match line.split_once("lis ") {
            Some((label, register)) => {
                let value = lines.next().unwrap_or_default().trim().trim_start_matches(".word ");
                let load = if value.starts_with(char::is_alphabetic) { "la" } else { "li" };
                format!("{label}{load} {register}, {value}")
            }
            None => line.replace("add $", "addu $").replace("sub $", "subu $"),
        };
        text += &line.replace("divu ", &format!("divu {before_dividend}"));
        text.push('\n');
    }
    text
}

fn save(program: &str) -> Result<TempDir, String> {
    let write =
        |folder: TempDir| std::fs::write(folder.path().join("program.s"), program).map(|()| folder);
    TempDir::new().and_then(write).map_err(|error| format!("cannot save the program: {error}"))
}

fn run(folder: &TempDir, tool: &str, arguments: &str) -> Result<Vec<u8>, String> {
    tools::output(Command::new(tool).args(arguments.split(' ')).current_dir(folder))
}
