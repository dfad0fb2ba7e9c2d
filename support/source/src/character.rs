//! Characters that are not what they seem: those that text pasted from a PDF brings along, and
//! those that a terminal would obey.

/// What a message calls a character that is out of place.
pub fn name_character(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    match plain_twin(character) {
        Some('"' | '\'') => format!("typographic quote `{character}`"),
        Some('-') => format!("typographic dash `{character}` ({code})"),
        Some(' ') => format!("non-breaking space ({code})"),
        Some(_) => format!("look-alike `{character}` ({code})"),
        None if is_invisible(character) => format!("invisible character ({code})"),
        None => format!("character `{character}`"),
    }
}

/// What to do about a character that passes for another, or for none. `None` for any other.
pub fn cure_for_pasted(character: char) -> Option<String> {
    match plain_twin(character) {
        Some(' ') => Some("write a plain space".to_owned()),
        Some(plain) => Some(format!("write a plain `{plain}`")),
        None if character.is_ascii_whitespace() => None,
        None if character.is_whitespace() => Some("write a plain space".to_owned()),
        // After a letter, an accent shows and is not escaped.
        None => {
            (format!("a{character}").escape_debug().count() > 3).then(|| "remove it".to_owned())
        }
    }
}

/// The character that was most likely meant.
pub fn plain_twin(character: char) -> Option<char> {
    Some(match character {
        '“' | '”' | '„' | '«' | '»' => '"',
        '‘' | '’' | '′' => '\'',
        '‐'..='―' | '−' => '-',
        '\u{a0}' | '\u{202f}' => ' ',
        // What TeX makes of `\mid`, `*` and `\epsilon`.
        '∣' => '|',
        '∗' => '*',
        'ϵ' => 'ε',
        _ => return None,
    })
}

pub fn is_invisible(character: char) -> bool {
    character.is_control() || character.is_whitespace() || character.escape_debug().len() > 2
}

/// `text` with a visible sign for each character that would steer a terminal, but tab and `\n`.
pub fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let visible = |c: char| match c {
        '\t' | '\n' => c,
        ..' ' => char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or(c),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    };
    text.chars().map(visible).collect()
}
