//! The `lrgen` command, run as users run it.

mod check;
mod course;
mod docs;
mod files;
mod generate;
mod json;
mod links;
mod new;
mod parse;
mod regex;
mod report;
mod scan;
mod soft;
mod tables;
mod transform;
mod usage;
mod yacc;

use std::fmt;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

const LRGEN: &str = env!("CARGO_BIN_EXE_lrgen");

const CALLS: &str = r#"skip r"\s+";
token NUM "number" = r"[0-9]+";
token NAME = r"\p{L}+";
pub call = NAME "(" sep<argument, ","> ")";
pub argument = NUM | call | "[" "]";
"#;

const SUMS: &str = "E -> E + T | T\nT -> id | ( E )\n";

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The Markdown files of the manual.
fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(repository().join("docs")).unwrap();
    let docs = docs.map(|entry| entry.unwrap().path());
    let docs = docs.filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    ["README.md", "fuzz/README.md"]
        .map(|page| repository().join(page))
        .into_iter()
        .chain(docs)
        .collect()
}

/// A temporary folder in which to run commands.
struct Folder(TempDir);

struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    /// The spec is `g.cfg`.
    fn with_spec(spec: impl AsRef<[u8]>) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("g.cfg", spec);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    fn run(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
        let mut command = Command::new(LRGEN);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.env_remove("CLICOLOR_FORCE").env_remove("COLUMNS");
        let output = command.write_stdin(stdin.as_ref()).output().unwrap();
        Run {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

fn run(spec: &str, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    Folder::with_spec(spec).run(arguments, stdin)
}

impl Run {
    fn json(&self) -> Value {
        assert_eq!(self.stderr, "");
        serde_json::from_str(&self.stdout).unwrap()
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, message: &str) {
        assert!(self.status == Some(status) && self.stderr.contains(message), "{self}");
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Run { status, stdout, stderr } = self;
        write!(f, "status: {status:?}\n--- stdout\n{stdout}--- stderr\n{stderr}")
    }
}
