//! Thompson's construction, with the states numbered as by Aho, Lam, Sethi and Ullman (3.7.4).
//!
//! The scanner's own NFA reads bytes and is built from a simplified pattern, in which `a|b` is
//! already a class. This one follows the syntax tree. No edge of a piece enters its first state or
//! leaves its last, so pieces in a row can share a state. The parser bounds the recursion.

use std::collections::HashMap;

use lrgen::limits::{Limit, Limits};
use lrgen_source::{Diagnostic, FileId, Span};
use regex_syntax::ast::{self, Ast, Flag, LiteralKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::alphabet::{Alphabet, Label};
use super::automaton::{Automaton, State, StateId};
use super::subsets::{check_work, too_large};

/// `pattern` is the text of `file`.
pub fn thompson(pattern: &str, file: FileId, limits: &Limits) -> Result<Automaton, Diagnostic> {
    let mut builder = Builder {
        pattern,
        file,
        limits,
        flags: TranslatorBuilder::new(),
        states: vec![State::new(0, false, Vec::new())],
        labels: Vec::new(),
        label_at: HashMap::new(),
    };
    let parsed = ast::parse::Parser::new().parse(pattern);
    let ast = parsed.map_err(|error| builder.error(error.kind(), error.span()))?;
    let last = builder.piece(&ast, 0)?;
    let Builder { mut states, labels, .. } = builder;
    states[last].accepts = true;

    let alphabet = Alphabet::new(&labels);
    let mut work = 0;
    for state in &mut states {
        if let Some((label, target)) = state.edges.pop() {
            state.edges.extend(alphabet.within(&labels[label]).into_iter().map(|on| (on, target)));
            work += state.edges.len();
            check_work(limits, 0, work)?;
        }
    }
    Ok(Automaton { alphabet, states, start: 0 })
}

/// The last state of a piece.
type Exit = Result<StateId, Diagnostic>;

struct Builder<'a> {
    pattern: &'a str,
    file: FileId,
    limits: &'a Limits,
    flags: TranslatorBuilder,
    /// Until the alphabet is known, a state's one edge holds an index into `labels`.
    states: Vec<State>,
    labels: Vec<Label>,
    /// By offset in the pattern, so that the copies of a repeat share their labels.
    label_at: HashMap<usize, usize>,
}

