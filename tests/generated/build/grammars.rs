//! Random grammars that use every way of making a value. Those with a conflict are thrown away.

use fastrand::Rng;

use crate::generate;

const CASES: usize = 36;
const TERMINALS: [&str; 10] =
    ["\"a\"", "\"b\"", "\"c\"", "\"(\"", "\")\"", "\"+\"", "\"*\"", "\"<\"", "NUM", "WORD"];
const PRELUDE: &str = r#"
use crate::parsers::log::{Log, Node};
context log: Log;
skip r" +";
token NUM = r"[0-9]+";
token WORD = r"[a-z]+";
"#;

/// A module for each grammar and backend, and `CASES`, which lists them.
pub fn cases() -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    let grammars = (0..).map(|seed| Writer::new(seed).spec());
    let sound = grammars.filter_map(|spec| {
        let table = generate(&format!("option backend = table;{spec}"))?;
        // Dropping useless rules can leave next to nothing.
        (table.matches("fn action_").count() >= 4).then_some((spec, table))
    });
    for (index, (spec, table)) in sound.take(CASES).enumerate() {
        let direct = generate(&format!("option backend = direct;{spec}")).expect("tables worked");
        modules += &format!("mod direct_{index} {{\n{direct}}}\nmod table_{index} {{\n{table}}}\n");
        let parsers = |module: &str| {
            let entries = ["r0", "r1"].map(|rule| {
                format!("|log, src| {module}_{index}::parse_{rule}(log, src).map(|value| shown(&value))")
            });
            entries.join(", ")
        };
        let (direct, table) = (parsers("direct"), parsers("table"));
        list += &format!("Case {{ spec: {spec:?}, direct: [{direct}], table: [{table}] }},\n");
    }
    format!("{modules}const CASES: &[Case] = &[\n{list}];\n")
}

struct Writer {
    rng: Rng,
    /// The type of each rule, or nothing.
    types: Vec<&'static str>,
    /// The rules from this one on are inlined, and use only the others.
    first_inlined: usize,
    actions: usize,
}

impl Writer {
    fn new(seed: u64) -> Writer {
        let mut rng = Rng::with_seed(seed);
        let first_inlined = rng.usize(2..5);
        let rules = 0..first_inlined + rng.usize(0..2);
        let types = rules.map(|_| ["Node<0>", "Node<0>", "Node<1>", ""][rng.usize(..4)]).collect();
        Writer { types, first_inlined, rng, actions: 0 }
    }

    fn spec(mut self) -> String {
        let algorithm = self.pick(&["ielr", "ielr", "lalr", "slr", "lr1"]);
        let mut spec = format!("option algorithm = {algorithm};{PRELUDE}");
        let [a, b] = [(); 2].map(|()| self.pick(&["left", "right", "none"]));
        spec += &format!("precedence {{ none \"<\"; {a} \"+\"; {b} \"*\"; }}\n");
        for rule in 0..self.types.len() {
            spec += &self.rule(rule);
        }
        if self.rng.bool() {
            spec += "soft \"a\" \"b\" as WORD;\n";
        }
        spec
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn rule(&mut self, rule: usize) -> String {
        let value_type = self.types[rule];
        let mut alternatives: Vec<String> =
            (0..self.rng.usize(1..4)).map(|_| self.alternative(rule, value_type)).collect();
        if rule < self.first_inlined && self.rng.bool() {
            for operator in &TERMINALS[5..self.rng.usize(6..9)] {
                let action = self.action(value_type, &["l".into(), "r".into()]);
                alternatives.push(format!("l:r{rule} {operator} r:r{rule}{action}"));
            }
        }
        let head = match rule {
            0 | 1 => "pub ",
            _ if rule >= self.first_inlined => "#[inline] ",
            _ => "",
        };
        let colon = if value_type.is_empty() { "" } else { ": " };
        format!("{head}r{rule}{colon}{value_type} =\n    | {};\n", alternatives.join("\n    | "))
    }

    fn alternative(&mut self, rule: usize, value_type: &str) -> String {
        let next = rule + 1;
        if self.rng.usize(..3) == 0 && self.types.get(next) == Some(&value_type) {
            // Without an action, it passes its value on.
            return if self.rng.bool() {
                format!("r{next}")
            } else {
                format!("\"(\" r{next} \")\"")
            };
        }
        let (mut symbols, mut bindings) = (Vec::new(), Vec::new());
        for position in 0..[0, 1, 1, 2, 2, 3, 3, 4][self.rng.usize(..8)] {
            let symbol = self.symbol(rule, 2);
            if self.rng.usize(..4) == 0 {
                symbols.push(symbol);
            } else {
                bindings.push(format!("v{position}"));
                symbols.push(format!("v{position}:{symbol}"));
            }
        }
        symbols.join(" ") + &self.action(value_type, &bindings)
    }

    fn symbol(&mut self, rule: usize, depth: usize) -> String {
        match self.rng.usize(..if depth == 0 { 14 } else { 22 }) {
            0..9 => self.pick(&TERMINALS).to_owned(),
            9..14 if rule >= self.first_inlined => {
                format!("r{}", self.rng.usize(..self.first_inlined))
            }
            9..14 => format!("r{}", self.rng.usize(..self.types.len())),
            14..17 => self.symbol(rule, 0) + self.pick(&["?", "*", "+"]),
            17 => format!(
                "{}<{}, \",\">",
                self.pick(&["sep", "sep1", "sep_end"]),
                self.symbol(rule, depth - 1)
            ),
            18 | 19 => format!("spanned<{}>", self.symbol(rule, depth - 1)),
            _ => {
                let [a, b] = [(); 2].map(|()| self.symbol(rule, depth - 1));
                format!("({a} {b}){}", self.pick(&["", "?", "*"]))
            }
        }
    }

    /// The reference reads the action's number back from this text.
    fn action(&mut self, value_type: &str, bindings: &[String]) -> String {
        self.actions += 1;
        let span = if self.rng.usize(..4) == 0 { "Some(span)" } else { "None" };
        let values: String = bindings.iter().map(|binding| format!("&{binding}, ")).collect();
        let check = if self.rng.usize(..5) == 0 { "log.check()?; " } else { "" };
        let call = format!("({}, &[{values}], {span})", self.actions);
        match value_type {
            "" => format!(" => {{ {check}log.note{call}; }}"),
            _ => format!(" => {{ {check}log.node{call} }}"),
        }
    }
}
