//! Takes keywords out of a DFA where a rule for names covers them.
//!
//! The states that spelled them then merge with the name's, which is left as one run, and a hash
//! table tells the keywords apart afterwards.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::perfect_hash::PerfectHash;
use crate::collections::{CollectVec, Id, Map, Set};
use crate::emit::column::{column, number};
use crate::grammar::TerminalId;
use crate::scanner::{Dfa, Lexicon, Matcher, ModeAutomaton, TokenRule, TokenRuleId, minimize};

/// The bytes of a keyword that are hashed and compared as one word.
const HEAD: usize = 8;

struct Keyword {
    rule: TokenRuleId,
    text: Vec<u8>,
    terminal: TerminalId,
}

impl Keyword {
    fn head(&self) -> [u8; HEAD] {
        std::array::from_fn(|index| self.text.get(index).copied().unwrap_or(0))
    }

    /// As the runtime's `Keywords` defines it.
    fn key(&self) -> u64 {
        u64::from_le_bytes(self.head()).wrapping_add(self.text.len() as u64)
    }
}

pub struct KeywordTable {
    keywords: Vec<Keyword>,
    hash: PerfectHash,
}

/// The DFA without its keywords, and these by the rule that covers them.
pub fn extract(lexicon: &Lexicon, mode: &ModeAutomaton) -> (Dfa, Map<TokenRuleId, KeywordTable>) {
    let mut covered: Map<_, Vec<_>> = Map::new();
    for (&rule, &name) in &mode.runners_up {
        if let TokenRule {
            matcher: Matcher::Literal(text),
            terminal: Some(terminal),
            mode_change: None,
            ..
        } = &lexicon.rules[rule]
            && is_name(&lexicon.rules[name])
        {
            covered.entry(name).or_default().push(Keyword {
                rule,
                text: text.clone(),
                terminal: *terminal,
            });
        }
    }
    let tables: Map<_, _> = covered
        .into_iter()
        .filter_map(|(name, keywords)| Some((name, KeywordTable::new(keywords)?)))
        .collect();
    let mut dfa = mode.dfa.clone();
    if tables.is_empty() {
        return (dfa, tables);
    }
    let hashed: Set<_> =
        tables.values().flat_map(|table| &table.keywords).map(|keyword| keyword.rule).collect();
    for state in dfa.states.iter_mut() {
        if let Some(rule) = state.accept.filter(|rule| hashed.contains(rule)) {
            state.accept = Some(mode.runners_up[&rule]);
        }
    }
    (minimize(&dfa), tables)
}

/// A pattern of bounded length, such as a catch-all `.`, has no loop to gain.
fn is_name(rule: &TokenRule) -> bool {
    rule.terminal.is_some()
        && rule.mode_change.is_none()
        && matches!(&rule.matcher, Matcher::Pattern(hir) if hir.properties().maximum_len().is_none())
}

impl KeywordTable {
    /// Of long keywords with one key, all but the first stay in the DFA.
    fn new(mut keywords: Vec<Keyword>) -> Option<KeywordTable> {
        let mut seen = Set::new();
        keywords.retain(|keyword| seen.insert(keyword.key()));
        let keys = keywords.iter().map(Keyword::key).collect_vec();
        Some(KeywordTable { keywords, hash: PerfectHash::find(&keys)? })
    }

    /// A constant expression of the runtime's type `Keywords`.
    pub fn constant(&self) -> TokenStream {
        let PerfectHash { multipliers, slot_bits, bucket_bits, displacements, slots } = &self.hash;
        let slots = || slots.iter().map(|slot| slot.map(|index| &self.keywords[index]));
        let heads: Vec<u8> =
            slots().flat_map(|slot| slot.map_or([0; HEAD], Keyword::head)).collect_vec();
        let lengths = column(slots().map(|slot| slot.map_or(0, |keyword| keyword.text.len())));
        let terminals =
            column(slots().map(|slot| slot.map_or(0, |keyword| keyword.terminal.index())));
        let mut tails = Vec::new();
        let tail_starts = column(slots().map(|slot| {
            let tail = slot.and_then(|keyword| keyword.text.get(HEAD..)).unwrap_or_default();
            tails.extend_from_slice(tail);
            tails.len() - tail.len()
        }));
        let [heads, tails] = [heads, tails].map(|bytes| Literal::byte_string(&bytes));
        let multipliers = multipliers.map(Literal::u64_unsuffixed);
        let [slot_bits, bucket_bits] = [slot_bits, bucket_bits].map(|&bits| number(bits as usize));
        let displacements = column(displacements.iter().copied());
        quote! {
            scan::Keywords {
                multipliers: [#(#multipliers),*],
                slot_bits: #slot_bits,
                bucket_bits: #bucket_bits,
                displacements: #displacements,
                heads: #heads,
                lengths: #lengths,
                terminals: #terminals,
                tail_starts: #tail_starts,
                tails: #tails,
            }
        }
    }
}
