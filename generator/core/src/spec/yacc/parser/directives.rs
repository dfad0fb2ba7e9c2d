//! Reads declarations, which may stand before the rules or between them.

use lrgen_source::{Diagnostic, Span, nearest};

use super::{EMPTY, Parsed, Parser};
use crate::collections::CollectVec;
use crate::grammar::Associativity;
use crate::lr::Algorithm;
use crate::spec::report::one_of;
use crate::spec::yacc::lexer::{Kind, Token};
use crate::spec::yacc::syntax::{Declaration, Mention};
use crate::spec::{Expectation, WrittenLevel};

/// The directives of Bison, Berkeley yacc and grmtools that leave the automaton as it is.
const PASSED_OVER: &str = "actiontype avoid-insert code debug defines destructor epp error-verbose \
    expect-unused file-prefix fixed-output-files grmtools header ident initial-action language \
    lex-param locations name-prefix no-lines nondeterministic-parser output param parse-generics \
    parse-param printer pure-parser require skeleton token-table union verbose yacc";

/// A near miss of one of these is an error, since passing over it would change the grammar.
const ESSENTIAL: [&str; 7] =
    ["token", "left", "right", "nonassoc", "precedence", "start", "expect"];

const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("lalr", Algorithm::Lalr),
    ("ielr", Algorithm::Ielr),
    ("canonical-lr", Algorithm::Lr1),
    ("lr(0)", Algorithm::Lr0),
];

