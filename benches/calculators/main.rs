//! The program of `examples/calc`, around a peer's parser.

mod calc;

use std::io;
use std::process::ExitCode;

type Variables = std::collections::HashMap<String, f64>;

fn main() -> io::Result<ExitCode> {
    let mut lines: Vec<String> = std::env::args().skip(1).collect();
    if lines.is_empty() {
        lines = io::stdin().lines().collect::<Result<_, _>>()?;
    }
    let (mut variables, mut status) = (Variables::new(), ExitCode::SUCCESS);
    for line in lines {
        match calc::parse_line(&mut variables, &line) {
            Ok(value) => println!("{value}"),
            Err(error) => {
                eprintln!("{error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
