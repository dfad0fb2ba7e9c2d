//! Prints the type of each name that an ML program declares.

mod error;
mod infer;
mod show;
mod syntax;
mod types;

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, panic, thread};

use infer::{Environment, MAX_NESTING};
use syntax::Tree;

lrgen_runtime::include_grammar!(mod ml);

const USAGE: &str = "\
usage: ml-types FILE

Prints the type of each name that FILE declares, and exits with 1 at the first error.
FILE is Standard ML with val, fun, fn, case, let, if, integers, booleans, tuples, lists and
type annotations. There is no value restriction, and `=` takes any type, so ''a is shown as 'a.
";

/// The steps that inference may take: far more than ordinary programs need.
const STEPS: usize = 10_000_000;
const STEPS_PER_BYTE: usize = 20;

/// The bytes of stack for inference. Only the part in use takes memory.
const STACK: usize = 1 << 20;
const STACK_PER_LEVEL: usize = 6 << 10;

fn main() -> ExitCode {
    let outcome = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [flag] if flag == "--help" || flag == "-h" => print(USAGE).map(|()| ExitCode::SUCCESS),
        [file] => run(Path::new(file)),
        _ => Err(format!("expected one file\n{}", USAGE.trim_end())),
    };
    outcome.unwrap_or_else(|message| fail(&message, 2))
}

fn run(path: &Path) -> Result<ExitCode, String> {
    let name = path.display();
    let text = fs::read_to_string(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let src = text.trim_start_matches('\u{feff}');
    let mut lines = String::new();
    let outcome = thread::scope(|scope| {
        let stack = STACK + STACK_PER_LEVEL * src.len().min(MAX_NESTING);
        let builder = thread::Builder::new().stack_size(stack);
        let started = builder.spawn_scoped(scope, || check(src, &mut lines));
        started.map(|thread| thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    });
    let outcome = outcome.map_err(|error| format!("cannot reserve the stack: {error}"))?;
    print(&lines)?;
    Ok(outcome.map_or_else(|error| fail(&format!("{name}:{error}"), 1), |()| ExitCode::SUCCESS))
}

/// Writes the lines of the declarations before the first error.
fn check(src: &str, lines: &mut String) -> Result<(), String> {
    let mut environment = Environment::new(STEPS + STEPS_PER_BYTE * src.len());
    for (src, lines) in [(include_str!("prelude.ml"), &mut String::new()), (src, lines)] {
        let mut tree = Tree::default();
        let parsed = ml::parse_program(&mut tree, src);
        for declaration in parsed.map_err(|error| error.with_source(src).to_string())? {
            let declared = environment.declare(src, &tree, &declaration);
            *lines += &declared.map_err(|error| error.with_source(src))?;
        }
    }
    Ok(())
}

/// A reader that has gone away is no error.
fn print(text: &str) -> Result<(), String> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write: {error}"))
        }
        _ => Ok(()),
    }
}

fn fail(message: &str, status: u8) -> ExitCode {
    _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(status)
}
