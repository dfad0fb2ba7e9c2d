//! The closest peers. Each contender gives `None` if it rejects the text.

/// Declares the same tokens in two forms.
macro_rules! tokens {
    (
        $(#[$option:meta])*
        literals { $(#[$text:meta] $literal:ident,)* }
        patterns { $(#[$regex:meta] $pattern:ident,)* }
    ) => {
        /// One byte, which is the fastest form where the lexer is at hand to give the text.
        #[derive(Clone, Copy, PartialEq, logos::Logos)]
        $(#[$option])*
        pub enum Kind {
            $(#[$text] $literal,)*
            $(#[$regex] $pattern,)*
        }

        /// LALRPOP's actions get a token's text only from the token.
        #[derive(Clone, Copy, Debug, logos::Logos)]
        $(#[$option])*
        pub enum Token<'src> {
            $(#[$text] $literal,)*
            $(#[$regex] $pattern(&'src str),)*
        }
    };
}

mod c;
mod cursor;
pub mod expr;
pub mod json;
pub mod lua;
pub mod re2c;
mod sql;
mod unicode;
pub mod wlp4;

use logos::{Lexer, Logos};

macro_rules! scanners {
    ($($name:ident($text:ty) = $kind:ty;)*) => {$(
        #[inline(never)]
        pub fn $name(text: &$text) -> Option<usize> {
            let mut sum = 0;
            let mut lexer = <$kind>::lexer(text);
            while let Some(kind) = lexer.next() {
                let span = lexer.span();
                sum = work::tally(sum, kind.ok()? as usize, span.start, span.end);
            }
            Some(sum)
        }
    )*};
}

scanners! {
    scan_c(str) = c::Kind;
    scan_expr(str) = expr::tokens::Kind;
    scan_json(str) = json::tokens::Kind;
    scan_lua([u8]) = lua::tokens::Kind;
    scan_sql(str) = sql::Kind;
    scan_unicode(str) = unicode::Kind;
    scan_wlp4(str) = wlp4::tokens::Kind;
}

/// The tokens as LALRPOP takes them.
fn located<'src, T: Logos<'src, Error = ()>>(
    lexer: Lexer<'src, T>,
) -> impl Iterator<Item = Result<(usize, T, usize), ()>> {
    lexer.spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
