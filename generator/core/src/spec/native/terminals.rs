//! Numbers the terminals, finds them by name or literal, and gives them their precedence.

use lrgen_source::{Diagnostic, MOST_DIAGNOSTICS};

use super::syntax::{Form, Literal, Matcher, Name, Syntax, TokenItem, TokenReference};
use crate::collections::{IdVec, Map};
use crate::grammar::{Precedence, Terminal, TerminalId};
use crate::spec::plain::{end_of_input, named_terminal};
use crate::spec::report::{Report, suggestion};

#[derive(Default)]
pub struct Terminals {
    pub all: IdVec<TerminalId, Terminal>,
    pub error: Option<TerminalId>,
    pub docs: Map<TerminalId, String>,
    /// The literals that rules declare by using them.
    pub unnamed: Vec<(TerminalId, Literal)>,
    by_name: Map<String, TerminalId>,
    by_literal: Map<Vec<u8>, Vec<TerminalId>>,
    /// The members of precedence levels that are no tokens, and serve only `#[prec]`.
    markers: Map<String, Precedence>,
}

impl Terminals {
    pub fn declare(syntax: &Syntax, bytes: bool, report: &mut Report) -> Terminals {
        let mut terminals = Terminals::default();
        for item in syntax.tokens.iter().filter(|item| !item.is_skip) {
            if let Some(name) = &item.name {
                report.ok(terminals.declare_named(name, item));
            }
        }
        let mut error_used_at = None;
        let alternatives = syntax.rules.iter().flat_map(|rule| &rule.alternatives);
        for item in alternatives.flat_map(|alternative| &alternative.items) {
            item.expression.walk(&mut |part| match &part.form {
                Form::Literal(literal) => {
                    report.ok(check_bytes(literal, bytes));
                    terminals.declare_unnamed(literal);
                }
                Form::Name { name, .. } if name.text == "error" => {
                    error_used_at.get_or_insert(name.span);
                }
                _ => {}
            });
        }
        if let Some(span) = error_used_at {
            terminals.error = Some(terminals.all.push(named_terminal("error", span)));
            terminals.by_name.extend(terminals.error.map(|id| ("error".to_owned(), id)));
        }
        terminals.all.push(end_of_input());
        terminals.rank(syntax, report);
        terminals.warn_of_display_names_in_rules(syntax, report);
        terminals
    }

    fn declare_named(&mut self, name: &Name, item: &TokenItem) -> Result<(), Diagnostic> {
        refuse_error_as_name(name)?;
        if let Some(first) = self.named(&name.text) {
            return Err(name.doubled("token", self.all[first].span));
        }
        let display_name = item.display_name.clone();
        let id = self.all.push(Terminal { display_name, ..named_terminal(&name.text, name.span) });
        self.by_name.insert(name.text.clone(), id);
        self.docs.extend(item.docs.clone().map(|docs| (id, docs)));
        if let (Some(Matcher::Literal(literal)), None) = (&item.matcher, &item.finisher) {
            self.all[id].literal = String::from_utf8(literal.bytes.clone()).ok();
            self.by_literal.entry(literal.bytes.clone()).or_default().push(id);
        }
        Ok(())
    }

    fn declare_unnamed(&mut self, literal: &Literal) {
        if self.by_literal.contains_key(&literal.bytes) {
            return;
        }
        let text = String::from_utf8(literal.bytes.clone()).ok();
        let name = text.clone().unwrap_or_else(|| literal.bytes.escape_ascii().to_string());
        let id = self.all.push(Terminal {
            is_named: false,
            display_name: text.is_none().then(|| quoted(literal)),
            literal: text,
            ..named_terminal(&name, literal.span)
        });
        self.by_literal.insert(literal.bytes.clone(), vec![id]);
        self.unnamed.push((id, literal.clone()));
    }

    fn rank(&mut self, syntax: &Syntax, report: &mut Report) {
        for (level, written) in (1..).zip(&syntax.levels) {
            for member in &written.members {
                let associativity = written.associativity;
                let precedence = Precedence { level, associativity, declared_at: member.span() };
                let earlier = match report.ok(self.referred(member)) {
                    Some(Some(id)) => self.all[id].precedence.replace(precedence),
                    Some(None) => self.markers.insert(spelling(member), precedence),
                    None => None,
                };
                if let Some(earlier) = earlier {
                    let message = format!("`{}` has its precedence already", spelling(member));
                    let error = Diagnostic::error(message).at(member.span());
                    report.push(error.label(earlier.declared_at, "given here"));
                }
            }
        }
        self.warn_of_idle_markers(syntax, report);
    }

