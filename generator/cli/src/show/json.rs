//! The one object of `--format json`, written as it goes, since its parts may be huge or deep.

use std::io::{self, Write};

use lrgen::pipeline::Pipeline;
use lrgen_console::Stdout;
use lrgen_source::{Diagnostic, Edit, Fix, Sources, Span, Style, render};
use serde_json::{Value, json};

/// Rendering costs far more than the other keys, and nobody reads more messages than this.
const MOST_RENDERED: usize = 100;

pub struct Object<'a> {
    out: &'a mut Stdout,
    before_key: &'static str,
}

impl<'a> Object<'a> {
    pub fn new(out: &'a mut Stdout) -> Object<'a> {
        Object { out, before_key: "{" }
    }

    /// The caller writes the value.
    pub fn key(&mut self, key: &'static str) -> io::Result<&mut Stdout> {
        write!(self.out, "{}\"{key}\":", self.before_key)?;
        self.before_key = ",";
        Ok(self.out)
    }

    pub fn field(&mut self, key: &'static str, value: impl Into<Value>) -> io::Result<()> {
        Ok(serde_json::to_writer(self.key(key)?, &value.into())?)
    }

    /// For the keys of a result that an error has prevented.
    pub fn nulls(&mut self, keys: &[&'static str]) -> io::Result<()> {
        keys.iter().try_for_each(|key| self.field(key, ()))
    }

    pub fn list(
        &mut self,
        key: &'static str,
        items: impl IntoIterator<Item = Value>,
    ) -> io::Result<()> {
        let out = self.key(key)?;
        out.write_all(b"[")?;
        for (index, item) in items.into_iter().enumerate() {
            out.write_all(if index == 0 { b"" } else { b"," })?;
            serde_json::to_writer(&mut *out, &item)?;
        }
        out.write_all(b"]")
    }

    /// Ends the object with the messages about the spec.
    pub fn finish(mut self, pipeline: &Pipeline) -> io::Result<()> {
        let Pipeline { sources, diagnostics, .. } = pipeline;
        let entries = diagnostics.iter().enumerate();
        let entries = entries.map(|(index, each)| diagnostic(each, sources, index < MOST_RENDERED));
        self.list("diagnostics", entries)?;
        self.out.write_all(b"}\n")
    }
}

fn diagnostic(diagnostic: &Diagnostic, sources: &Sources, is_rendered: bool) -> Value {
    let span = diagnostic.span();
    let location = span.map(|span| sources.locate(span));
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "message": diagnostic.message,
        "file": span.map(|span| sources.name(span.file)),
        "line": location.map(|location| location.line),
        "column": location.map(|location| location.column),
        "fixes": diagnostic.fixes.iter().map(|each| fix(each, sources)).collect::<Value>(),
        "rendered": is_rendered.then(|| render(diagnostic, sources, Style::Plain)),
    })
}

fn fix(fix: &Fix, sources: &Sources) -> Value {
    let edits = fix.edits.iter().map(|Edit { span, text }| {
        // Offsets would be those of the decoded text, and not of the file.
        let (start, end) =
            (sources.locate(*span), sources.locate(Span { start: span.end, ..*span }));
        json!({
            "file": sources.name(span.file),
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "text": text,
        })
    });
    json!({"message": fix.message, "edits": edits.collect::<Value>()})
}
