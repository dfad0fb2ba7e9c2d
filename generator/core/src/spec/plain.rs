//! Builds the spec of a notation that has only productions: no scanner and no values.

use lrgen_source::{Diagnostic, FileId, Span, cure_for_pasted, name_character};

use super::{Notation, Options, Outline, Semantics, Spec, Value, ValueType, code};
use crate::collections::{CollectVec, Id, IdVec, Map};
use crate::grammar::{
    Grammar, Nonterminal, NonterminalId, Production, ProductionId, Symbol, Terminal, TerminalId,
};
use crate::limits::{Limit, Limits};

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
    /// Whether it is a terminal even if a rule has its name.
    pub is_quoted: bool,
}

pub struct PlainProduction<'a> {
    pub head: Word<'a>,
    pub body: Vec<Word<'a>>,
    pub span: Span,
}

impl<'a> Word<'a> {
    /// `word` is a slice of `text`, the content of `file`.
    pub(super) fn within(file: FileId, text: &str, word: &'a str) -> Word<'a> {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        Word { text: word, span: Span::new(file, start..start + word.len()), is_quoted: false }
    }

    /// An error at this word, which names any character in it that is not what it seems.
    pub(super) fn error(&self, message: String) -> Diagnostic {
        let pasted = self.text.chars().find(|&c| cure_for_pasted(c).is_some());
        let label = pasted.map(|c| format!("this holds the {}", name_character(c)));
        Diagnostic::error(message).label(self.span, label.unwrap_or_default())
    }
}

impl PlainProduction<'_> {
    pub fn resolved(&self, head: NonterminalId, body: Vec<Symbol>) -> Production {
        let (span, symbol_spans) =
            (self.span, self.body.iter().map(|word| word.span).collect_vec());
        Production { head, body, precedence: None, prefer_shift: Vec::new(), span, symbol_spans }
    }
}

/// What heads no production is a terminal, and the first head is the start symbol.
pub fn grammar(written: &[PlainProduction]) -> Grammar {
    let mut nonterminals = IdVec::default();
    let mut heads = Map::new();
    for PlainProduction { head, .. } in written {
        heads.entry(head.text).or_insert_with(|| {
            let name = head.text.to_owned();
            nonterminals.push(Nonterminal { name, is_helper: false, span: head.span })
        });
    }
    let rule_of = |word: &Word| heads.get(word.text).copied().filter(|_| !word.is_quoted);
    let words = written.iter().flat_map(|production| &production.body);
    let (terminals, ids) = terminals(words.filter(|word| rule_of(word).is_none()));
    let symbol = |word: &Word| {
        rule_of(word).map_or_else(|| Symbol::Terminal(ids[word.text]), Symbol::Nonterminal)
    };
    let productions = written.iter().map(|production| {
        production
            .resolved(heads[production.head.text], production.body.iter().map(symbol).collect_vec())
    });
    let starts = nonterminals.ids().take(1).collect_vec();
    let productions = productions.collect();
    Grammar { terminals, nonterminals, productions, starts, error: None }
}

pub fn without_values(
    notation: Notation,
    grammar: Grammar,
    flags: &Limits,
) -> Result<Spec, Diagnostic> {
    let Grammar { nonterminals, productions, .. } = &grammar;
    let mut limits = Limits::of_spec(false);
    limits.override_with(flags);
    if let Err(exceeded) = limits.check(Limit::Productions, productions.len()) {
        return Err(exceeded
            .diagnostic("the grammar")
            .at(productions[ProductionId::new(exceeded.most)].span));
    }
    let semantics = Semantics {
        types: vec![ValueType::Unit; nonterminals.len()].into(),
        values: vec![Value::Unit; productions.len()].into(),
        ..Semantics::default()
    };
    let options = Options { limits, ..Options::default() };
    Ok(Spec { notation, options, grammar, lexicon: None, semantics, outline: Outline::default() })
}

/// A terminal that matches no particular text.
pub fn named_terminal(name: &str, span: Span) -> Terminal {
    let name = name.to_owned();
    Terminal {
        name,
        is_named: true,
        display_name: None,
        literal: None,
        precedence: None,
        soft_as: None,
        span,
    }
}

pub fn end_of_input() -> Terminal {
    let display_name = Some("end of input".to_owned());
    Terminal { display_name, ..named_terminal("$", Span::default()) }
}

/// A word that can name a variant in Rust is a name, and any other a literal.
pub fn terminals<'a: 'w, 'w>(
    words: impl Iterator<Item = &'w Word<'a>>,
) -> (IdVec<TerminalId, Terminal>, Map<&'a str, TerminalId>) {
    let (named, literals): (Vec<&Word>, _) = words.partition(|word| is_name(word.text));
    let mut terminals = IdVec::default();
    let mut ids = Map::new();
    for word in named.into_iter().chain(literals) {
        ids.entry(word.text).or_insert_with(|| {
            let is_named = is_name(word.text);
            let literal = (!is_named).then(|| word.text.to_owned());
            terminals.push(Terminal { is_named, literal, ..named_terminal(word.text, word.span) })
        });
    }
    terminals.push(end_of_input());
    (terminals, ids)
}

fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !code::is_reserved(text)
}
