//! WLP4's tokens for logos, with the patterns and the order of `wlp4.re`.

tokens! {
    #[logos(skip r"[ \t\n\r]+")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    literals {
        #[token("int")] Int,
        #[token("wain")] Wain,
        #[token("if")] If,
        #[token("else")] Else,
        #[token("while")] While,
        #[token("println")] Println,
        #[token("putchar")] Putchar,
        #[token("getchar")] Getchar,
        #[token("return")] Return,
        #[token("NULL")] Null,
        #[token("new")] New,
        #[token("delete")] Delete,
        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token("=")] Assign,
        #[token("==")] Equal,
        #[token("!=")] Unequal,
        #[token("<")] Less,
        #[token(">")] Greater,
        #[token("<=")] AtMost,
        #[token(">=")] AtLeast,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("%")] Percent,
        #[token("&")] Ampersand,
    }
    patterns {
        #[regex(r"[A-Za-z][A-Za-z0-9]*")] Name,
        #[regex(r"0|[1-9][0-9]*")] Number,
    }
}
