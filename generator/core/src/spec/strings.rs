//! The values of Rust's string literals.

/// What `literal` holds, if it is a string or a byte string: raw, or with valid escapes.
pub fn string_bytes(literal: &str) -> Option<Vec<u8>> {
    let (prefix, rest) = literal.split_once('"')?;
    let (mut rest, _) = rest.rsplit_once('"')?;
    match prefix.trim_end_matches('#') {
        "r" | "br" => return Some(rest.into()),
        "" | "b" => {}
        _ => return None,
    }
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend_from_slice(plain.as_bytes());
        rest = add_escape(escape, &mut bytes)?;
    }
    bytes.extend_from_slice(rest.as_bytes());
    Some(bytes)
}

/// `escape` starts after a backslash. Returns what follows the escape.
fn add_escape<'a>(escape: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let (letter, rest) = escape.split_at_checked(1)?;
    match letter {
        "n" => bytes.push(b'\n'),
        "r" => bytes.push(b'\r'),
        "t" => bytes.push(b'\t'),
        "0" => bytes.push(0),
        "\\" | "'" | "\"" => bytes.push(letter.as_bytes()[0]),
        "\n" => return Some(rest.trim_start_matches([' ', '\t', '\n', '\r'])),
        "x" => {
            let (digits, rest) = rest.split_at_checked(2)?;
            bytes.push(u8::from_str_radix(digits, 16).ok()?);
            return Some(rest);
        }
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            let code = u32::from_str_radix(&digits.replace('_', ""), 16).ok()?;
            bytes.extend_from_slice(char::from_u32(code)?.to_string().as_bytes());
            return Some(rest);
        }
        _ => return None,
    }
    Some(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_agree_with_those_of_syn() {
        let pieces = [
            "a",
            "é",
            " ",
            "\n",
            r"\\",
            r#"\""#,
            r"\n",
            r"\0",
            r"\x41",
            r"\u{1_F600}",
            "\\\n",
            "\\\n\t",
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let text: String = (0..rng.usize(..6)).map(|_| rng.choice(pieces).unwrap()).collect();
            let literal = format!("\"{text}\"");
            let theirs = syn::parse_str::<syn::LitStr>(&literal).unwrap().value();
            assert_eq!(string_bytes(&literal), Some(theirs.into_bytes()), "{literal}");
        }
        assert_eq!(string_bytes(r#"b"\xff\t""#), Some(vec![0xff, 9]));
        assert_eq!(string_bytes(r##"r#"\"a"#"##), Some(br#"\"a"#.to_vec()));
        for other in ["1", "'\"'", "c\"a\""] {
            assert_eq!(string_bytes(other), None);
        }
    }
}
