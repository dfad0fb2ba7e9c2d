//! The symbols of an automaton. Characters that no edge tells apart are one symbol.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;
use std::ops::Range;

use lrgen_source::is_invisible;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use regex_syntax::is_meta_character;

pub type SymbolId = usize;

/// What an edge reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    Characters(ClassUnicode),
    /// A symbol of several characters, which only a counted file has.
    Word(String),
}

impl Label {
    pub fn ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Label {
        let ranges = ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last));
        let mut class = ClassUnicode::new(ranges);
        // Ranges that meet at the surrogates are not joined, and `negate` would see a gap there.
        let seam = ClassUnicodeRange::new('\u{D7FF}', '\u{E000}');
        let meets =
            |it: &[ClassUnicodeRange]| (it[0].end(), it[1].start()) == (seam.start(), seam.end());
        if class.ranges().windows(2).any(meets) {
            class.push(seam);
        }
        Label::Characters(class)
    }

    pub fn of(text: &str) -> Label {
        match text.parse() {
            Ok(only) => Label::ranges([(only, only)]),
            Err(_) => Label::Word(text.to_owned()),
        }
    }

    pub fn characters(&self) -> impl Iterator<Item = (char, char)> {
        let ranges = match self {
            Label::Characters(class) => class.ranges(),
            Label::Word(_) => &[],
        };
        ranges.iter().map(|range| (range.start(), range.end()))
    }

    /// A member that is easy to read and to type, if there is one.
    pub fn example(&self) -> String {
        if let Label::Word(word) = self {
            return word.clone();
        }
        let mut liked = [('a', 'z'), ('0', '9'), ('!', '~'), ('\0', char::MAX)].into_iter();
        let found = liked.find_map(|(low, high)| {
            let mut ranges = self.characters();
            ranges.find_map(|(first, last)| Some(first.max(low)).filter(|&c| c <= last.min(high)))
        });
        found.into_iter().collect()
    }
}

/// Characters are written as a pattern that matches them.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = match self {
            Label::Word(word) => return f.write_str(word),
            Label::Characters(class) => class,
        };
        let mut others = class.clone();
        others.negate();
        let others: Vec<_> = Label::Characters(others).characters().collect();
        let ours: Vec<_> = self.characters().collect();
        match (&ours[..], &others[..]) {
            (&[(first, last)], _) if first == last && !"ε∅ ".contains(first) => {
                f.write_str(&escaped(first))
            }
            (_, []) => f.write_str("(?s:.)"),
            (_, [('\n', '\n')]) => f.write_str("."),
            ([.., (_, char::MAX)], _) => write!(f, "[^{}]", class_body(&others)),
            _ => write!(f, "[{}]", class_body(&ours)),
        }
    }
}

fn class_body(ranges: &[(char, char)]) -> String {
    let spell = |&(first, last): &(char, char)| match last as u32 - first as u32 {
        0 => escaped(first),
        1 => escaped(first) + &escaped(last),
        _ => format!("{}-{}", escaped(first), escaped(last)),
    };
    ranges.iter().map(spell).collect()
}

fn escaped(character: char) -> String {
    match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if is_meta_character(character) => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ if character.is_control() || is_invisible(character) => {
            format!("\\x{{{:X}}}", character as u32)
        }
        _ => character.to_string(),
    }
}

/// One symbol of a text.
pub struct Letter {
    pub range: Range<usize>,
    /// `None` if it is not in the alphabet.
    pub symbol: Option<SymbolId>,
}

#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    /// Disjoint, and none is empty.
    pub symbols: Vec<Label>,
    /// By first character: the last one, and their symbol.
    runs: BTreeMap<char, (char, SymbolId)>,
    words: BTreeMap<String, SymbolId>,
}

