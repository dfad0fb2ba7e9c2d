//! From input to tokens.

use std::collections::HashMap;
use std::iter;
use std::ops::Range;

use lrgen::grammar::{Grammar, TerminalId};
use lrgen::scanner::{Munch, ScanFailure, Scanner};
use lrgen::spec::Spec;

use super::wording::quoted_briefly;

#[derive(Clone, Debug)]
pub struct Token {
    pub terminal: TerminalId,
    pub range: Range<usize>,
}

/// An error in the input.
#[derive(Clone, Debug)]
pub struct Fault {
    pub range: Range<usize>,
    pub message: String,
    /// For input that is no token, what a parser says after `found`.
    pub found: Option<String>,
    pub help: Option<&'static str>,
    /// Whether the input could not be read any further, so that no repair would mean anything.
    pub is_final: bool,
}

pub type Tokens<'a> = Box<dyn Iterator<Item = Result<Token, Fault>> + 'a>;

/// The tokens of `input`, without skips. It goes on after a fault, unless the encoding is wrong.
pub fn tokens<'a>(
    spec: &'a Spec,
    scanner: Option<&'a Scanner>,
    input: &'a [u8],
    munch: Munch,
) -> Tokens<'a> {
    let takes_bytes = spec.lexicon.as_ref().is_some_and(|lexicon| lexicon.bytes);
    match (scanner, str::from_utf8(input)) {
        (Some(scanner), text) if takes_bytes || text.is_ok() => scanned(scanner, input, munch),
        (_, Ok(text)) => names(&spec.grammar, text),
        (_, Err(error)) => {
            let start = error.valid_up_to();
            Box::new(iter::once(Err(Fault {
                range: start..error.error_len().map_or(input.len(), |length| start + length),
                message: format!("the input is not UTF-8: found the byte {:#04X}", input[start]),
                found: None,
                help: Some("save it as UTF-8, or scan bytes with `option bytes;`"),
                is_final: true,
            })))
        }
    }
}

fn scanned<'a>(scanner: &'a Scanner, input: &'a [u8], munch: Munch) -> Tokens<'a> {
    Box::new(scanner.tokens(input, munch).map(|scanned| {
        let range = scanned.range;
        let failure = match scanned.outcome {
            Ok(terminal) => return Ok(Token { terminal, range }),
            Err(failure) => failure,
        };
        let text = quoted_briefly(&input[range.clone()]);
        let message = match failure {
            ScanFailure::NoMatch => format!("no token matches at {text}"),
            ScanFailure::Unclosed => format!("{text} is never closed"),
            ScanFailure::NothingToPop => format!("{text} closes nothing"),
            ScanFailure::NeedsFunction(rule) => {
                let name = &scanner.lexicon.rules[rule].name;
                let message = format!("cannot scan past {text}: a Rust function finishes `{name}`");
                let help = Some("only generated code can run the function in `then(...)`");
                return Err(Fault { range, message, found: None, help, is_final: true });
            }
        };
        let is_space = input[range.clone()].iter().all(u8::is_ascii_whitespace);
        let help =
            is_space.then_some(r#"white space is skipped only by an item such as `skip r"\s+";`"#);
        let is_stray = matches!(failure, ScanFailure::NoMatch);
        let found = is_stray.then(|| format!("{text}, where no token matches"));
        Err(Fault { range, message, found, help, is_final: false })
    }))
}

/// For a grammar without a scanner. Unlike a DFA, this can name the whole word that is wrong.
fn names<'a>(grammar: &'a Grammar, text: &'a str) -> Tokens<'a> {
    let terminals: HashMap<&str, TerminalId> =
        grammar.tokens().map(|(id, terminal)| (terminal.name.as_str(), id)).collect();
    // This is how `lrgen sample` writes the empty sentence.
    if text.trim() == "ε" && !terminals.contains_key("ε") {
        return Box::new(iter::empty());
    }
    Box::new(text.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let range = start..start + word.len();
        match terminals.get(word) {
            Some(&terminal) => Ok(Token { terminal, range }),
            None => Err(Fault {
                is_final: false,
                range,
                message: format!("{} is not a terminal", quoted_briefly(word.as_bytes())),
                found: Some(format!("{}, which is no terminal", quoted_briefly(word.as_bytes()))),
                help: Some("without a scanner, the input is terminal names and white space"),
            }),
        }
    }))
}
