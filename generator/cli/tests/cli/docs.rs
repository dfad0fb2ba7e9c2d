//! Runs the examples in README.md and docs/. The words after a code fence say how:
//!
//! | Word | The block |
//! |---|---|
//! | `lrgen` | is a spec, which `lrgen check` must pass with no warning; write `rust lrgen` for colour |
//! | `fails` | is a spec that `lrgen check` must reject |
//! | `file=NAME` | is saved under this name, for the later blocks of its page |
//! | `from=PATH` | is a verbatim part of this file of the repository, such as a compiled example |
//! | `console` | holds `$ ` lines, which are run, each followed by all that it prints |
//! | `ignore` | is Rust that cannot stand alone, such as a signature |
//!
//! A `rust` block needs one of them. A command is `lrgen`, `mips`, `wlpp` or `cargo run`, and may
//! follow `echo TEXT |` or `printf TEXT |`. It finds the repository's `examples` in its folder.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Folder, LRGEN, pages, repository};

struct Block<'a> {
    line: usize,
    words: Vec<&'a str>,
    text: String,
}

impl Block<'_> {
    fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }

    fn value(&self, key: &str) -> Option<&str> {
        self.words.iter().find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
    }
}

#[test]
fn every_example_in_the_docs_holds() {
    let (mut count, mut failures) = (0, Vec::new());
    for page in pages() {
        let folder = Folder::with_spec("");
        copy_folder(&repository().join("examples"), &folder.path("examples"));
        for block in blocks(&fs::read_to_string(&page).unwrap()) {
            count += 1;
            if let Err(problem) = try_block(&block, &folder) {
                failures.push(format!("{}:{}: {problem}", page.display(), block.line));
            }
        }
    }
    assert!(count > 0 && failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn a_wrong_example_is_noticed() {
    let page = "```lrgen\npub s = t;\n```\n```lrgen fails\nS -> a\n```\n```rust\n1\n```\n\
        ```rust from=Cargo.toml\nnot there\n```\n```console\n$ lrgen --version\nlrgen 0\n```";
    let folder = Folder::with_spec("");
    let noticed = blocks(page).iter().filter(|block| try_block(block, &folder).is_err()).count();
    assert_eq!(noticed, 5);
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut lines = page.lines().zip(1..);
    while let Some((opening, line)) = lines.next() {
        let Some((indent, info)) = opening.split_once("```").filter(|cut| cut.0.trim().is_empty())
        else {
            continue;
        };
        let inside = lines.by_ref().map(|(text, _)| text).take_while(|text| text.trim() != "```");
        let text =
            inside.flat_map(|text| [text.strip_prefix(indent).unwrap_or(text), "\n"]).collect();
        blocks.push(Block { line, words: info.split([' ', ',']).collect(), text });
    }
    blocks
}

fn try_block(block: &Block<'_>, folder: &Folder) -> Result<(), String> {
    if block.words == ["rust"] {
        return Err("say how this block is checked".to_owned());
    }
    if let Some(path) = block.value("from") {
        let original = fs::read_to_string(repository().join(path)).map_err(|e| e.to_string())?;
        if !original.replace("\r\n", "\n").contains(&block.text) {
            return Err(format!("this is not a part of {path}"));
        }
    }
    let name = block.value("file").unwrap_or("g.cfg");
    folder.write(name, &block.text);
    if block.has("lrgen") {
        let run = folder.run(&format!("check {name}"), "");
        let wanted = if block.has("fails") { (Some(1), false) } else { (Some(0), true) };
        if (run.status, run.stderr.is_empty()) != wanted {
            return Err(run.to_string());
        }
    }
    if block.has("console") {
        let commands = block.text.lines().filter_map(|line| line.strip_prefix("$ "));
        // A trace shows the end of input as `$`, followed by padding.
        let commands = commands.filter(|line| !line.starts_with(' '));
        let session: String =
            commands.map(|line| format!("$ {line}\n{}", execute(line, folder))).collect();
        if !session.lines().map(str::trim_end).eq(block.text.lines()) {
            return Err(format!("the commands print\n{session}"));
        }
    }
    Ok(())
}

/// What a terminal would show.
fn execute(line: &str, folder: &Folder) -> String {
    let words = shlex::split(line).unwrap();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let (input, words) = match &words[..] {
        ["echo", text, "|", rest @ ..] => (format!("{text}\n"), rest),
        ["printf", text, "|", rest @ ..] => (text.replace("\\n", "\n"), rest),
        all => (String::new(), all),
    };
    let (mut program, place) = match words {
        ["lrgen", ..] => (Command::new(LRGEN), folder.path("")),
        [name @ ("mips" | "wlpp"), ..] => (course_command(name), folder.path("")),
        ["cargo", "run", ..] => (Command::new(env!("CARGO")), repository()),
        _ => return "(the tests cannot run this command)\n".to_owned(),
    };
    let (stdin, mut feeder) = io::pipe().unwrap();
    feeder.write_all(input.as_bytes()).unwrap();
    drop(feeder);
    let (screen, output) = io::pipe().unwrap();
    let mut child = program
        .args(&words[1..])
        .current_dir(place)
        .env("NO_COLOR", "1")
        .env_remove("COLUMNS")
        .stdin(stdin)
        .stdout(output.try_clone().unwrap())
        .stderr(output)
        .spawn()
        .unwrap();
    // It holds the pipe open.
    drop(program);
    let shown = io::read_to_string(screen).unwrap();
    child.wait().unwrap();
    shown
}

/// Cargo builds only this package's binaries for its tests.
fn course_command(name: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--manifest-path"]).arg(repository().join("Cargo.toml"));
    cargo.args(["--bin", name, "--"]);
    cargo
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in entries(from).filter(|entry| !entry.ends_with("target")) {
        let copy = to.join(entry.file_name().unwrap());
        if entry.is_dir() {
            copy_folder(&entry, &copy);
        } else {
            fs::copy(&entry, &copy).unwrap();
        }
    }
}
