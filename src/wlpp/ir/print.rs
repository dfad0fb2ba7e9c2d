//! The text that `--emit ir` shows.

use std::fmt::{Display, Formatter, Result};

use super::{Binary, BlockId, Edge, Exit, Function, FunctionId, Module, Operand, Operation};

impl Display for Module {
    fn fmt(&self, f: &mut Formatter) -> Result {
        for (index, function) in self.functions.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            self.function(function, f)?;
        }
        Ok(())
    }
}

impl Module {
    fn function(&self, function: &Function, f: &mut Formatter) -> Result {
        for id in function.block_ids() {
            let block = &function[id];
            let arguments = block.parameter_operands();
            match id {
                Function::ENTRY => {
                    writeln!(f, "function {}({}):", function.name, list(&arguments))?
                }
                target => writeln!(f, "{}:", Edge { target, arguments })?,
            }
            for instruction in &block.instructions {
                let text = self.operation(&instruction.operation);
                match instruction.operation {
                    Operation::Store { .. }
                    | Operation::Println(_)
                    | Operation::Putchar(_)
                    | Operation::Delete(_) => writeln!(f, "  {text}")?,
                    _ => writeln!(f, "  {} = {text}", Operand::Value(instruction.result))?,
                }
            }
            writeln!(f, "  {}", self.exit(&block.exit))?;
        }
        Ok(())
    }

    fn operation(&self, operation: &Operation) -> String {
        match operation {
            Operation::Binary(operator, left, right) => format!("{left} {operator} {right}"),
            Operation::SlotAddress(slot) => format!("slot {}", slot.0),
            Operation::Load { base, offset } => format!("load {offset}({base})"),
            Operation::Store { base, offset, value } => format!("store {value}, {offset}({base})"),
            Operation::Call(callee, arguments) => self.call(*callee, arguments),
            Operation::Println(value) => format!("println {value}"),
            Operation::Putchar(value) => format!("putchar {value}"),
            Operation::Getchar => "getchar".to_owned(),
            Operation::New(count) => format!("new {count}"),
            Operation::Delete(address) => format!("delete {address}"),
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        match exit {
            Exit::Jump(edge) => format!("jump {edge}"),
            Exit::Branch { left, right, if_equal, otherwise } => {
                format!("if {left} == {right} then {if_equal} else {otherwise}")
            }
            Exit::Return(result) => format!("return {result}"),
            Exit::TailCall(callee, arguments) => format!("tail {}", self.call(*callee, arguments)),
        }
    }

    fn call(&self, callee: FunctionId, arguments: &[Operand]) -> String {
        format!("call {}({})", self.functions[callee.0].name, list(arguments))
    }
}

fn list(operands: &[Operand]) -> String {
    operands.iter().map(Operand::to_string).collect::<Vec<_>>().join(", ")
}

impl Display for Edge {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let BlockId(target) = self.target;
        match self.arguments[..] {
            [] => write!(f, "b{target}"),
            _ => write!(f, "b{target}({})", list(&self.arguments)),
        }
    }
}

impl Display for Operand {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Operand::Value(value) => write!(f, "v{}", value.0),
            Operand::Constant(constant) => write!(f, "{constant}"),
        }
    }
}

impl Display for Binary {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(match self {
            Binary::Add => "+",
            Binary::Subtract => "-",
            Binary::Multiply => "*",
            Binary::Divide => "/",
            Binary::Remainder => "%",
            Binary::Less => "<",
            Binary::LessUnsigned => "<u",
        })
    }
}
