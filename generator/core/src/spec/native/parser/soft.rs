//! The item `soft`.

use super::cursor::Parsed;
use super::{Parser, token_reference};
use crate::spec::native::syntax::SoftItem;

impl Parser<'_, '_> {
    // "soft" (NAME | LITERAL)+ "as" NAME ";"
    pub(super) fn soft(&mut self) -> Parsed<()> {
        self.cursor.at += 1;
        let mut keywords = Vec::new();
        while keywords.is_empty() || !self.cursor.eat("as") {
            if self.cursor.is_at_end() || matches!(self.cursor.peek(0), "," | ";" | "=" | "as") {
                let wanted = if keywords.is_empty() { "a keyword" } else { "a keyword or `as`" };
                return Err(self
                    .cursor
                    .expected(wanted)
                    .help(r#"write `soft "get" "set" as NAME;`"#));
            }
            keywords.push(token_reference(self.cursor)?);
        }
        let plain = self.cursor.name("the name of a token")?;
        self.syntax.soft.push(SoftItem { keywords, plain });
        self.semicolon()
    }
}
