//! `option tree`.

use lrgen_runtime::tree::{Element, Event, Language, Node, Tree};
use lrgen_runtime::{include_grammar, ParseErrorKind};

include_grammar!(mod forest);
include_grammar!(mod thicket);

use forest::nodes::{self, Expr, Statement};
use forest::{tree_expr, tree_program, LeafKind, NodeKind, SkipKind, TokenKind};

pub fn long_comment(_: &str, rest: &str) -> Option<usize> {
    rest.find(">>").map(|at| at + 2)
}

const PIECES: &[&str] = &[
    " ", "\n", "# c\n", "/*", "*/", "<<", ">>", "a", "7", "\"", "\\n", "+", "*", "let ", "if ",
    "else", "fn ", "pub ", "=", ";", "{", "}", "(", ")", "[", "]", "<", ">", ",", ":", "é", "?",
    "!",
];

/// A random valid program.
fn sentence(rng: &mut fastrand::Rng) -> String {
    let choices = |symbol| match symbol {
        "S" => {
            &["let a ;", "let b = E ;", "fn f ( ) B", "pub fn g ( a , b , ) B", "if E B else B"][..]
        }
        "B" => &["{ }", "{ S }", "{ S S }"],
        "E" => {
            &["1", "x", "\"a\\nb\"", "E + E", "E * E", "( E )", "[ k : E , l : E ]", "< E , E >"]
        }
        _ => &[],
    };
    let (mut text, mut left) = (String::new(), vec!["S"; rng.usize(..4)]);
    while let Some(symbol) = left.pop() {
        match choices(symbol) {
            [] => {
                text.extend([[" ", " ", " # c\n", "/* n */", " << l >> "][rng.usize(..5)], symbol])
            }
            all if text.len() > 400 => left.extend(all[0].rsplit(' ')),
            all => left.extend(all[rng.usize(..all.len())].rsplit(' ')),
        }
    }
    text
}

fn damaged(rng: &mut fastrand::Rng) -> String {
    let mut text: Vec<String> = sentence(rng).chars().map(String::from).collect();
    for _ in 0..rng.usize(1..5) {
        let start = rng.usize(..=text.len());
        let end = text.len().min(start + rng.usize(..8));
        text.splice(start..end, [noise(rng, 3)]);
    }
    text.concat()
}

