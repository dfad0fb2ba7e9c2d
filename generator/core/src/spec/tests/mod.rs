mod attributes;
mod expansion;
mod limits;
mod messages;
mod random;
mod reading;
mod tree;
mod yacc;

use std::io;
use std::path::Path;

use lrgen_source::{Diagnostic, Sources, Style, decode, has_errors, render};

use super::{Spec, Value, read};
use crate::limits::Limits;

struct Reading {
    spec: Option<Spec>,
    diagnostics: Vec<Diagnostic>,
    sources: Sources,
}

impl Reading {
    fn of(text: &str) -> Reading {
        Reading::of_files(&[("g.cfg", text)], &Limits::default())
    }

    /// The first file is the root.
    fn of_files(files: &[(&str, &str)], limits: &Limits) -> Reading {
        let mut sources = Sources::default();
        let root = sources.add(files[0].0, decode(files[0].1.as_bytes()).unwrap());
        let mut load = |path: &Path| {
            let found = files.iter().find(|(name, _)| Path::new(name) == path);
            decode(found.ok_or_else(|| io::Error::other("no such file"))?.1.as_bytes())
        };
        let mut diagnostics = Vec::new();
        let spec = read(root, &mut sources, &mut load, limits, &mut diagnostics);
        assert_eq!(spec.is_none(), has_errors(&diagnostics));
        Reading { spec, diagnostics, sources }
    }

    fn messages(&self) -> String {
        let rendered = |diagnostic| render(diagnostic, &self.sources, Style::Plain) + "\n";
        self.diagnostics.iter().map(rendered).collect()
    }

    #[track_caller]
    fn spec(&self) -> &Spec {
        self.spec.as_ref().unwrap_or_else(|| panic!("{}", self.messages()))
    }

    /// Each production as `head = body => value`.
    #[track_caller]
    fn productions(&self) -> Vec<String> {
        let Spec { grammar, semantics, .. } = self.spec();
        let lines = grammar.productions.entries().map(|(id, production)| {
            let head = &grammar.nonterminals[production.head].name;
            let body: String = production
                .body
                .iter()
                .map(|&symbol| format!(" {}", grammar.name(symbol)))
                .collect();
            format!("{head} ={body} => {}", self.value(&semantics.values[id]))
        });
        lines.collect()
    }

    fn value(&self, value: &Value) -> String {
        let all = |values: &[Value]| {
            values.iter().map(|value| self.value(value)).collect::<Vec<_>>().join(", ")
        };
        match value {
            Value::Unit => "()".to_owned(),
            Value::Symbol(position) => format!("${position}"),
            Value::None => "None".to_owned(),
            Value::Some(inner) => format!("Some({})", self.value(inner)),
            Value::Tuple(parts) => format!("({})", all(parts)),
            Value::EmptyList => "[]".to_owned(),
            Value::Append { list, item } => format!("{} + {}", self.value(list), self.value(item)),
            Value::Spanned { value, covers } => format!("{}@{covers:?}", self.value(value)),
            Value::Action { action, arguments, covers } => {
                let rule = &self.spec().semantics.actions[*action].rule;
                format!("{rule}({})@{covers:?}", all(arguments))
            }
            Value::After { effects, value } => {
                format!("{{{}; {}}}", all(effects), self.value(value))
            }
            Value::Before { value, effects } => {
                format!("{{{} then {}}}", self.value(value), all(effects))
            }
        }
    }
}
