//! Numbers as users type them: as arguments, at prompts and in the debugger.

use lrgen_source::name_character;

/// A 32-bit word: signed or unsigned decimal, or a hexadecimal bit pattern.
pub fn word(text: &str) -> Result<u32, String> {
    let text = text.trim();
    if let Some(stray) = text.chars().find(|character| !character.is_ascii()) {
        return Err(format!("unexpected {}", name_character(stray)));
    }
    let word = match text.strip_prefix("0x") {
        Some(digits) if digits.starts_with('+') => None,
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => text.parse().ok().or_else(|| text.parse().ok().map(i32::cast_unsigned)),
    };
    word.ok_or_else(|| "expected -2147483648 to 4294967295, or 0x0 to 0xffffffff".to_owned())
}

pub fn integer(text: &str) -> Result<i32, String> {
    word(text).map(u32::cast_signed)
}

/// The address of a word.
pub fn address(text: &str) -> Result<u32, String> {
    match word(text) {
        Ok(address) if address.is_multiple_of(4) && !text.trim().starts_with('-') => Ok(address),
        _ => Err("an address is a multiple of 4, in decimal or with `0x`".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_and_addresses_have_their_ranges() {
        let good = ["-2147483648", "4294967295", " 0xfF\r", "+7"].map(|text| word(text).unwrap());
        assert_eq!(good, [1 << 31, u32::MAX, 255, 7]);
        for bad in ["", "-2147483649", "4294967296", "0x", "0x+1", "-0x1", "0x100000000", "1 2"] {
            assert!(word(bad).is_err(), "{bad}");
        }
        assert!(word("\u{2212}1").unwrap_err().contains("typographic dash"));
        assert_eq!(["0x10", "2", "-4"].map(|text| address(text).ok()), [Some(16), None, None]);
    }
}
