//! WLP4 to a tree.

pub mod descent;
pub(crate) mod tokens;

use logos::Logos;
use work::wlp4::Procedure;

lalrpop_util::lalrpop_mod!(grammar, "/wlp4.rs");

#[inline(never)]
pub fn lalrpop(text: &str) -> Option<Vec<Procedure<'_>>> {
    let tokens = crate::located(tokens::Token::lexer(text));
    grammar::ProgramParser::new().parse(tokens).ok()
}
