//! The course's tree files (`.wlppi`, `.wlp4i`, `.wlp4ti`): a derivation in preorder, a node a line.
//!
//! They spell the course's own rules, which our grammars shorten with lists and share between the
//! languages. So the derivation is told from the tree, and its leaves are the scanner's tokens.

use super::parse::{Language, Tree, tokens};
use super::program::{Comparison, Operator, Type};
use super::syntax::{
    BlockId, Declaration, ExpressionId, ExpressionKind, Local, Procedure, Statement, StatementKind,
    Test,
};

#[derive(Clone, Copy, Debug)]
pub enum Form<'a> {
    /// An empty rule is its left side alone.
    Classic,
    /// An empty rule has `.EMPTY`.
    Sectioned,
    /// Sectioned, and with these types of the tree's expressions.
    Typed(&'a [Option<Type>]),
}

pub fn listing(tree: &Tree, form: Form) -> String {
    let mut lexemes = tokens(tree.text, tree.language).flatten().map(|token| token.text);
    let (mut text, mut pending) = (String::new(), vec![Node::Start]);
    while let Some(node) = pending.pop() {
        let node_type = node.value_type(form);
        if let Node::Leaf(kind, _) = node {
            let is_added = kind == "BOF" || kind == "EOF";
            text.extend([kind, " ", if is_added { kind } else { lexemes.next().unwrap_or(kind) }]);
        } else {
            let (rule, mut children) = derive(node, tree);
            text += rule;
            if !rule.contains(' ') && !matches!(form, Form::Classic) {
                text += " .EMPTY";
            }
            let right_side =
                rule.split_once(' ').into_iter().flat_map(|(_, right)| right.split(' '));
            pending.extend(right_side.rev().filter_map(|symbol| match symbol {
                "ID" if !rule.contains("LPAREN") => Some(Node::Leaf(symbol, node.named_type(form))),
                _ if symbol.starts_with(char::is_uppercase) => Some(Node::Leaf(symbol, None)),
                _ => children.pop(),
            }));
        }
        if let Some(node_type) = node_type {
            text.extend([" : ", node_type.name()]);
        }
        text.push('\n');
    }
    text
}

/// A symbol of the course's grammar, and the part of the tree that it derives.
#[derive(Clone, Copy)]
enum Node<'a> {
    /// A kind of token, and the type of a variable's name.
    Leaf(&'static str, Option<Type>),
    Start,
    Procedures(&'a [Procedure<'a>]),
    Procedure(&'a Procedure<'a>),
    Params(&'a [Declaration<'a>]),
    Paramlist(&'a [Declaration<'a>]),
    Dcls(&'a [Local<'a>]),
    Dcl(&'a Declaration<'a>),
    Type(Type),
    Statements(&'a [Statement]),
    Statement(StatementKind),
    Test(Test),
    Expr(ExpressionId),
    Term(ExpressionId),
    Factor(ExpressionId),
    Lvalue(ExpressionId),
    Arglist(&'a [ExpressionId]),
}

impl Node<'_> {
    /// The type that its line shows.
    fn value_type(self, form: Form) -> Option<Type> {
        let Form::Typed(types) = form else { return None };
        match self {
            Node::Leaf("NUM", _) => Some(Type::Int),
            Node::Leaf("NULL", _) => Some(Type::Pointer),
            Node::Leaf(_, named_type) => named_type,
            Node::Expr(id) | Node::Term(id) | Node::Factor(id) | Node::Lvalue(id) => types[id.0],
            _ => None,
        }
    }

    /// The type of the variable that it declares or uses.
    fn named_type(self, form: Form) -> Option<Type> {
        match self {
            Node::Dcl(declaration) => Some(declaration.declared_type),
            _ => self.value_type(form),
        }
    }
}

/// A rule, and a node for each nonterminal on its right side.
type Step<'a> = (&'static str, Vec<Node<'a>>);

