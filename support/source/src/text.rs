//! Text files as people save them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Far above any file that a person wrote, and an end to reading `/dev/zero`.
const MOST_BYTES: u64 = 256 << 20;

/// What Windows-1252 has at 0x80..0xA0, where Latin-1 has control codes that nobody means.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Reads a file and [`decode`]s it.
pub fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(not_text(format!("it is larger than {} MiB", MOST_BYTES >> 20)));
    }
    decode(&bytes)
}

/// The text in `bytes`, without a byte-order mark and with `\n` for each line break.
///
/// The encoding is UTF-8 or UTF-16; a byte that is not UTF-8 is taken as Latin-1. What is not
/// text gives an error of the kind [`io::ErrorKind::InvalidData`].
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => str::from_utf8(bytes).map_or_else(|_| utf8_or_latin1(bytes), str::to_owned),
    };
    if text.contains('\0') {
        return Err(not_text("it is binary, not text"));
    }
    if !text.starts_with('\u{feff}') && !text.contains('\r') {
        return Ok(text);
    }
    let text = text.trim_start_matches('\u{feff}');
    Ok(if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> io::Result<String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    let whole = text.ok().filter(|_| odd_byte.is_empty());
    whole.ok_or_else(|| not_text("it starts as UTF-16, but is damaged"))
}

/// Falls back byte by byte, so that one pasted comment does not garble the UTF-8 around it.
fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..0xA0 => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        }));
    }
    text
}

fn not_text(reason: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, reason.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "S → é 🦀\nT\n";

    fn in_utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        for line_break in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}{}", TEXT.replace('\n', line_break));
                let little = in_utf16(&text, u16::to_le_bytes);
                let big = in_utf16(&text, u16::to_be_bytes);
                for bytes in [text.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).unwrap(), TEXT, "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn stray_bytes_are_latin1_beside_utf8() {
        assert_eq!(decode(b"caf\xE9 \x93x\x94 \xC3\xA9").unwrap(), "café “x” é");
    }

    #[test]
    fn what_is_not_text_is_refused() {
        let cases: [&[u8]; 4] = [b"\x7FELF\0", &[0; 8], b"\xFF\xFES\0 ", b"\xFF\xFE\0\xD8S\0"];
        for bytes in cases {
            assert_eq!(decode(bytes).unwrap_err().kind(), io::ErrorKind::InvalidData, "{bytes:?}");
        }
    }
}
