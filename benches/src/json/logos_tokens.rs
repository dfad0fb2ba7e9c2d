//! JSON's tokens for logos, with the patterns and the order of `json_lrgen.cfg`.

use logos::Logos;

macro_rules! json_tokens {
    ($(#[$doc:meta])* $name:ident $(<$lifetime:lifetime>($text:ty))?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Logos)]
        #[logos(skip r"[ \t\n\r]+")]
        pub enum $name $(<$lifetime>)? {
            #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
            String $(($text))?,
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
            Number $(($text))?,
            #[token("null")]
            Null,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("[")]
            OpenArray,
            #[token("]")]
            CloseArray,
            #[token("{")]
            OpenObject,
            #[token("}")]
            CloseObject,
            #[token(",")]
            Comma,
            #[token(":")]
            Colon,
        }
    };
}

json_tokens! {
    /// One byte, which is the fastest form where the lexer is at hand to give the text.
    Kind
}

json_tokens! {
    /// LALRPOP's actions get a token's text only from the token.
    Token<'src>(&'src str)
}
