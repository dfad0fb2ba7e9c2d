//! Edits that mostly keep a program valid. Edits of bytes seldom get past the parser.

use fastrand::Rng;
use lrgen_cs241::wlpp::{Language, parse};
use lrgen_source::Sources;

const NUMBERS: [&str; 12] =
    ["0", "1", "2", "3", "4", "8", "32767", "32768", "65536", "1073741824", "2147483647", "(0-1)"];
const OPERATORS: [&str; 5] = ["+", "-", "*", "/", "%"];
const COMPARISONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];

pub fn mutated(text: &str, rng: &mut Rng) -> Option<String> {
    let mut sources = Sources::default();
    let file = sources.add("", text);
    let tokens = parse::scan(&sources, file, Language::Wlp4).ok()?;
    let at = rng.choice(0..tokens.len())?;
    let near = &tokens[at.saturating_sub(30)..tokens.len().min(at + 30)];
    let names: Vec<_> = near.iter().filter(|it| it.kind == "ID").map(|it| it.text).collect();
    let mut operand =
        || if rng.u8(..3) > 0 { rng.choice(&names).copied() } else { rng.choice(NUMBERS) };
    let (x, y, name) = (operand()?, operand()?, *rng.choice(&names)?);
    let (operator, comparison) = (rng.choice(OPERATORS)?, rng.choice(COMPARISONS)?);
    let (old, start) = (tokens[at].text, tokens[at].start);
    let new = match tokens[at].kind {
        "ID" | "NUM" if rng.bool() => format!("({old} {operator} {x})"),
        "ID" | "NUM" => x.to_owned(),
        "SEMI" | "LBRACE" => {
            let step = format!("{name} = {x} {operator} {y};");
            let statement = match rng.u8(..6) {
                0 => format!("if ({x} {comparison} {y}) {{ {step} }} else {{ }}"),
                1 => {
                    format!("while ({name} {comparison} {y}) {{ {name} = {name} {operator} {x}; }}")
                }
                2 => format!("println({x});"),
                3 => rng.choice(Vec::from_iter(text.lines()))?.to_owned(),
                _ => step,
            };
            format!("{old}\n{statement}")
        }
        _ if OPERATORS.contains(&old) => operator.to_owned(),
        _ if COMPARISONS.contains(&old) => comparison.to_owned(),
        _ => {
            let mut lines: Vec<&str> = text.lines().collect();
            lines.remove(rng.usize(..lines.len()));
            return Some(lines.join("\n"));
        }
    };
    Some([&text[..start], &new, &text[start + old.len()..]].concat())
}
