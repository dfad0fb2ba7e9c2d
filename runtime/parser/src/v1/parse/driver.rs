//! The loop of a table-driven parser.

use super::tables::{Action, Target};
use super::{Stack, Stop, Tables, advance};
use crate::Span;
use crate::v1::scan::Scan;

/// The typed stacks of a generated parser, and its actions.
pub trait Values {
    type Error;

    fn shift(&mut self, terminal: u32, span: Span);

    /// `end` is where the last shifted token ends, and `next` where the lookahead starts.
    fn reduce(
        &mut self,
        production: usize,
        end: usize,
        next: usize,
    ) -> Result<(), Stop<Self::Error>>;
}

/// Parses from the entry point `entry`, and leaves the result on its stack in `values`.
///
/// Inlined, so that the widths and sizes in `tables` are constants.
#[inline(always)]
pub fn drive<'src, S: Scan<'src>, V: Values>(
    tables: &Tables,
    entry: usize,
    src: &'src S::Text,
    values: &mut V,
) -> Result<(), Stop<V::Error>> {
    run::<S, V, false>(tables, entry, src, values)
}

/// [`drive`], for a grammar with soft keywords.
#[inline(always)]
pub fn drive_soft<'src, S: Scan<'src>, V: Values>(
    tables: &Tables,
    entry: usize,
    src: &'src S::Text,
    values: &mut V,
) -> Result<(), Stop<V::Error>> {
    run::<S, V, true>(tables, entry, src, values)
}

#[inline(always)]
fn run<'src, S: Scan<'src>, V: Values, const SOFT: bool>(
    tables: &Tables,
    entry: usize,
    src: &'src S::Text,
    values: &mut V,
) -> Result<(), Stop<V::Error>> {
    let mut scanner = S::new(src);
    let mut states = Stack::<u32>::default();
    let mut terminal = advance(&mut scanner);
    let mut end = 0;
    let mut target = Target::State(entry);
    loop {
        let (production, stacked) = match target {
            Target::Reduce(production) => (production, tables.lengths.get(production) - 1),
            Target::State(state) => {
                states.push(state as u32);
                match tables.action(state, terminal) {
                    Action::Shift(next) => {
                        values.shift(terminal, scanner.span());
                        end = scanner.span().end;
                        terminal = advance(&mut scanner);
                        target = next;
                        continue;
                    }
                    Action::Reduce(production) => (production, tables.lengths.get(production)),
                    Action::Accept => return Ok(()),
                    Action::Error if SOFT => {
                        terminal = tables.softened(terminal).ok_or(Stop::Syntax)?;
                        states.discard(1);
                        continue;
                    }
                    Action::Error => return Err(Stop::Syntax),
                }
            }
        };
        values.reduce(production, end, scanner.span().start)?;
        states.discard(stacked);
        target = tables.goto(*states.top() as usize, production);
    }
}
