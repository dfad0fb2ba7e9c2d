//! What rustc would stumble over in a module: names that clash, and code that is slow to check.

use lrgen_source::{Style, render};

use crate::pipeline::{Overrides, Pipeline};

/// The module, or else the first message.
fn module(text: &str) -> Result<String, String> {
    let (mut pipeline, overrides) = (Pipeline::default(), Overrides::default());
    let spec = pipeline.spec("g.cfg".as_ref(), text.into(), &mut |_| unreachable!(), &overrides);
    let module = spec.and_then(|spec| pipeline.module(spec));
    module.ok_or_else(|| render(&pipeline.diagnostics[0], &pipeline.sources, Style::Plain))
}

#[test]
fn only_a_placeholder_is_replaced() {
    let spec = r#"
        token _lrgen_0 "\u{5f}_lrgen_0" = "a";
        pub _lrgen_1: Mine = _lrgen_0 "\x5f_lrgen_0" "\0_lrgen_0" => { made() };"#;
    let (ours, other) = (module(spec).unwrap(), module(&spec.replace("lrgen", "other")).unwrap());
    assert!(ours.contains("\"__lrgen_0\"") && ours.contains("parse__lrgen_1"), "{ours}");
    for piece in ["Mine", "made()"] {
        assert_eq!(ours.matches(piece).count(), other.matches(piece).count(), "{ours}");
    }
    syn::parse_file(&ours).unwrap();
}

#[test]
fn entry_points_need_distinct_functions() {
    let rules = "\n%%\na.b: 'x' a_b;\na_b: 'y';";
    assert!(module(&format!("%start a.b{rules}")).unwrap().contains("parse_a_b"));
    insta::assert_snapshot!(module(&format!("%start a.b a_b{rules}")).unwrap_err());
}

#[test]
fn the_scanner_does_not_move_before_it_gives_up() {
    let code = module(r#"token FAR = r"[ab]*a[ab]{11}"; token ONE = r"[abc]";"#).unwrap();
    let lines: Vec<_> = code.lines().map(str::trim).collect();
    let give_ups: Vec<_> = lines.windows(2).filter(|pair| pair[1] == "break 'to_tables;").collect();
    assert!(give_ups.len() > 100);
    assert_eq!(give_ups.iter().find(|pair| pair[0].starts_with("at ")), None);
}
