//! The code of each construct. Local 0 always holds the frame of the innermost block.
//!
//! A label is named after the span of its construct, so none needs a counter.

use lrgen_runtime::Span;

use crate::jasmin::{Line, MOST_PARAMETERS};
use crate::scope::{Procedure, RESULT_SLOT, Variable};
use crate::types::Type;

/// A longer chain of static links is followed by a loop.
const MOST_LINKS_IN_LINE: usize = 3;

fn op(text: impl Into<String>, growth: isize) -> Vec<Line> {
    vec![Line::Plain(text.into(), growth)]
}

fn all<const N: usize>(parts: [Vec<Line>; N]) -> Vec<Line> {
    parts.into_iter().flatten().collect()
}

/// `iadd` or `fadd` for `add`. To the JVM, a `bool` is an `int`.
fn typed(ty: Type, stem: &str, growth: isize) -> Vec<Line> {
    op(format!("{}{stem}", if ty == Type::Real { 'f' } else { 'i' }), growth)
}

fn descriptor(ty: Type) -> char {
    match ty {
        Type::Int | Type::Unknown => 'I',
        Type::Real => 'F',
        Type::Bool => 'Z',
        Type::Void => 'V',
    }
}

pub fn int(value: i32) -> Vec<Line> {
    match value {
        0..=5 => op(format!("iconst_{value}"), 1),
        6..=32767 => op(format!("sipush {value}"), 1),
        _ => op(format!("ldc {value}"), 1),
    }
}

fn count(value: usize) -> Vec<Line> {
    int(value.try_into().unwrap_or(i32::MAX))
}

pub fn real(value: f32) -> Vec<Line> {
    let point = if value.fract() == 0.0 { ".0" } else { "" };
    op(format!("ldc {value}{point}F"), 1)
}

pub fn coerce(from: Type, to: Type) -> Vec<Line> {
    if (from, to) == (Type::Int, Type::Real) { op("i2f", 0) } else { Vec::new() }
}

pub fn arithmetic(operator: &str, ty: Type) -> Vec<Line> {
    let stem = match operator {
        "+" => "add",
        "-" => "sub",
        "*" => "mul",
        "/" => "div",
        _ => "rem",
    };
    typed(ty, stem, -1)
}

pub fn negate(ty: Type) -> Vec<Line> {
    typed(ty, "neg", 0)
}

pub fn not() -> Vec<Line> {
    all([int(1), op("ixor", -1)])
}

pub fn compare(operator: &str, ty: Type, at: Span) -> Vec<Line> {
    // For NaN, `fcmpg` says "greater" and `fcmpl` "less": whichever makes the test fail.
    let (test, floats) = match operator {
        "=" => ("eq", "fcmpl"),
        "<>" => ("ne", "fcmpl"),
        "<" => ("lt", "fcmpg"),
        "<=" => ("le", "fcmpg"),
        ">" => ("gt", "fcmpl"),
        _ => ("ge", "fcmpl"),
    };
    let branch = match ty {
        Type::Real => all([op(floats, -1), jump(&format!("if{test}"), -1, at, "true")]),
        _ => jump(&format!("if_icmp{test}"), -2, at, "true"),
    };
    all([branch, int(0), goto(at, "end"), label(at, "true"), int(1), label(at, "end")])
}

/// Stands between the operands. If the left one decides, it is the value at the label `end`.
pub fn short_circuit(operator: &str, at: Span) -> Vec<Line> {
    let opcode = if operator == "&&" { "ifeq" } else { "ifne" };
    all([op("dup", 1), jump(opcode, -1, at, "end"), op("pop", -1)])
}

fn label_name(at: Span, role: &str) -> String {
    format!("{role}_{}_{}", at.start, at.end)
}

pub fn label(at: Span, role: &str) -> Vec<Line> {
    vec![Line::Label(label_name(at, role))]
}

fn jump(opcode: &str, growth: isize, at: Span, role: &str) -> Vec<Line> {
    vec![Line::Jump(opcode.to_owned(), growth, label_name(at, role))]
}

