use std::fs;

use insta::assert_snapshot;

use crate::compiler::Crate;

/// Has a mistake in each rule but the first.
const MISTYPED: &str = r#"token N = r"\d+";
pub number: u8 = n:N => { n.parse()? };
pub short: bool = n:number => { n };
pub long: usize = n:number => {
    let first: char = n;
    let second: u8 = "two
        lines";

    super::missing(first, second) // Gone.
};
pub passed: String = "(" number ")";
pub optional: Option<bool> = "?" number?;
pub generic: (u8, u8) = both<number>;
both<X>: (X, X) = x:X => { let y: X = x; (y, 'y') };
"#;

/// Has a path, since the code for an unknown bare type depends on the version of rustc.
const BAD_HEAD: &str = "pub list: Vec<Missing::Item> = \"x\" => { Vec::new() };\n";

fn inline(spec: &str, others: &[(&str, &str)]) -> Crate {
    let code = format!("lrgen_macros::grammar! {{ pub mod g;\n{spec}\n}}");
    Crate::new(&[others, &[("lib.rs", &code)]].concat())
}

fn built(spec: &str) -> Crate {
    let built = Crate::new(&[("lib.rs", "pub mod g;")]);
    let builder = lrgen::Builder::new().cargo_metadata(false).out_dir(&built.0);
    builder.try_build_str("g.cfg", spec).unwrap();
    built
}

#[test]
fn type_errors_point_at_the_tokens() {
    assert_snapshot!(inline(MISTYPED, &[]).messages());
    assert_snapshot!(inline(BAD_HEAD, &[]).messages());
}

#[test]
fn type_errors_in_a_built_module_show_the_line_of_the_spec() {
    assert_snapshot!(built(MISTYPED).messages());
    let messages = built(BAD_HEAD).messages();
    let lines: Vec<&str> = messages.lines().filter(|line| line.contains("Missing")).collect();
    assert!(
        !lines.is_empty() && lines.iter().all(|line| line.ends_with("// g.cfg:1")),
        "{messages}"
    );
}

#[test]
fn marks_change_no_string_and_no_documentation() {
    let action = "{\n/// One.\nconst A: &str = \"a\n\n b\";\n/* c\n */\n\
        const _: () = assert!(A.len() == 5 && r\"\n\".len() == 1);\nA.len()\n}";
    let built = built(&format!("pub s: usize = \"__lrgen_0\" => {action};"));
    assert_eq!(built.messages(), "");
    let module = fs::read_to_string(built.0.path().join("g.rs")).unwrap();
    assert!(module.contains("/// One.\n") && module.contains("\"__lrgen_0\""), "{module}");
}

#[test]
fn errors_of_lrgen_point_at_the_tokens() {
    assert_snapshot!(inline("pub s = itme;\nitem = \"x\";\ntoken T = r\"(\";", &[]).messages());
}

#[test]
fn a_conflict_points_at_its_alternative() {
    assert_snapshot!(inline("pub e =\n    | e \"+\" e\n    | \"x\";\n", &[]).messages());
}

#[test]
fn warnings_are_shown() {
    assert_snapshot!(inline("pub s = \"x\";\nidle = s;", &[]).messages());
}

#[test]
fn a_missing_header_or_spec_is_explained() {
    let code = "lrgen_macros::grammar! { pub s = \"x\"; }\nlrgen_macros::grammar! { mod g; }";
    assert_snapshot!(Crate::new(&[("lib.rs", code)]).messages());
}

#[test]
fn an_included_file_is_watched_and_its_errors_are_shown() {
    let including = |text| inline("include \"part.cfg\";", &[("part.cfg", text)]);
    let sound = including("pub s = \"x\";");
    assert_eq!(sound.messages(), "");
    assert!(fs::read_to_string(sound.0.path().join("lib.d")).unwrap().contains("part.cfg"));
    let faulty = ["pub s = t;", "pub s: u8 = \"x\" => { true };"];
    assert_snapshot!(faulty.map(|text| including(text).messages()).concat());
}

#[test]
fn type_errors_in_equations_lead_to_the_spec() {
    let spec = r#"token N = r"[0-9]+";
context limit: u8;
inherited base: u8 for item;
synthesised text: String for list, item;
pub list = a:item rest:item* where {
    a.base = rest.text.len() as u8 + *limit;
    rest.base = 2;
    self.text = a.text + &rest.text.concat();
    require a.base else span.start at a;
};
item = n:N where {
    let wide: u64 = self.base;
    self.text = format!("{n}{wide}{}", self
        .base.pow(2) + self.base.pow(true));
};
"#;
    assert_snapshot!(inline(spec, &[]).messages() + &built(spec).messages());
}

#[test]
#[cfg(unix)]
fn odd_characters_stay_inside_their_strings_and_comments() {
    let name = "a*\n\u{202e}\"b.cfg";
    let part = "/// \u{202e}*/\ntoken T \"\\r`\" = \"\u{202e}\\r\";\npub s: &'static str = T => {\r\"a\nb\"\n};";
    let built = Crate::new(&[("lib.rs", "pub mod g;"), (name, part)]);
    let builder = lrgen::Builder::new().cargo_metadata(false).out_dir(&built.0);
    builder.try_build_str(built.0.path().join("g.cfg"), &format!("include {name:?};")).unwrap();
    assert_eq!(built.messages(), "");
}

#[test]
fn a_runtime_that_is_too_old_says_so_first() {
    let built = built("pub s = \"x\";");
    let file = built.0.path().join("g.rs");
    let module = fs::read_to_string(&file).unwrap();
    fs::write(file, module.replace("\"0.1.0\"", "\"9.2.0\"").replace("::v1", "::v9")).unwrap();
    assert_snapshot!(built.first_error());
}

#[test]
fn a_module_that_an_earlier_build_left_is_not_included() {
    let including = |name: &str| {
        let code = format!("lrgen_runtime::include_grammar!(mod {name});");
        Crate::new(&[("lib.rs", &code), ("g.rs", ""), ("old.rs", "")])
    };
    assert_eq!(including("g").messages(), "");
    assert!(including("old").first_error().contains("builds no spec named `old`"));
}
