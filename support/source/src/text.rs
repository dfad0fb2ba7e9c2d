//! Text files as people save them.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Far above any file that a person wrote, and an end to reading `/dev/zero`.
pub const MOST_BYTES: usize = 256 << 20;

/// What Windows-1252 has at 0x80..0xA0, where Latin-1 has control codes that nobody means.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Reads a file and [`decode`]s it.
pub fn read_text(path: &Path) -> io::Result<String> {
    decode(&read_bytes(File::open(path)?)?)
}

/// All that `reader` holds, unless that is more than [`MOST_BYTES`].
pub fn read_bytes(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MOST_BYTES {
        let most = MOST_BYTES >> 20;
        return Err(not_text(format!("it is larger than {most} MiB, which is a fixed limit")));
    }
    Ok(bytes)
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
    if !text.contains('\n') {
        return Ok(text.replace('\r', "\n"));
    }
    // A file that was converted twice has `\r\r\n`.
    Ok(text.split('\n').map(|line| line.trim_end_matches('\r')).collect::<Vec<_>>().join("\n"))
}

/// For input whose line breaks and stray bytes are a scanner's business: only a byte-order mark
/// goes, and UTF-16 that has one becomes UTF-8.
pub fn without_mark(bytes: &[u8]) -> io::Result<Cow<'_, [u8]>> {
    Ok(match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into_bytes().into(),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into_bytes().into(),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => rest.into(),
    })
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
        for line_break in ["\n", "\r\n", "\r", "\r\r\n"] {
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
    fn input_loses_only_its_mark() {
        let text = "\u{feff}é\r\n\0";
        for bytes in
            [text.into(), in_utf16(text, u16::to_le_bytes), in_utf16(text, u16::to_be_bytes)]
        {
            assert_eq!(without_mark(&bytes).unwrap(), "é\r\n\0".as_bytes());
        }
        assert_eq!(without_mark(b"a\0b\0\xFF").unwrap(), &b"a\0b\0\xFF"[..]);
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
