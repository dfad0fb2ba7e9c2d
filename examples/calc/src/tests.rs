use super::{Variables, calc};

fn evaluate(line: &str) -> Result<f64, String> {
    calc::parse_line(&mut Variables::new(), line).map_err(|error| error.to_string())
}

#[test]
fn operators_bind_as_in_mathematics() {
    let cases = [
        ("1 + 2 * 3", 7.0),
        ("(1 + 2) * 3", 9.0),
        ("8 - 2 - 1", 5.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("-2 ^ 2", -4.0),
        ("max(1, 7 / 2, 3)", 3.5),
    ];
    for (line, value) in cases {
        assert_eq!(evaluate(line), Ok(value), "{line}");
    }
}

#[test]
fn variables_last_from_line_to_line() {
    let mut variables = Variables::new();
    calc::parse_line(&mut variables, "let maximum = 6").unwrap();
    assert_eq!(calc::parse_line(&mut variables, "maximum * 7").unwrap(), 42.0);
}

#[test]
fn errors_name_the_place_and_the_cause() {
    assert_eq!(evaluate("let 1").unwrap_err(), r#"1:5: expected name, found number "1""#);
    assert_eq!(evaluate("1 + x").unwrap_err(), "1:5: unknown variable");
}

#[test]
fn depth_is_no_danger() {
    let line = format!("{}1{}", "(-".repeat(1_000_000), ")".repeat(1_000_000));
    assert_eq!(evaluate(&line), Ok(1.0));
}
