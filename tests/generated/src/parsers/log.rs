//! What the actions of the random grammars call.

use std::fmt;
use std::rc::Rc;

use lrgen_runtime::Span;

/// The context. It notes each action that runs.
#[derive(Default)]
pub struct Log {
    pub lines: Vec<String>,
    /// How many calls of `check` succeed, if not all.
    pub allowed_checks: Option<usize>,
    /// Each node holds a clone, so the count shows whether all were dropped.
    alive: Rc<()>,
}

/// `KIND` makes different types, and so different stacks.
pub struct Node<const KIND: u8> {
    text: String,
    _alive: Rc<()>,
}

impl<const KIND: u8> fmt::Debug for Node<KIND> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Log {
    pub fn failing_after(allowed_checks: Option<usize>) -> Log {
        Log { allowed_checks, ..Log::default() }
    }

    pub fn check(&mut self) -> Result<(), &'static str> {
        if let Some(allowed) = &mut self.allowed_checks {
            *allowed = allowed.checked_sub(1).ok_or("refused")?;
        }
        Ok(())
    }

    pub fn note(&mut self, action: usize, values: &[&dyn fmt::Debug], span: Option<Span>) {
        self.lines.push(shown(&(action, values, span)));
    }

    pub fn node<const KIND: u8>(
        &mut self,
        action: usize,
        values: &[&dyn fmt::Debug],
        span: Option<Span>,
    ) -> Node<KIND> {
        self.note(action, values, span);
        Node { text: format!("#{}", self.lines.len()), _alive: self.alive.clone() }
    }

    pub fn has_live_nodes(&self) -> bool {
        Rc::strong_count(&self.alive) > 1
    }
}

/// The `Debug` form, with every empty span as `..`, since nothing says where those lie.
pub fn shown(value: &dyn fmt::Debug) -> String {
    let text = format!("{value:?}");
    let pieces = text.split_inclusive(['(', ')', '[', ']', ',', ' ']).map(|piece| {
        let (word, separator) =
            piece.split_at(piece.trim_end_matches(['(', ')', '[', ']', ',', ' ']).len());
        match word.split_once("..") {
            Some((start, end)) if start == end => format!("..{separator}"),
            _ => piece.to_owned(),
        }
    });
    pieces.collect()
}