fn derive<'a>(node: Node<'a>, tree: &'a Tree) -> Step<'a> {
    match node {
        Node::Start if tree.language == Language::Wlpp => {
            ("S BOF procedure EOF", vec![Node::Procedure(&tree.procedures[0])])
        }
        Node::Start => ("start BOF procedures EOF", vec![Node::Procedures(&tree.procedures)]),
        Node::Procedures([main]) => ("procedures main", vec![Node::Procedure(main)]),
        Node::Procedures([first, rest @ ..]) => (
            "procedures procedure procedures",
            vec![Node::Procedure(first), Node::Procedures(rest)],
        ),
        Node::Procedure(written) => procedure(written, tree),
        Node::Params([]) => ("params", vec![]),
        Node::Params(all) => ("params paramlist", vec![Node::Paramlist(all)]),
        Node::Paramlist([only]) => ("paramlist dcl", vec![Node::Dcl(only)]),
        Node::Paramlist([first, rest @ ..]) => {
            ("paramlist dcl COMMA paramlist", vec![Node::Dcl(first), Node::Paramlist(rest)])
        }
        Node::Dcls([]) => ("dcls", vec![]),
        Node::Dcls([rest @ .., last]) => {
            let rule = match tree.arena.expressions[last.value.0].kind {
                ExpressionKind::Null => "dcls dcls dcl BECOMES NULL SEMI",
                _ => "dcls dcls dcl BECOMES NUM SEMI",
            };
            (rule, vec![Node::Dcls(rest), Node::Dcl(&last.declaration)])
        }
        Node::Dcl(declaration) => ("dcl type ID", vec![Node::Type(declaration.declared_type)]),
        Node::Type(Type::Int) => ("type INT", vec![]),
        Node::Type(Type::Pointer) => ("type INT STAR", vec![]),
        Node::Statements([]) => ("statements", vec![]),
        Node::Statements([rest @ .., last]) => {
            let children = vec![Node::Statements(rest), Node::Statement(last.kind)];
            ("statements statements statement", children)
        }
        Node::Statement(kind) => statement(kind, tree),
        Node::Test(written) => test(written),
        Node::Expr(id) => expr(id, tree),
        Node::Term(id) => term(id, tree),
        Node::Factor(id) => factor(id, tree),
        Node::Lvalue(id) => lvalue(id, tree),
        Node::Arglist([only]) => ("arglist expr", vec![Node::Expr(*only)]),
        Node::Arglist([first, rest @ ..]) => {
            ("arglist expr COMMA arglist", vec![Node::Expr(*first), Node::Arglist(rest)])
        }
        Node::Leaf(..) | Node::Procedures([]) | Node::Paramlist([]) | Node::Arglist([]) => {
            unreachable!("a leaf has no rule, and these lists are never empty")
        }
    }
}

fn procedure<'a>(procedure: &'a Procedure, tree: &'a Tree) -> Step<'a> {
    let Procedure { name, parameters, body } = procedure;
    let rule = match (name.text, tree.language) {
        ("wain", Language::Wlpp) => {
            "procedure INT WAIN LPAREN dcl COMMA dcl RPAREN LBRACE dcls statements RETURN expr SEMI RBRACE"
        }
        ("wain", Language::Wlp4) => {
            "main INT WAIN LPAREN dcl COMMA dcl RPAREN LBRACE dcls statements RETURN expr SEMI RBRACE"
        }
        _ => "procedure INT ID LPAREN params RPAREN LBRACE dcls statements RETURN expr SEMI RBRACE",
    };
    let mut children = match name.text {
        "wain" => parameters.iter().map(Node::Dcl).collect(),
        _ => vec![Node::Params(parameters)],
    };
    children.extend([
        Node::Dcls(&body.locals),
        block(body.statements, tree),
        Node::Expr(body.result),
    ]);
    (rule, children)
}

fn block<'a>(id: BlockId, tree: &'a Tree) -> Node<'a> {
    Node::Statements(&tree.arena.blocks[id.0])
}

