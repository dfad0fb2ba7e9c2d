//! Programs that strain the register allocator, held against the stack code of `-O0`.

use std::io;

use fastrand::Rng;
use lrgen_mips::{MEMORY_SIZE, Machine, Register};

use super::generate;
use crate::wlpp::assembly::Assembly;
use crate::wlpp::optimise::optimise;
use crate::wlpp::{front_of_text, ir, link, plain, with_deep_stack};

fn run(assembly: &Assembly) -> (u32, Vec<u8>) {
    let mut machine = Machine::new(io::empty(), Vec::new());
    machine.load(0, &link::image(assembly).unwrap().code).unwrap();
    machine.set_integers(3, 11);
    machine.run(Some(50_000_000)).unwrap();
    assert_eq!((machine.has_exited(), machine.register(Register::STACK)), (true, MEMORY_SIZE));
    (machine.register(Register::RESULT), machine.output().clone())
}

/// Gives the optimised code.
fn check(source: &str) -> String {
    with_deep_stack(source, || compare(source)).unwrap()
}

fn compare(source: &str) -> String {
    let (program, sources) = front_of_text(source).unwrap();
    let expected = run(&plain::generate(&program, &sources));
    let mut module = ir::lower(&program);
    module.functions.iter_mut().for_each(ir::Function::renumber);
    assert_eq!(run(&generate(&module)), expected, "{source}");
    optimise(&mut module);
    let assembly = generate(&module);
    assert_eq!(run(&assembly), expected, "{source}");
    assembly.text
}

fn list(count: usize, separator: &str, item: impl FnMut(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// `f` recurses, `g` ends by calling it, and both shuffle `count` live variables in a loop.
fn crowded_program(rng: &mut Rng, count: usize) -> String {
    let arguments = |rng: &mut Rng| list(count, ", ", |_| format!("v{}", rng.usize(..count)));
    let statement = |rng: &mut Rng| {
        let [x, y, z] = [(); 3].map(|()| format!("v{}", rng.usize(..count)));
        match rng.u8(..8) {
            0 | 1 => format!("t = {x}; {x} = {y}; {y} = {z}; {z} = t;"),
            2 => format!("if ({x} < {y}) {{ {x} = {z} + 1; }} else {{ {y} = {x}; println(i); }}"),
            3 => format!("{x} = {y} / 7 + {y} % 7 + {z};"),
            4 => format!("p = new int[2]; *p = {x}; {y} = *p + s; delete [] p;"),
            5 => format!("p = &s; if ({x} < {y}) {{ p = &r; }} else {{ }} *p = *p + {z};"),
            _ => format!("{x} = {y} * {} + {z};", rng.u16(..)),
        }
    };
    let header = list(count, ", ", |n| format!("int v{n}"));
    let locals = "int i = 0; int t = 0; int r = 0; int s = 1; int* p = NULL;";
    let sum = list(count, " + ", |n| format!("v{n} * {}", 2 * n + 1));
    let body = list(12, " ", |_| statement(rng));
    let body = format!("while (i < 3) {{ {body} i = i + 1; }} println({sum} + r + s);");
    let (first, second, third) = (arguments(rng), arguments(rng), arguments(rng));
    let initial = list(count, ", ", |n| format!("b + {n}"));
    format!(
        "int f(int d, {header}) {{ {locals} {body}
             if (d > 0) {{ t = f(d - 1, {first}) - f(d - 2, {second}); }} else {{ }}
             return t + {sum}; }}
         int g({header}, int d) {{ println({sum}); return f(d, {third}); }}
         int wain(int a, int b) {{ return g({initial}, a) - g({initial}, 1) + b; }}"
    )
}

#[test]
fn values_survive_spills_calls_and_shuffles() {
    for seed in 0..24 {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(1..48);
        check(&crowded_program(&mut rng, count));
    }
}

/// Each `w` is born one instruction before a `v` dies. The first of each live longest, and spill.
#[test]
fn spilled_values_whose_lives_barely_meet_have_their_own_words() {
    let count = 60;
    let locals = list(count, " ", |n| format!("int v{n} = 0; int w{n} = 0;"));
    let births = list(count, " ", |n| format!("a = a + a + b; v{n} = a + a;"));
    let relay = list(count, " ", |n| format!("w{n} = a + b; a = a - v{n};"));
    let deaths = list(count, " ", |n| format!("a = a * b - w{};", count - 1 - n));
    check(&format!("int wain(int a, int b) {{ {locals} {births} {relay} {deaths} return a; }}"));
}

#[test]
fn frames_may_be_larger_than_an_offset_reaches() {
    let count = 8_300;
    let header = list(count, ", ", |n| format!("int v{n}"));
    let rotated = list(count, ", ", |n| format!("v{}", (n + 1) % count));
    let sum = list(count, " - ", |n| format!("v{n}"));
    let initial = list(count, ", ", |n| n.to_string());
    check(&format!(
        "int f(int d, {header}) {{
             if (d > 0) {{ d = f(d - 1, {rotated}) / 3; }} else {{ }} return d + {sum}; }}
         int wain(int a, int b) {{ return f(a, {initial}); }}"
    ));
}

#[test]
fn values_survive_more_blocks_than_liveness_walks() {
    let branches = list(100, " ", |n| format!("if (a < {n}) {{ println(a + {n}); }} else {{ }}"));
    check(&format!(
        "int wain(int a, int b) {{ int c = 0; int d = 0;
             c = a * b;
             while (a < 50) {{ d = d + c; {branches} a = a + b; }}
             return d; }}"
    ));
}

#[test]
fn one_division_gives_quotient_and_remainder() {
    let code =
        check("int wain(int a, int b) { if (b % a == 2) { a = b / a; } else { } return a; }");
    assert_eq!(code.matches("div ").count(), 1, "{code}");
}

#[test]
fn a_leaf_needs_no_frame() {
    let code = check("int wain(int a, int b) { while (a < 99) { a = a * 3 + b; } return a; }");
    assert!(!code.contains("$30"), "{code}");
}
