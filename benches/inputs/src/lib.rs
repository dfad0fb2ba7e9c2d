//! Seeded texts for the races. Each function takes about how many bytes to give.

pub mod json;
mod style;

use style::Writer;

const UNICODE: &str = include_str!("../styles/unicode.txt");

pub fn c(bytes: usize) -> String {
    Writer::new(&[include_str!("../styles/c.txt")]).items(bytes)
}

pub fn expr(bytes: usize) -> String {
    Writer::new(&[include_str!("../styles/expr.txt")]).items(bytes)
}

pub fn lua(bytes: usize) -> String {
    Writer::new(&[include_str!("../styles/lua.txt")]).items(bytes)
}

pub fn sql(bytes: usize) -> String {
    Writer::new(&[include_str!("../styles/sql.txt")]).items(bytes)
}

pub fn wlp4(bytes: usize) -> String {
    let mut writer = Writer::new(&[include_str!("../styles/wlp4.txt")]);
    writer.items(bytes) + &writer.write("last")
}

/// Hardly a name is ASCII.
pub fn foreign_names(bytes: usize) -> String {
    let names = "fresh_name:\n6 $foreign|$foreign~_$foreign\n1 $foreign$digit|$letter";
    Writer::new(&[UNICODE, names]).items(bytes)
}

/// A third of the names are not ASCII.
pub fn mixed_names(bytes: usize) -> String {
    let names = "fresh_name:\n2 $stem|$stem~_$stem|$letter|$foreign\n1 $stem~_$foreign";
    Writer::new(&[UNICODE, names]).items(bytes)
}

/// Values of a few tokens each.
pub fn tiny_json(bytes: usize) -> Vec<String> {
    tiny("json", bytes)
}

/// One short assignment each.
pub fn tiny_expr(bytes: usize) -> Vec<String> {
    tiny("assignment", bytes)
}

fn tiny(rule: &str, bytes: usize) -> Vec<String> {
    let mut writer = Writer::new(&[include_str!("../styles/tiny.txt")]);
    (0..bytes.div_ceil(50)).map(|_| writer.write(rule)).collect()
}
