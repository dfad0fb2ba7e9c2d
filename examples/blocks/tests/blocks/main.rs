//! Runs the compiler, and what it writes.

mod checks;
mod jvm;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// The Jasmin, or else the errors.
fn compile(src: &str) -> Result<String, String> {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("p.pas"), src).unwrap();
    let mut blocks = Command::new(env!("CARGO_BIN_EXE_blocks"));
    let output = blocks.arg("p.pas").current_dir(&folder).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    match output.status.code() {
        Some(0) if stderr.is_empty() => Ok(stdout),
        Some(1) if stdout.is_empty() => Err(stderr),
        status => panic!("{status:?}: {stderr}"),
    }
}

/// `item` for each number below `count`.
fn many(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Procedures that print 1,000 different constants each.
fn constants(procedures: usize) -> String {
    many(procedures, "\n", |p| {
        let terms = many(1000, " + ", |n| (100_000 + 1000 * p + n).to_string());
        format!("procedure p{p}(); begin print {terms} end;")
    })
}
