//! Reads a file in which each list follows its length.

use std::collections::HashSet;
use std::str::Lines;

use lrgen_source::Diagnostic;

use super::draft::{DfaFile, Draft, Layout};
use crate::automata::alphabet::Label;

pub fn read(draft: Draft<'_>) -> Result<DfaFile, Diagnostic> {
    let mut reader = Reader { lines: draft.text.trim_end().lines(), draft };
    let symbols = reader.list("symbols", "a symbol")?;
    reader.draft.labels = symbols.iter().map(|symbol| Label::of(symbol)).collect();
    let symbols: HashSet<_> = symbols.into_iter().collect();
    for name in reader.list("states", "a state")? {
        reader.draft.declare(name, false)?;
    }
    let (_, [start]) = reader.line("the initial state")?;
    let start = reader.draft.state(start)?;
    for name in reader.list("accepting states", "an accepting state")? {
        let state = reader.draft.state(name)?;
        reader.draft.states[state].accepts = true;
    }
    for _ in 0..reader.count("transitions")? {
        let (line, [from, symbol, to]) = reader.line("a transition, `from symbol to`")?;
        if !symbols.contains(symbol) {
            let message = format!("`{symbol}` is not among the listed symbols");
            return Err(reader.draft.error(symbol, message));
        }
        reader.draft.connect(from, Label::of(symbol), to, line)?;
    }
    let mut inputs = reader.lines.map(str::trim).peekable();
    // One blank line may set the inputs apart. Any other before an input is the empty string.
    inputs.next_if(|line| line.is_empty());
    reader.draft.finish(start, Layout::Counted, inputs.map(str::to_owned).collect())
}

struct Reader<'a> {
    lines: Lines<'a>,
    draft: Draft<'a>,
}

impl<'a> Reader<'a> {
    /// The next line that is not blank, and its `N` words.
    fn line<const N: usize>(&mut self, what: &str) -> Result<(&'a str, [&'a str; N]), Diagnostic> {
        let line = self.lines.by_ref().map(str::trim).find(|line| !line.is_empty());
        let line = line.ok_or_else(|| self.draft.missing(what))?;
        let words = line.split_whitespace().collect::<Vec<_>>().try_into();
        Ok((line, words.map_err(|_| self.draft.error(line, format!("expected {what}")))?))
    }

    fn count(&mut self, items: &str) -> Result<usize, Diagnostic> {
        let what = format!("the number of {items}");
        let (_, [count]) = self.line(&what)?;
        count.parse().map_err(|_| self.draft.error(count, format!("expected {what}")))
    }

    fn list(&mut self, items: &str, item: &str) -> Result<Vec<&'a str>, Diagnostic> {
        (0..self.count(items)?).map(|_| self.line(item).map(|(_, [word])| word)).collect()
    }
}
