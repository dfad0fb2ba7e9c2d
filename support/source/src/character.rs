//! Characters that text pasted from a PDF brings along, and that look like others or like nothing.

/// What a message calls a character that is out of place.
pub fn name_character(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    match character {
        '“' | '”' | '„' | '‘' | '’' | '«' | '»' => {
            format!("typographic quote `{character}`")
        }
        '‐'..='―' | '−' => format!("typographic dash `{character}` ({code})"),
        '\u{a0}' | '\u{202f}' => format!("non-breaking space ({code})"),
        _ if is_invisible(character) => format!("invisible character ({code})"),
        _ => format!("character `{character}`"),
    }
}

pub fn is_invisible(character: char) -> bool {
    character.is_control() || character.is_whitespace() || character.escape_debug().len() > 2
}
