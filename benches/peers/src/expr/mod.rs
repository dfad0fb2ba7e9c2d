//! Expressions, evaluated.

pub mod descent;
pub(crate) mod tokens;

use logos::Logos;
use work::expr::Variables;

lalrpop_util::lalrpop_mod!(grammar, "/expr.rs");

#[inline(never)]
pub fn lalrpop(text: &str) -> Option<i64> {
    let tokens = crate::located(tokens::Token::lexer(text));
    let mut variables = Variables::default();
    grammar::ProgramParser::new().parse(&mut variables, tokens).ok()?;
    Some(variables.checksum)
}