    /// Such a marker is most often a misspelt token.
    fn warn_of_idle_markers(&self, syntax: &Syntax, report: &mut Report) {
        let mut idle = self.markers.clone();
        let alternatives = syntax.rules.iter().flat_map(|rule| &rule.alternatives);
        for used in alternatives.filter_map(|alternative| alternative.precedence.as_ref()) {
            idle.remove(&spelling(used));
        }
        for (index, (name, precedence)) in idle.into_iter().enumerate() {
            let message = format!("`{name}` is no token, and no `#[prec]` names it");
            // Each search takes time, and later warnings are not shown.
            let names = self.names().take_while(|_| index < MOST_DIAGNOSTICS);
            let help = suggestion(&name, names, "remove it");
            report.push(Diagnostic::warning(message).at(precedence.declared_at).help(help));
        }
    }

    /// `token PLUS "+";` looks as if it let rules write `"+"`, as an alias does in Bison.
    fn warn_of_display_names_in_rules(&self, syntax: &Syntax, report: &mut Report) {
        for item in syntax.tokens.iter().filter(|item| item.matcher.is_none()) {
            let (Some(name), Some(shown)) = (&item.name, &item.display_name) else { continue };
            let Some(&[id]) = self.by_literal.get(shown.as_bytes()).map(Vec::as_slice) else {
                continue;
            };
            if !self.all[id].is_named {
                let Name { text, span } = name;
                report.push(
                    Diagnostic::warning(format!("`{shown:?}` is another token than `{text}`"))
                        .at(self.all[id].span)
                        .label(*span, "the text after this name is only for messages")
                        .help(format!("to make them one, write `token {text} = {shown:?};`")),
                );
            }
        }
    }

    pub fn named(&self, name: &str) -> Option<TerminalId> {
        self.by_name.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.all.iter().filter(|terminal| terminal.is_named).map(|terminal| terminal.name.as_str())
    }

    /// Whether the token always has the same text, which therefore is not worth passing on.
    pub fn is_literal(&self, id: TerminalId) -> bool {
        self.all[id].literal.is_some() || !self.all[id].is_named
    }

    /// Fails if the literal could mean two tokens.
    pub fn of_literal(&self, literal: &Literal) -> Result<Option<TerminalId>, Diagnostic> {
        let found = self.by_literal.get(&literal.bytes).map_or(&[][..], Vec::as_slice);
        let &[first, second, ..] = found else { return Ok(found.first().copied()) };
        let (first, second) = (&self.all[first], &self.all[second]);
        Err(Diagnostic::error(format!("`{}` could mean more than one token", quoted(literal)))
            .at(literal.span)
            .label(first.span, "this one")
            .label(second.span, "or this one")
            .help(format!("write `{}` or `{}`", first.name, second.name)))
    }

    pub fn referred(&self, reference: &TokenReference) -> Result<Option<TerminalId>, Diagnostic> {
        match reference {
            TokenReference::Name(name) => Ok(self.named(&name.text)),
            TokenReference::Literal(literal) => self.of_literal(literal),
        }
    }

    /// What `#[prec(reference)]` stands for.
    pub fn precedence(&self, reference: &TokenReference) -> Result<Precedence, Diagnostic> {
        let name = spelling(reference);
        let found = match self.referred(reference)? {
            Some(id) => self.all[id].precedence,
            None => self.markers.get(&name).copied(),
        };
        found.ok_or_else(|| {
            let otherwise = format!("list it in a level: `precedence {{ left {name}; }}`");
            Diagnostic::error(format!("`{name}` has no precedence"))
                .at(reference.span())
                .help(suggestion(&name, self.markers.keys().map(String::as_str), otherwise))
        })
    }
}

pub fn spelling(reference: &TokenReference) -> String {
    match reference {
        TokenReference::Name(name) => name.text.clone(),
        TokenReference::Literal(literal) => quoted(literal),
    }
}

pub fn quoted(literal: &Literal) -> String {
    match str::from_utf8(&literal.bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", literal.bytes.escape_ascii()),
    }
}

pub fn check_bytes(literal: &Literal, bytes: bool) -> Result<(), Diagnostic> {
    if literal.is_byte_string && !bytes {
        return Err(Diagnostic::error("a byte string needs `option bytes`")
            .at(literal.span)
            .help("remove the `b`, or add `option bytes;` to read `&[u8]` instead of `&str`"));
    }
    Ok(())
}

pub fn refuse_error_as_name(name: &Name) -> Result<(), Diagnostic> {
    if name.text == "error" {
        let error = Diagnostic::error("`error` is a built-in terminal");
        return Err(error.at(name.span).help("choose another name"));
    }
    Ok(())
}
