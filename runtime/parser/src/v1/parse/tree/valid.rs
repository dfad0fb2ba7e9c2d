//! The fast path: a parse that stops at the first error.

use alloc::vec::Vec;

use super::super::Lexeme;
use super::super::tables::{Action, Target};
use super::Shaped;
use super::builder::Builder;
use crate::Span;
use crate::tree::slot::{Class, Slot};

/// A soft keyword whose leaf has its plain token. After a repair it may be the keyword after all.
struct Softened {
    span: Span,
    keyword: u32,
}

/// Fails with all the lexemes that it has taken from `source`.
#[inline(always)]
pub(super) fn parse<L: Shaped>(
    entry: usize,
    length: usize,
    source: &mut impl FnMut() -> Lexeme,
) -> Result<Vec<Slot>, Vec<Lexeme>> {
    let tables = L::TABLES;
    let mut builder = Builder::<L>::new(length);
    let mut states: Vec<u32> = Vec::with_capacity(64);
    // Those before the lookahead. They wait for its reductions.
    let mut skips: Vec<Lexeme> = Vec::new();
    let mut softened: Vec<Softened> = Vec::new();
    let mut target = Target::State(entry);
    loop {
        let lookahead = source();
        if lookahead.terminal > L::END + 1 {
            skips.push(lookahead);
            continue;
        }
        let mut terminal = lookahead.terminal;
        target = loop {
            let (production, unstacked) = match target {
                Target::Reduce(production) => (production, 1),
                Target::State(state) => {
                    states.push(state as u32);
                    match tables.action(state, terminal) {
                        Action::Shift(next) => break next,
                        Action::Reduce(production) => (production, 0),
                        Action::Accept => return Ok(accept(builder, skips, length)),
                        Action::Error => {
                            let Some(plain) = tables.softened(terminal) else {
                                return Err(taken(builder, softened, skips, lookahead));
                            };
                            softened.push(Softened { span: lookahead.span, keyword: terminal });
                            terminal = plain;
                            states.pop();
                            continue;
                        }
                    }
                }
            };
            let symbols = tables.lengths.get(production);
            builder.reduce(production, symbols);
            states.truncate(states.len() + unstacked - symbols);
            target = tables.goto(states[states.len() - 1] as usize, production);
        };
        if !skips.is_empty() {
            skips.drain(..).for_each(|skip| builder.pass_over(skip));
        }
        builder.shift(Class::Token, terminal, lookahead.span.start, lookahead.span.end);
    }
}

fn accept<L: Shaped>(mut builder: Builder<L>, skips: Vec<Lexeme>, length: usize) -> Vec<Slot> {
    let root = builder.reopen_root();
    skips.into_iter().for_each(|skip| builder.pass_over(skip));
    builder.finish(root, length)
}

#[cold]
fn taken<L: Shaped>(
    builder: Builder<L>,
    softened: Vec<Softened>,
    skips: Vec<Lexeme>,
    lookahead: Lexeme,
) -> Vec<Lexeme> {
    let (mut span, mut softened) = (Span::default(), softened.into_iter().peekable());
    let lexeme = |slot: Slot| {
        span = Span { start: span.end, end: slot.end as usize };
        let terminal = match slot.kind.class() {
            Class::Token => {
                let plain = slot.kind.number() as u32;
                let is_it = |word: &Softened| {
                    word.span == span && L::TABLES.softened(word.keyword) == Some(plain)
                };
                softened.next_if(is_it).map_or(plain, |word| word.keyword)
            }
            Class::Skip => L::END + 2 + slot.kind.number() as u32,
            _ => return None,
        };
        Some(Lexeme { terminal, span, failure: None })
    };
    builder.slots.into_iter().filter_map(lexeme).chain(skips).chain([lookahead]).collect()
}