pub fn goto(at: Span, role: &str) -> Vec<Line> {
    jump("goto", 0, at, role)
}

pub fn unless(at: Span, role: &str) -> Vec<Line> {
    jump("ifeq", -1, at, role)
}

pub fn print(ty: Type) -> Vec<Line> {
    all([
        op("getstatic java/lang/System/out Ljava/io/PrintStream;", 1),
        op("swap", 0),
        op(format!("invokevirtual java/io/PrintStream/println({})V", descriptor(ty)), -2),
    ])
}

/// The frame that is `distance` static links away.
fn frame(distance: usize) -> Vec<Line> {
    let links = if distance <= MOST_LINKS_IN_LINE {
        (0..distance).flat_map(|_| op("getfield Main/link LMain;", 0)).collect()
    } else {
        all([count(distance), op("invokestatic Main/outer(LMain;I)LMain;", -1)])
    };
    all([op("aload_0", 1), links])
}

pub fn push_frame(slots: usize) -> Vec<Line> {
    let new = op("invokestatic Main/frame(LMain;I)LMain;", -1);
    all([frame(0), count(slots), new, op("astore_0", -1)])
}

pub fn pop_frame() -> Vec<Line> {
    all([frame(1), op("astore_0", -1)])
}

/// The array and the index of `variable`, from a block at `level`.
pub fn address(variable: Variable, level: usize) -> Vec<Line> {
    let field = if variable.ty == Type::Real { "reals [F" } else { "ints [I" };
    all([
        frame(level - variable.level),
        op(format!("getfield Main/{field}"), 0),
        count(variable.slot),
    ])
}

/// That of a slot in the innermost frame.
fn own(ty: Type, slot: usize) -> Vec<Line> {
    address(Variable { ty, level: 0, slot }, 0)
}

pub fn load(ty: Type) -> Vec<Line> {
    typed(ty, "aload", -1)
}

pub fn store(ty: Type) -> Vec<Line> {
    typed(ty, "astore", -3)
}

fn signature(procedure: &Procedure) -> String {
    // Any more are an error, and each call would repeat them.
    let parameters = procedure.parameters.iter().take(MOST_PARAMETERS);
    let parameters: String = parameters.copied().map(descriptor).collect();
    format!("{}(LMain;{parameters}){}", procedure.method, descriptor(procedure.result))
}

/// The first argument of a call from a block at `level`.
pub fn static_link(callee: Option<&Procedure>, level: usize) -> Vec<Line> {
    callee.map_or(Vec::new(), |callee| frame(level - callee.level))
}

pub fn call(callee: Option<&Procedure>) -> Vec<Line> {
    let Some(callee) = callee else { return Vec::new() };
    let growth = isize::from(callee.result != Type::Void) - 1 - callee.parameters.len() as isize;
    op(format!("invokestatic Main/{}", signature(callee)), growth)
}

pub fn discard(ty: Type) -> Vec<Line> {
    if ty == Type::Void { Vec::new() } else { op("pop", -1) }
}

/// Makes the frame, and copies the parameters into it, where inner procedures can reach them.
pub fn begin(procedure: &Procedure, slots: usize) -> Vec<Line> {
    let locals = 1 + procedure.parameters.len();
    let mut lines = vec![Line::Begin { signature: signature(procedure), locals }];
    lines.extend(push_frame(slots));
    for (&ty, local) in procedure.parameters.iter().zip(1..) {
        let argument = typed(ty, &format!("load {local}"), 1);
        lines.extend(all([own(ty, RESULT_SLOT + local), argument, store(ty)]));
    }
    lines
}

pub fn begin_main(slots: usize) -> Vec<Line> {
    let begin = vec![Line::Begin { signature: "main([Ljava/lang/String;)V".to_owned(), locals: 1 }];
    all([begin, op("aconst_null", 1), op("astore_0", -1), push_frame(slots)])
}

pub fn end(result: Type) -> Vec<Line> {
    let leave = match result {
        Type::Void => op("return", 0),
        _ => all([own(result, RESULT_SLOT), load(result), typed(result, "return", -1)]),
    };
    all([leave, vec![Line::End]])
}
