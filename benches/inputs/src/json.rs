//! JSON documents, each heavy in one kind of token.

use fastrand::Rng;

const KEYS: [&str; 8] = ["id", "name", "createdAt", "kind", "tags", "description", "url", "owner"];

pub fn strings(bytes: usize) -> String {
    document(bytes, message)
}

pub fn spaces(bytes: usize) -> String {
    document(bytes, |rng| indented(rng, 1))
}

pub fn numbers(bytes: usize) -> String {
    document(bytes, polygon)
}

/// JSON's tokens in no order.
pub fn soup(bytes: usize) -> String {
    const TOKENS: [&str; 8] = ["[", "]", "{", "}", ",", ":", "1", r#""a""#];
    let mut rng = Rng::with_seed(1);
    joined(bytes * 4 / 9, " ", || TOKENS[rng.usize(..TOKENS.len())].to_owned())
}

fn document(bytes: usize, item: fn(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = format!("[{}", item(&mut rng));
    while text.len() < bytes {
        text += ",\n";
        text += &item(&mut rng);
    }
    text + "]"
}

fn joined(count: usize, separator: &str, mut item: impl FnMut() -> String) -> String {
    (0..count).map(|_| item()).collect::<Vec<_>>().join(separator)
}

fn key(rng: &mut Rng) -> &'static str {
    KEYS[rng.usize(..KEYS.len())]
}

/// Mostly ASCII, with some escapes and some other scripts.
fn word(rng: &mut Rng) -> String {
    match rng.u8(..40) {
        0 => r#"\"quoted\"\n"#.to_owned(),
        1 => r"caf\u00e9".to_owned(),
        2..5 => joined(rng.usize(2..8), "", || rng.char('ぁ'..='ん').to_string()),
        _ => joined(rng.usize(2..10), "", || rng.lowercase().to_string()),
    }
}

fn message(rng: &mut Rng) -> String {
    let members = joined(rng.usize(3..9), ",", || {
        let most_words = if rng.bool() { 3 } else { 25 };
        format!(r#""{}":"{}""#, key(rng), joined(rng.usize(1..most_words), " ", || word(rng)))
    });
    format!("{{{members}}}")
}

fn indented(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let members = joined(rng.usize(1..7), ",\n", || {
        let value = match rng.u8(..8) {
            0..3 if depth < 6 => indented(rng, depth + 1),
            3 => "null".to_owned(),
            4 => rng.bool().to_string(),
            5 => "[]".to_owned(),
            _ => rng.u32(..1_000_000).to_string(),
        };
        format!(r#"{indent}    "{}": {value}"#, key(rng))
    });
    format!("{{\n{members}\n{indent}}}")
}

fn polygon(rng: &mut Rng) -> String {
    let points = joined(rng.usize(4..200), ",", || {
        format!("[{},{}]", rng.f64() * 360.0 - 180.0, rng.f64() * 180.0 - 90.0)
    });
    format!("[{points}]")
}
