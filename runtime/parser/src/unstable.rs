//! What only the `lrgen` command calls, to recover and to word errors as generated parsers do. It
//! pins this crate's exact version, so all this may change.

pub use crate::error::{advice, quoted_briefly};
pub use crate::v1::parse::recover::{Lexeme, Mishap, Recovered, recover_lexemes};
