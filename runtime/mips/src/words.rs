//! Files of words, most significant byte first.

/// A file's length is no multiple of four.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("its length, {length} bytes, is not a whole number of 4-byte words")]
pub struct PartialWord {
    length: usize,
}

/// Reads the words of a binary file.
pub fn words_from_bytes(bytes: &[u8]) -> Result<Vec<u32>, PartialWord> {
    match bytes.as_chunks() {
        (words, []) => Ok(words.iter().copied().map(u32::from_be_bytes).collect()),
        _ => Err(PartialWord { length: bytes.len() }),
    }
}

/// Makes a binary file of words.
pub fn words_to_bytes(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}
