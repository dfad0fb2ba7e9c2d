//! From a file as it was saved to the bytes that are scanned.

use lrgen::spec::Spec;
use lrgen_source::{decode, without_mark};

/// What cannot be decoded stays as it is, and the scanner says where it is wrong.
pub fn decoded_input(spec: &Spec, bytes: Vec<u8>) -> Vec<u8> {
    let decoded = match spec.lexicon {
        _ if spec.options.bytes => return bytes,
        // A scanner may tell one kind of line break from another, and so will its generated twin.
        Some(_) => without_mark(&bytes).map(Vec::from),
        None => decode(&bytes).map(Vec::from),
    };
    decoded.unwrap_or(bytes)
}
