//! JSON's tokens for logos, with the patterns and the order of `json.re`.

tokens! {
    #[logos(skip r"[ \t\n\r]+")]
    literals {
        #[token("null")] Null,
        #[token("true")] True,
        #[token("false")] False,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        #[token(",")] Comma,
        #[token(":")] Colon,
    }
    patterns {
        #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] String,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    }
}
