//! The tokens of expressions for logos, with the patterns and the order of `expr.re`.

tokens! {
    #[logos(skip r"[ \t\n\r]+")]
    literals {
        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("=")] Assign,
        #[token(";")] Semicolon,
    }
    patterns {
        #[regex(r"[a-z][a-z0-9]*")] Name,
        #[regex(r"[0-9]+")] Number,
    }
}
