//! `--emit llvm`, held against the emulator. `CLANG` names another compiler than `clang`.

use std::env;

use super::{folder, wain};
use crate::{Folder, Run, words};

/// Builds the executable `native`.
fn compile(folder: &Folder, file: &str, ours: &str, theirs: &str) {
    folder.wlpp(&format!("build {file} {ours} -o out.ll"), "").assert_says(0, "");
    let clang = env::var("CLANG").unwrap_or_else(|_| "clang".to_owned());
    // A release of clang verifies nothing unless it is told to.
    let verify = "-cc1 -emit-llvm -o verified.ll -Wno-override-module out.ll";
    for arguments in [verify, &format!("out.ll {theirs} -o native")] {
        let run = folder.run(&clang, &words(arguments), "");
        let is_debian = cfg!(all(target_os = "linux", target_env = "gnu"));
        assert!(run.status == Some(0) && (run.stderr.is_empty() || !is_debian), "{run}");
    }
}

fn native(folder: &Folder, input: &str) -> Run {
    folder.run(folder.0.path().join("native").to_str().unwrap(), &[], input)
}

/// Each case is the two integers, and what follows them on standard input.
fn compare(folder: &Folder, file: &str, cases: &[(&str, &str)]) {
    for (ours, theirs) in [("-O0", "-O2"), ("-O1", "")] {
        compile(folder, file, ours, theirs);
        for (integers, input) in cases {
            let expected = folder.wlpp(&format!("run {file} {integers} {ours}"), input);
            let found = native(folder, &format!("{integers}{input}"));
            let ending = expected.stderr.split_inclusive('\n').next().unwrap();
            let (result, fault) =
                if expected.status == Some(0) { (ending, "") } else { ("", ending) };
            let prompts = b"Enter first integer: Enter second integer: ";
            let stdout = [prompts, &expected.stdout[..], result.as_bytes()].concat();
            assert!(
                (found.status, &found.stdout, &*found.stderr) == (expected.status, &stdout, fault),
                "{file} {integers} {ours}\n{found}\non the emulator, {expected}"
            );
        }
    }
}

#[test]
fn the_ending_ll_chooses_llvm_and_names_stay_text() {
    let folder = folder("");
    folder.write("é%s.wlpp", folder.read("gcd.wlpp"));
    folder.wlpp("build é%s.wlpp -o out.ll", "").assert_says(0, "");
    let text = folder.wlpp("build é%s.wlpp --emit llvm", "").stdout;
    assert_eq!(text, folder.read("out.ll"));
    let text = String::from_utf8(text).unwrap();
    assert!(text.contains(r#"[10 x i8] c"\C3\A9%s.wlpp\00""#) && text.contains(" = phi i32 "));
}

#[test]
#[ignore = "needs clang"]
fn the_examples_run_natively() {
    let folder = folder("");
    compare(&folder, "primes.wlpp", &[("10 200", ""), ("0 100000000", "")]);
    compare(&folder, "caesar.wlp4", &[("-3 0", " Abc, xyz ÿ\n"), ("1 0", "")]);
}

#[test]
#[ignore = "needs clang"]
fn the_shell_asks_for_an_array() {
    let folder = folder("");
    compile(&folder, "sort.wlp4", "", "");
    let prompts = "Enter length of array: \
        Enter value of array element 0: Enter value of array element 1: ";
    let expected = folder.wlpp("run sort.wlp4 --array 3,-1", "").stderr;
    assert_eq!(
        native(&folder, "2\n3\n-1\n").stdout,
        format!("{prompts}-1\n3\n{expected}").as_bytes()
    );
    assert_eq!(native(&folder, "0").stdout, b"Enter length of array: wain returned 0\n");
    native(&folder, "2 1 x").assert_says(2, "expected an integer");
    native(&folder, "2147483647").assert_says(2, "does not fit");
}

#[test]
#[ignore = "needs clang"]
fn edge_cases_and_faults_are_the_machines() {
    let procedures = "\
        int main(int x) { if (x > 0) { x = 1 - main(x - 1); } else {} return x; }
        int printf(int* p, int n) { if (n > 0) { *p = printf(&n, n - 1) + n; } else {} return *p; }
        int malloc(int x, int y) { int z = 0; if (x == y) { z = 4; } else { z = 9; } return z; }\n";
    let statements = [
        "println(b / (a - 1)); println(b % (a - 1)); println(b / (0 - 1)); println(b * b - b);",
        "println(b); println(7 % b);",
        "b = *(p + b);",
        "p = new int[b]; if (p == NULL) { a = 0; } else { *(p + b - 1) = 5; } delete [] p;",
        "p = new int[2]; delete [] p; delete [] p;",
        "p = new int[2]; delete [] p + 100000000;",
        "println(main(b));",
        "println(printf(&b, b));",
        "println(malloc(a, b)); putchar(b); println(getchar()); println(getchar());",
        "p = &b + b; if (p > &b) { println(p - &b); } else {}",
    ];
    let choices = statements.iter().enumerate();
    let body = choices.map(|(n, statement)| format!("if (a == {n}) {{ {statement} }} else {{}}\n"));
    let folder = folder(&(procedures.to_owned() + &wain(&body.collect::<String>())));
    let integers = "0 -2147483648,0 7,1 0,1 -2,2 0,2 -3,3 0,3 -1,3 1,3 4000000,3 4194304,\
        3 1073741825,4 0,5 0,6 700000,6 100000000,7 9999,8 8,8 321,9 600000000";
    let cases: Vec<_> = integers.split(',').map(|integers| (integers, "\n")).collect();
    compare(&folder, "p.wlp4", &cases);
}

/// Only inlining frees `spin` of its slot, too late to make it a loop.
#[test]
#[ignore = "needs clang"]
fn a_recursive_tail_call_takes_no_stack() {
    let procedures = "int less(int* p) { *p = *p - 1; return 0; }
        int spin(int n) {
            int r = 0;
            r = less(&n);
            if (n > 5) { r = spin(n); } else { r = n; }
            return r;
        }\n";
    let folder = folder(&(procedures.to_owned() + &wain("a = spin(a);")));
    compile(&folder, "p.wlp4", "", "");
    assert!(String::from_utf8(folder.read("out.ll")).unwrap().contains("musttail"));
    assert!(native(&folder, "100000000 0").stdout.ends_with(b"wain returned 5\n"));
}

/// Prints where each block lands, so every split and merge must be the machine's.
#[test]
#[ignore = "needs clang"]
fn the_heap_is_the_machines() {
    let source = "int wain(int seed, int most) {
        int* table = NULL; int* entry = NULL; int round = 0;
        table = new int[32];
        while (round < 32) { *(table + round) = 0; round = round + 1; }
        while (round < 3000) {
            seed = (seed * 1103 + 12345) % 1000003;
            entry = table + seed % 32;
            if (*entry == 0) { *entry = new int[1 + seed / 32 % most] - table; println(*entry); }
            else { delete [] table + *entry; *entry = 0; }
            round = round + 1;
        }
        return seed;
    }";
    compare(&folder(source), "p.wlp4", &[("1 6", ""), ("2 40", ""), ("3 30000", "")]);
}
