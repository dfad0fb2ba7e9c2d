use crate::{Value, parse};

#[test]
fn every_kind_of_value_is_read() {
    let value = parse(" {\"a\": [null, true, false, -0.5E+2, {}, []],\r\n\t\"\": 0} ").unwrap();
    let elements = vec![
        Value::Null,
        Value::Bool(true),
        Value::Bool(false),
        Value::Number("-0.5E+2"),
        Value::Object(Vec::new()),
        Value::Array(Vec::new()),
    ];
    assert_eq!(value.get("a"), Some(&Value::Array(elements)));
    assert_eq!(value.get(""), Some(&Value::Number("0")));
}

#[test]
fn escapes_are_decoded() {
    let value = parse(r#""é\"\\\/\b\f\n\r\t\u0041\uD83E\uDD80\uD800.""#).unwrap();
    let Value::String(text) = &value else { panic!("{value:?} is no string") };
    assert_eq!(text.decode(), "é\"\\/\x08\x0C\n\r\tA🦀\u{FFFD}.");
}

#[test]
fn what_the_rfc_leaves_out_is_rejected() {
    let numbers = ["01", "+1", "1.", ".5", "1e", "-", "0x1", "NaN", "١"];
    let strings = ["'a'", "\"\t\"", r#""\x41""#, r#""\u12""#, "\"a"];
    let structures = ["", "[1,]", "[,]", "{\"a\"}", "{a:1}", "1 2", "True", "\u{A0}1", "1 // no"];
    for text in [&numbers[..], &strings, &structures].concat() {
        assert!(parse(text).is_err(), "{text:?}");
    }
}

#[test]
fn an_error_says_what_could_come_next() {
    let error = parse("[\n  {\"a\": 1]").unwrap_err();
    assert_eq!(error.to_string(), r#"2:10: expected "," or "}", found "]""#);
}

#[test]
fn depth_is_no_danger() {
    let text = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    assert!(parse(&text).is_ok());
    assert!(parse(&text[..text.len() - 1]).is_err());
}