impl Builder<'_> {
    fn error(&self, message: impl ToString, span: &ast::Span) -> Diagnostic {
        let span = Span::new(self.file, span.start.offset..span.end.offset);
        Diagnostic::error(message.to_string()).at(span)
    }

    /// A new state, with an ε-edge from each of `sources`.
    fn after(&mut self, sources: &[StateId]) -> Exit {
        let new = self.states.len();
        self.limits.check(Limit::NfaStates, new + 1).map_err(too_large)?;
        self.states.push(State::new(new, false, Vec::new()));
        sources.iter().for_each(|&source| self.states[source].epsilon.push(new));
        Ok(new)
    }

    fn piece(&mut self, ast: &Ast, from: StateId) -> Exit {
        match ast {
            Ast::Empty(_) => self.after(&[from]),
            Ast::Literal(it) if it.kind == LiteralKind::Verbatim && it.c == 'ε' => {
                self.after(&[from])
            }
            Ast::Literal(it) if it.kind == LiteralKind::Verbatim && it.c == '∅' => {
                self.after(&[])
            }
            Ast::Flags(set) => self.set_flags(&set.flags).map(|()| from),
            Ast::Assertion(assertion) => Err(self
                .error("an automaton has no anchors or word boundaries", &assertion.span)
                .help("a pattern always describes whole strings, so leave it out")),
            Ast::Group(group) => {
                let outer = self.flags.clone();
                group.flags().map(|flags| self.set_flags(flags)).transpose()?;
                let last = self.piece(&group.ast, from)?;
                self.flags = outer;
                if last == from { self.after(&[from]) } else { Ok(last) }
            }
            Ast::Concat(row) => row.asts.iter().try_fold(from, |at, part| self.piece(part, at)),
            Ast::Alternation(choices) => {
                let exits = choices.asts.iter().map(|choice| self.branch(choice, from));
                let exits = exits.map(|ends| Ok(ends?.1)).collect::<Result<Vec<_>, _>>()?;
                self.after(&exits)
            }
            Ast::Repetition(repeat) if !repeat.greedy => Err(self.lazy(&repeat.op.span)),
            Ast::Repetition(repeat) => self.repetition(repeat, from),
            _ => {
                let (label, last) = (self.label(ast)?, self.after(&[])?);
                self.states[from].edges.push((label, last));
                Ok(last)
            }
        }
    }

    /// The first and last state of a piece that an ε-edge leads to.
    fn branch(&mut self, ast: &Ast, from: StateId) -> Result<(StateId, StateId), Diagnostic> {
        let first = self.after(&[from])?;
        Ok((first, self.piece(ast, first)?))
    }

    fn repetition(&mut self, repeat: &ast::Repetition, from: StateId) -> Exit {
        let (least, most) = match repeat.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
        };
        let plain = if most.is_some() { least } else { least.saturating_sub(1) };
        let mut at = (0..plain).try_fold(from, |at, _| self.piece(&repeat.ast, at))?;
        let Some(most) = most else {
            let (first, last) = self.branch(&repeat.ast, at)?;
            self.states[last].epsilon.push(first);
            return if least == 0 { self.after(&[at, last]) } else { self.after(&[last]) };
        };
        let mut exits = vec![at];
        for _ in least..most {
            at = self.branch(&repeat.ast, at)?.1;
            exits.push(at);
        }
        if least == most && most > 0 { Ok(at) } else { self.after(&exits) }
    }

    fn lazy(&self, span: &ast::Span) -> Diagnostic {
        self.error("an automaton has no lazy repeats", span)
            .help("a lazy repeat matches the same strings as a greedy one, so use that")
    }

    fn set_flags(&mut self, flags: &ast::Flags) -> Result<(), Diagnostic> {
        if flags.flag_state(Flag::SwapGreed) == Some(true) {
            return Err(self.lazy(&flags.span));
        }
        type Setter = fn(&mut TranslatorBuilder, bool) -> &mut TranslatorBuilder;
        let setters: [(Flag, Setter); 4] = [
            (Flag::CaseInsensitive, TranslatorBuilder::case_insensitive),
            (Flag::DotMatchesNewLine, TranslatorBuilder::dot_matches_new_line),
            (Flag::Unicode, TranslatorBuilder::unicode),
            (Flag::CRLF, TranslatorBuilder::crlf),
        ];
        for (flag, set) in setters {
            if let Some(is_on) = flags.flag_state(flag) {
                set(&mut self.flags, is_on);
            }
        }
        Ok(())
    }

    /// `leaf` is a character, a dot or a class.
    fn label(&mut self, leaf: &Ast) -> Result<usize, Diagnostic> {
        let offset = leaf.span().start.offset;
        if let Some(&known) = self.label_at.get(&offset) {
            return Ok(known);
        }
        let hir = self.flags.build().translate(self.pattern, leaf);
        let label = match hir.map_err(|error| self.error(error.kind(), error.span()))?.into_kind() {
            HirKind::Literal(literal) => Label::of(&String::from_utf8_lossy(&literal.0)),
            HirKind::Class(Class::Unicode(class)) => Label::Characters(class),
            HirKind::Class(Class::Bytes(class)) => {
                Label::Characters(class.to_unicode_class().unwrap_or_else(ClassUnicode::empty))
            }
            _ => unreachable!("a leaf matches one character"),
        };
        self.label_at.insert(offset, self.labels.len());
        self.labels.push(label);
        Ok(self.labels.len() - 1)
    }
}
