//! lrgen's contenders. Each gives `None` if it rejects the text.

#[cfg(feature = "tree")]
pub mod tree;

use lrgen_runtime::include_grammar;
use work::expr::Variables;
use work::json::Value;
use work::lua::Code;
use work::wlp4::Procedure;

include_grammar!(mod back_up);
include_grammar!(mod c);
include_grammar!(mod expr);
include_grammar!(mod json);
include_grammar!(mod json_check);
include_grammar!(mod lua);
include_grammar!(mod sql);
include_grammar!(mod unicode);
include_grammar!(mod wlp4);

macro_rules! scanners {
    ($($name:ident($text:ty) = $module:ident;)*) => {$(
        #[inline(never)]
        pub fn $name(text: &$text) -> Option<usize> {
            let mut sum = 0;
            for token in $module::tokens(text) {
                let token = token.ok()?;
                sum = work::tally(sum, token.kind as usize, token.span.start, token.span.end);
            }
            Some(sum)
        }
    )*};
}

scanners! {
    scan_back_ups(str) = back_up;
    scan_c(str) = c;
    scan_expr(str) = expr;
    scan_json(str) = json;
    scan_lua([u8]) = lua;
    scan_sql(str) = sql;
    scan_unicode(str) = unicode;
    scan_wlp4(str) = wlp4;
}

#[inline(never)]
pub fn parse_json(text: &str) -> Option<Value<'_>> {
    json::parse_value(text).ok()
}

#[inline(never)]
pub fn parse_expr(text: &str) -> Option<i64> {
    let mut variables = Variables::default();
    expr::parse_program(&mut variables, text).ok()?;
    Some(variables.checksum)
}

#[inline(never)]
pub fn parse_wlp4(text: &str) -> Option<Vec<Procedure<'_>>> {
    wlp4::parse_program(text).ok()
}

#[inline(never)]
pub fn parse_lua(text: &[u8]) -> Option<Code> {
    let mut code = Code::new();
    lua::parse_block(&mut code, text).ok()?;
    Some(code)
}

#[inline(never)]
pub fn check_json(text: &str) -> Option<()> {
    json_check::parse_value(text).ok()
}

/// Counts the scanner's errors.
#[inline(never)]
pub fn scan_bad_json(text: &str) -> usize {
    json_check::tokens(text).filter(Result::is_err).count()
}

/// Counts the errors.
#[inline(never)]
pub fn recover_json(text: &str) -> usize {
    json_check::recover_value(text).1.len()
}
