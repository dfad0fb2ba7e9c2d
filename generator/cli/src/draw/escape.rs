//! Keeps text from being read as markup or as dot.

/// For the content or a quoted attribute of XML or HTML. XML cannot hold control characters at
/// all, so they are spelled as in Rust, but for line breaks.
pub fn escape_markup(text: &str) -> String {
    escape(text, |character| match character {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\'' => Some("&#39;"),
        _ => None,
    })
}

/// A dot string with its quotes. Several lines are set flush left.
pub fn dot_string(text: &str) -> String {
    let escaped = escape(text, |character| match character {
        '\\' => Some("\\\\"),
        '"' => Some("\\\""),
        // Graphviz reads entities even in plain strings.
        '&' => Some("&amp;"),
        '\n' => Some("\\l"),
        _ => None,
    });
    format!("\"{escaped}{}\"", if text.contains('\n') { "\\l" } else { "" })
}

fn escape(text: &str, replacement: impl Fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut push = |character| match replacement(character) {
        Some(replacement) => escaped.push_str(replacement),
        None => escaped.push(character),
    };
    for character in text.chars() {
        let is_unwritable = character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
        if is_unwritable && character != '\n' {
            character.escape_default().for_each(&mut push);
        } else {
            push(character);
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(escape_markup("</a>&\"\0"), r"&lt;/a&gt;&amp;&quot;\u{0}");
        assert_eq!(dot_string("\\N\"&lt;\t"), r#""\\N\"&amp;lt;\\t""#);
        assert_eq!(dot_string("a\nb"), r#""a\lb\l""#);
    }
}
