//! Damages one token of a Lua text.

use std::ops::Range;

use fastrand::Rng;
use lua::lua::tokens;

#[derive(Clone, Copy, Debug)]
pub enum Damage {
    Delete,
    Insert(Draw),
    Replace(Draw),
}

/// Where a new token comes from.
#[derive(Clone, Copy, Debug)]
pub enum Draw {
    /// Each token of the text is as likely.
    Text,
    /// Each kind of token is as likely.
    Kinds,
}

pub const DAMAGES: [Damage; 5] = [
    Damage::Delete,
    Damage::Insert(Draw::Text),
    Damage::Insert(Draw::Kinds),
    Damage::Replace(Draw::Text),
    Damage::Replace(Draw::Kinds),
];

const KINDS: &str = "and break do else elseif end false for function goto if in local nil not or \
    repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] \
    :: ; : , . .. ... name 1 'text' [[text]]";

fn any_token(rng: &mut Rng) -> &'static str {
    let kinds: Vec<&str> = KINDS.split(' ').collect();
    kinds[rng.usize(..kinds.len())]
}

/// `None` if there is no token.
pub fn damaged(src: &[u8], damage: Damage, rng: &mut Rng) -> Option<Vec<u8>> {
    let spans: Vec<Range<usize>> = tokens(src).flatten().map(|token| token.span.range()).collect();
    let Range { start, end } = rng.choice(&spans)?.clone();
    let mut draw = |draw| match draw {
        Draw::Text => &src[spans[rng.usize(..spans.len())].clone()],
        Draw::Kinds => any_token(rng).as_bytes(),
    };
    let (new, rest) = match damage {
        Damage::Delete => (&b""[..], end),
        Damage::Insert(from) => (draw(from), start),
        Damage::Replace(from) => (draw(from), end),
    };
    Some([&src[..start], new, &src[rest..]].join(&b' '))
}
