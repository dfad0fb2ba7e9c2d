use super::Reading;
use super::messages::check;

#[test]
fn syntax() {
    check(
        "attribute_syntax",
        &[
            "inherited a u8 for s;\nsynthesised b: u8;\nthreaded span: u8 for s;\ninherited c: &str for s;\npub s = \"x\";",
            "inherited a: &'a str for s;\nsynthesized a: u8 for s, sum;\npub s = sums;\nsums = \"x\";",
            "pub s = \"x\" where { a = 1; };\nt = \"x\" where { require true; };\nu = \"x\" where { let n = 1; };",
            "pub s = \"x\" where {\n  self.a = 1\n  self.b = 2;\n};\nt = \"x\" where { self.a = ; };",
            "syn n: u8 for s;\npub s = \"x\" where { self.n += 1; };\nt = s where { self.all.push(1); };\nu = s where { let mut n: u8 = 1; };",
            "pub s: u8 = t where {};\nt = \"x\" where {} | \"y\" => { f() };",
            "option push;\npub a_b = \"x\" where {};\npub aB = \"x\" where {};",
        ],
    );
}

#[test]
fn equations() {
    let spec = |rule: &str| {
        format!(
            "inherited scale: i32 for t;\nsynthesised value: u8 for s, t;\nt = \"1\" where {{ self.value = 1; }};\npub s = {rule};"
        )
    };
    let specs = [
        "a:t b:t where { a.scale = 0; }",
        "\"x\" | all:t* where { all.scale = 0; }",
        "a:t where { a.scale = 0; a.scale = 1; }",
        "a:t where { a.scael = 0; b.scale = 0; self.value = a.size; }",
        "a:t where { a.value = 0; }; u = () where {}",
        "n:\"x\" a:t where { n.scale = 0; a.scale = [1].map(|a| a.value)[0]; let n: u8 = 1; }",
        "n:\"x\" where { self.value = all().map(|n| n.span).count(); }",
        "a:t where { a.scale = 0; let a__value: u8 = 1; self.value = a.value + a__value; }",
        "u; u = t",
        "(t t)* | spanned<t> | sep<\"x\", t>",
    ];
    let mut specs = specs.map(spec).to_vec();
    specs.push("inherited depth: u8 for s;\npub s = \"x\" where { self.depth = 1; };".to_owned());
    check("attribute_equations", &specs.iter().map(String::as_str).collect::<Vec<_>>());
}

/// In no tree is there a cycle, but `x` needs `a` first in one, and `b` first in the other.
const TWO_ORDERS: &str = "inherited a: u8 for x; inherited b: u8 for x;
synthesised c: u8 for x; synthesised d: u8 for x;
pub s = x:x where { x.a = x.d; x.b = x.c; };
x = \"1\" where { self.c = self.a; self.d = 0; } | \"2\" where { self.c = 0; self.d = self.b; };";

#[test]
fn orders() {
    check(
        "attribute_orders",
        &[
            "inherited offset: u8 for item, field;
synthesised size: u8 for item, field;
pub file = \"begin\" sep1<record, \",\"> \"end\" where {};
record = \"{\" last:(\"with\" item)? \"}\" where { last.offset = last.size.unwrap_or(0); };
item = \"byte\" where { self.size = 1; } | \"align\" field;
field = \"word\" where { self.size = 4 - self.offset % 4; };",
            "pub s = where { let a: u8 = b; let b: u8 = a; };",
            "threaded n: u8 for t;\npub s = a:t where { a.n = a.n + 1; };\nt = \"x\";",
            TWO_ORDERS,
            &format!("option max_attribute_graphs = 2;\n{TWO_ORDERS}"),
        ],
    );
}

