//! A JVM starts slowly, so each test joins its programs into one.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::{compile, constants, many};

/// Each case is a program, and the lines that it prints, separated by any white space.
fn check(cases: &[(&str, &str)]) {
    let blocks = many(cases.len(), ";\n", |n| {
        format!("declare {}; print {}", cases[n].0.trim_end().trim_end_matches('.'), -1 - n as i32)
    });
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("Main.j"), compile(&format!("begin {blocks} end.")).unwrap())
        .unwrap();
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(run("jasmin", &["Main.j"]), "");
    let expected = many(cases.len(), " ", |n| format!("{} -{}", cases[n].1, n + 1));
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(words(&run("java", &["-Xverify:all", "-cp", ".", "Main"])), words(&expected));
}

/// Prints all six comparisons of its parameters, as the digits of one number.
fn comparisons(ty: &str) -> String {
    let operators = ["=", "<>", "<", "<=", ">", ">="];
    let tests = many(6, " ", |n| format!("n := 10 * n; if a {} b then n := n + 1;", operators[n]));
    format!("procedure all(a: {ty}, b: {ty}); var n: int; begin n := 9; {tests} print n end;")
}

#[test]
#[ignore = "needs jasmin"]
fn programs_print_what_they_should() {
    let ordered = "all(1, 2); all(2, 2); all(3, 2)";
    let ints = format!("{} begin {ordered} end.", comparisons("int"));
    let nans = "nan := 0.0 / 0; all(nan, 1); all(1, nan); all(nan, nan); print !(nan < 1)";
    let reals = format!("var nan: real; {} begin {ordered}; {nans} end.", comparisons("real"));
    check(&[
        (include_str!("../../samples/hanoi.pas"), include_str!("../../samples/hanoi.out")),
        (include_str!("../../samples/links.pas"), include_str!("../../samples/links.out")),
        (include_str!("../../samples/roots.pas"), include_str!("../../samples/roots.out")),
        (&ints, "9011100 9100101 9010011"),
        (&reals, "9011100 9100101 9010011 9010000 9010000 9010000 true"),
        (
            "procedure say(n: int, b: bool): bool; begin print n; result := b end;
            begin
              print say(1, false) && say(2, true); print say(3, true) && say(4, false);
              print say(5, true) || say(6, true); print say(7, false) || !say(8, false) = true;
              say(9, true)
            end.",
            "1 false 3 4 false 5 true 7 8 true 9",
        ),
        (
            "begin
              print 1 + 0.5; print 0.5 - 1; print 1 / 2 * 2.0; print 2 > 1.5; print -7 % 3; print -2.5;
              print 2147483647 + 1; print 32768; print 1.0e-10; print 3.4028235e38; print 1.0e-45; print 0.1
            end.",
            "1.5 -0.5 0.0 true -1 -2.5 -2147483648 32768 1.0E-10 3.4028235E38 1.4E-45 0.1",
        ),
        (
            "var i: int; begin
              while i < 2 do declare var fresh: int; begin print fresh; fresh := 5; i := i + 1 end;
              if true then if false then print 1 else print 2
            end.",
            "0 0 2",
        ),
    ]);
}

#[test]
#[ignore = "needs jasmin"]
fn programs_just_within_the_limits_run() {
    let opening = many(300, " ", |n| format!("procedure p{n}(a{n}: int);"));
    let closing = many(299, " ", |n| format!("begin p{0}({0}) end;", 299 - n));
    let deep =
        format!("{opening} begin print a0 + a150 + a296 + a295 end; {closing} begin p0(1000) end.");
    let (parameters, arguments) =
        (many(254, ", ", |n| format!("a{n}: real")), many(254, ", ", |n| n.to_string()));
    let wide =
        format!("procedure p({parameters}); begin print a253 end; begin p({arguments}) end.");
    let body = "n := n + 1;".repeat(2330);
    let long = format!(
        "procedure p(); var n: int; begin while n < 4000 do begin {body} end; print n end; begin p() end."
    );
    let crowded = format!("{} begin p62() end.", constants(63));
    check(&[(&deep, "1741"), (&wide, "253.0"), (&long, "4660"), (&crowded, "162499500")]);
}
