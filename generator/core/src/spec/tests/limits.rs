use super::Reading;
use super::messages::check;
use crate::limits::{self, Limit, Limits};

/// `link` gets each number from 1 to `length`, and the one before it.
fn chain(length: usize, link: impl Fn(usize, usize) -> String) -> String {
    (0..length).map(|last| link(last + 1, last) + "\n").collect()
}

#[test]
fn the_manual_has_every_limit_with_its_value() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/limits.md");
    let page = std::fs::read_to_string(page).unwrap();
    let rows = page.lines().filter_map(|line| {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        Some((cells.get(1)?.trim_matches('`'), cells.get(2)?.replace(',', "").parse().ok()?))
    });
    let fixed = [
        ("nesting", limits::MOST_DEPTH),
        ("inline nesting", limits::MOST_INLINE_DEPTH),
        ("argument size", limits::LARGEST_INSTANCE),
        ("type size", limits::LONGEST_TYPE),
        ("tree kinds", limits::MOST_TREE_KINDS),
        ("file size", lrgen_source::MOST_BYTES >> 20),
    ];
    let named = Limit::ALL.map(|limit| (limit.name(), Limits::default().get(limit)));
    assert_eq!(rows.collect::<Vec<(&str, usize)>>(), [&named[..], &fixed].concat());
}

#[test]
fn given_limits_beat_options() {
    let mut given = Limits::default();
    given.set(Limit::LrStates, 7);
    let text = "option max_lr_states = 5; option max_dfa_states = 1_000; token A;";
    let limits = Reading::of_files(&[("g.cfg", text)], &given).spec().options.limits.clone();
    assert_eq!((limits.get(Limit::LrStates), limits.get(Limit::DfaStates)), (7, 1000));
}

#[test]
fn a_refusal_offers_only_what_raises_the_limit() {
    let help = |text: &str, flags: &Limits| {
        let limits = Reading::of_files(&[("g.cfg", text)], flags).spec().options.limits.clone();
        format!("{:?}", limits.exceeded(Limit::LrStates).diagnostic("it").notes)
    };
    let (none, mut given) = (Limits::default(), Limits::default());
    given.set(Limit::LrStates, 0);
    assert!(help("token A;", &none).contains("`option max_lr_states = 2000000;`"));
    assert!(help("token A;", &given).contains("limit, pass `--limit max_lr_states=10`\""));
    for text in ["S -> a", "%%\ns: 'a';", ".CFG\nS a"] {
        let help = help(text, &none);
        assert!(help.contains("limit, pass `--limit") && help.contains("has no options"), "{help}");
    }
}

#[test]
fn refusals() {
    let modes = chain(65, |this, last| format!("mode m{this}: m{last} {{}}"));
    check(
        "limits",
        &[
            &format!("token A; mode m0 {{}}\n{modes}"),
            "option max_nfa_states = 3;\nskip \"a\"; skip \"b\";\nmode m: main {}\nmode n: m {}",
            "option max_attribute_pairs = 50;\nthreaded n: u8 for s, t;\npub s = t t t;\nt = \"a\";",
            &format!("pub s =\n{}", "(\n".repeat(65)),
        ],
    );
}

#[test]
fn modes_inherit_up_to_the_limit_in_any_order_and_never_in_a_circle() {
    let spec = |length, parent: fn(usize, usize) -> usize| {
        chain(length, |this, _| format!("mode m{this}: m{} {{}}", parent(this, length)))
    };
    for parent in [|this, _| this - 1, |this, length| (this + 1) % (length + 1)] {
        let reading =
            |length| Reading::of(&format!("token A; mode m0 {{}} {}", spec(length, parent)));
        assert!(reading(64).spec.is_some() && reading(65).spec.is_none());
    }
    assert!(Reading::of(&spec(100, |this, length| this % length + 1)).spec.is_none());
}

/// Many depths are tried, as the deepest text that is let through needs the most stack.
#[test]
fn no_nesting_overflows_the_stack() {
    let nested = |open: &str, inner, close: &str, n| open.repeat(n) + inner + &close.repeat(n);
    for n in (10..35).chain([63, 120, 2000]) {
        let mut specs = vec![
            format!("pub s = {};", nested("(", "\"a\"", ")?", n)),
            format!("pub s = {};", nested("spanned<", "\"a\"", ">*", n)),
            format!("token T = r\"{}b\";", nested("(", "a", ")+", n)),
        ];
        specs.push(format!("pub s: {} = => {{}};", nested("Option<[", "u8", "]>", n)));
        specs.push(format!("pub s = => {{ {} }};", nested("{(", "x", ")}", n)));
        for reading in specs.iter().map(|spec| Reading::of(spec)) {
            let is_about_depth = || n > 12 && reading.diagnostics[0].message.contains("nested");
            assert!(reading.spec.is_some() || is_about_depth(), "{}", reading.messages());
        }
    }
}

#[test]
fn what_explodes_is_refused() {
    let fragments = chain(50, |this, last| format!("let F{this} = r\"{{F{last}}}{{F{last}}}\";"));
    let inlines = chain(50, |this, last| format!("#[inline] r{this} = r{last} r{last};"));
    let wide = "w<X>: (X, X, X, X) = X => {}; pub s = x:";
    for (spec, message) in [
        (format!("let F0 = r\"\\w\"; token T = r\"{{F50}}\"; {fragments}"), "bytes of pattern"),
        (
            format!("let F0 = r\"[a-z]\"; token T = r\"(?i){{F10}}\"; {fragments}"),
            "bytes of pattern",
        ),
        (
            format!(
                "pub s = {}; r<X> = X{} => {{}};",
                chain(50, |this, _| format!("r<\"{this}\">")),
                " ".repeat(100_000)
            ),
            "productions",
        ),
        (format!("r0 = \"a\"; pub s = r50; {inlines}"), "productions"),
        (format!("{wide}{}\"a\"{} => {{}};", "w<".repeat(30), ">".repeat(30)), "too large"),
        (r#"pub s = g<"a">; g<X> = X | g<(X X)>;"#.to_owned(), "without end"),
        (r#"pub s = g<"a">; #[inline] g<X> = X | g<X+>;"#.to_owned(), "without end"),
        (r#"pub s = g<"a">; g<X> = X | g<X+> | g<X?>;"#.to_owned(), "instances"),
    ] {
        let messages = Reading::of(&spec).messages();
        assert!(messages.contains(message), "wanted {message}, got {messages}");
    }
}
