//! Text from weighted templates, so that idioms and names recur as they do in real programs.
//!
//! In a style, a line `rule:` is followed by lines `WEIGHT template|template...`, where each template
//! has that weight. A later rule replaces an earlier one, and a rule's first template must lead to
//! an end. In a template:
//!
//! | Text | Stands for |
//! |---|---|
//! | `$rule` | one of its templates |
//! | `$name` | one of a stock of `$fresh_name`, most likely a recent one |
//! | `¶`, `»`, `«` | a new line: indented alike, more, or less |
//! | `~` before a letter, `_` or the end | nothing |
//! | `\|` | a bar |

use std::collections::HashMap;

use fastrand::Rng;

const STOCK: usize = 500;
/// From this depth on, every rule takes its first template.
const DEEPEST: usize = 16;

/// A template stands there as often as its weight says.
type Rules = HashMap<&'static str, Vec<&'static str>>;

pub struct Writer {
    rules: Rules,
    rng: Rng,
    /// The most recently used comes last.
    names: Vec<String>,
    indent: usize,
}

impl Writer {
    pub fn new(styles: &[&'static str]) -> Self {
        let mut rules = read(include_str!("../styles/common.txt"));
        rules.extend(styles.iter().flat_map(|style| read(style)));
        let mut writer = Self { rules, rng: Rng::with_seed(1), names: Vec::new(), indent: 0 };
        writer.names = (0..STOCK).map(|_| writer.write("fresh_name")).collect();
        writer
    }

    pub fn write(&mut self, rule: &str) -> String {
        let mut text = String::new();
        self.expand(rule, 0, &mut text);
        text
    }

    /// Items, until there are so many bytes.
    pub fn items(&mut self, bytes: usize) -> String {
        let mut text = String::new();
        while text.len() < bytes {
            self.expand("item", 0, &mut text);
        }
        text
    }

    fn expand(&mut self, rule: &str, depth: usize, text: &mut String) {
        if rule == "name" {
            return self.name(text);
        }
        let templates = &self.rules[rule];
        let choice = if depth < DEEPEST { self.rng.usize(..templates.len()) } else { 0 };
        let mut rest = templates[choice];
        while let Some(first) = rest.chars().next() {
            rest = &rest[first.len_utf8()..];
            match first {
                '$' => {
                    let end = rest.find(|c| !is_in_rule_name(c)).unwrap_or(rest.len());
                    self.expand(&rest[..end], depth + 1, text);
                    rest = &rest[end..];
                }
                '¶' | '»' | '«' => {
                    self.indent =
                        self.indent + usize::from(first == '»') - usize::from(first == '«');
                    text.push('\n');
                    text.extend(std::iter::repeat_n("    ", self.indent));
                }
                '~' if rest.chars().next().is_none_or(is_in_rule_name) => {}
                '\\' if rest.starts_with('|') => {}
                _ => text.push(first),
            }
        }
    }

    /// The chance of a name is inverse to the number of others that were used since.
    fn name(&mut self, text: &mut String) {
        let age = (STOCK as f64).powf(self.rng.f64()) as usize;
        let name = self.names.remove(STOCK - age);
        *text += &name;
        self.names.push(name);
    }
}

fn is_in_rule_name(c: char) -> bool {
    c.is_ascii_lowercase() || c == '_'
}

fn read(style: &'static str) -> Rules {
    let (mut rules, mut rule) = (Rules::new(), "");
    for line in style.lines() {
        let Some((weight, templates)) = line.trim_start().split_once(' ') else {
            rule = line.trim_end_matches(':');
            continue;
        };
        let weight = weight.parse().expect("a weight starts the line");
        let mut previous = ' ';
        let is_bar = |c| std::mem::replace(&mut previous, c) != '\\' && c == '|';
        let copies = templates.split(is_bar).flat_map(|it| std::iter::repeat_n(it, weight));
        rules.entry(rule).or_default().extend(copies);
    }
    rules
}
