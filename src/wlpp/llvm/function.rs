//! One function. Blocks and values keep their names, and a block's parameters become φ-functions.
//!
//! Whatever may fault is a call into `checks.ll` with the source line, so no block is split. The
//! extra parameter `%stack` is the address below which the function may put its slots.

use std::fmt::{Display, Formatter, Result};

use super::Llvm;
use crate::wlpp::ir::{
    Binary, BlockId, Edge, Exit, Function, FunctionId, Instruction, Operand, Operation,
    reverse_postorder,
};

pub struct Definition<'a> {
    llvm: Llvm<'a>,
    id: FunctionId,
    function: &'a Function,
}

impl<'a> Definition<'a> {
    pub fn new(llvm: Llvm<'a>, id: FunctionId) -> Definition<'a> {
        Definition { llvm, id, function: &llvm.module.functions[id.0] }
    }

    /// The prefix keeps a procedure `main` or `printf` apart from C's.
    fn signature(&self, id: FunctionId, stack: &str, arguments: &[Operand]) -> String {
        let arguments = arguments.iter().map(|&argument| format!(", i32 {}", word(argument)));
        let name = &self.llvm.module.functions[id.0].name;
        format!("i32 @proc.{name}(i32 {stack}{})", arguments.collect::<String>())
    }

    /// A recursive call is charged the word that its return address takes on the machine. So
    /// endless recursion ends long before it has filled the host's memory.
    fn frame(&self, f: &mut Formatter) -> Result {
        let size = 4 * (self.function.slots + u32::from(self.function.calls(self.id)));
        writeln!(f, "  %frame = sub i32 %stack, {size}")?;
        if size > 0 {
            let line = self.llvm.sources.line(self.function.span);
            writeln!(f, "  call void @rt.check_stack(i32 %frame, i32 {line})")?;
        }
        Ok(())
    }

    fn instruction(&self, instruction: &Instruction, f: &mut Formatter) -> Result {
        let result = word(instruction.result.into());
        let line = self.llvm.sources.line(instruction.span);
        let locate = |base, offset| {
            let base = word(base);
            format!("{result}.at = call i32* @rt.locate(i32 {base}, i32 {offset}, i32 {line})")
        };
        let text = match instruction.operation {
            Operation::Binary(operator, left, right) => {
                binary(&result, operator, left, right, line)
            }
            Operation::SlotAddress(slot) => format!("{result} = add i32 %frame, {}", 4 * slot.0),
            Operation::Load { base, offset } => {
                format!("{}\n  {result} = load i32, i32* {result}.at", locate(base, offset))
            }
            Operation::Store { base, offset, value } => {
                format!("{}\n  store i32 {}, i32* {result}.at", locate(base, offset), word(value))
            }
            Operation::Call(callee, ref arguments) => {
                format!("{result} = call {}", self.signature(callee, "%frame", arguments))
            }
            Operation::Println(value) => format!("call void @rt.println(i32 {})", word(value)),
            Operation::Putchar(value) => format!("call i32 @putchar(i32 {})", word(value)),
            Operation::Getchar => format!("{result} = call i32 @getchar()"),
            Operation::New(count) => {
                format!("{result} = call i32 @rt.new(i32 {}, i32 %frame, i32 {line})", word(count))
            }
            Operation::Delete(address) => {
                format!("call void @rt.delete(i32 {}, i32 {line})", word(address))
            }
        };
        writeln!(f, "  {text}")
    }

    fn exit(&self, block: BlockId, f: &mut Formatter) -> Result {
        let name = label(block);
        match &self.function[block].exit {
            Exit::Jump(edge) => writeln!(f, "  br label {}", label(edge.target)),
            Exit::Branch { left, right, if_equal, otherwise } => {
                writeln!(f, "  {name}.equal = icmp eq i32 {}, {}", word(*left), word(*right))?;
                let [yes, no] = [if_equal, otherwise].map(|edge| label(edge.target));
                if yes != no {
                    return writeln!(f, "  br i1 {name}.equal, label {yes}, label {no}");
                }
                for (index, (yes, no)) in words(if_equal).zip(words(otherwise)).enumerate() {
                    writeln!(f, "  {name}.{index} = select i1 {name}.equal, i32 {yes}, i32 {no}")?;
                }
                writeln!(f, "  br label {yes}")
            }
            Exit::Return(result) => writeln!(f, "  ret i32 {}", word(*result)),
            Exit::TailCall(callee, arguments) => {
                // `musttail` needs equal signatures, and only recursion could pile up frames.
                let kind = if *callee == self.id { "musttail" } else { "tail" };
                let call = self.signature(*callee, "%stack", arguments);
                writeln!(f, "  {name}.result = {kind} call {call}\n  ret i32 {name}.result")
            }
        }
    }

    /// For each block and each of its parameters, the operands of the φ-function.
    fn incoming(&self, order: &[BlockId]) -> Vec<Vec<Vec<String>>> {
        let blocks = self.function.blocks.iter();
        let mut incoming: Vec<_> =
            blocks.map(|block| vec![Vec::new(); block.parameters.len()]).collect();
        for &source in order {
            let (name, exit) = (label(source), &self.function[source].exit);
            let mut add = |target: BlockId, index: usize, argument: String| {
                incoming[target.0][index].push(format!("[ {argument}, {name} ]"));
            };
            match exit {
                // A φ-function cannot tell two edges from one block apart, so `exit` selects.
                Exit::Branch { if_equal, otherwise, .. } if if_equal.target == otherwise.target => {
                    for index in 0..if_equal.arguments.len() {
                        add(if_equal.target, index, format!("{name}.{index}"));
                    }
                }
                _ => exit.edges().for_each(|edge| {
                    words(edge).enumerate().for_each(|(index, word)| add(edge.target, index, word));
                }),
            }
        }
        incoming
    }
}

impl Display for Definition<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let parameters = self.function[Function::ENTRY].parameter_operands();
        writeln!(f, "define internal {} {{", self.signature(self.id, "%stack", &parameters))?;
        let order = reverse_postorder(self.function);
        let incoming = self.incoming(&order);
        for id in order {
            let block = &self.function[id];
            writeln!(f, "b{}:", id.0)?;
            if id == Function::ENTRY {
                self.frame(f)?;
            } else {
                for (&parameter, operands) in block.parameters.iter().zip(&incoming[id.0]) {
                    writeln!(f, "  {} = phi i32 {}", word(parameter.into()), operands.join(", "))?;
                }
            }
            for instruction in &block.instructions {
                self.instruction(instruction, f)?;
            }
            self.exit(id, f)?;
        }
        writeln!(f, "}}")
    }
}

