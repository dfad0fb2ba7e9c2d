//! Token sets: a few that aim at one optimisation each, and random ones.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::generate;

const RANDOM_CASES: usize = 40;

/// The first is also that of the test for linear time.
const AIMED: [&str; 7] = [
    r#"token A = "a"; token RUN = r"a*b"; token PAIRS = r"(cd)+e"; token PAD = r"x +y"; token X = "x";
       token NEST = nested("(*", "*)"); token STRING = r"'([^'\\]|\\.)*'"; skip " ";"#,
    r#"skip r"\s+"; token NAME = r"\p{XID_Start}\p{XID_Continue}*"; token IF = "if";
       token SIZE = "größe"; token DATE = "current_date"; token TIME = "current_time";
       token TO = "→"; token NUM = r"\d+(\.\d+)?([eE][+-]?\d+)?"; token ELSE = r"(?i)else\?";"#,
    r#"option bytes; token NAME = r"(?u:\w+)"; token IF = "if"; token REST = r"(?s:#.*)";
       token HIGH = r"![\x7e-\x81\xff]+"; token ZERO = r"\x00+"; token TWO = "\0\0";"#,
    r#"token SPARSE = r"[acegikmoq02468]+"; token ACE = "ace"; token WIDE = r"[^\x00-\x7f]{2}!?";
       token LONG = "the quick brown fox jumps over the lazy dog"; skip r"[ \t\n]+";"#,
    // A loop on wide characters that a wide character leaves, with a back-up to where it ended.
    r#"token W = r"[а-я]+"; token C = r"[а-я]+’[а-я]+"; token Q = "’"; skip " ";"#,
    // More states than become code.
    r#"token FAR = r"[ab]*a[ab]{11}"; token ONE = r"[abc]";"#,
    r#"skip r" +";"#,
];

const CLASSES: [&str; 14] = [
    "a", "b", "c", "é", " ", "[ab]", "[a-z]", "[0-9]", "[^a]", "[^b\\n]", "[b-é]", "(?i:k)", ".",
    "[ \\n]",
];
const NAMES: [&str; 3] = ["[a-z]+", "[a-cé][a-z0-9é]*", "[^ (]+"];

/// A module for each token set and backend, and `CASES`, which lists them.
pub fn cases() -> String {
    let keywords: String =
        (0..300u64).map(|n| format!("token K{n} = \"k{}\";\n", n * n * n * n)).collect();
    let aimed = AIMED.map(String::from).into_iter().chain([keywords + r#"token N = r"k[0-9]*";"#]);
    let random = (0..).map(random_spec).filter(|spec| generate(spec).is_some());
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, spec) in aimed.chain(random.take(RANDOM_CASES)).enumerate() {
        let input = if spec.contains("option bytes") { "src" } else { "text(src)" };
        let scanners = ["direct", "table"].map(|backend| {
            let code = generate(&format!("option backend = {backend};{spec}"));
            let code = code.unwrap_or_else(|| panic!("an error in {spec}"));
            modules += &format!("mod {backend}_{index} {{\n{code}}}\n");
            format!("|src| listed({backend}_{index}::tokens({input}), {backend}_{index}::TokenKind::name)")
        });
        list += &format!("Case {{ spec: {spec:?}, scanners: [{}] }},\n", scanners.join(", "));
    }
    format!("{modules}const CASES: &[Case] = &[\n{list}];\n")
}

fn random_spec(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let is_bytes = seed.is_multiple_of(4);
    let modes = rng.choice([1, 1, 2, 3]).unwrap();
    let mut spec = String::from(if is_bytes { "option bytes;\n" } else { "" });
    for mode in 0..modes {
        let mut items = String::new();
        let matchers: BTreeSet<_> = (0..rng.usize(2..9)).map(|_| matcher(rng)).collect();
        for (index, mut matcher) in matchers.into_iter().enumerate() {
            if is_bytes && matcher.starts_with("r\"") {
                matcher = matcher.replace('é', "\\xe9");
            }
            let change = match rng.usize(..8) {
                0 | 1 if modes > 1 => format!(" push(m{})", rng.usize(1..modes)),
                2 | 3 if modes > 1 => " pop".into(),
                _ => String::new(),
            };
            let head = if rng.usize(..6) == 0 { "skip" } else { "token" };
            items += &format!("{head} T{mode}_{index} = {matcher}{change};\n");
        }
        spec += &match mode {
            0 => items,
            _ => format!("mode m{mode}{} {{\n{items}}}\n", if rng.bool() { ": main" } else { "" }),
        };
    }
    spec
}

fn matcher(rng: &mut Rng) -> String {
    match rng.usize(..10) {
        0 => format!("nested({:?}, {:?})", format!("({}", word(rng, 0..2)), word(rng, 1..3)),
        1 => format!("r\"{}\"", rng.choice(NAMES).unwrap()),
        2 | 3 => format!("{:?}", word(rng, 1..4)),
        4 => format!("{:?}", word(rng, 5..12)),
        _ => {
            let depth = rng.usize(..4);
            let mut parts = [pattern(rng, depth), pattern(rng, 0)];
            rng.shuffle(&mut parts);
            format!("r\"{}\"", parts.concat())
        }
    }
}

fn word(rng: &mut Rng, lengths: std::ops::Range<usize>) -> String {
    (0..rng.usize(lengths)).filter_map(|_| rng.choice(['a', 'a', 'b', 'b', 'c', 'é'])).collect()
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng.choice(CLASSES).unwrap().into();
    }
    let (left, right) = (pattern(rng, depth - 1), pattern(rng, depth - 1));
    match rng.usize(..5) {
        0 => format!("({left}|{right})"),
        1 | 2 => format!("({left}){}", rng.choice(["*", "*", "+", "?", "{2,3}"]).unwrap()),
        _ => left + &right,
    }
}