impl Alphabet {
    /// The fewest symbols of which each label is a union.
    pub fn new(labels: &[Label]) -> Alphabet {
        let mut alphabet = Alphabet::default();
        let mut numbers = HashMap::new();
        let mut ranges: Vec<Vec<(char, char)>> = Vec::new();
        for (first, last, block) in blocks(labels) {
            let symbol = *numbers.entry(block).or_insert(ranges.len());
            ranges.resize(numbers.len(), Vec::new());
            ranges[symbol].push((first, last));
            alphabet.runs.insert(first, (last, symbol));
        }
        alphabet.symbols = ranges.into_iter().map(Label::ranges).collect();
        for label in labels {
            if let Label::Word(word) = label
                && !alphabet.words.contains_key(word)
            {
                alphabet.words.insert(word.clone(), alphabet.symbols.len());
                alphabet.symbols.push(label.clone());
            }
        }
        alphabet
    }

    pub fn joined(&self, other: &Alphabet) -> Alphabet {
        Alphabet::new(&[&self.symbols[..], &other.symbols[..]].concat())
    }

    pub fn has_words(&self) -> bool {
        !self.words.is_empty()
    }

    /// The symbols of which `label` is the union.
    pub fn within(&self, label: &Label) -> BTreeSet<SymbolId> {
        if let Label::Word(word) = label {
            return self.words.get(word).copied().into_iter().collect();
        }
        let runs = label.characters().flat_map(|(first, last)| self.runs.range(first..=last));
        runs.map(|(_, &(_, symbol))| symbol).collect()
    }

    /// All the characters of `symbols` as one label, and then each word.
    pub fn merged(&self, symbols: &[SymbolId]) -> Vec<Label> {
        let labels = symbols.iter().map(|&symbol| &self.symbols[symbol]);
        let class = Label::ranges(labels.clone().flat_map(Label::characters));
        let has_characters = class.characters().next().is_some();
        let words = labels.filter(|label| matches!(label, Label::Word(_))).cloned();
        has_characters.then_some(class).into_iter().chain(words).collect()
    }

    pub fn symbol(&self, text: &str) -> Option<SymbolId> {
        let Ok(character) = text.parse::<char>() else { return self.words.get(text).copied() };
        let (_, &(last, symbol)) = self.runs.range(..=character).next_back()?;
        (character <= last).then_some(symbol)
    }

    /// Splits `text` into characters, or at white space if some symbols are words.
    pub fn read(&self, text: &str) -> Vec<Letter> {
        let letter = |piece: &str| {
            let start = piece.as_ptr().addr() - text.as_ptr().addr();
            Letter { range: start..start + piece.len(), symbol: self.symbol(piece) }
        };
        if self.has_words() {
            return text.split_whitespace().map(letter).collect();
        }
        text.split_inclusive(|_| true).map(letter).collect()
    }

    /// A text that reads as `symbols`.
    pub fn write(&self, symbols: &[SymbolId]) -> String {
        let pieces: Vec<_> = symbols.iter().map(|&symbol| self.symbols[symbol].example()).collect();
        pieces.join(if self.has_words() { " " } else { "" })
    }
}

/// Ascending ranges that no label splits. Those in the same labels have the same number.
fn blocks(labels: &[Label]) -> Vec<(char, char, usize)> {
    let ranges = labels.iter().flat_map(Label::characters);
    // Stepping through a range of `char` skips the surrogates.
    let cuts = ranges.flat_map(|(first, last)| [Some(first), (last..=char::MAX).nth(1)]);
    let mut block_at: BTreeMap<char, usize> = cuts.flatten().map(|cut| (cut, 0)).collect();
    let mut count = 0;
    for label in labels {
        let mut renumbered = HashMap::new();
        for (first, last) in label.characters() {
            for (_, block) in block_at.range_mut(first..=last) {
                *block = *renumbered.entry(*block).or_insert_with(|| {
                    count += 1;
                    count
                });
            }
        }
    }
    let lasts = block_at.keys().skip(1).filter_map(|&next| ('\0'..next).next_back());
    let runs = block_at.iter().zip(lasts.chain([char::MAX]));
    runs.map(|((&first, &block), last)| (first, last, block)).filter(|run| run.2 != 0).collect()
}
