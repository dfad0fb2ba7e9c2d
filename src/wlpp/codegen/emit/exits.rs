//! The ends of blocks: jumps, branches, returns and tail calls.

use lrgen_mips::Register;

use super::Emitter;
use crate::wlpp::assembly::emit;
use crate::wlpp::codegen::body::is_call;
use crate::wlpp::codegen::machine::{Place, SPARE};
use crate::wlpp::codegen::moves::{self, Move};
use crate::wlpp::ir::{BlockId, Edge, Exit, FunctionId, Operand};

/// The most instructions of a block in a loop that are copied to save a jump to it.
const LONGEST_COPY: usize = 4;

/// Each argument that such a block passes on may need a move in every copy.
const MOST_COPIED_ARGUMENTS: usize = 16;

/// The ways in which a block may end without a jump.
#[derive(Clone, Copy)]
pub struct Ending {
    /// The block whose code follows.
    next: Option<BlockId>,
    /// False within a copy.
    may_copy: bool,
}

impl Ending {
    pub fn before(next: Option<BlockId>) -> Ending {
        Ending { next, may_copy: true }
    }
}

/// An edge as the machine takes it.
struct Route {
    moves: Vec<Move>,
    target: BlockId,
}

impl Emitter<'_> {
    pub(super) fn exit(&mut self, block: BlockId, ending: Ending) {
        match &self.body.function[block].exit {
            Exit::Jump(edge) => self.follow(block, &self.route(edge), ending),
            Exit::Branch { left, right, if_equal, otherwise } => {
                let routes = [self.route(if_equal), self.route(otherwise)];
                self.branch(block, [*left, *right], routes, ending);
            }
            Exit::Return(result) => self.leave(*result),
            Exit::TailCall(callee, arguments) => self.tail_call(*callee, arguments),
        }
    }

    pub(super) fn moves(&self, edge: &Edge) -> Vec<Move> {
        let parameters = self.body.function[edge.target].parameters.iter();
        let places = parameters.map(|parameter| self.allocation.places[parameter.index()]);
        moves::needed(places, edge.arguments.iter().map(|&argument| self.place(argument)))
    }

    fn route(&self, edge: &Edge) -> Route {
        Route { moves: self.moves(edge), target: self.destinations[edge.target.0] }
    }

    fn follow(&mut self, source: BlockId, route: &Route, ending: Ending) {
        moves::parallel(self.out, &route.moves, 0);
        if ending.next == Some(route.target) {
            return;
        }
        if ending.may_copy && self.is_worth_copying(source, route.target) {
            self.block(route.target, Ending { may_copy: false, ..ending });
        } else {
            self.out.jump(self.labels[route.target.0]);
        }
    }

    fn is_worth_copying(&self, source: BlockId, target: BlockId) -> bool {
        let (block, loops) = (&self.body.function[target], &self.body.loops);
        let longest = match block.exit {
            Exit::Return(_) => 1,
            Exit::Branch { .. } if (1..=loops.depth(source)).contains(&loops.depth(target)) => {
                LONGEST_COPY
            }
            _ => return false,
        };
        block.instructions.len() <= longest
            && !block.instructions.iter().any(|instruction| is_call(&instruction.operation))
            && block.exit.edges().all(|edge| edge.arguments.len() <= MOST_COPIED_ARGUMENTS)
    }

    /// `routes` are for equal and for unequal operands.
    fn branch(&mut self, block: BlockId, operands: [Operand; 2], routes: [Route; 2], end: Ending) {
        // The `beq` or `bne` should take a route with no moves, and leave the other to fall through.
        let merit = |route: &Route| {
            let (is_direct, is_next) = (route.moves.is_empty(), end.next == Some(route.target));
            (is_direct, is_direct != is_next, self.body.weights[route.target.0])
        };
        let [equal, unequal] = &routes;
        let if_equal = merit(equal) >= merit(unequal);
        let (taken, other) = if if_equal { (equal, unequal) } else { (unequal, equal) };
        let [left, right] = self.read_both(operands);
        if taken.moves.is_empty() {
            self.out.branch(if_equal, left, right, self.labels[taken.target.0]);
            return self.follow(block, other, end);
        }
        let detour = self.out.new_label("edge");
        self.out.branch(if_equal, left, right, detour);
        self.follow(block, other, Ending { next: None, ..end });
        self.out.place(detour);
        self.follow(block, taken, end);
    }

    fn leave(&mut self, result: Operand) {
        self.transfer(Place::Register(Register::RESULT), self.place(result));
        let link = self.read(self.body.link.into(), SPARE);
        emit!(self.out, "jr {link}");
    }

    /// The callee takes over this frame and this return address.
    fn tail_call(&mut self, callee: FunctionId, arguments: &[Operand]) {
        let parameters = self.context.conventions[callee.0].parameters.iter().copied();
        let parameters = parameters.chain([Some(Place::Register(Register::RETURN))]);
        let arguments = arguments.iter().copied().chain([self.body.link.into()]);
        let moves = moves::needed(parameters, arguments.map(|argument| self.place(argument)));
        moves::parallel(self.out, &moves, 0);
        self.out.jump(self.context.labels[callee.0]);
    }
}
