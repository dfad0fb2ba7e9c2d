//! SQL's tokens for logos, with the patterns and the order of `sql.re`.

#[derive(Clone, Copy, PartialEq, logos::Logos)]
#[logos(skip r"[ \t\n\r]+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Kind {
    #[token("all", ignore(case))]
    All,
    #[token("alter", ignore(case))]
    Alter,
    #[token("and", ignore(case))]
    And,
    #[token("as", ignore(case))]
    As,
    #[token("asc", ignore(case))]
    Asc,
    #[token("begin", ignore(case))]
    Begin,
    #[token("between", ignore(case))]
    Between,
    #[token("by", ignore(case))]
    By,
    #[token("case", ignore(case))]
    Case,
    #[token("cast", ignore(case))]
    Cast,
    #[token("check", ignore(case))]
    Check,
    #[token("column", ignore(case))]
    Column,
    #[token("commit", ignore(case))]
    Commit,
    #[token("constraint", ignore(case))]
    Constraint,
    #[token("create", ignore(case))]
    Create,
    #[token("cross", ignore(case))]
    Cross,
    #[token("default", ignore(case))]
    Default,
    #[token("delete", ignore(case))]
    Delete,
    #[token("desc", ignore(case))]
    Desc,
    #[token("distinct", ignore(case))]
    Distinct,
    #[token("drop", ignore(case))]
    Drop,
    #[token("else", ignore(case))]
    Else,
    #[token("end", ignore(case))]
    End,
    #[token("exists", ignore(case))]
    Exists,
    #[token("foreign", ignore(case))]
    Foreign,
    #[token("from", ignore(case))]
    From,
    #[token("full", ignore(case))]
    Full,
    #[token("group", ignore(case))]
    Group,
    #[token("having", ignore(case))]
    Having,
    #[token("in", ignore(case))]
    In,
    #[token("index", ignore(case))]
    Index,
    #[token("inner", ignore(case))]
    Inner,
    #[token("insert", ignore(case))]
    Insert,
    #[token("into", ignore(case))]
    Into,
    #[token("is", ignore(case))]
    Is,
    #[token("join", ignore(case))]
    Join,
    #[token("key", ignore(case))]
    Key,
    #[token("left", ignore(case))]
    Left,
    #[token("like", ignore(case))]
    Like,
    #[token("limit", ignore(case))]
    Limit,
    #[token("not", ignore(case))]
    Not,
    #[token("null", ignore(case))]
    Null,
    #[token("offset", ignore(case))]
    Offset,
    #[token("on", ignore(case))]
    On,
    #[token("or", ignore(case))]
    Or,
    #[token("order", ignore(case))]
    Order,
    #[token("outer", ignore(case))]
    Outer,
    #[token("primary", ignore(case))]
    Primary,
    #[token("references", ignore(case))]
    References,
    #[token("right", ignore(case))]
    Right,
    #[token("rollback", ignore(case))]
    Rollback,
    #[token("select", ignore(case))]
    Select,
    #[token("set", ignore(case))]
    Set,
    #[token("table", ignore(case))]
    Table,
    #[token("then", ignore(case))]
    Then,
    #[token("union", ignore(case))]
    Union,
    #[token("unique", ignore(case))]
    Unique,
    #[token("update", ignore(case))]
    Update,
    #[token("using", ignore(case))]
    Using,
    #[token("values", ignore(case))]
    Values,
    #[token("view", ignore(case))]
    View,
    #[token("when", ignore(case))]
    When,
    #[token("where", ignore(case))]
    Where,
    #[token("with", ignore(case))]
    With,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("||")]
    Bars,
    #[token("=")]
    Assign,
    #[token("<>")]
    Unequal,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    AtMost,
    #[token(">=")]
    AtLeast,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r#""[^"]*""#)]
    QuotedName,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"'([^']|'')*'")]
    String,
}
