//! Prints every error of a Lua file.

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use lua::lua::{Tree, tree_chunk};

const USAGE: &str = "\
usage: lua-parse [--echo] [--outline] FILE

Prints each error of a Lua 5.4 file, and exits with 1 if there is any.

  --echo     write the text of the tree to standard output
  --outline  list the functions
";

fn main() -> ExitCode {
    let (flags, files): (Vec<OsString>, Vec<OsString>) =
        std::env::args_os().skip(1).partition(|word| word.as_encoded_bytes().starts_with(b"-"));
    let has = |name: &str| flags.iter().any(|flag| flag == name);
    let are_known = flags.iter().all(|flag| flag == "--echo" || flag == "--outline");
    let outcome = match &files[..] {
        _ if has("--help") || has("-h") => {
            print(io::stdout(), |out| out.write_all(USAGE.as_bytes())).map(|()| true)
        }
        [file] if are_known => run(Path::new(file), has("--echo"), has("--outline")),
        _ => Err(format!("expected one file and known options\n{}", USAGE.trim_end())),
    };
    match outcome {
        Ok(is_valid) => ExitCode::from(u8::from(!is_valid)),
        Err(message) => {
            _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::from(2)
        }
    }
}

/// Returns whether the file is valid.
fn run(path: &Path, echoes: bool, outlines: bool) -> Result<bool, String> {
    let name = path.display().to_string().replace(char::is_control, "?");
    let src = std::fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let (first_line, code) = lua::split_first_line(&src);
    let tree = tree_chunk(code);
    // What recovery has made up would only be reported again.
    let violations = if tree.errors().is_empty() { lua::check(&tree) } else { Vec::new() };
    print(io::stderr(), |out| {
        for error in tree.errors() {
            writeln!(out, "error: {name}:{}", error.with_source(code))?;
        }
        let mut line = line_counter(code);
        violations.iter().try_for_each(|violation| {
            writeln!(out, "error: {name}:{}: {}", line(violation.offset), violation.message)
        })
    })?;
    if echoes {
        print(io::stdout(), |out| {
            out.write_all(first_line)?;
            tree.tokens().try_for_each(|token| out.write_all(token.text()))
        })?;
    }
    if outlines {
        print(io::stdout(), |out| write_outline(&tree, out))?;
    }
    Ok(tree.errors().is_empty() && violations.is_empty())
}

fn write_outline(tree: &Tree<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut line = line_counter(tree.text());
    let headings = lua::outline(tree);
    headings.iter().try_for_each(|heading| {
        writeln!(out, "{}: {}", line(heading.span.start), heading.signature)
    })
}

/// Gives the lines of rising offsets.
fn line_counter(src: &[u8]) -> impl FnMut(usize) -> usize {
    let (mut counted, mut line) = (0, 1);
    move |offset| {
        line += src[counted..offset].iter().filter(|&&byte| byte == b'\n').count();
        counted = offset;
        line
    }
}

/// A reader that has gone away is no error.
fn print(
    stream: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), String> {
    let mut out = BufWriter::new(stream);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write: {error}"))
        }
        _ => Ok(()),
    }
}
