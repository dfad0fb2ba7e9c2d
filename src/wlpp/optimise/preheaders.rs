//! Gives each loop one way in: a block that only jumps to the header, where code can be put that
//! is to run once before the loop.

use crate::wlpp::ir::{BlockId, Edge, Exit, Flow, Function, Operand};

pub fn insert(function: &mut Function) {
    let flow = Flow::of(function);
    for &header in flow.order.iter().filter(|&&block| !flow.latches(block).is_empty()) {
        let preheader = function.new_block(0);
        let arguments = match *flow.entries(header) {
            [entry] => function[entry].exit.edges_to(header).flat_map(take_arguments).collect(),
            _ => {
                let count = function[header].parameters.len();
                (0..count).map(|_| function.new_parameter(preheader).into()).collect()
            }
        };
        function[preheader].exit = Exit::Jump(Edge { target: header, arguments });
        for &entry in flow.entries(header) {
            function[entry].exit.edges_to(header).for_each(|edge| edge.target = preheader);
        }
    }
}

fn take_arguments(edge: &mut Edge) -> Vec<Operand> {
    std::mem::take(&mut edge.arguments)
}

/// The preheader of a loop, once [`insert`] has run.
pub fn of(header: BlockId, flow: &Flow) -> BlockId {
    flow.entries(header)[0]
}
