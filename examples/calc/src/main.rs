//! Evaluates each argument, or else each line of standard input.

use std::collections::HashMap;
use std::io;
use std::process::ExitCode;

lrgen_runtime::include_grammar!(mod calc);

type Variables = HashMap<String, f64>;

fn main() -> io::Result<ExitCode> {
    let mut variables = Variables::new();
    let mut status = ExitCode::SUCCESS;
    let mut evaluate = |line: String| match calc::parse_line(&mut variables, &line) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.with_source(&line));
            status = ExitCode::FAILURE;
        }
    };
    if std::env::args().len() > 1 {
        std::env::args().skip(1).for_each(evaluate);
    } else {
        io::stdin().lines().try_for_each(|line| line.map(&mut evaluate))?;
    }
    Ok(status)
}

#[cfg(test)]
mod tests;
