//! The optimiser. Each pass takes about linear time and runs a bounded number of times.
//!
//! No pass changes what a program prints or returns, or whether and where it faults on `NULL` or
//! a zero divisor.

mod algebra;
mod branches;
mod dead_code;
mod duplicate;
mod exit_tests;
mod facts;
mod induction;
mod inline;
mod invariants;
mod memory;
mod multiplications;
mod preheaders;
mod simplify;
mod tail_calls;
#[cfg(test)]
mod tests;
mod unused_functions;
mod values;

use crate::wlpp::ir::{Function, FunctionId, Module};
use inline::Inliner;

/// A copy of one block often makes the next worth copying.
const DUPLICATION_ROUNDS: usize = 6;

pub fn optimise(module: &mut Module) {
    unused_functions::remove(module);
    let mut inliner = Inliner::new(module);
    for index in 0..module.functions.len() {
        let (callees, rest) = module.functions.split_at_mut(index);
        let function = &mut rest[0];
        tidy(function);
        if tail_calls::turn_recursion_into_loop(function, FunctionId(index)) {
            tidy(function);
        }
        if inliner.inline_calls(function, callees) {
            tidy(function);
        }
    }
    unused_functions::remove(module);
    module.functions.iter_mut().for_each(finish);
}

/// The passes that wait until a function has all its code.
fn finish(function: &mut Function) {
    for _ in 0..DUPLICATION_ROUNDS {
        if !duplicate::rotate_and_thread(function) {
            break;
        }
        tidy(function);
    }
    preheaders::insert(function);
    invariants::hoist(function);
    exit_tests::compare_for_equality(function);
    induction::reduce_strength(function);
    tidy(function);
    multiplications::turn_into_additions(function);
    tail_calls::turn_into_jumps(function);
    function.renumber();
}

/// Clears up after a pass. It leaves only blocks that can be reached.
fn tidy(function: &mut Function) {
    simplify::simplify(function);
    dead_code::remove(function);
    branches::straighten(function);
}
