//! Output that cannot be written.

use std::fs::File;
use std::io;
use std::process::{Command, Stdio};

use crate::{Folder, MIPS, WLPP};

const FOREVER: &str = "lis $4\n.word 0xffff000c\ntop: sw $4, 0($4)\nbeq $0, $0, top";
const PRINTER: &str = "int wain(int a, int b) { while (a == b) { println(a); } return a; }";

const COMMANDS: [(&str, &str); 9] = [
    (MIPS, "asm p.asm"),
    (MIPS, "run p.asm"),
    (MIPS, "debug p.asm"),
    (MIPS, "disasm p.mips"),
    (WLPP, "scan p.wlpp"),
    (WLPP, "build p.wlpp"),
    (WLPP, "run p.wlpp"),
    (WLPP, "debug p.wlpp"),
    (WLPP, "runtime"),
];

fn folder() -> Folder {
    let folder = Folder::with(FOREVER);
    folder.write("p.wlpp", PRINTER);
    folder.write("p.mips", [0; 4]);
    folder.write("script", "continue\n");
    folder
}

fn command(folder: &Folder, (program, arguments): (&str, &str)) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split(' ')).current_dir(&folder.0).stderr(Stdio::piped());
    command.stdin(File::open(folder.0.path().join("script")).unwrap());
    command
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = folder();
    for line in COMMANDS {
        let (mut reader, writer) = io::pipe().unwrap();
        let child = command(&folder, line).stdout(writer).spawn().unwrap();
        // Past a debugger's own words, so that it is the program that meets the closed pipe.
        io::copy(&mut io::Read::take(&mut reader, 1000), &mut io::sink()).unwrap();
        drop(reader);
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line:?}: {output:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = folder();
    for line in COMMANDS {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = command(&folder, line).stdout(full).output().unwrap();
        let is_reported = String::from_utf8_lossy(&output.stderr).contains("cannot write");
        assert!(output.status.code() == Some(2) && is_reported, "{line:?}: {output:?}");
    }
}
