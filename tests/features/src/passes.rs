//! Each optimisation changes the code, and nothing that the code does.

use fastrand::Rng;

type Parse = fn(&str) -> Result<String, whole::Error>;

include!(concat!(env!("OUT_DIR"), "/passes.rs"));

fn expression(rng: &mut Rng, depth: usize) -> String {
    let atoms = [
        "x",
        "letter",
        "le",
        "nota",
        "да",
        "xда",
        "7",
        "3.25",
        "abcdefghijklmnopqrstu",
        "[]",
        r"'\'a'",
        r"'a\\'",
    ];
    let mut inner = || expression(&mut rng.fork(), depth - 1);
    match depth {
        0 => rng.choice(atoms).unwrap().to_owned(),
        _ => {
            let (a, b) = (inner(), inner());
            let forms = [
                format!("{a}+{b}"),
                format!("{a} * {b}"),
                format!("[{a},{b}]"),
                format!("~NoT {a}"),
                a,
            ];
            rng.choice(forms).unwrap()
        }
    }
}

fn program(rng: &mut Rng) -> String {
    let [a, b] = [3, 1].map(|depth| expression(rng, depth));
    let mut text: Vec<char> =
        format!("let a <==> {a};\n    {{ {{}} let b<==>{b}; }}").chars().collect();
    if rng.bool() {
        let at = rng.usize(..text.len());
        text[at] = rng.choice(['.', '<', ' ', ']', 'N', 'é', '1']).unwrap();
    }
    text.into_iter().collect()
}

#[test]
fn each_pass_changes_the_code() {
    let idle: Vec<_> = WITHOUT.iter().filter(|pass| !pass.1).map(|pass| pass.0).collect();
    assert_eq!(idle, [""; 0]);
}

#[test]
fn no_pass_changes_a_value_or_an_error() {
    let mut accepted = 0;
    for seed in 0..500 {
        let src = program(&mut Rng::with_seed(seed));
        let outcome = |parse: Parse| parse(&src).map_err(|error| (error.span(), error.to_string()));
        let wanted = outcome(whole::parse_block);
        accepted += usize::from(wanted.is_ok());
        for &(pass, _, parse) in WITHOUT {
            assert_eq!(outcome(parse), wanted, "without {pass}: {src}");
        }
    }
    assert!((200..400).contains(&accepted), "{accepted}");
}
