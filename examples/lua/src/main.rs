//! Prints every syntax error of a Lua file.

use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(Ok(src)) = std::env::args_os().nth(1).map(std::fs::read) else {
        eprintln!("usage: lua-parse FILE");
        return ExitCode::from(2);
    };
    let (_, errors) = lua::lua::recover_chunk(&src);
    for error in &errors {
        eprintln!("error: {}", error.with_source(&src));
    }
    ExitCode::from(u8::from(!errors.is_empty()))
}
