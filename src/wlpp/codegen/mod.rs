//! The code generator for optimised programs.
//!
//! Callees are allocated before their callers, so each function makes its own calling convention:
//! see `machine::Convention`.

mod allocate;
mod body;
mod coalesce;
mod constants;
mod emit;
mod layout;
mod live;
mod machine;
mod moves;
#[cfg(test)]
mod tests;

use lrgen_mips::Register;

use self::body::Body;
use self::constants::SharedConstants;
use self::emit::Context;
use self::machine::{Convention, Place, SPARE};
use super::assembly::{Assembly, Routine, Writer};
use super::ir::{FunctionId, Module, Operation};

pub fn generate(module: &Module) -> Assembly {
    let mut bodies: Vec<Body> = module.functions.iter().map(Body::of).collect();
    let mut shared = SharedConstants::choose(&bodies);
    let wain = bodies.len() - 1;
    let (mut allocations, mut conventions) = (Vec::new(), Vec::new());
    for (index, body) in bodies.iter_mut().enumerate() {
        constants::hoist(body, &shared);
        let allocation = allocate::allocate(body, &conventions, shared.registers(), index == wain);
        conventions.push(allocation.convention.clone());
        allocations.push(allocation);
    }
    let used = conventions.iter().flat_map(|convention| convention.clobbers.iter()).collect();
    let callers = allocations.iter().filter(|allocation| !allocation.live_across.is_empty());
    shared.fill(used, callers.map(|allocation| allocation.frame_size));

    let mut out = Writer::default();
    let labels = bodies.iter().map(|body| out.procedure_label(&body.function.name)).collect();
    start(&mut out, module, &conventions[wain]);
    shared.load(&mut out);
    let context = Context { labels, conventions, shared };
    for index in [wain].into_iter().chain(0..wain) {
        out.place(context.labels[index]);
        emit::function(&mut out, &context, &bodies[index], &allocations[index]);
    }
    let frames = module.functions.iter().zip(&allocations).enumerate();
    let frames = frames.filter(|(index, (function, _))| function.calls(FunctionId(*index)));
    let largest = frames.map(|(_, (_, allocation))| allocation.frame_size.unsigned_abs()).max();
    Assembly { recursive_frame: largest.unwrap_or(0), ..out.finish() }
}

/// Prepares the heap, and passes `$1` and `$2` to `wain`, which follows.
fn start(out: &mut Writer, module: &Module, wain: &Convention) {
    let mut second = Register::SECOND;
    let blocks = module.functions.iter().flat_map(|function| &function.blocks);
    let mut instructions = blocks.flat_map(|block| &block.instructions);
    if instructions.any(|instruction| matches!(instruction.operation, Operation::New(_))) {
        if !module.takes_array {
            second = Register::RESULT;
            out.copy(second, Register::SECOND);
            out.constant(Register::SECOND, 0);
        }
        let init = out.import(Routine::Init);
        out.copy(SPARE, Register::RETURN);
        out.call(init);
        out.copy(Register::RETURN, SPARE);
    }
    let arguments = [Register::FIRST, second].map(Place::Register);
    moves::parallel(out, &moves::needed(wain.parameters.iter().copied(), arguments), 0);
}
