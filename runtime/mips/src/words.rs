//! Files of words, most significant byte first.

/// A file's length is no multiple of four.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("its length, {length} bytes, is not a whole number of 4-byte words")]
pub struct PartialWordError {
    length: usize,
}

/// Reads the words of a binary file.
///
/// ```
/// use lrgen_mips::{words_from_bytes, words_to_bytes};
///
/// assert_eq!(words_from_bytes(&[3, 0xe0, 0, 8]), Ok(vec![0x03e0_0008]));
/// assert_eq!(words_to_bytes(&[0x03e0_0008]), [3, 0xe0, 0, 8]);
/// assert!(words_from_bytes(&[3, 0xe0]).is_err());
/// ```
pub fn words_from_bytes(bytes: &[u8]) -> Result<Vec<u32>, PartialWordError> {
    match bytes.as_chunks() {
        (words, []) => Ok(words.iter().copied().map(u32::from_be_bytes).collect()),
        _ => Err(PartialWordError { length: bytes.len() }),
    }
}

/// Makes a binary file of words.
pub fn words_to_bytes(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}
