//! JSON with grmtools: lrlex and lrpar, with recovery off.

use std::sync::LazyLock;

use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef};
use work::json::Value;

lrlex::lrlex_mod!("json.l");
lrpar::lrpar_mod!("json.y");

/// Its patterns are compiled once.
static LEXER: LazyLock<LRNonStreamingLexerDef<DefaultLexerTypes>> = LazyLock::new(json_l::lexerdef);

#[inline(never)]
pub fn parse_json(text: &str) -> Option<Value<'_>> {
    let (value, errors) = json_y::parse(&LEXER.lexer(text));
    value.filter(|_| errors.is_empty())
}
