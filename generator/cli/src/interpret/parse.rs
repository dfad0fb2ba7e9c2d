//! From tokens to a tree, or to the first error.

use std::iter;

use lrgen::grammar::{Grammar, TerminalId};
use lrgen::lr::{Fed, Parser, Step, Table};
use lrgen_runtime::Edit;

use super::scan::Tokens;
use super::wording::{found, unexpected};
use super::{Fault, Token, Tree};

pub struct Parse {
    /// Whole only if there is no rejection.
    pub tree: Tree,
    /// The errors that recovery got past.
    pub repaired: Vec<Rejection>,
    pub rejection: Option<Rejection>,
}

pub struct Rejection {
    pub fault: Fault,
    pub expected: Vec<TerminalId>,
    /// The tokens that were not shifted, as far as they can be scanned.
    pub unread: Vec<TerminalId>,
    pub repair: Vec<Edit>,
}

impl Parse {
    pub fn errors(&self) -> impl Iterator<Item = &Rejection> {
        self.repaired.iter().chain(&self.rejection)
    }

    pub fn new(tree: Tree, rejection: Option<Rejection>) -> Parse {
        Parse { tree, repaired: Vec::new(), rejection }
    }
}

impl Rejection {
    /// For text that is no token.
    pub fn of_text(mut fault: Fault, expected: Vec<TerminalId>, grammar: &Grammar) -> Rejection {
        if let Some(found) = &fault.found {
            fault.message = unexpected(found, &expected, grammar);
        }
        Rejection { fault, expected, unread: Vec::new(), repair: Vec::new() }
    }

    /// For a token that cannot come next. `rest` has those after it, and the end of input.
    pub fn of_token(
        token: Token,
        rest: impl Iterator<Item = Result<Token, Fault>>,
        mut expected: Vec<TerminalId>,
        grammar: &Grammar,
        input: &[u8],
    ) -> Rejection {
        expected.retain(|&terminal| terminal != token.terminal);
        let found = found(token.terminal, &input[token.range.clone()], grammar);
        let message = unexpected(&found, &expected, grammar);
        let fault =
            Fault { range: token.range.clone(), message, found: None, help: None, is_final: false };
        let mut unread = Vec::new();
        for token in [token].into_iter().chain(rest.map_while(Result::ok)) {
            unread.push(token.terminal);
            if token.terminal == grammar.end() {
                break;
            }
        }
        Rejection { fault, expected, unread, repair: Vec::new() }
    }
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
            Err(fault) => {
                let rejection = Rejection::of_text(fault, parser.expected(), grammar);
                return Parse::new(tree, Some(rejection));
            }
        };
        let terminal = parser.reading(token.terminal);
        let fed = parser.feed(terminal, &mut |step| match step {
            Step::Shift(_) => tree.shift(Token { terminal, ..token.clone() }),
            Step::Reduce(production) => tree.reduce(production, grammar),
        });
        if fed == Fed::Accepted {
            break;
        }
        let is_end = token.terminal == grammar.end();
        if fed == Fed::Rejected || is_end && ends.lead_nowhere(&parser, table) {
            let rejection = Rejection::of_token(token, tokens, parser.expected(), grammar, input);
            return Parse::new(tree, Some(rejection));
        }
    }
    Parse::new(tree, None)
}
