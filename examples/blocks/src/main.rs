//! Compiles a small Pascal to Jasmin, the JVM's assembly language.

mod jasmin;
mod scope;
mod templates;
mod types;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

lrgen_runtime::include_grammar!(mod blocks);

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else { return trouble("usage: blocks FILE > Main.j") };
    let src = match fs::read_to_string(path) {
        Ok(src) => src,
        Err(error) => return trouble(&format!("cannot read {}: {error}", path.display())),
    };
    let errors = match blocks::evaluate_program(&src) {
        Ok((program, errors)) if errors.is_empty() => {
            return match io::stdout().write_all(program.jasmin.as_bytes()) {
                Ok(()) => ExitCode::SUCCESS,
                Err(error) => trouble(&format!("cannot write the output: {error}")),
            };
        }
        Ok((_, errors)) => errors,
        Err(error) => vec![error],
    };
    let show = |error: &blocks::Error| format!("{}:{}\n", path.display(), error.with_source(&src));
    // If not even this can be written, the status says enough.
    let _ = io::stderr().write_all(errors.iter().map(show).collect::<String>().as_bytes());
    ExitCode::FAILURE
}

fn trouble(message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::from(2)
}
