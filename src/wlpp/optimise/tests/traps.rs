//! Programs on which a pass must hold back, of kinds that the random ones seldom are.

use super::{INPUT, checked, emulate, evaluate, line_of, optimised};
use crate::wlpp::codegen;

/// Runs `body` with `a` as 3 and `b` as 0, where `p` points to eight words.
#[track_caller]
fn check(body: &str) {
    let text = format!(
        "int wain(int a, int b) {{ int i = 0; int j = 0; int sum = 0; int* p = NULL;
         p = new int[8];
         {body}
         return sum; }}"
    );
    let (program, _) = checked(&text);
    let (output, ending) = evaluate::run(&program, [3, 0], INPUT);
    let expected = (output, ending.map_err(|span| line_of(span, &text)));
    assert_eq!(emulate(&codegen::generate(&optimised(&program)), &text, [3, 0]), expected);
}

#[test]
fn different_offsets_from_different_bases_may_be_one_word() {
    check("*(p + 3) = 1; *(p + a) = 2; sum = *(p + 3);");
}

#[test]
fn a_store_in_an_inner_loop_keeps_a_load_in_the_outer_one() {
    check(
        "*p = 1;
         while (i < a) {
             sum = sum + *p; j = 0;
             while (j < a) { *(p + j) = sum; j = j + 1; }
             i = i + 1;
         }",
    );
}

#[test]
fn a_fault_does_not_move_ahead_of_output() {
    check("while (i < a) { println(i); sum = sum + a / b; i = i + 1; }");
}

#[test]
fn a_counter_that_starts_past_its_limit_is_still_compared_for_order() {
    check("i = a; j = 0 - 1; while (j < b) { sum = sum + i; i = i + 1; j = i; }");
}
