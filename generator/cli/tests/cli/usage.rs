use std::process::{Command, Output, Stdio};

use crate::{Folder, LRGEN, SUMS, run};

#[test]
fn the_version_is_the_package_s() {
    assert_eq!(run("", "--version", "").stdout, concat!("lrgen ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn wrong_usage_and_unreadable_files_give_status_2() {
    let folder = Folder::with_spec(SUMS);
    let cases = [
        ("", "Usage"),
        ("check missing.cfg", "cannot read missing.cfg"),
        ("check . --format json", "cannot read ."),
        ("parse g.cfg missing.txt", "cannot read missing.txt"),
        ("check g.cfg --algo glr", "lalr"),
        ("check g.cfg --limit states=5", "max_lr_states"),
        ("check g.cfg --limit max_lr_states=many", "`many` is not a count"),
        ("table g.cfg --show items --format json", "only text and Markdown"),
        ("regex min a --format json -o a.json", "leave out `-o`"),
        ("parse -", "cannot both be standard input"),
    ];
    for (arguments, message) in cases {
        let run = folder.run(arguments, SUMS);
        run.assert_fails(2, message);
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn the_spec_may_come_from_standard_input() {
    let folder = Folder::with_spec("");
    folder.write("input", "id");
    assert_eq!(folder.run("scan - input", SUMS).stdout, "1:1     id\n");
}

/// Runs commands with much output and with little, and those that a library prints for.
fn write_to(stdout: impl Fn() -> Stdio) -> Vec<Output> {
    let folder = Folder::with_spec(SUMS);
    folder.write("input", "id ".repeat(20_000));
    let commands = [
        "scan g.cfg input",
        "sets g.cfg",
        "regex min a",
        "course slr g.cfg",
        "completions bash",
        "--help",
        "--version",
    ];
    let run = |arguments: &str| {
        let mut command = Command::new(LRGEN);
        command.args(arguments.split(' ')).current_dir(&folder.0).stdout(stdout()).output().unwrap()
    };
    commands.map(run).into()
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    for output in write_to(|| std::io::pipe().unwrap().1.into()) {
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for output in
        write_to(|| std::fs::File::options().write(true).open("/dev/full").unwrap().into())
    {
        assert_eq!(output.status.code(), Some(2));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("cannot write to standard output")
        );
    }
}

#[test]
fn every_shell_gets_completions() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let run = run("", &format!("completions {shell}"), "");
        assert!(run.status == Some(0) && run.stdout.contains("no-examples"), "{shell}");
    }
}
