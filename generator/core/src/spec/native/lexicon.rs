//! Turns scanner items into token rules and modes.

use lrgen_source::{Diagnostic, Span};

use super::missing_r;
use super::pattern::Patterns;
use super::settings::Settings;
use super::syntax::{self, Name, Syntax, TokenItem};
use super::terminals::{Terminals, check_bytes, quoted};
use crate::collections::{CollectVec, Id, IdVec, Map};
use crate::limits::{Limit, Limits, MOST_DEPTH};
use crate::scanner::{
    Finisher, Lexicon, Matcher, Mode, ModeChange, ModeId, TokenRule, TokenRuleId,
};
use crate::spec::report::{Report, suggestion};

/// `None` for a spec that leaves all scanning to its user.
pub fn build(
    syntax: &Syntax,
    terminals: &Terminals,
    settings: &Settings,
    report: &mut Report,
) -> Option<Lexicon> {
    let mut modes = Modes::declare(syntax, report);
    let mut patterns = Patterns::new(syntax, settings, report);
    let mut rules = IdVec::default();
    for item in &syntax.tokens {
        let mode_change = match &item.mode_change {
            Some(syntax::ModeChange::Push(name)) => modes.find(name, report).map(ModeChange::Push),
            Some(syntax::ModeChange::Pop) => Some(ModeChange::Pop),
            None => None,
        };
        let Some(written) = &item.matcher else { continue };
        let Some((matcher, span)) = matcher(written, &mut patterns, settings.options.bytes, report)
        else {
            continue;
        };
        let name = item.name.as_ref().map_or("skip", |name| &name.text).to_owned();
        let terminal = terminals.named(&name).filter(|_| !item.is_skip);
        let finisher =
            item.finisher.clone().map(|path| Finisher { path: path.text, span: path.span });
        let rule = TokenRule { name, matcher, finisher, terminal, mode_change, span };
        modes.add(item, rules.push(rule));
    }
    for (terminal, literal) in &terminals.unnamed {
        missing_r::warn(literal, false, report);
        modes.all[ModeId::new(0)].own.push(rules.push(TokenRule {
            name: quoted(literal),
            matcher: Matcher::Literal(literal.bytes.clone()),
            finisher: None,
            terminal: Some(*terminal),
            mode_change: None,
            span: literal.span,
        }));
    }
    report.ok(modes.check_size(&settings.options.limits))?;
    let modes = modes.finish(report);
    (!rules.is_empty()).then_some(Lexicon { rules, modes, bytes: settings.options.bytes })
}

fn matcher(
    written: &syntax::Matcher,
    patterns: &mut Patterns,
    bytes: bool,
    report: &mut Report,
) -> Option<(Matcher, Span)> {
    let mut text = |literal| report.ok(check_bytes(literal, bytes)).map(|()| literal.bytes.clone());
    match written {
        syntax::Matcher::Literal(literal) => Some((Matcher::Literal(text(literal)?), literal.span)),
        syntax::Matcher::Pattern(pattern) => {
            Some((Matcher::Pattern(patterns.compile(pattern, report)?), pattern.span))
        }
        syntax::Matcher::Nested { open, close, span } if open.bytes == close.bytes => {
            let error = Diagnostic::error("what opens and closes with the same text cannot nest");
            report.push(error.at(*span).help("write a pattern, such as `r\"'[^']*'\"`"));
            None
        }
        syntax::Matcher::Nested { open, close, span } => {
            Some((Matcher::Nested { open: text(open)?, close: text(close)? }, *span))
        }
    }
}

struct Declared<'a> {
    name: &'a str,
    span: Span,
    parent: Option<ModeId>,
    own: Vec<TokenRuleId>,
    is_used: bool,
}

struct Modes<'a> {
    syntax: &'a Syntax,
    all: IdVec<ModeId, Declared<'a>>,
    ids: Map<&'a str, ModeId>,
}

