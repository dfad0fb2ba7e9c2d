//! Looks up the names in rules: first among parameters, then rules and tokens, then built-ins.

use lrgen_source::{Diagnostic, Span};

use super::rules::{Alternative, Rule, RuleId, Rules, Shape, Term};
use super::syntax::{self, Expression, Form, Name, Repeat, Syntax, TokenReference};
use super::terminals::{Terminals, refuse_error_as_name, spelling};
use crate::collections::{CollectVec, IdVec, Map};
use crate::grammar::TerminalId;
use crate::spec::report::{Report, suggestion};
use crate::spec::{Code, code};

/// With their parameters.
const BUILT_INS: [(&str, &[&str]); 4] =
    [("sep", &["X", "S"]), ("sep1", &["X", "S"]), ("sep_end", &["X", "S"]), ("spanned", &["X"])];

pub fn rules<'a>(syntax: &'a Syntax, terminals: &Terminals, report: &mut Report) -> Rules<'a> {
    let (declared, ids) = (IdVec::default(), Map::new());
    let mut resolver = Resolver { syntax, terminals, declared, ids, parameters: &[], report };
    for rule in &syntax.rules {
        let declared = resolver.declare(rule);
        resolver.report.ok(declared);
    }
    for attribute in &syntax.attributes {
        let checked = resolver.check_lifetimes(&attribute.value_type);
        resolver.report.ok(checked);
    }
    resolver.declared.clone().into_iter().map(|rule| resolver.rule(rule)).collect()
}

struct Resolver<'a, 'run> {
    syntax: &'a Syntax,
    terminals: &'run Terminals,
    declared: IdVec<RuleId, &'a syntax::Rule>,
    ids: Map<&'a str, RuleId>,
    /// Those of the rule at hand.
    parameters: &'a [Name],
    report: &'run mut Report,
}

