//! A seeded language like SQL, of any size: statements of nested clauses, lists and expressions.
//!
//! It is LR(1) by construction. A clause starts with a keyword that no other of its alternatives
//! starts with, lists stand in brackets, and a joining keyword follows whatever might go on.

use std::collections::BTreeMap;

use fastrand::Rng;

/// The enums of the syntax tree, beside `Expr`. Rules share them, as in real grammars.
const NODE_TYPES: usize = 30;
const TEXT: &str = "&'src str";
const EXPR: &str = "Expr<'src>";
/// From the loosest to the tightest. There is no `<>`, which LALRPOP expands even in a string.
const OPERATORS: [&str; 5] = ["||", "&&", "= != < <= > >=", "+ -", "* / %"];
const EXPR_TYPE: &str = "#[derive(Debug)]
pub enum Expr<'src> {
    Binary(Box<Expr<'src>>, &'static str, Box<Expr<'src>>),
    Negated(Box<Expr<'src>>),
    Field(Box<Expr<'src>>, &'src str),
    Call(&'src str, Vec<Expr<'src>>),
    Name(&'src str),
    Number(Option<i64>),
    Text(String),
}
";

pub struct Language {
    pub rules: BTreeMap<String, Rule>,
    /// Those of each node type.
    variants: Vec<Vec<String>>,
}

pub struct Rule {
    pub result: String,
    /// Taking the first again and again ends a derivation.
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    /// Literals in quotes, tokens in capitals, and rules.
    pub symbols: Vec<String>,
    /// The values of all but the literals are `v0`, `v1` and so on.
    pub action: String,
}

struct Builder {
    language: Language,
    rng: Rng,
    clauses: Vec<String>,
    leading: Vec<String>,
    joining: Vec<String>,
}

impl Language {
    /// It has at least `productions`, and at most a few more.
    pub fn new(productions: usize, keywords: usize) -> Language {
        let words: Vec<String> = (0..keywords).map(keyword).collect();
        let (reserved, unreserved) = words.split_at(keywords / 2);
        let (leading, joining) = reserved.split_at(keywords / 3);
        let mut builder = Builder {
            language: Language { rules: BTreeMap::new(), variants: vec![Vec::new(); NODE_TYPES] },
            rng: Rng::with_seed(1),
            clauses: Vec::new(),
            leading: leading.to_vec(),
            joining: joining.to_vec(),
        };
        builder.language.add_expressions(unreserved);
        let statements = productions / 6;
        while builder.language.productions() + statements + 2 < productions {
            builder.add_clause();
        }
        // Every clause is in some statement.
        let clauses = builder.clauses.clone();
        for index in 0..statements {
            let noun = &unreserved[index / leading.len()];
            let mut symbols = vec![leading[index % leading.len()].clone(), noun.clone()];
            symbols.extend(clauses.iter().skip(index).step_by(statements).cloned());
            builder.add_node("statement", 0, symbols);
        }
        let mut language = builder.language;
        let result = "Vec<Node0<'src>>";
        language.add("script", result, "", "Vec::new()");
        language.add("script", result, "script statement \";\"", "pushed(v0, v1)");
        language
    }

    fn productions(&self) -> usize {
        self.rules.values().map(|rule| rule.alternatives.len()).sum()
    }

    pub fn add(&mut self, rule: &str, result: &str, symbols: &str, action: &str) {
        let new = || Rule { result: result.to_owned(), alternatives: Vec::new() };
        let symbols = symbols.split_whitespace().map(str::to_owned).collect();
        let alternative = Alternative { symbols, action: action.to_owned() };
        self.rules.entry(rule.to_owned()).or_insert_with(new).alternatives.push(alternative);
    }

    /// As in PostgreSQL, many keywords may also be names, which makes the tables dense.
    fn add_expressions(&mut self, unreserved: &[String]) {
        self.add("name", TEXT, "NAME", "v0");
        unreserved.iter().for_each(|word| self.add("name", TEXT, word, word));
        let tier = |level| format!("expr{level}");
        for (level, operators) in OPERATORS.iter().enumerate() {
            let (own, tighter) = (tier(level), tier(level + 1));
            self.add(&own, EXPR, &tighter, "v0");
            for operator in operators.split(' ') {
                let action = format!("Expr::Binary(Box::new(v0), {operator:?}, Box::new(v1))");
                self.add(&own, EXPR, &format!("{own} {operator:?} {tighter}"), &action);
            }
        }
        let unary = tier(OPERATORS.len());
        self.add(&unary, EXPR, "atom", "v0");
        self.add(&unary, EXPR, &format!("\"-\" {unary}"), "Expr::Negated(Box::new(v0))");
        let arguments = self.list_of("expr0");
        self.add("atom", EXPR, "name", "Expr::Name(v0)");
        self.add("atom", EXPR, "NUMBER", "Expr::Number(v0.parse().ok())");
        self.add("atom", EXPR, "STRING", "Expr::Text(v0.trim_matches('\\'').to_owned())");
        self.add("atom", EXPR, "atom \".\" name", "Expr::Field(Box::new(v0), v1)");
        self.add("atom", EXPR, &format!("name {arguments}"), "Expr::Call(v0, v1)");
        self.add("atom", EXPR, "\"(\" expr0 \")\"", "v0");
    }

    fn list_of(&mut self, item: &str) -> String {
        let (rule, result) = (format!("{item}_list"), format!("Vec<{}>", self.rules[item].result));
        if !self.rules.contains_key(&rule) {
            self.add(&rule, &result, item, "vec![v0]");
            self.add(&rule, &result, &format!("{rule} \",\" {item}"), "pushed(v0, v1)");
        }
        format!("\"(\" {rule} \")\"")
    }

    fn option_of(&mut self, item: &str) -> String {
        let rule = format!("{item}_option");
        if !self.rules.contains_key(&rule) {
            let result = format!("Option<{}>", self.rules[item].result);
            self.add(&rule, &result, "", "None");
            self.add(&rule, &result, item, "Some(v0)");
        }
        rule
    }

    /// The module of the syntax tree.
    pub fn tree(&self) -> String {
        let mut text = format!("#![allow(dead_code)]\n{EXPR_TYPE}");
        text += "pub fn pushed<T>(mut all: Vec<T>, last: T) -> Vec<T> { all.push(last); all }\n";
        for (index, variants) in self.variants.iter().enumerate() {
            let variants = variants.join(",\n");
            text += &format!(
                "#[derive(Debug)]\npub enum Node{index}<'src> {{ Other({TEXT}),\n{variants} }}\n"
            );
        }
        text
    }

    /// A script with every kind of statement.
    pub fn sample(&self) -> String {
        let (mut text, mut rng) = (String::new(), Rng::with_seed(2));
        for statement in &self.rules["statement"].alternatives {
            self.derive(&statement.symbols, 0, &mut rng, &mut text);
            text += ";\n";
        }
        text
    }

    fn derive(&self, symbols: &[String], depth: usize, rng: &mut Rng, text: &mut String) {
        for symbol in symbols {
            let Some(Rule { alternatives, .. }) = self.rules.get(symbol) else {
                let word = match &**symbol {
                    "NAME" => "x_1",
                    "NUMBER" => "42",
                    "STRING" => "'text'",
                    literal => literal.trim_matches('"'),
                };
                text.extend([word, " "]);
                continue;
            };
            let choice = if rng.usize(..10) < depth { 0 } else { rng.usize(..alternatives.len()) };
            self.derive(&alternatives[choice].symbols, depth + 1, rng, text);
        }
    }
}

impl Builder {
    fn add_clause(&mut self) {
        let rule = format!("clause{}", self.clauses.len());
        let node_type = 1 + self.clauses.len() % (NODE_TYPES - 1);
        self.rng.shuffle(&mut self.leading);
        for index in 0..self.rng.usize(2..7) {
            let mut symbols = vec![self.leading[index].clone()];
            for _ in 0..self.rng.choice([0, 1, 1, 1, 2, 2, 2, 2]).unwrap_or_default() {
                symbols.extend(self.part().split(' ').map(str::to_owned));
            }
            self.add_node(&rule, node_type, symbols);
        }
        self.clauses.push(rule);
    }

    fn part(&mut self) -> String {
        let joining = self.joining[self.rng.usize(..self.joining.len())].clone();
        match (self.rng.u8(..12), self.rng.choice(&self.clauses)) {
            (0 | 1, Some(clause)) => clause.clone(),
            (2, Some(clause)) => format!("{} {joining}", self.language.option_of(clause)),
            (3, Some(clause)) => self.language.list_of(clause),
            (4, _) => format!("expr0 {joining}"),
            (5, _) => "NUMBER".to_owned(),
            (6, _) => "STRING".to_owned(),
            (7 | 8, _) => joining,
            _ => "name".to_owned(),
        }
    }

    /// An alternative that keeps its values in a variant of its own.
    fn add_node(&mut self, rule: &str, node_type: usize, symbols: Vec<String>) {
        let (mut fields, mut values) = (String::new(), String::new());
        for (index, symbol) in symbols.iter().filter(|it| !it.starts_with('"')).enumerate() {
            let result = self.language.rules.get(symbol).map_or(TEXT, |rule| &rule.result);
            if result.starts_with(['&', 'V']) {
                fields += &format!("{result},");
                values += &format!("v{index},");
            } else {
                fields += &format!("Box<{result}>,");
                values += &format!("Box::new(v{index}),");
            }
        }
        let variants = &mut self.language.variants[node_type];
        let action = format!("Node{node_type}::Form{}({values})", variants.len());
        variants.push(format!("Form{}({fields})", variants.len()));
        self.language.add(rule, &format!("Node{node_type}<'src>"), &symbols.join(" "), &action);
    }
}

/// A literal of two or three syllables, different for each `index` below 4,096.
fn keyword(index: usize) -> String {
    const SYLLABLES: [&str; 16] = [
        "al", "be", "cre", "do", "ex", "fo", "gra", "hi", "in", "jo", "lo", "mer", "nu", "or",
        "pri", "se",
    ];
    let digits = (0..2 + usize::from(index >= 256)).map(|place| (index >> (4 * place)) & 15);
    format!("\"{}\"", digits.map(|digit| SYLLABLES[digit]).collect::<String>())
}
