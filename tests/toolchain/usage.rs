//! The command lines themselves.

use crate::{Folder, MIPS, WLPP};

#[test]
fn wrong_usage_has_status_2() {
    let folder = Folder::with("");
    let usages = [
        "",
        "assemble",
        "asm --fast",
        "asm absent",
        "run p.asm x",
        "run p.asm 1 --array 2",
        "twoints p.asm 2",
    ];
    for usage in usages {
        folder.mips(usage, "").assert_says(2, "ERROR: ");
    }
    assert_eq!(folder.mips("run --help", "").status, Some(0));
}

#[test]
fn each_command_names_itself_and_completes_files() {
    let folder = Folder::with("");
    for (program, name) in [(MIPS, "mips"), (WLPP, "wlpp")] {
        let output =
            |arguments| String::from_utf8(folder.run(program, arguments, "").stdout).unwrap();
        assert_eq!(output(&["--version"]), format!("{name} {}\n", env!("CARGO_PKG_VERSION")));
        let script = output(&["completions", "zsh"]);
        assert!(script.starts_with(&format!("#compdef {name}")) && script.contains("OUT:_files"));
    }
}

#[test]
fn the_manual_has_every_subcommand_and_flag() {
    let folder = Folder::with("");
    let pages = [
        (MIPS, "mips", include_str!("../../docs/mips.md")),
        (WLPP, "wlpp", include_str!("../../docs/wlp4.md")),
    ];
    for (program, name, page) in pages {
        // This shell's script has a line for each subcommand, and for each flag.
        let script = String::from_utf8(folder.run(program, &["completions", "fish"], "").stdout);
        let script = script.unwrap();
        let lines = script.lines().filter(|line| line.starts_with("complete"));
        let words: Vec<&str> =
            lines.flat_map(|line| line.split(" -d ").next().unwrap().split(' ')).collect();
        let mentions = words.windows(2).filter_map(|pair| match *pair {
            [_, "h" | "help" | "V" | "\"help\""] => None,
            ["-l", long] => Some(format!("--{long}")),
            ["-s", short] => Some(format!("-{short}")),
            ["-a", quoted] if quoted.ends_with('"') => {
                Some(format!("{name} {}", quoted.trim_matches('"')))
            }
            _ => None,
        });
        let (found, missing): (Vec<_>, Vec<_>) = mentions.partition(|it| page.contains(it));
        assert!(found.len() > 30 && missing.is_empty(), "{name}: {missing:?}");
    }
}
