use crate::{compile, constants, many};

#[test]
fn each_mistake_is_one_error() {
    let src = "var n: int, ok: bool, n: real;
procedure p(a: int, a: bool); begin result := 1 end;
procedure f(x: real): int; var result: int; begin end;
procedure ok(); begin end;
begin
  declare var i: int, b: bool; begin
    i := 1.5; i := -true; b := 1 + true < 2; b := true < false; b := b = 1;
    if i then b := !i || 2.0 && b;
    i := p(1, true) + f(true) + f() + f(1, 2);
    f := 1; i(2); print -(missing + 1) * absent(2);
    print 2147483648; print 1.0e39
  end;
  i := 1
end.";
    insta::assert_snapshot!(compile(src).unwrap_err());
}

#[test]
fn names_may_share_a_type() {
    let program = |variables: &str| {
        let src = format!("var {variables:30}; procedure p({variables:30}); begin end;");
        compile(&(src + "begin a := 1; b := 2; c := true; p(3, 4, c) end.")).unwrap()
    };
    assert_eq!(program("a, b: real, c: bool"), program("a: real, b: real, c: bool"));
}

#[test]
fn an_open_comment_is_named() {
    assert!(compile("begin { { } end.").unwrap_err().contains("1:7: \"{\" is never closed"));
}

#[test]
fn a_syntax_error_shows_its_line() {
    let error = compile("var x int;\nbegin end.").unwrap_err();
    assert_eq!(
        error,
        "p.pas:1:7: expected \",\" or \":\", found \"int\"\n  |\n1 | var x int;\n  |       ^^^\n"
    );
}

/// The limits of the stack and of the locals, of the first method of the program's own.
fn limits(src: &str) -> Vec<usize> {
    let jasmin = compile(src).unwrap();
    let (_, method) = jasmin.split_once(".method public static").unwrap();
    let limits = method.lines().filter(|line| line.contains(".limit")).take(2);
    limits.map(|line| line.rsplit(' ').next().unwrap().parse().unwrap()).collect()
}

#[test]
fn limits_are_exact() {
    assert_eq!(limits("begin end."), [2, 1]);
    assert_eq!(limits("begin print 1 + 2 + 3 + 4 end."), [2, 1]);
    assert_eq!(limits("begin print 1 + (2 + (3 + 4)) end."), [4, 1]);
    assert_eq!(limits("begin print (1 < 2) = (3.0 < 4) && 5 < 6 || 7 < 8 end."), [3, 1]);
    assert_eq!(limits("var x: int; begin x := 1 + x end."), [5, 1]);
    assert_eq!(
        limits(
            "procedure p(a: int, b: real, c: bool); begin p(1, 2, true); p(1, 2, true) end; begin end."
        ),
        [4, 4]
    );
}

#[test]
fn the_limits_of_the_jvm_are_errors() {
    let parameters = many(255, ", ", |n| format!("a{n}: int"));
    let long = "print 1;".repeat(5000);
    for (src, message) in [
        (
            format!("procedure p({parameters}); begin end; begin end."),
            "1:11: the JVM allows at most 254",
        ),
        (format!("procedure p(); begin {long} end; begin end."), "1:11: `p` is too long"),
        (format!("{} begin end.", constants(66)), "1:1: a class of the JVM cannot"),
    ] {
        let errors = compile(&src).unwrap_err();
        assert!(
            errors.starts_with(&format!("p.pas:{message}")) && errors.lines().count() == 4,
            "{errors}"
        );
    }
}

#[test]
fn deep_or_long_input_overflows_nothing() {
    let nested = |open: &str, core: &str, close: &str, depth| {
        compile(&format!(
            "var x: int; begin {}{core}{} end.",
            open.repeat(depth),
            close.repeat(depth)
        ))
    };
    assert!(nested("begin ", "print x", " end", 100_000).is_ok());
    for errors in [
        nested("x := 1;", "", "", 100_000),
        nested("declare var y: int; begin y := x;", "", " end", 20_000),
    ] {
        assert!(errors.unwrap_err().contains("the main block is too long"));
    }
}
