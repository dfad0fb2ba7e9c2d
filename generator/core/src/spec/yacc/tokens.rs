//! Decides which symbols are tokens, and gives them their names, numbers and precedence.

use lrgen_source::Diagnostic;

use super::syntax::{Key, Mention, Syntax};
use crate::collections::{CollectVec, IdVec, Map, Set, sort_by_key};
use crate::grammar::{Precedence, Terminal, TerminalId};
use crate::spec::plain::{end_of_input, named_terminal};
use crate::spec::report::Report;

const ERROR: Key = Key::Name("error");
const END: Key = Key::Name("YYEOF");

#[derive(Default)]
pub struct Tokens<'a> {
    pub terminals: IdVec<TerminalId, Terminal>,
    pub error: Option<TerminalId>,
    pub end_name: Option<String>,
    /// From an alias, or from another name of the end of input, to the token that it means.
    meanings: Map<Key<'a>, Key<'a>>,
    aliases: Map<Key<'a>, String>,
    /// Also of the names that serve only `%prec`, and so are no terminals.
    precedences: Map<Key<'a>, Precedence>,
    ids: Map<Key<'a>, TerminalId>,
}

impl<'a> Tokens<'a> {
    pub fn declare(syntax: &Syntax<'a>, report: &mut Report) -> Tokens<'a> {
        let mut tokens = Tokens::default();
        tokens.join_names(syntax, report);
        tokens.rank(syntax, report);
        tokens.number(syntax);
        tokens
    }

    pub fn terminal(&self, key: &Key<'a>) -> Option<TerminalId> {
        self.ids.get(self.meaning(key)).copied()
    }

    pub fn precedence(&self, key: &Key<'a>) -> Option<Precedence> {
        self.precedences.get(self.meaning(key)).copied()
    }

    fn meaning<'k>(&'k self, key: &'k Key<'a>) -> &'k Key<'a> {
        self.meanings.get(key).unwrap_or(key)
    }

    fn join_names(&mut self, syntax: &Syntax<'a>, report: &mut Report) {
        self.meanings.insert(Key::Name("YYerror"), ERROR);
        for declaration in syntax.declarations.iter().filter(|declaration| declaration.is_end) {
            self.meanings.insert(declaration.token.key.clone(), END);
            self.end_name = Some(declaration.token.key.text().into_owned());
        }
        for declaration in &syntax.declarations {
            let Some(alias) = &declaration.alias else { continue };
            let token = self.meaning(&declaration.token.key).clone();
            let earlier = self.meanings.entry(alias.key.clone()).or_insert_with(|| token.clone());
            if *earlier == token {
                self.aliases.entry(token).or_insert_with(|| alias.key.text().into_owned());
            } else {
                let message = format!("this string means `{}` already", earlier.text());
                report.push(Diagnostic::warning(message).at(alias.span));
            }
        }
    }

    fn rank(&mut self, syntax: &Syntax<'a>, report: &mut Report) {
        for declaration in &syntax.declarations {
            let Some((level, associativity)) = declaration.level else { continue };
            let Mention { key, span } = &declaration.token;
            let precedence = Precedence { level, associativity, declared_at: *span };
            if let Some(earlier) = self.precedences.insert(self.meaning(key).clone(), precedence) {
                let message = format!("`{}` has its precedence already", key.text());
                let error = Diagnostic::error(message).at(*span);
                report.push(error.label(earlier.declared_at, "given here"));
            }
        }
    }

    /// In the order that [`crate::grammar::Grammar::terminals`] asks for.
    fn number(&mut self, syntax: &Syntax<'a>) {
        let mut mentions = self.first_mentions(syntax);
        sort_by_key(&mut mentions, |Mention { key, .. }| {
            (*key == ERROR, !matches!(key, Key::Name(_)))
        });
        let literals = mentions.iter().filter(|mention| !matches!(mention.key, Key::Name(_)));
        let mut spelled: Set<_> = literals.map(|it| it.key.text().into_owned()).collect();
        let mut names = Set::from(["$".to_owned(), "error".to_owned()]);
        let mut texts = Set::new();
        for Mention { key, span } in mentions {
            let mut terminal = named_terminal(&key.text(), span);
            let alias = self.aliases.get(&key).filter(|alias| !alias.is_empty()).cloned();
            if let Key::Name(_) = key {
                names.insert(terminal.name.clone());
                // Whether `"number"` is a token's text or describes it, only its scanner knows.
                terminal.literal =
                    alias.clone().filter(|text| is_operator(text) && spelled.insert(text.clone()));
            } else {
                terminal.is_named = false;
                terminal.literal =
                    Some(key.text().into_owned()).filter(|it| texts.insert(it.clone()));
                terminal.name = literal_name(&key, &mut names);
            }
            terminal.display_name = alias.filter(|alias| terminal.literal.as_ref() != Some(alias));
            terminal.precedence = self.precedence(&key);
            self.ids.insert(key, self.terminals.push(terminal));
        }
        self.error = self.terminal(&ERROR);
        let end = Terminal { precedence: self.precedence(&END), ..end_of_input() };
        self.ids.insert(END, self.terminals.push(end));
    }

    /// Of each token that `%token` declares or an alternative holds, but the end of input.
    fn first_mentions(&self, syntax: &Syntax<'a>) -> Vec<Mention<'a>> {
        let bodies = || syntax.alternatives.iter().flat_map(|alternative| &alternative.body);
        let used: Set<_> = bodies().map(|mention| self.meaning(&mention.key)).collect();
        let declared = syntax.declarations.iter().filter(|declaration| {
            let key = self.meaning(&declaration.token.key);
            used.contains(key) || declaration.level.is_none() && *key != ERROR
        });
        // `%prec` makes a token of a name, as a declaration does.
        let ranks = syntax.alternatives.iter().filter_map(|it| it.precedence.as_ref());
        let ranks = ranks.filter(|mention| used.contains(self.meaning(&mention.key)));
        let implied = bodies().filter(|mention| match mention.key {
            Key::Name(name) => ["error", "YYerror", "YYUNDEF"].contains(&name),
            Key::Character(_) | Key::String(_) => true,
            Key::MidRule(_) => false,
        });
        let all = declared.map(|declaration| &declaration.token).chain(ranks).chain(implied);
        let all = all.map(|it| Mention { key: self.meaning(&it.key).clone(), span: it.span });
        let mut seen = Set::from([END]);
        all.filter(|mention| seen.insert(mention.key.clone())).collect_vec()
    }
}

fn is_operator(alias: &str) -> bool {
    let is_quoted = alias.len() > 2 && alias.starts_with(['\'', '"', '`']);
    !is_quoted && alias.chars().all(|c| c.is_ascii_punctuation())
}

/// A word that can stand for the literal in an input: its text, with escapes for white space, and
/// in quotes if another token has that name.
fn literal_name(key: &Key, taken: &mut Set<String>) -> String {
    let spell = |c: char| match c {
        ' ' => r"\x20".to_owned(),
        _ if c.is_whitespace() || c.is_control() => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    let mut name: String = key.text().chars().map(spell).collect();
    let quote = if matches!(key, Key::Character(_)) { '\'' } else { '"' };
    while !taken.insert(name.clone()) {
        name = format!("{quote}{name}{quote}");
    }
    name
}
