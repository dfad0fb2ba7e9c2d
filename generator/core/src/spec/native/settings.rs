//! Gives `option` items their meaning.

use lrgen_source::Diagnostic;

use super::syntax::{Setting, Syntax};
use crate::collections::{CollectVec, Map};
use crate::limits::{Limit, Limits};
use crate::lr::Algorithm;
use crate::spec::report::{Report, one_of};
use crate::spec::{Backend, Code, Options};

const BACKENDS: [(&str, Backend); 3] =
    [("auto", Backend::Auto), ("direct", Backend::Direct), ("table", Backend::Table)];

#[derive(Default)]
pub struct Settings {
    pub options: Options,
    pub tree: bool,
    pub error_type: Option<Code>,
}

pub fn read(syntax: &Syntax, overrides: &Limits, report: &mut Report) -> Settings {
    let mut settings = Settings::default();
    settings.options.limits = Limits::of_spec(true);
    let mut seen = Map::new();
    for setting in &syntax.options {
        let name = &setting.name;
        // Files that stand alone and are also included may each need the same option.
        let first: &Setting = seen.entry(&name.text).or_insert(setting);
        let text = |setting: &Setting| setting.value.as_ref().map(|value| value.text.clone());
        if text(first) == text(setting) {
            report.ok(settings.apply(setting));
        } else {
            report.push(name.doubled("option", first.name.span));
        }
    }
    settings.options.limits.override_with(overrides);
    settings
}

impl Settings {
    fn apply(&mut self, setting: &Setting) -> Result<(), Diagnostic> {
        match setting.name.text.as_str() {
            "algorithm" => {
                let choices = Algorithm::ALL.map(|algorithm| (algorithm.name(), algorithm));
                self.options.algorithm = choice(setting, &choices)?;
            }
            "backend" => self.options.backend = choice(setting, &BACKENDS)?,
            "bytes" => self.options.bytes = flag(setting)?,
            "recover" => self.options.recover = flag(setting)?,
            "tree" => self.tree = flag(setting)?,
            "from_tokens" => self.options.from_tokens = flag(setting)?,
            "push" => self.options.push = flag(setting)?,
            "error" => self.error_type = Some(value(setting, "MyError")?.clone()),
            name => {
                let limit = Limit::named(name).ok_or_else(|| unknown(setting))?;
                let value = value(setting, "1_000_000")?;
                let most = value.text.replace('_', "").parse().map_err(|_| {
                    Diagnostic::error(format!("`{name}` must be a whole number")).at(value.span)
                })?;
                self.options.limits.set(limit, most);
            }
        }
        Ok(())
    }
}

fn unknown(Setting { name, .. }: &Setting) -> Diagnostic {
    let mut known =
        vec!["algorithm", "backend", "bytes", "error", "from_tokens", "push", "recover", "tree"];
    known.extend(Limit::ALL.map(Limit::name));
    let error = Diagnostic::error(format!("unknown option `{}`", name.text));
    error.at(name.span).help(one_of(&name.text, &known))
}

fn flag(Setting { name, value }: &Setting) -> Result<bool, Diagnostic> {
    let Some(value) = value else { return Ok(true) };
    let error = Diagnostic::error(format!("the option `{}` takes no value", name.text));
    Err(error.at(value.span).help(format!("write `option {};`", name.text)))
}

fn value<'a>(Setting { name, value }: &'a Setting, example: &str) -> Result<&'a Code, Diagnostic> {
    value.as_ref().filter(|value| !value.text.is_empty()).ok_or_else(|| {
        Diagnostic::error(format!("the option `{}` needs a value", name.text))
            .at(name.span)
            .help(format!("for example, `option {} = {example};`", name.text))
    })
}

fn choice<T: Copy>(setting: &Setting, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
    let value = value(setting, choices[0].0)?;
    let found = choices.iter().find(|(name, _)| *name == value.text);
    found.map(|&(_, chosen)| chosen).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect_vec();
        Diagnostic::error(format!("unknown {} `{}`", setting.name.text, value.text))
            .at(value.span)
            .help(one_of(&value.text, &names))
    })
}
