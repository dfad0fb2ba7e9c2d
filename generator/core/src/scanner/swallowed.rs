//! Finds the white-space tokens that are lost within a longer skip.

use lrgen_source::Diagnostic;

use super::{Dfa, Lexicon, Nfa, Subsets, TokenRuleId};
use crate::collections::{BitSet, Map};

const SPACES: [u8; 4] = *b" \t\r\n";
/// Keeps the search linear.
const LONGEST_TEXT: usize = 16;

/// Adds a warning for each token of a mode that beats a skip on its own text, and loses to that
/// skip once more white space stands beside it.
pub(super) fn find(
    lexicon: &Lexicon,
    nfa: &Nfa,
    Subsets { dfa, sets }: &Subsets,
    warnings: &mut Map<TokenRuleId, Diagnostic>,
) {
    let is_token = |rule| lexicon.rules[rule].terminal.is_some();
    let mut seen = BitSet::new(dfa.states.len());
    let (mut reached, mut next) = (vec![(dfa.start(), Vec::new())], 0);
    while let Some((state, text)) = reached.get(next).cloned() {
        next += 1;
        let token = dfa.states[state].accept.filter(|&rule| is_token(rule));
        for space in SPACES {
            let (before, after) = ([&[space], &text[..]].concat(), [&text[..], &[space]].concat());
            for longer in [&before, &after] {
                if let Some(token) = token
                    && let Some(skip) = dfa.accepts(longer).filter(|&rule| !is_token(rule))
                    && nfa.accepted(&sets[state]).any(|rule| rule == skip)
                {
                    let warning = || warning(lexicon, dfa, (token, &text), (skip, longer));
                    warnings.entry(token).or_insert_with(warning);
                }
            }
            let target = dfa.step(state, space).filter(|_| text.len() < LONGEST_TEXT);
            reached.extend(target.filter(|&it| seen.insert(it)).map(|it| (it, after)));
        }
    }
}

/// A rule, and a text on which it wins.
type Win<'a> = (TokenRuleId, &'a [u8]);

fn warning(lexicon: &Lexicon, dfa: &Dfa, (token, text): Win, (skip, longer): Win) -> Diagnostic {
    let (token, skip) = (&lexicon.rules[token], &lexicon.rules[skip]);
    let mut class = String::new();
    for space in SPACES {
        let winner = dfa.accepts(&[space]);
        if !text.contains(&space) && winner.is_none_or(|it| lexicon.rules[it].terminal.is_none()) {
            class += &space.escape_ascii().to_string();
        }
    }
    let example = if class.is_empty() { class } else { format!(", as in `skip r\"[{class}]+\";`") };
    Diagnostic::warning(format!("`{}` is skipped next to other white space", token.name))
        .label(skip.span, format!("this takes all of \"{}\"", longer.escape_ascii()))
        .label(token.span, "so this is not scanned there")
        .help(format!("the longest match wins: leave the token out of the skip{example}"))
}
