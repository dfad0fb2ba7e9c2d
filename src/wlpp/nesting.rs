//! The limit on nesting, and a stack that is deep enough for it.

use std::{io, panic, thread};

use super::parse::{self, Language};

/// How deep statements and expressions may lie within one another. The passes recurse on them.
pub const MAX_NESTING: usize = 300_000;

/// The bytes of stack that any pass may use for one level of nesting.
const STACK_PER_LEVEL: usize = 6 << 10;
const STACK_BASE: usize = 8 << 20;

/// Runs `passes` on a stack with room for the nesting in `text`. Only the part in use takes memory.
pub fn with_deep_stack<T: Send>(text: &str, passes: impl FnOnce() -> T + Send) -> io::Result<T> {
    let size = STACK_BASE + nesting_bound(text).min(MAX_NESTING) * STACK_PER_LEVEL;
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(size);
        let ending = builder.spawn_scoped(scope, passes)?.join();
        Ok(ending.unwrap_or_else(|cause| panic::resume_unwind(cause)))
    })
}

/// An upper bound, but for a few levels: the open braces, and the operators of one statement.
fn nesting_bound(text: &str) -> usize {
    let (mut braces, mut operators, mut deepest) = (0_usize, 0, 0);
    for token in parse::tokens(text, Language::Wlp4).flatten() {
        match token.kind {
            "LBRACE" => (braces, operators) = (braces + 1, 0),
            "RBRACE" => (braces, operators) = (braces.saturating_sub(1), 0),
            "SEMI" => operators = 0,
            "ID" | "NUM" | "INT" | "COMMA" | "RPAREN" => {}
            _ => operators += 1,
        }
        deepest = deepest.max(braces + operators);
    }
    deepest
}

#[cfg(test)]
mod tests {
    use super::nesting_bound;

    #[test]
    fn the_stack_is_sized_by_nesting_and_not_by_length() {
        assert_eq!(nesting_bound(&"{ a = b + 1; }".repeat(1000)), 3);
        assert_eq!(nesting_bound(&"{ // }\n".repeat(1000)), 1000);
        assert_eq!(nesting_bound(&"a + // ;\n".repeat(1000)), 1000);
    }
}
