//! From tokens to a tree, or to the first error.

use std::iter;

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

/// A yacc rule may hold the end of input, which then comes again, perhaps for ever.
struct Ends {
    lowest: usize,
    since_lowest: usize,
}

impl Ends {
    /// Gives up after as many ends as there are states, unless they bring the stack down.
    fn lead_nowhere(&mut self, parser: &Parser<'_>, table: &Table) -> bool {
        let height = parser.stack().len();
        self.since_lowest = if height < self.lowest { 0 } else { self.since_lowest + 1 };
        self.lowest = self.lowest.min(height);
        self.since_lowest > table.rows.len()
    }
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
    let mut tokens = tokens.chain(iter::repeat_with(|| Ok(end.clone())));
    let mut ends = Ends { lowest: usize::MAX, since_lowest: 0 };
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
        if fed == Fed::Accepted {
            break;
        }
        let is_end = token.terminal == grammar.end();
        if fed == Fed::Rejected || is_end && ends.lead_nowhere(&parser, table) {
            let mut expected = parser.expected();
            expected.retain(|&terminal| terminal != token.terminal);
            let found = found(token.terminal, &input[token.range.clone()], grammar);
            let message = unexpected(&found, &expected, grammar);
            let fault = Fault { range: token.range.clone(), message, found: None, help: None };
            let mut unread = Vec::new();
            for token in [token].into_iter().chain(tokens.map_while(Result::ok)) {
                unread.push(token.terminal);
                if token.terminal == grammar.end() {
                    break;
                }
            }
            return Parse { tree, rejection: Some(Rejection { fault, expected, unread }) };
        }
    }
    Parse { tree, rejection: None }
}