impl<'a> Parser<'a, '_> {
    pub(super) fn declaration(&mut self) -> Parsed {
        if let Some(prologue) = self.eat(Kind::Verbatim) {
            self.syntax.passed_over.push(prologue.span);
            return Ok(());
        }
        let directive = self.expect(Kind::Directive, "a declaration or `%%`")?;
        match directive.text[1..].replace('_', "-").as_str() {
            "token" | "term" => self.tokens(None)?,
            "left" => self.level(Associativity::Left)?,
            "right" => self.level(Associativity::Right)?,
            "nonassoc" | "binary" => self.level(Associativity::None)?,
            "precedence" => self.level(Associativity::Unspecified)?,
            "type" | "nterm" => self.symbols(|_, _| Ok(()))?,
            "start" => self.symbols(|parser, start| {
                parser.syntax.starts.push(start);
                Ok(())
            })?,
            "expect" => {
                self.expectation(directive, |all| (&mut all.shift_reduce, &mut all.numbers[0]))?
            }
            "expect-rr" => {
                self.expectation(directive, |all| (&mut all.reduce_reduce, &mut all.numbers[1]))?
            }
            "default-prec" => self.syntax.no_default_precedence = false,
            "no-default-prec" => self.syntax.no_default_precedence = true,
            "define" if self.peek().text == "lr.type" => self.algorithm()?,
            name => {
                self.pass_over(directive);
                objection(name).into_iter().for_each(|it| self.report.push(it.at(directive.span)));
            }
        }
        Ok(())
    }

    /// One or more symbols, each of which has the last type before it.
    fn symbols(&mut self, mut each: impl FnMut(&mut Self, Mention<'a>) -> Parsed) -> Parsed {
        let (start, mut value_type) = (self.at, None);
        loop {
            value_type = self.value_type().or(value_type);
            let Some(symbol) = self.symbol()? else { break };
            self.syntax.types.extend(value_type.map(|span| (symbol.key.clone(), span)));
            each(self, symbol)?;
        }
        if self.at == start { Err(self.unexpected("a symbol")) } else { Ok(()) }
    }

    fn level(&mut self, associativity: Associativity) -> Parsed {
        self.levels += 1;
        let (keyword, first) = (self.previous(), self.syntax.declarations.len());
        self.tokens(Some((self.levels, associativity)))?;
        let members =
            self.syntax.declarations[first..].iter().map(|it| it.token.span).collect_vec();
        let span = keyword.to(self.previous());
        self.syntax.outline.levels.push(WrittenLevel { keyword, members, span });
        Ok(())
    }

    fn tokens(&mut self, level: Option<(u32, Associativity)>) -> Parsed {
        self.symbols(|parser, token| {
            let takes_alias =
                level.is_none() && !parser.tokens[parser.at - 1].text.starts_with('"');
            let is_end = parser.peek().kind == Kind::Number && parser.number()? == 0;
            let alias = if takes_alias { parser.alias()? } else { None };
            parser.syntax.declarations.push(Declaration { token, alias, is_end, level });
            Ok(())
        })
    }

    /// `"text"`, or `_("text")` where it is to be translated.
    fn alias(&mut self) -> Parsed<Option<Mention<'a>>> {
        if self.peek().text == "_" && self.tokens[self.at + 1].kind == Kind::Other('(') {
            self.at += 2;
            let alias = self.alias_text()?;
            self.expect(Kind::Other(')'), "`)`")?;
            return Ok(alias);
        }
        if self.peek().text.starts_with('"') { self.alias_text() } else { Ok(None) }
    }

    fn alias_text(&mut self) -> Parsed<Option<Mention<'a>>> {
        self.has_empty_alias |= self.peek().text == EMPTY;
        self.symbol()
    }

    fn expectation(
        &mut self,
        directive: Token,
        kind: fn(&mut Expectation) -> (&mut usize, &mut Option<Span>),
    ) -> Parsed {
        let count = self.number()?;
        let span = directive.span.to(self.previous());
        let none = Expectation { shift_reduce: 0, reduce_reduce: 0, span, numbers: [None; 2] };
        let written = self.previous();
        let (expected, number) = kind(self.syntax.expectation.get_or_insert(none));
        (*expected, *number) = (count, Some(written));
        Ok(())
    }

    fn algorithm(&mut self) -> Parsed {
        self.advance();
        let start = self.at;
        self.skip_arguments();
        let value: String = self.tokens[start..self.at].iter().map(|token| token.text).collect();
        let value = value.trim_matches(['"', '{', '}', ' ']);
        let Some(&(_, algorithm)) = ALGORITHMS.iter().find(|(name, _)| *name == value) else {
            let error = Diagnostic::error(format!("unknown `lr.type` `{value}`"));
            let help = one_of(value, &ALGORITHMS.map(|(name, _)| name));
            return Err(error.at(self.previous()).help(help));
        };
        self.syntax.algorithm = Some(algorithm);
        self.syntax.outline.algorithm = Some(self.previous());
        Ok(())
    }

    fn pass_over(&mut self, directive: Token) {
        self.skip_arguments();
        self.syntax.passed_over.push(directive.span.to(self.previous()));
    }

    fn skip_arguments(&mut self) {
        while !(self.at_declaration_or_end()
            || self.peek().kind == Kind::Other(';')
            || self.is_among_rules && self.is_head(self.at))
        {
            self.advance();
        }
    }
}

/// What there is to say against passing over the directive `name`.
fn objection(name: &str) -> Option<Diagnostic> {
    if name == "define" || PASSED_OVER.split_whitespace().any(|known| known == name) {
        return None;
    }
    let unknown = format!("unknown directive `%{name}`");
    Some(match (name, nearest(name, ESSENTIAL)) {
        ("glr-parser", _) => Diagnostic::warning("lrgen builds no GLR parsers")
            .note("where GLR would try both ways, this parser shifts or takes the earlier rule"),
        ("prec" | "empty" | "dprec" | "merge", _) => {
            Diagnostic::error(format!("`%{name}` belongs in an alternative of a rule"))
        }
        (_, Some(meant)) => Diagnostic::error(unknown).help(format!("did you mean `%{meant}`?")),
        (_, None) => Diagnostic::warning(unknown).note("it is passed over, with its arguments"),
    })
}