impl<'a> Resolver<'a, '_> {
    fn declare(&mut self, rule: &'a syntax::Rule) -> Result<(), Diagnostic> {
        let name = &rule.name;
        refuse_error_as_name(name)?;
        if let Some(&first) = self.ids.get(name.text.as_str()) {
            let error = name.doubled("rule", self.declared[first].name.span);
            return Err(error.help("join the alternatives with `|` in one rule"));
        }
        if let Some(token) = self.terminals.named(&name.text) {
            return Err(name.doubled("name", self.terminals.all[token].span));
        }
        self.ids.insert(&name.text, self.declared.push(rule));
        if rule.is_public && !rule.parameters.is_empty() {
            return Err(Diagnostic::error("an entry point cannot have parameters")
                .at(name.span)
                .help("write a `pub` rule that uses this one with arguments"));
        }
        distinct(&rule.parameters, "parameter")?;
        rule.result.as_ref().map_or(Ok(()), |result| self.check_lifetimes(result))
    }

    /// rustc would report an unknown lifetime many times over, and in generated code.
    fn check_lifetimes(&self, result: &Code) -> Result<(), Diagnostic> {
        let context = self.syntax.context.as_ref();
        let generics = context.and_then(|(context, _)| context.generics.as_ref());
        let declared = code::tokens(generics.map_or("", |generics| &generics.text));
        let tokens = code::tokens(&result.text);
        // `for<'a>` declares lifetimes, and so may a context that had an error.
        if tokens.iter().any(|token| token.text == "for") || self.syntax.excused.contains("context")
        {
            return Ok(());
        }
        let is_known = |name: &str| {
            matches!(name, "src" | "static" | "_")
                || declared.iter().any(|token| token.text == name)
        };
        let unknown = tokens.windows(2).find(|pair| pair[0].text == "'" && !is_known(pair[1].text));
        unknown.map_or(Ok(()), |pair| {
            let name = pair[1].text;
            Err(Diagnostic::error(format!("unknown lifetime `'{name}`")).at(result.span).help(format!(
                "the input's lifetime is `'src`; declare another as in `context<'{name}> name: Type;`"
            )))
        })
    }

    fn rule(&mut self, written: &'a syntax::Rule) -> Rule<'a> {
        self.parameters = &written.parameters;
        let alternatives = written.alternatives.iter().filter_map(|one| self.alternative(one));
        Rule { written, alternatives: alternatives.collect_vec() }
    }

    fn alternative(&mut self, written: &'a syntax::Alternative) -> Option<Alternative<'a>> {
        let checked = self.check_bindings(written);
        self.report.ok(checked);
        let precedence = written.precedence.as_ref().filter(|name| !self.is_excused(name));
        let precedence =
            precedence.and_then(|name| self.report.ok(self.terminals.precedence(name)));
        let prefer_shift =
            written.prefer_shift.iter().filter_map(|name| self.token(name)).collect_vec();
        let terms = self.terms(written.items.iter().map(|item| &item.expression))?;
        Some(Alternative { written, terms, precedence, prefer_shift })
    }

    fn check_bindings(&self, written: &syntax::Alternative) -> Result<(), Diagnostic> {
        let names = || written.items.iter().filter_map(|item| Some(&item.binding.as_ref()?.name));
        if let Some((context, declared)) = &self.syntax.context
            && let Some(name) = names().find(|name| name.text == code::unraw(&context.name))
        {
            return Err(Diagnostic::error(format!(
                "the binding `{}` hides the context",
                name.text
            ))
            .at(name.span)
            .label(*declared, "the context"));
        }
        distinct(names(), "binding")
    }

    fn is_excused(&self, reference: &TokenReference) -> bool {
        match reference {
            TokenReference::Name(name) => self.syntax.excused.contains(&name.text),
            TokenReference::Literal(_) => !self.syntax.excused.is_empty(),
        }
    }

    fn token(&mut self, reference: &TokenReference) -> Option<TerminalId> {
        let found = self.report.ok(self.terminals.referred(reference))?;
        if found.is_none() && !self.is_excused(reference) && !self.report.is_full() {
            let name = spelling(reference);
            let help = suggestion(&name, self.terminals.names(), "name the token to be shifted");
            let error = Diagnostic::error(format!("unknown token `{name}`"));
            self.report.push(error.at(reference.span()).help(help));
        }
        found
    }

    /// Reports the errors of all, not only the first.
    fn terms<'e>(&mut self, all: impl IntoIterator<Item = &'e Expression>) -> Option<Vec<Term>> {
        let terms = all.into_iter().map(|expression| self.term(expression)).collect_vec();
        terms.into_iter().collect()
    }

    fn term(&mut self, Expression { form, span }: &Expression) -> Option<Term> {
        let shape = match form {
            Form::Literal(literal) => {
                Shape::Terminal(self.report.ok(self.terminals.of_literal(literal))??)
            }
            Form::Name { name, arguments } => self.named(name, arguments, *span)?,
            Form::Group(choices) => {
                let choices = choices.iter().map(|choice| self.terms(choice)).collect_vec();
                let choices: Vec<_> = choices.into_iter().collect::<Option<_>>()?;
                match &choices[..] {
                    [only] if only.len() == 1 => return only.first().cloned(),
                    _ => Shape::Group(choices),
                }
            }
            Form::Repeat(inner, repeat) => {
                let item = self.term(inner)?;
                match repeat {
                    Repeat::Optional => Shape::Optional(item),
                    Repeat::Plus => Shape::List { item, separator: None },
                    Repeat::Star => optional_list(item, None, None, *span),
                }
            }
        };
        Some(Term::new(shape, *span))
    }

    fn named(&mut self, name: &Name, arguments: &[Expression], span: Span) -> Option<Shape> {
        let text = name.text.as_str();
        let terms = self.terms(arguments);
        let mut takes =
            |parameters: &[&str]| self.report.ok(arity(name, parameters, arguments.len()));
        if let Some(index) = self.parameters.iter().position(|parameter| parameter.text == text) {
            return takes(&[]).map(|()| Shape::Parameter(index));
        }
        if let Some(&id) = self.ids.get(text) {
            let parameters = self.declared[id].parameters.iter();
            takes(&parameters.map(|name| name.text.as_str()).collect_vec())?;
            return Some(Shape::Rule(id, terms?));
        }
        if let Some(id) = self.terminals.named(text) {
            return takes(&[]).map(|()| Shape::Terminal(id));
        }
        if let Some((_, parameters)) = BUILT_INS.iter().find(|(built_in, _)| *built_in == text) {
            takes(parameters)?;
            let mut terms = terms?.into_iter();
            let (item, separator) = (terms.next()?, terms.next());
            return Some(match text {
                "sep" => optional_list(item, separator, None, span),
                "sep_end" => optional_list(item, separator.clone(), separator, span),
                "sep1" => Shape::List { item, separator },
                _ => Shape::Spanned(item),
            });
        }
        if !self.syntax.excused.contains(text) && !self.report.is_full() {
            self.report.push(self.unknown(name));
        }
        None
    }

    fn unknown(&self, Name { text, span }: &Name) -> Diagnostic {
        let mut skips = self.syntax.tokens.iter().filter_map(|item| item.name.as_ref());
        let help = if self.syntax.fragments.iter().any(|fragment| fragment.name.text == *text) {
            format!("a fragment serves only in patterns; declare `token NAME = r\"{{{text}}}\";`")
        } else if skips.any(|name| name.text == *text) {
            "the parser never sees a `skip`; declare it with `token`".to_owned()
        } else if matches!(text.as_str(), "EOF" | "Eof" | "eof" | "EOI" | "YYEOF") {
            "the end of input is implicit: leave this out, as a parser reads all of its input"
                .into()
        } else if matches!(text.as_str(), "BOF" | "SOI") {
            "the start of input is implicit: leave this out".to_owned()
        } else {
            let rules = self.declared.iter().map(|rule| &rule.name);
            let names = self.parameters.iter().chain(rules).map(|name| name.text.as_str());
            let names = names.chain(self.terminals.names()).chain(BUILT_INS.map(|(name, _)| name));
            suggestion(text, names, format!("declare it, or write `\"{text}\"` for that very text"))
        };
        Diagnostic::error(format!("unknown rule or token `{text}`")).at(*span).help(help)
    }
}

fn optional_list(item: Term, separator: Option<Term>, trailer: Option<Term>, span: Span) -> Shape {
    Shape::OptionalList { list: Term::new(Shape::List { item, separator }, span), trailer }
}

fn arity(name: &Name, parameters: &[&str], given: usize) -> Result<(), Diagnostic> {
    let Name { text, span } = name;
    let error = |takes: &str| Diagnostic::error(format!("`{text}` takes {takes}")).at(*span);
    let help = format!("write `{text}<{}>`", parameters.join(", "));
    match parameters.len() {
        wanted if wanted == given => Ok(()),
        0 => Err(error("no arguments")),
        1 => Err(error(&format!("1 argument, not {given}")).help(help)),
        wanted => Err(error(&format!("{wanted} arguments, not {given}")).help(help)),
    }
}

fn distinct<'a>(names: impl IntoIterator<Item = &'a Name>, what: &str) -> Result<(), Diagnostic> {
    let mut seen = Map::new();
    names.into_iter().try_for_each(|name| match seen.insert(&name.text, name.span) {
        Some(first) => Err(name.doubled(what, first)),
        None => Ok(()),
    })
}
