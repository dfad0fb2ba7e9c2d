//! `ml-types`, run as users run it.

use std::fs;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

fn command(src: &str) -> (TempDir, Command) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("p.ml"), src).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_ml-types"));
    command.current_dir(&folder).arg("p.ml");
    (folder, command)
}

/// The exit status, and standard output followed by standard error.
fn run(src: &str) -> (Option<i32>, String) {
    let (_folder, mut command) = command(src);
    let Output { status, stdout, stderr } = command.output().unwrap();
    (status.code(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

#[track_caller]
fn assert_says(src: &str, status: i32, message: &str) {
    let (found, text) = run(src);
    assert!(found == Some(status) && text.contains(message), "{found:?}: {text:.500}");
}

/// The lines of `typed.ml` that start with `(*:` hold the output.
#[test]
fn declarations_get_their_principal_types() {
    let src = include_str!("typed.ml");
    let lines = src.lines().filter_map(|line| line.strip_prefix("(*: ")?.strip_suffix(" *)"));
    assert_eq!(run(src), (Some(0), lines.map(|line| format!("{line}\n")).collect()));
    assert_eq!(run(""), (Some(0), String::new()));
}

#[test]
fn errors_show_their_line() {
    let programs = [
        "val one = 1\nval two =\n\tone + true",
        "val x = if 1 then 2 else 3",
        "val x = if true then [1] else\n  (2,\n   3)",
        "(* é *) val x = [1, false]",
        "val x = 1 2",
        "val (a, b) = (1, 2, 3)",
        "fun f 0 = 1 | f [] = 2",
        "fun self x = x x",
        "fun f x = f",
        "fun both f = (f 1, f true)",
        "fun f x = let val y = x in (y 1, y true) end",
        "fun f x = let fun g y = x y in (g 1, g true) end",
        "fun f x = (g 1; 2)",
        "fun id x = x and two () = (id 1, id true)",
        "val a = let val b = 1 in b end val c = b",
        "val a = 1 and b = a",
        "fun f x (_, x) = x",
        "fun f x = 1 and f y = 2",
        "fun f 0 = 1 | g n = 2",
        "fun f 0 = 1 | f m n = 2",
        "val x = 1 (* (* *)",
        "fun f (x : bool) = x + 1",
        "fun f x : bool = [x]",
        "fun f (x : 'a) = x + 1",
        "fun f (x : 'a) (y : 'b) = [x, y]",
        "fun f x = let val y : 'a = x in y end",
        "fun f x = let fun g (y : 'a) = y in (g 1, x : 'a) end",
        "val x : string = 1",
        "val x : list = []",
        "val x : int bool = true",
    ];
    let messages = programs.map(|src| {
        let (status, text) = run(src);
        assert_eq!(status, Some(1), "{src}");
        text
    });
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn variables_go_beyond_z() {
    assert_says(&format!("fun f {}= ()", "_ ".repeat(28)), 0, "'y -> 'z -> 'aa -> 'ab -> unit\n");
}

#[test]
fn long_and_deep_programs_end_well() {
    let nest = |open: &str, middle: &str, close: &str, depth| {
        format!("val x = {}{middle}{}", open.repeat(depth), close.repeat(depth))
    };
    assert_says(&nest("1 :: ", "nil", "", 100_000), 0, "x : int list\n");
    assert_says(&nest("[", "1", "]", 100_000), 0, " list list\n");
    assert_says(&format!("val x = [{}2]", "1, ".repeat(300_000)), 0, "x : int list\n");
    // These two take the most stack for a level.
    assert_says(&nest("let fun f _ = ", "1", " in 1 end", 100_000), 1, "more than 200000 deep");
    assert_says(&nest("fn _ => ", "1", "", 200_000), 1, "more than 200000 deep");
    assert_says(&format!("fun f ({}_) = 1", "_ :: ".repeat(200_001)), 1, "nested more than");
    assert_says(&format!("val x : int{} = []", " list".repeat(200_001)), 1, "nested more than");
}

#[test]
fn exponential_types_end_well() {
    let doubled = |first: &str, times, body: &str| {
        format!("val x = let fun f x = {first} {} in {body} end", "val f = f o f ".repeat(times))
    };
    assert_says(&doubled("(x, x)", 8, "f 1 = f 2"), 0, "x : bool");
    assert_says(&doubled("(x, x)", 8, "f 1"), 1, "the type of `x` is too large to print");
    assert_says(&doubled("(x, x)", 8, "1 + f 1"), 1, "expected int, found ((((");
    assert_says(&doubled("[x]", 60, "1"), 1, "the types grow too large");
}

#[test]
fn an_unreadable_file_has_status_2() {
    let (folder, mut command) = command("");
    fs::remove_file(folder.path().join("p.ml")).unwrap();
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: cannot read p.ml: "));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (_folder, mut command) = command(&"val x = 1\n".repeat(20_000));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
