use super::Reading;
use super::messages::check;
use crate::spec::{ViewForm, Yield};

/// Each view on a line, with `?` or `*` after each method.
fn views(rules: &str) -> Vec<String> {
    let reading = Reading::of(&format!("option tree; token A = \"a\"; token N = r\"n+\"; {rules}"));
    let schema = reading.spec().semantics.tree.as_ref().unwrap();
    let name = |id| schema.views[id].name.clone();
    let lines = schema.views.iter().map(|view| {
        let parts: Vec<String> = match &view.form {
            ViewForm::Enum(variants) => {
                variants.iter().map(|&id| format!("|{}", name(id))).collect()
            }
            ViewForm::Struct(accessors) => (accessors.iter())
                .map(|accessor| {
                    let yields = match accessor.yields {
                        Yield::View(id) => name(id),
                        Yield::Token(_) => "Token".to_owned(),
                        other => format!("{other:?}"),
                    };
                    format!(
                        "{}:{yields}{}",
                        accessor.name,
                        if accessor.is_list { '*' } else { '?' }
                    )
                })
                .collect(),
        };
        format!("{} {}", view.name, parts.join(" "))
    });
    lines.collect()
}

#[test]
fn a_method_has_the_narrowest_type() {
    let rules =
        "pub s = a:x b:(x | y) c:(x | z) d:(x | N) e:(N | A) f:sep<z, N> g:(\"(\" z \")\")?;
        #[inline] either = x | y; x = \"x\"; y = \"y\"; z = \"z\" either;";
    let expected = "S a:X? b:Either? c:AnyNode? d:AnyElement? e:AnyToken? g:Z? f:Z* n:Token*";
    assert_eq!(views(rules)[..2], [expected, "Either |X |Y"]);
}

#[test]
fn a_child_without_a_label_needs_a_kind_of_its_own() {
    let rules = "pub s = any x z z N; any = x | y; x = \"x\"; y = \"y\"; z = n:A N;";
    let views = views(rules);
    assert_eq!([&views[0], &views[4]], ["S n:Token? z:Z*", "Z n:AnyToken?"]);
}

#[test]
fn alternatives_share_a_node_across_rules() {
    let rules = "pub s = #[node(P)] v:t | #[node(Q)] A | #[node(P)] A v:t v2:t; t = #[node(Q)] N;";
    assert_eq!(views(rules), ["S |P |Q", "T |Q", "P v:T? v2:T? a:Token?", "Q a:Token? n:Token?"]);
}

#[test]
fn messages() {
    check(
        "tree",
        &[
            "pub s = #[node(A)] \"a\";",
            "option tree;\npub s = #[node(A)] #[node(B)] \"a\";\nt = #[node] \"a\";",
            "option tree;\npub s = #[node(A)] \"a\" | \"b\" | t;\nt = #[node(S)] \"c\";",
            "option tree;\npub a_b = aB Error self _1;\naB = \"a\"; Error = \"b\"; self = \"c\"; _1 = \"d\";",
            "option tree;\npub s = node:\"a\" p<t>;\np<X> = #[node(P)] X;\n#[inline] t = #[node(T)] \"b\";",
            "option tree;\npub s = t;\nt = s | u;\nu = \"a\";",
            "option tree;\nskip Self = \" \";\npub s = \"a\";",
        ],
    );
}
