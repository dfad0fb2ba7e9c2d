//! Parses with the interpreters, and works out values and spans the simple way.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use lrgen::grammar::{Grammar, TerminalId};
use lrgen::lr::{Fed, Parser, Step, Table};
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::scanner::{Munch, Scanner};
use lrgen::spec::{Spec, Value, ValueType};
use lrgen_runtime::Span;

use super::log::{shown, Log};

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Value(String),
    Syntax { span: Span, expected: Vec<String> },
    Action { span: String },
}

pub struct Reference {
    pub spec: Spec,
    scanner: Scanner,
    table: Table,
}

/// A value whose `Debug` form is that of the real one.
#[derive(Clone)]
enum Dynamic {
    Shown(String),
    List(Vec<Dynamic>),
}

impl fmt::Debug for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Dynamic::Shown(text) => f.write_str(text),
            Dynamic::List(items) => items.fmt(f),
        }
    }
}

fn dynamic(value: impl fmt::Debug) -> Dynamic {
    Dynamic::Shown(format!("{value:?}"))
}

struct Entry {
    value: Dynamic,
    tokens: Vec<Span>,
}

fn span_of(entries: &[Entry]) -> Span {
    let tokens = || entries.iter().flat_map(|entry| &entry.tokens);
    let ends = tokens().next().zip(tokens().last());
    ends.map_or(Span::default(), |(first, last)| (first.start..last.end).into())
}

impl Reference {
    pub fn new(text: &str) -> Reference {
        let mut pipeline = Pipeline::default();
        let load = &mut |_: &Path| unreachable!("nothing is included");
        let spec =
            pipeline.spec(Path::new("g.cfg"), text.into(), load, &Overrides::default()).unwrap();
        let scanner = pipeline.scanner(&spec).unwrap();
        let table = pipeline.analysis(&spec).unwrap().table;
        Reference { spec, scanner, table }
    }

    pub fn parse(&self, entry: usize, src: &str, log: &mut Log) -> Outcome {
        let grammar = &self.spec.grammar;
        let mut parser = Parser::new(grammar, &self.table, entry);
        let mut stack: Vec<Entry> = Vec::new();
        let tokens = self.scanner.tokens(src.as_bytes(), Munch::Longest);
        let tokens = tokens.map(|token| (token.outcome.ok(), token.range));
        for (terminal, range) in tokens.chain([(Some(grammar.end()), src.len()..src.len())]) {
            let mut steps = Vec::new();
            let terminal = terminal.map(|terminal| parser.reading(terminal));
            let fed = terminal.map(|terminal| parser.feed(terminal, &mut |step| steps.push(step)));
            if fed.unwrap_or(Fed::Rejected) == Fed::Rejected {
                let expected = parser.expected().iter().map(|&id| name(grammar, id)).collect();
                return Outcome::Syntax { span: range.into(), expected };
            }
            for step in steps {
                match self.step(step, &mut stack, (src, range.clone()), log) {
                    Ok(entry) => stack.push(entry),
                    Err(span) => return Outcome::Action { span: shown(&span) },
                }
            }
        }
        Outcome::Value(shown(&stack[0].value))
    }

    fn step(
        &self,
        step: Step,
        stack: &mut Vec<Entry>,
        (src, token): (&str, Range<usize>),
        log: &mut Log,
    ) -> Result<Entry, Span> {
        let Step::Reduce(production) = step else {
            return Ok(Entry { value: dynamic(&src[token.clone()]), tokens: vec![token.into()] });
        };
        let body =
            stack.split_off(stack.len() - self.spec.grammar.productions[production].body.len());
        let value = self.evaluate(&self.spec.semantics.values[production], &body, log)?;
        Ok(Entry { value, tokens: body.into_iter().flat_map(|entry| entry.tokens).collect() })
    }

    fn evaluate_all(
        &self,
        values: &[Value],
        body: &[Entry],
        log: &mut Log,
    ) -> Result<Vec<Dynamic>, Span> {
        values.iter().map(|value| self.evaluate(value, body, log)).collect()
    }

    fn evaluate(&self, value: &Value, body: &[Entry], log: &mut Log) -> Result<Dynamic, Span> {
        Ok(match value {
            Value::Unit => dynamic(()),
            Value::Symbol(position) => body[*position].value.clone(),
            Value::None => dynamic(None::<()>),
            Value::Some(inner) => dynamic(Some(self.evaluate(inner, body, log)?)),
            Value::Tuple(parts) => {
                let list = format!("{:?}", self.evaluate_all(parts, body, log)?);
                Dynamic::Shown(format!("({})", &list[1..list.len() - 1]))
            }
            Value::EmptyList => Dynamic::List(Vec::new()),
            Value::Append { list, item } => {
                let Dynamic::List(mut items) = self.evaluate(list, body, log)? else {
                    panic!("only lists are appended to");
                };
                items.push(self.evaluate(item, body, log)?);
                Dynamic::List(items)
            }
            Value::Spanned { value, covers } => {
                dynamic((self.evaluate(value, body, log)?, span_of(&body[covers.clone()])))
            }
            Value::Before { value, effects } => {
                let value = self.evaluate(value, body, log)?;
                self.evaluate_all(effects, body, log)?;
                value
            }
            Value::After { effects, value } => {
                self.evaluate_all(effects, body, log)?;
                self.evaluate(value, body, log)?
            }
            Value::Action { action, arguments, covers } => {
                let action = &self.spec.semantics.actions[*action];
                let arguments = self.evaluate_all(arguments, body, log)?;
                let (text, span) = (&action.body.text, span_of(&body[covers.clone()]));
                if text.contains("check") {
                    log.check().map_err(|_| span)?;
                }
                let number = text.split(['(', ',']).find_map(|word| word.parse().ok()).unwrap();
                let values: Vec<&dyn fmt::Debug> = arguments.iter().map(|each| each as _).collect();
                let node = log.node::<0>(number, &values, text.contains("span").then_some(span));
                if action.result == ValueType::Unit {
                    dynamic(())
                } else {
                    dynamic(node)
                }
            }
        })
    }
}

fn name(grammar: &Grammar, terminal: TerminalId) -> String {
    if terminal == grammar.end() {
        "end of input".into()
    } else {
        grammar.terminals[terminal].name.clone()
    }
}