/// Without `nsw`, LLVM's arithmetic wraps. Its division is undefined for 0, and may be for -1.
fn binary(result: &str, operator: Binary, left: Operand, right: Operand, line: usize) -> String {
    let is_safe = matches!(right, Operand::Constant(divisor) if divisor != 0 && divisor != -1);
    let (left, right) = (word(left), word(right));
    let plain = |name| format!("{result} = {name} i32 {left}, {right}");
    let checked = |name| format!("{result} = call i32 {name}(i32 {left}, i32 {right}, i32 {line})");
    let compare = |name| {
        let test = format!("{result}.less = icmp {name} i32 {left}, {right}");
        format!("{test}\n  {result} = zext i1 {result}.less to i32")
    };
    match operator {
        Binary::Add => plain("add"),
        Binary::Subtract => plain("sub"),
        Binary::Multiply => plain("mul"),
        Binary::Divide if is_safe => plain("sdiv"),
        Binary::Remainder if is_safe => plain("srem"),
        Binary::Divide => checked("@rt.divide"),
        Binary::Remainder => checked("@rt.remainder"),
        Binary::Less => compare("slt"),
        Binary::LessUnsigned => compare("ult"),
    }
}

fn word(operand: Operand) -> String {
    match operand {
        Operand::Value(_) => format!("%{operand}"),
        Operand::Constant(_) => operand.to_string(),
    }
}

fn words(edge: &Edge) -> impl Iterator<Item = String> {
    edge.arguments.iter().copied().map(word)
}

fn label(block: BlockId) -> String {
    format!("%b{}", block.0)
}
