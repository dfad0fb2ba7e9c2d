//! A strict JSON parser whose values borrow from the text.
//!
//! ```
//! let value = json::parse(r#"{"answer": [42]}"#)?;
//! assert_eq!(value.get("answer").and_then(|list| list.at(0)), Some(&json::Value::Number("42")));
//! # Ok::<(), json::Error>(())
//! ```

mod value;

lrgen_runtime::include_grammar!(mod json);

pub use self::json::{Error, parse_value as parse};
pub use value::{Text, Value};

#[cfg(test)]
mod tests;