impl<'a> Modes<'a> {
    fn declare(syntax: &'a Syntax, report: &mut Report) -> Modes<'a> {
        let mut modes = Modes { syntax, all: IdVec::default(), ids: Map::new() };
        let main = modes.push("main", Span::default());
        modes.all[main].is_used = true;
        for syntax::ModeItem { name, .. } in &syntax.modes {
            match modes.ids.get(name.text.as_str()) {
                None => drop(modes.push(&name.text, name.span)),
                Some(&id) if id == main => modes.all[main].span = name.span,
                Some(&first) => report.push(name.doubled("mode", modes.all[first].span)),
            }
        }
        for mode in &syntax.modes {
            let Some(written) = &mode.parent else { continue };
            let (id, parent) = (modes.ids[mode.name.text.as_str()], modes.find(written, report));
            if modes.lineage(parent).any(|ancestor| ancestor == id) {
                let message = format!("the mode `{}` inherits from itself", mode.name.text);
                report.push(Diagnostic::error(message).at(written.span));
            } else {
                modes.all[id].parent = parent;
            }
        }
        modes
    }

    fn push(&mut self, name: &'a str, span: Span) -> ModeId {
        let declared = Declared { name, span, parent: None, own: Vec::new(), is_used: false };
        *self.ids.entry(name).or_insert(self.all.push(declared))
    }

    /// `mode`, its parent, and so on. It ends one mode beyond what may be inherited.
    fn lineage(&self, mode: Option<ModeId>) -> impl Iterator<Item = ModeId> {
        std::iter::successors(mode, |&mode| self.all[mode].parent).take(MOST_DEPTH + 2)
    }

    fn find(&mut self, name: &Name, report: &mut Report) -> Option<ModeId> {
        let found = self.ids.get(name.text.as_str()).copied();
        if let Some(id) = found {
            self.all[id].is_used = true;
        } else if !self.syntax.excused.contains(&name.text) && !report.is_full() {
            let otherwise = format!("declare it: `mode {} {{ ... }}`", name.text);
            let help = suggestion(&name.text, self.all.iter().map(|mode| mode.name), otherwise);
            let error = Diagnostic::error(format!("unknown mode `{}`", name.text));
            report.push(error.at(name.span).help(help));
        }
        found
    }

    fn add(&mut self, item: &TokenItem, rule: TokenRuleId) {
        if let Some(&mode) = self.ids.get(item.mode.as_deref().unwrap_or("main")) {
            self.all[mode].own.push(rule);
        }
    }

    /// Each mode gets a copy of all that it inherits.
    fn check_size(&self, limits: &Limits) -> Result<(), Diagnostic> {
        let mut copies = 0;
        for (id, Declared { name, span, .. }) in self.all.entries() {
            if self.lineage(Some(id)).count() > MOST_DEPTH + 1 {
                let message = format!("`{name}` inherits through more than {MOST_DEPTH} modes");
                let help = "this limit is fixed; join some of these modes";
                return Err(Diagnostic::error(message).at(*span).help(help));
            }
            for ancestor in self.lineage(self.all[id].parent) {
                copies += self.all[ancestor].own.len();
            }
            limits.check(Limit::NfaStates, copies).map_err(|exceeded| {
                exceeded.diagnostic("the scanner").label(*span, "this copies all that it inherits")
            })?;
        }
        Ok(())
    }

    fn finish(self, report: &mut Report) -> IdVec<ModeId, Mode> {
        for Declared { name, span, .. } in self.all.iter().filter(|mode| !mode.is_used) {
            let warning = Diagnostic::warning(format!("the mode `{name}` is never entered"));
            report.push(warning.at(*span).help(format!("put `push({name})` after a token")));
        }
        let mode = |(id, declared): (ModeId, &Declared)| Mode {
            name: declared.name.to_owned(),
            rules: self.lineage(Some(id)).flat_map(|mode| self.all[mode].own.clone()).collect_vec(),
        };
        self.all.entries().map(mode).collect()
    }
}