/// Nothing induces an order between the pairs, and one visit for all of them would be circular.
#[test]
fn an_order_is_found_where_kastens_finds_none() {
    let reading = Reading::of(
        "inherited a: u8 for x; inherited b: u8 for x;
        synthesised c: u8 for x; synthesised d: u8 for x;
        pub s = l:x r:x where { l.a = 0; r.a = l.c; r.b = 0; l.b = r.d; };
        x = \"x\" where { self.c = self.a; self.d = 0; require self.b > 0 else \"b\"; };",
    );
    let grammar = reading.spec().semantics.attributes.as_ref().unwrap();
    assert_eq!(grammar.symbols.iter().map(|symbol| symbol.visits).collect::<Vec<_>>(), [1, 2]);
}

/// `b` comes after `c` all the way down a chain whose rules are written out of order.
#[test]
fn needs_that_only_travel_down_take_no_search() {
    let rules = [1, 3, 5, 7, 6, 4, 2].map(|n| format!("r{n} = \"x\" r{};", n + 1)).concat();
    let all = "r1, r2, r3, r4, r5, r6, r7, r8";
    let reading = Reading::of(&format!(
        "option max_attribute_graphs = 1; inherited b: u8 for {all}; synthesised c: u8 for {all};
        pub s = x:r1 where {{ x.b = x.c; }}; {rules} r8 = \"y\" where {{ self.c = 0; }};"
    ));
    let symbols = &reading.spec().semantics.attributes.as_ref().unwrap().symbols;
    assert_eq!(symbols.iter().filter(|symbol| symbol.visits == 2).count(), 8);
}

/// The first alternative lets either pair go first, and the second only one of them.
#[test]
fn an_order_is_found_whichever_guess_fails() {
    let cases = [
        ("l.a = r.d; r.a = l.d; l.b = 0; r.b = 0;", [1, 0, 1, 0]),
        ("l.b = r.c; r.b = l.c; l.a = 0; r.a = 0;", [0, 1, 0, 1]),
    ];
    for (equations, visits) in cases {
        let reading = Reading::of(&format!(
            "inherited a: u8 for x; inherited b: u8 for x;
            synthesised c: u8 for x; synthesised d: u8 for x;
            pub s = l:x r:x where {{ l.a = 0; r.a = l.c; r.b = 0; l.b = r.d; }}
                | \"!\" l:x r:x where {{ {equations} }};
            x = \"x\" where {{ self.c = self.a; self.d = self.b; }};"
        ));
        let x = &reading.spec().semantics.attributes.as_ref().unwrap().symbols[1];
        assert!(x.attributes.iter().map(|attribute| attribute.visit).eq(visits), "{x:?}");
    }
}

#[test]
fn the_sentence_of_a_cycle_has_separators_only_between_items() {
    let cases = [
        "a:sep<f, \",\"> where { a.o = a.z[0]; }",
        "a:sep1<f, \",\"> where { a.o = a.z[0]; }",
        "sep_end<g, \",\"> where {}; g = a:f where { a.o = a.z; }",
        "sep1<g, \",\"> where {}; g = a:f where { a.o = a.z; }",
    ];
    for rule in cases {
        let reading = Reading::of(&format!(
            "inherited o: u8 for f; synthesised z: u8 for f; pub s = \"[\" {rule};
            f = \"x\" where {{ self.z = self.o; }};"
        ));
        let messages = reading.messages();
        assert!(messages.trim_end().ends_with("has it: [ x"), "{messages}");
    }
}

#[test]
fn a_name_that_is_not_the_local_closes_no_cycle() {
    let reading = Reading::of(
        "pub s = \"x\" where {
            let size: u8 = size(all().find(|size| *size > 0));
            let node: Node = Node { size, code: 1 };
            let code: u8 = node.code;
        };",
    );
    let clauses = &reading.spec().semantics.attributes.as_ref().unwrap().productions[0].clauses;
    let reads = clauses.iter().flat_map(|clause| &clause.reads).map(|read| &*read.variable);
    assert_eq!(reads.collect::<Vec<_>>(), ["size", "node"]);
}

#[test]
fn a_useless_rule_is_not_judged() {
    let reading =
        Reading::of("pub s = \"x\" where {}; t = \"y\" where { let a: u8 = b; let b: u8 = a; };");
    assert_eq!(reading.spec().semantics.attributes.as_ref().unwrap().productions.len(), 1);
}
