use logos::Logos;

lalrpop_util::lalrpop_mod!(grammar);

#[derive(Clone, Debug, Logos)]
#[logos(skip r"\s+")]
pub enum Token<'src> {
    #[token("let")]
    Let,
    #[token("max")]
    Max,
    #[regex(r"[-+*/^=(),]", |lexer| char::from(lexer.slice().as_bytes()[0]))]
    Sign(char),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'src str),
}

pub fn parse_line(variables: &mut crate::Variables, line: &str) -> Result<f64, String> {
    let tokens = Token::lexer(line).spanned().map(|(token, span)| {
        token.map(|token| (span.start, token, span.end)).map_err(|()| "unknown character")
    });
    grammar::LineParser::new().parse(variables, tokens).map_err(|error| format!("{error:?}"))
}
