//! Reads rules, and makes an empty rule of each action that is not the last of its alternative.

use lrgen_source::{Diagnostic, Span};

use super::{Parsed, Parser, opening};
use crate::spec::yacc::lexer::{Kind, Token};
use crate::spec::yacc::syntax::{Alternative, Key, Mention};
use crate::spec::{WrittenAlternative, WrittenRule};

impl<'a> Parser<'a, '_> {
    pub(super) fn rule(&mut self) -> Parsed {
        if self.at_declaration_or_end() {
            return self.declaration();
        }
        let before = self.previous();
        let name = self.expect(Kind::Name, "the name of a rule")?;
        let head = Mention { key: Key::Name(name.text), span: name.span };
        self.eat(Kind::Reference);
        let value_type = self.value_type();
        self.syntax.types.extend(value_type.map(|span| (head.key.clone(), span)));
        self.expect(Kind::Other(':'), &format!("`:` after `{}`", name.text))?;
        let comments = Span { start: before.end, end: name.span.start, ..before };
        self.syntax.heads.push((head.clone(), comments));
        let mut alternatives = Vec::new();
        loop {
            alternatives.push(self.alternative(head.clone())?);
            // A bar goes on with the rule even after a semicolon.
            while self.eat(Kind::Other(';')).is_some() {}
            if self.eat(Kind::Other('|')).is_none() {
                break;
            }
        }
        let (name, span) = (name.text.to_owned(), name.span.to(self.previous()));
        self.syntax.outline.rules.push(WrittenRule { name, span, alternatives });
        Ok(())
    }

    fn alternative(&mut self, head: Mention<'a>) -> Parsed<WrittenAlternative> {
        let (opener, start) = (self.previous(), self.peek().span);
        let (mut body, mut precedence, mut action, mut empty) = (Vec::new(), None, None, None);
        loop {
            let token = self.peek();
            if let Some(symbol) = self.symbol()? {
                body.extend(action.take().map(|code| self.mid_rule(code)));
                body.push(symbol);
                self.eat(Kind::Reference);
            } else if let Some(code) = self.action()? {
                body.extend(action.replace(code).map(|code| self.mid_rule(code)));
            } else if token.text == "%empty" {
                empty = Some(self.advance().span);
            } else if token.text == "%prec" {
                self.advance();
                let named = self.symbol()?.ok_or_else(|| self.unexpected("a token"))?;
                if precedence.replace(named).is_some() {
                    return Err(
                        Diagnostic::error("an alternative takes one `%prec`").at(token.span)
                    );
                }
            } else if !self.glr_annotation()? {
                break;
            }
        }
        let is_separator = matches!(self.peek().kind, Kind::Other('|' | ';'));
        if !(is_separator || self.is_head(self.at) || self.at_declaration_or_end()) {
            return Err(self.unexpected("a symbol, an action, `|` or `;`"));
        }
        let span = match (body.first().zip(body.last()), empty) {
            (Some(_), Some(empty)) => {
                return Err(Diagnostic::error("this alternative is not empty").at(empty));
            }
            (Some((first, last)), None) => first.span.to(last.span),
            (None, _) => empty.unwrap_or(Span { start: opener.end, ..opener }),
        };
        let action = action.map(|code| code.span);
        let written = WrittenAlternative {
            symbols: span,
            span: if self.previous() == opener { span } else { start.to(self.previous()) },
            precedence: precedence.as_ref().map(|named| named.span),
            prefer_shift: Vec::new(),
            has_action: action.is_some() || body.iter().any(|it| matches!(it.key, Key::MidRule(_))),
        };
        self.syntax.alternatives.push(Alternative { head, body, precedence, action, span });
        Ok(written)
    }

    /// `{ ... }`, with a type or the `=` of early yacc before it, and a name after it.
    fn action(&mut self) -> Parsed<Option<Token<'a>>> {
        if !matches!(self.peek().kind, Kind::Code | Kind::Type | Kind::Other('=')) {
            return Ok(None);
        }
        self.eat(Kind::Type).or_else(|| self.eat(Kind::Other('=')));
        let code = self.expect(Kind::Code, "an action")?;
        self.eat(Kind::Reference);
        Ok(Some(code))
    }

    fn mid_rule(&mut self, code: Token) -> Mention<'a> {
        self.mid_rules += 1;
        let head = Mention { key: Key::MidRule(self.mid_rules), span: opening(code) };
        self.syntax.alternatives.push(Alternative {
            head: head.clone(),
            body: Vec::new(),
            precedence: None,
            action: Some(code.span),
            span: head.span,
        });
        head
    }

    /// Passes over what serves only a GLR parser, and tells whether there was any.
    fn glr_annotation(&mut self) -> Parsed<bool> {
        let (kind, wanted) = match self.peek().text {
            "%dprec" | "%expect" | "%expect-rr" => (Kind::Number, "a number"),
            "%merge" => (Kind::Type, "`<function>`"),
            _ => return Ok(false),
        };
        self.advance();
        self.expect(kind, wanted).map(|_| true)
    }
}
