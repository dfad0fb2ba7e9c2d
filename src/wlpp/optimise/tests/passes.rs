//! A small program for each pass, with the IR that it ends as.

use super::{checked, optimised};
use crate::wlpp::ir::lower;

macro_rules! cases {
    ($($name:ident: $text:literal,)*) => {$(
        #[test]
        fn $name() {
            let ir = optimised(&checked($text).0).to_string();
            insta::assert_snapshot!(stringify!($name), ir, $text);
        }
    )*};
}

#[test]
fn the_needier_operand_comes_first_where_that_cannot_be_seen() {
    let text = "int wain(int* p, int n) { println(n * n + (n * 2 - n * 3)); \
                return getchar() + (*p * 2 - n * 3); }";
    insta::assert_snapshot!("evaluation_order", lower(&checked(text).0).to_string(), text);
}

cases! {
    constants_pass_through_branches: "int wain(int a, int b) { int n = 6; \
        if (n * 7 == 42) { n = n + 1; } else { n = a; } return (a + n + 3 - 10) * 1 + b * 0; }",
    offsets_move_into_accesses: "int wain(int* p, int n) { *(p + 2) = n; \
        return *(p + n - 1) + *(p + 9000); }",
    common_subexpressions_and_tests: "int wain(int a, int b) { \
        if (a * b < 9) { if (b * a >= 9) { println(0); } else { println(a * b); } } else {} \
        return 0; }",
    loads_are_reused_until_a_store_may_alias: "int wain(int* p, int n) { *p = 1; *(p + 1) = 2; \
        println(*p); *(p + n) = 3; return *p + *p; }",
    dead_code_goes_but_faults_stay: "int unused() { return 1; } \
        int wain(int* p, int n) { int x = 0; x = n * n; x = *p; x = 1 / n; x = n / 2; return 0; }",
    inlining_frees_slots: "int swap(int* p, int* q) { int t = 0; t = *p; *p = *q; *q = t; \
        return 0; } int wain(int a, int b) { println(swap(&a, &b)); return a - b; }",
    flags_are_threaded: "int wain(int a, int b) { int found = 0; \
        if (a == b) { found = 1; } else {} if (found == 1) { println(a); } else {} return b; }",
    loops_are_rotated_and_invariants_hoisted: "int wain(int a, int b) { \
        while (a != 0) { a = a - b * b; println(a / b); } return 0; }",
    indexing_becomes_a_running_pointer: "int wain(int* p, int n) { int i = 0; \
        while (i < n) { *(p + i) = 0; i = i + 1; } return 0; }",
    small_factors_become_additions: "int wain(int a, int b) { return a * 3 + b * 5; }",
    recursion_becomes_a_loop: "int factorial(int n) { int r = 1; \
        if (n > 1) { r = n * factorial(n - 1); } else {} return r; } \
        int wain(int a, int b) { return factorial(a); }",
    other_tail_calls_become_jumps: "int down(int n) { \
        if (n != 0) { n = down(n - 1) / 2; } else {} return n; } \
        int wain(int a, int b) { if (a == 0) { b = down(b); } else {} return b; }",
}

#[test]
fn a_long_chain_of_tests_keeps_its_variables_out_of_the_frame() {
    let arms: String =
        (0..500).map(|n| format!("if (b == {n}) {{ a = a + {n}; }} else {{")).collect();
    let text = format!("int wain(int a, int b) {{ {arms} {} return a; }}", "}".repeat(500));
    assert_eq!(lower(&checked(&text).0).functions[0].slots, 0);
}

#[test]
fn a_recursive_function_takes_in_no_slots() {
    let text = "int g(int x) { return *(&x + x); } \
        int f(int n) { if (n == 0) { n = g(getchar()); } else { n = 1 - f(n - 1); } return n; } \
        int wain(int a, int b) { return f(a); }";
    let module = optimised(&checked(text).0);
    let slots: Vec<_> = module.functions.iter().map(|function| function.slots).collect();
    assert_eq!(slots, [1, 0, 0]);
}