fn noise(rng: &mut fastrand::Rng, most: usize) -> String {
    (0..rng.usize(..most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

/// Holds every way through the tree against the others.
fn check<L: Language>(tree: &Tree<'_, L>) {
    let src = tree.text().as_ref();
    let spelled: Vec<u8> = tree.tokens().flat_map(|leaf| leaf.text().as_ref()).copied().collect();
    assert_eq!(spelled, src);
    assert_eq!((tree.root().span().range(), tree.root().parent()), (0..src.len(), None));
    let walked = tree.walk().filter_map(|event| match event {
        Event::Leaf(leaf) => Some(leaf),
        _ => None,
    });
    assert!(walked.eq(tree.tokens()), "{tree:?}");
    tree.root().descendants().for_each(|node| check_children(node, tree));
    for leaf in tree.tokens() {
        assert!(leaf.span().range().all(|offset| tree.token_at(offset) == Some(leaf)));
        assert!(leaf.next_token().is_none_or(|next| next.previous_token() == Some(leaf)));
    }
    assert_eq!(tree.token_at(src.len()), None);
}

fn check_children<L: Language>(node: Node<'_, L>, tree: &Tree<'_, L>) {
    let children: Vec<_> = node.children().collect();
    assert!(node.children().rev().eq(children.iter().rev().copied()));
    let mut end = node.span().start;
    for (index, child) in children.iter().enumerate() {
        assert_eq!((child.span().start, child.parent()), (end, Some(node)), "{tree:?}");
        assert_eq!(child.next_sibling(), children.get(index + 1).copied());
        assert_eq!(child.previous_sibling(), children[..index].last().copied());
        end = child.span().end;
    }
    assert_eq!(end, node.span().end);
    let is_trivia = |child: &Element<'_, L>| child.as_leaf().is_some_and(|leaf| leaf.is_trivia());
    let has_outer_trivia = children.first().into_iter().chain(children.last()).any(is_trivia);
    assert!(node == tree.root() || !has_outer_trivia, "{tree:?}");
}

/// What the leaves say of each byte, against the scanner.
fn check_kinds(tree: &forest::Tree<'_>) {
    let ours = tree.tokens().filter_map(|leaf| match leaf.kind() {
        LeafKind::Token(kind) => Some((Some(kind), leaf.span().start)),
        LeafKind::Invalid => Some((None, leaf.span().start)),
        _ => None,
    });
    let theirs = forest::tokens(tree.text()).map(|token| match token {
        Ok(token) => (Some(token.kind), token.span.start),
        Err(error) => (None, error.span().start),
    });
    assert!(ours.eq(theirs), "{tree:?}");
    let mut spaces = tree.tokens().filter(|leaf| leaf.kind() == LeafKind::Space);
    assert!(spaces.all(|leaf| leaf.text().trim().is_empty()), "{tree:?}");
}

#[test]
fn nothing_is_lost_and_spans_nest() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..120 {
        let src = if round % 4 == 0 { noise(&mut rng, 30) } else { damaged(&mut rng) };
        let tree = tree_program(&src);
        check(&tree);
        check_kinds(&tree);
        assert_eq!(tree.errors().is_empty(), forest::parse_program(&src).is_ok(), "{src:?}");
        check(&thicket::tree_option(src.as_bytes()));
    }
}

#[test]
fn recovery_builds_the_tree_that_the_fast_path_does() {
    let outline = |tree: &forest::Tree<'_>, skipped: usize| -> Vec<_> {
        let nodes = tree.root().child_nodes().skip(skipped).flat_map(Node::descendants);
        let children = nodes.map(|node| {
            let children = node.children().map(|child| (child.label(), format!("{child:?}")));
            (node.kind(), node.span(), children.collect::<Vec<_>>())
        });
        children.collect()
    };
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let src = sentence(&mut rng);
        let (valid, broken) = (format!(" {src}"), format!("?{src}"));
        let (fast, mended) = (tree_program(&valid), tree_program(&broken));
        assert_eq!((fast.errors().len(), mended.errors().len()), (0, 1), "{src:?}");
        check(&fast);
        check_kinds(&fast);
        assert_eq!(outline(&fast, 0), outline(&mended, 1), "{src:?}");
    }
}

#[test]
fn dumps() {
    let programs = [
        "",
        " # c\n fn f(a,) { let s = \"a\\nb\"; } ",
        "let a = [k: 1, l: <2, 3>];",
        "let a = 1 + ; ? ) if x { << open",
    ];
    let mut dumps = programs.map(|src| format!("{:?}", tree_program(src))).to_vec();
    dumps.push(format!("{:?}", thicket::tree_option(b"a; b \xFF c ; d;")));
    insta::assert_snapshot!(dumps.join("\n\n"));
}

