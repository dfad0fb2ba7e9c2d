//! Checks that each file named is JSON, and shows the first error of each that is not.

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in std::env::args_os().skip(1).map(PathBuf::from) {
        let verdict = match std::fs::read_to_string(&path) {
            Ok(text) => json::parse(&text).map(drop).map_err(|e| e.with_source(&text).to_string()),
            Err(error) => Err(format!(" {error}")),
        };
        match verdict {
            Ok(()) => println!("{}: valid", path.display()),
            Err(message) => {
                eprintln!("{}:{message}", path.display());
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