fn statement<'a>(kind: StatementKind, tree: &'a Tree) -> Step<'a> {
    match kind {
        StatementKind::Assign { target, value } => {
            ("statement lvalue BECOMES expr SEMI", vec![Node::Lvalue(target), Node::Expr(value)])
        }
        StatementKind::If { test, then, otherwise } => (
            "statement IF LPAREN test RPAREN LBRACE statements RBRACE ELSE LBRACE statements RBRACE",
            vec![Node::Test(test), block(then, tree), block(otherwise, tree)],
        ),
        StatementKind::While { test, body } => (
            "statement WHILE LPAREN test RPAREN LBRACE statements RBRACE",
            vec![Node::Test(test), block(body, tree)],
        ),
        StatementKind::Println(value) => {
            ("statement PRINTLN LPAREN expr RPAREN SEMI", vec![Node::Expr(value)])
        }
        StatementKind::Putchar(value) => {
            ("statement PUTCHAR LPAREN expr RPAREN SEMI", vec![Node::Expr(value)])
        }
        StatementKind::Delete(address) => {
            ("statement DELETE LBRACK RBRACK expr SEMI", vec![Node::Expr(address)])
        }
    }
}

fn test(test: Test) -> Step<'static> {
    let rule = match test.comparison {
        Comparison::Equal => "test expr EQ expr",
        Comparison::NotEqual => "test expr NE expr",
        Comparison::Less => "test expr LT expr",
        Comparison::LessOrEqual => "test expr LE expr",
        Comparison::Greater => "test expr GT expr",
        Comparison::GreaterOrEqual => "test expr GE expr",
    };
    (rule, vec![Node::Expr(test.left), Node::Expr(test.right)])
}

fn expr(id: ExpressionId, tree: &Tree) -> Step<'static> {
    match tree.arena.expressions[id.0].kind {
        ExpressionKind::Binary { operator: Operator::Add, left, right } => {
            ("expr expr PLUS term", vec![Node::Expr(left), Node::Term(right)])
        }
        ExpressionKind::Binary { operator: Operator::Subtract, left, right } => {
            ("expr expr MINUS term", vec![Node::Expr(left), Node::Term(right)])
        }
        _ => ("expr term", vec![Node::Term(id)]),
    }
}

fn term(id: ExpressionId, tree: &Tree) -> Step<'static> {
    let ExpressionKind::Binary { operator, left, right } = tree.arena.expressions[id.0].kind else {
        return ("term factor", vec![Node::Factor(id)]);
    };
    let rule = match operator {
        Operator::Multiply => "term term STAR factor",
        Operator::Divide => "term term SLASH factor",
        _ => "term term PCT factor",
    };
    (rule, vec![Node::Term(left), Node::Factor(right)])
}

fn factor<'a>(id: ExpressionId, tree: &'a Tree) -> Step<'a> {
    match tree.arena.expressions[id.0].kind {
        ExpressionKind::Variable(_) => ("factor ID", vec![]),
        ExpressionKind::Number(_) => ("factor NUM", vec![]),
        ExpressionKind::Null => ("factor NULL", vec![]),
        ExpressionKind::Parenthesised(inner) => {
            ("factor LPAREN expr RPAREN", vec![Node::Expr(inner)])
        }
        ExpressionKind::AddressOf(place) => ("factor AMP lvalue", vec![Node::Lvalue(place)]),
        ExpressionKind::Dereference(address) => ("factor STAR factor", vec![Node::Factor(address)]),
        ExpressionKind::New(count) => {
            ("factor NEW INT LBRACK expr RBRACK", vec![Node::Expr(count)])
        }
        ExpressionKind::Call { ref arguments, .. } if arguments.is_empty() => {
            ("factor ID LPAREN RPAREN", vec![])
        }
        ExpressionKind::Call { ref arguments, .. } => {
            ("factor ID LPAREN arglist RPAREN", vec![Node::Arglist(arguments)])
        }
        ExpressionKind::Getchar => ("factor GETCHAR LPAREN RPAREN", vec![]),
        ExpressionKind::Binary { .. } => unreachable!("it is a factor only in parentheses"),
    }
}

fn lvalue(id: ExpressionId, tree: &Tree) -> Step<'static> {
    match tree.arena.expressions[id.0].kind {
        ExpressionKind::Dereference(address) => ("lvalue STAR factor", vec![Node::Factor(address)]),
        ExpressionKind::Parenthesised(inner) => {
            ("lvalue LPAREN lvalue RPAREN", vec![Node::Lvalue(inner)])
        }
        _ => ("lvalue ID", vec![]),
    }
}
