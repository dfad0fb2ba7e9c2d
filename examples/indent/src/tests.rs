use crate::entry::{completions, wants_more};
use crate::program::{Variables, run};

/// What the program prints, and then the first line of its error.
fn output(src: &str) -> String {
    let mut out = Vec::new();
    let error = run(src, &mut Variables::new(), &mut out).err().map(|error| error.to_string());
    String::from_utf8(out).unwrap() + error.unwrap_or_default().lines().next().unwrap_or_default()
}

#[test]
fn blocks_follow_indentation() {
    assert_eq!(output(include_str!("../times.txt")), "0\n16\n64\n");
    assert_eq!(output("n = 2\r\nwhile n:\r\n\tn = n - 1\r\n\r\n  # odd\r\n\tprint n"), "1\n0\n");
    assert_eq!(output("if 0:\n  if 1:\n    print 1\nelse:\n  print (2 +\n3)"), "5\n");
}

#[test]
fn errors_name_their_place() {
    assert_eq!(output("if 1:\n    x = 1\n  x = 2"), "3:1: no open block has this indentation");
    assert_eq!(output("if 1:\nprint 1"), r#"2:1: expected indentation, found "print""#);
    assert_eq!(
        output("x = 1\nprint x\nprint x / 0"),
        "1\n3: `x / 0` overflows, or divides by zero"
    );
    assert_eq!(output("print y"), "1: `y` has no value");
}

#[test]
fn no_size_overflows_the_stack() {
    assert_eq!(output(&format!("print 0{}", " + 1".repeat(100_000))), "100000\n");
    let nested: String = (0..200).map(|depth| " ".repeat(depth) + "if 1:\n").collect();
    assert_eq!(output(&nested), "102:1: blocks nest too deep");
}

#[test]
fn an_entry_goes_on_while_something_is_open() {
    for entry in ["if x:\n", "if x:\n  print 1\n", "x = (1 +\n", "x = (1\n"] {
        assert!(wants_more(entry), "{entry}");
    }
    for entry in ["\n", "x = 1\n", "if x:\n  print 1\n\n", "x = 1 +\n", "if ?:\n"] {
        assert!(!wants_more(entry), "{entry}");
    }
}

#[test]
fn completion_offers_what_may_come_next() {
    let variables = Variables::from([("total".to_owned(), 1), ("edge".to_owned(), 2)]);
    let offered = |entry| completions(entry, &variables).1.join(" ");
    assert_eq!(offered(""), "edge if print repeat total while");
    assert_eq!(offered("repeat t"), "total");
    assert_eq!(offered("repeat total t"), "times");
    assert_eq!(offered("if 1:\n  print 1\ne"), "edge else");
    assert_eq!(offered("if 1:\n  print 1\n  e"), "edge");
    assert_eq!(offered("= t"), "");
    assert_eq!(offered("# t"), "");
}
