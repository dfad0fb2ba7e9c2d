//! From tokens to a tree, or to the first error.

use lrgen::grammar::{Grammar, TerminalId};
use lrgen::lr::{Fed, Parser, Step, Table};

use super::scan::Tokens;
use super::wording::{found, unexpected};
use super::{Fault, Token, Tree};

pub struct Parse {
    /// Whole only if there is no rejection.
    pub tree: Tree,
    pub rejection: Option<Rejection>,
}

pub struct Rejection {
    pub fault: Fault,
    pub expected: Vec<TerminalId>,
    /// The tokens that were not shifted, as far as they can be scanned.
    pub unread: Vec<TerminalId>,
}

pub fn parse(
    grammar: &Grammar,
    table: &Table,
    entry: usize,
    tokens: Tokens<'_>,
    input: &[u8],
) -> Parse {
    let (mut parser, mut tree) = (Parser::new(grammar, table, entry), Tree::default());
    let end = Token { terminal: grammar.end(), range: input.len()..input.len() };
    let mut tokens = tokens.chain([Ok(end)]);
    while let Some(scanned) = tokens.next() {
        let token = match scanned {
            Ok(token) => token,
            Err(mut fault) => {
                let expected = parser.expected();
                if let Some(found) = &fault.found {
                    fault.message = unexpected(found, &expected, grammar);
                }
                let rejection = Rejection { fault, expected, unread: Vec::new() };
                return Parse { tree, rejection: Some(rejection) };
            }
        };
        let fed = parser.feed(token.terminal, &mut |step| match step {
            Step::Shift(_) => tree.shift(token.clone()),
            Step::Reduce(production) => tree.reduce(production, grammar),
        });
        if fed == Fed::Rejected {
            let expected = parser.expected();
            let found = found(token.terminal, &input[token.range.clone()], grammar);
            let message = unexpected(&found, &expected, grammar);
            let fault = Fault { range: token.range.clone(), message, found: None, help: None };
            let unread = [token].into_iter().chain(tokens.map_while(Result::ok));
            let unread = unread.map(|token| token.terminal).collect();
            return Parse { tree, rejection: Some(Rejection { fault, expected, unread }) };
        }
    }
    Parse { tree, rejection: None }
}
