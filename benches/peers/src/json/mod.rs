//! JSON to a value.

pub mod descent;
pub(crate) mod tokens;

use logos::Logos;
use work::json::Value;

lalrpop_util::lalrpop_mod!(grammar, "/json.rs");

#[inline(never)]
pub fn lalrpop(text: &str) -> Option<Value<'_>> {
    let tokens = crate::located(tokens::Token::lexer(text));
    grammar::ValueParser::new().parse(tokens).ok()
}
