//! The syntax tree of a WLP4 program, in boxes and vectors.

#[derive(Hash)]
pub struct Procedure<'src> {
    pub name: &'src str,
    pub parameters: Vec<Declaration<'src>>,
    pub body: Body<'src>,
}

#[derive(Hash)]
pub struct Body<'src> {
    pub variables: Vec<(Declaration<'src>, Expr<'src>)>,
    pub statements: Vec<Statement<'src>>,
    pub result: Expr<'src>,
}

#[derive(Hash)]
pub struct Declaration<'src> {
    pub name: &'src str,
    pub is_pointer: bool,
}

#[derive(Hash)]
pub enum Statement<'src> {
    Assign(Expr<'src>, Expr<'src>),
    If(Expr<'src>, Vec<Statement<'src>>, Vec<Statement<'src>>),
    While(Expr<'src>, Vec<Statement<'src>>),
    Println(Expr<'src>),
    Putchar(Expr<'src>),
    Delete(Expr<'src>),
}

#[derive(Hash)]
pub enum Expr<'src> {
    Name(&'src str),
    Number(&'src str),
    Null,
    Getchar,
    Address(Box<Expr<'src>>),
    Load(Box<Expr<'src>>),
    New(Box<Expr<'src>>),
    Call(Box<(&'src str, Vec<Expr<'src>>)>),
    Binary(Operator, Box<(Expr<'src>, Expr<'src>)>),
}

#[derive(Clone, Copy, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Operator {
    #[inline]
    pub fn of<'src>(self, left: Expr<'src>, right: Expr<'src>) -> Expr<'src> {
        Expr::Binary(self, Box::new((left, right)))
    }
}