#[test]
fn views_follow_labels_and_kinds() {
    let tree = tree_program("pub fn f(a, b,) { let x = [k: 1, l: 2]; } if 1 {} else { {} }");
    let statements: Vec<_> = nodes::Program::cast(tree.root()).unwrap().statement().collect();
    let [Statement::Function(function), Statement::IfStatement(choice)] = statements[..] else {
        panic!("{tree:?}")
    };
    assert_eq!(function.name().unwrap().text(), "f");
    assert!(function.modifiers().unwrap().public().is_some());
    assert!(function.parameters().map(|name| name.text()).eq(["a", "b"]));
    assert_eq!(choice.then().unwrap().node().text(), "{}");
    assert_eq!(choice.r#else().unwrap().node().text(), "{ {} }");
    let Some(Statement::LetStatement(first)) = function.block().unwrap().body().next() else {
        panic!("{tree:?}")
    };
    let Some(Expr::Record(record)) = first.expr() else { panic!("{tree:?}") };
    assert!(record.key().map(|key| key.text()).eq(["k", "l"]));
    assert!(record.value().map(|value| value.node().text()).eq(["1", "2"]));
    assert_eq!(nodes::Block::cast(tree.root()), None);
}

#[test]
fn labels_stay_right_in_broken_input() {
    let cases = [
        ("let a = 1 ? + ? 2;", ["1", "2"]),
        ("let a = (1) (2);", ["(1)", "(2)"]),
        ("let a = 1 + ; ? ) if x {}", ["1", ""]),
    ];
    for (src, sides) in cases {
        let tree = tree_program(src);
        let sum = tree.root().descendants().find_map(nodes::Binary::cast).unwrap();
        assert_eq!([sum.l(), sum.r()].map(|side| side.unwrap().node().text()), sides, "{tree:?}");
    }
    let tree = tree_program("let = 1;");
    let statement = tree.root().child_nodes().find_map(nodes::LetStatement::cast).unwrap();
    assert_eq!(statement.name(), None);
    assert!(tree.tokens().any(|leaf| leaf.kind() == LeafKind::Missing(TokenKind::NAME)));
}

/// To delete it all costs as much, and ends in other states.
#[test]
fn of_the_repairs_that_reach_the_end_the_best_wins() {
    let tree = tree_program(") if a");
    assert!(tree.root().child_nodes().any(|node| node.kind() == NodeKind::IfStatement), "{tree:?}");
}

#[test]
fn a_tree_stands_beside_actions() {
    use thicket::nodes;
    let (src, mut total) = (b"ab; (?x !! y) {c;}", 0);
    assert_eq!((thicket::parse_option(&mut total, src).unwrap(), total), (3, 2));
    let tree = thicket::tree_option(src);
    let all: Vec<_> = nodes::Option::cast(tree.root()).unwrap().all().collect();
    let [nodes::Some::None(a), nodes::Some::Tree(b), nodes::Some::Node(c)] = all[..] else {
        panic!("{tree:?}")
    };
    assert_eq!(a.r#type().unwrap().text(), b"ab");
    assert_eq!((b.next().unwrap().text(), b.len().count()), (&b"?x"[..], 2));
    assert_eq!(b.r#type().unwrap().text(), b"y");
    assert_eq!(c.new().unwrap().all().count(), 1);
}

#[test]
fn what_is_given_up_does_not_take_the_label_of_an_empty_symbol() {
    let tree = thicket::tree_tail(b"a b ?");
    check(&tree);
    let mut children = tree.root().descendants().flat_map(Node::children);
    assert!(children.all(|child| child.label().is_none()), "{tree:?}");
}

#[test]
fn a_soft_keyword_has_the_kind_that_it_was_parsed_as() {
    use thicket::{LeafKind, TokenKind};
    for (src, errors) in [(&b"(?of of x)"[..], 0), (b"(?of of x", 1), (b"a b; (?of of x)", 1)] {
        let tree = thicket::tree_option(src);
        let kinds = tree.tokens().filter(|leaf| leaf.text() == b"of").map(|leaf| leaf.kind());
        assert!(kinds.eq([TokenKind::OF, TokenKind::TYPE].map(LeafKind::Token)), "{tree:?}");
        assert_eq!(tree.errors().len(), errors);
    }
}

#[test]
fn offsets_lead_to_leaves_and_nodes() {
    let tree = tree_program("let a = 1 + /* n */ 22;");
    assert_eq!(tree.token_at(14).unwrap().kind(), LeafKind::Skip(SkipKind::NOTE));
    let kind = |range| tree.covering_node(range).map(|node| node.kind());
    assert_eq!(kind(20..22), Some(NodeKind::Atom));
    assert_eq!(kind(8..11), Some(NodeKind::Binary));
    assert_eq!(kind(8..23), Some(NodeKind::LetStatement));
    assert_eq!(kind(23..23), Some(NodeKind::Program));
    assert_eq!(kind(0..24), None);
}

#[test]
fn skips_of_one_name_are_one_kind_in_all_modes() {
    let tree = tree_expr(r#""\#in#" # out"#);
    let comments = tree.tokens().filter(|leaf| leaf.kind() == LeafKind::Skip(SkipKind::COMMENT));
    assert!(comments.map(|leaf| leaf.text()).eq([r"\#in#", "# out"]), "{tree:?}");
}

#[test]
fn a_walk_can_skip_a_subtree() {
    let tree = tree_expr("(1)+2");
    let (mut walk, mut seen) = (tree.walk(), Vec::new());
    while let Some(event) = walk.next() {
        if matches!(event, Event::Enter(node) if node.kind() == NodeKind::Paren) {
            walk.skip_subtree();
        }
        seen.push(format!("{event:?}"));
    }
    assert_eq!(seen[1..4], ["Enter(Paren@0..3)", "Leave(Paren@0..3)", "Leaf(PLUS@3..4 \"+\")"]);
}

#[test]
fn nothing_recurses() {
    const DEPTH: usize = 200_000;
    let nested = format!("{}1{}", "(".repeat(DEPTH), ")".repeat(DEPTH));
    let tree = tree_expr(&nested);
    assert_eq!(tree.token_at(DEPTH).unwrap().parent().ancestors().count(), DEPTH + 1);
    assert!(format!("{tree:?}").len() < 150 * DEPTH);
    std::thread::scope(|scope| scope.spawn(move || drop(tree)).join().unwrap());

    // Deep on the left, long and flat, and never closed.
    let count = DEPTH / 4;
    for src in ["1+".repeat(count) + "1", format!("<{}1>", "1,".repeat(count)), "(".repeat(count)] {
        assert!(tree_expr(&src).root().descendants().count() > count);
    }
}

#[test]
fn trees_may_be_shared_between_threads() {
    let tree = tree_expr("1 + 2");
    let root = tree.root();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| root.text()).join().unwrap()), "1 + 2");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn input_beyond_32_bits_is_one_error() {
    // These pages are never touched.
    let src = vec![0; 1 << 32];
    let tree = thicket::tree_option(&src);
    assert_eq!(tree.errors()[0].kind(), ParseErrorKind::TooLarge);
    assert!(tree.root().is_error());
    assert!(tree.tokens().map(|leaf| leaf.text().len()).eq([src.len()]));
}

#[test]
fn an_owned_tree_outlives_its_input() {
    let src = String::from("let a = 1 + ; # é");
    let tree = tree_program(&src);
    let shown = format!("{tree:?}");
    let kept = std::sync::Arc::new(tree.into_owned());
    drop(src);
    assert_eq!(kept.text(), "let a = 1 + ; # é");
    assert_eq!(std::thread::spawn(move || format!("{kept:?}")).join().unwrap(), shown);
}

#[test]
fn ids_are_distinct_and_hold_in_a_copy() {
    let tree = tree_program("let a = 1 + ; # é");
    let copy = tree.clone().into_owned();
    assert_eq!(format!("{copy:?}"), format!("{tree:?}"));
    let elements: Vec<_> = tree.root().descendants().flat_map(Node::children).collect();
    let ids: std::collections::HashSet<_> = elements.iter().map(|element| element.id()).collect();
    assert_eq!(ids.len(), elements.len());
    for element in elements {
        assert_eq!(tree.element(element.id()), Some(element));
        assert_eq!(format!("{:?}", copy.element(element.id()).unwrap()), format!("{element:?}"));
    }
    assert_eq!(tree_program("").element(tree.root().id()), None);
}
