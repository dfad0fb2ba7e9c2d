//! The course's commands, run as users run them.

mod debug;
mod files;
mod run;
mod streams;
mod translate;
mod usage;
mod wlpp;

use std::{fmt, fs};

use assert_cmd::Command;
use tempfile::TempDir;

const MIPS: &str = env!("CARGO_BIN_EXE_mips");
const WLPP: &str = env!("CARGO_BIN_EXE_wlpp");

/// Doubles `$1` in a procedure, and adds `$2`.
const CALLER: &str = "\
sw $31, -4($30)
lis $4
.word double
jalr $4
back: add $3, $3, $2 ; the result
lw $31, -4($30)
jr $31
double: add $3, $1, $1
jr $31
";

/// A temporary folder in which to run commands.
struct Folder(TempDir);

struct Run {
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

impl Folder {
    /// The source is `p.asm`.
    fn with(source: impl AsRef<[u8]>) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("p.asm", source);
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    #[track_caller]
    fn mips(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
        self.run(MIPS, &words(arguments), stdin)
    }

    #[track_caller]
    fn wlpp(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
        self.run(WLPP, &words(arguments), stdin)
    }

    /// Every run is held to the course's convention.
    #[track_caller]
    fn run(&self, program: &str, arguments: &[&str], stdin: impl AsRef<[u8]>) -> Run {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.0);
        command.env_remove("CLICOLOR_FORCE").env_remove("COLUMNS");
        let output = command.write_stdin(stdin.as_ref()).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        let run = Run { status: output.status.code(), stdout: output.stdout, stderr };
        assert_eq!(run.stderr.contains("ERROR"), run.status != Some(0), "{run}");
        run
    }
}

impl Run {
    #[track_caller]
    fn assert_says(&self, status: i32, message: &str) {
        assert!(self.status == Some(status) && self.stderr.contains(message), "{self}");
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Run { status, stdout, stderr } = self;
        let stdout = String::from_utf8_lossy(stdout);
        write!(f, "status: {status:?}\n--- stdout\n{stdout}--- stderr\n{stderr}")
    }
}

fn words(arguments: &str) -> Vec<&str> {
    arguments.split_whitespace().collect()
}
