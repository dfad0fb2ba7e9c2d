//! Finds the rules that have attributes.

use lrgen_source::{Diagnostic, Span};

use crate::collections::Map;
use crate::spec::native::settings::Settings;
use crate::spec::native::syntax::{AttributeItem, Name, Rule, Syntax};
use crate::spec::report::{Report, suggestion};
use crate::spec::{Code, upper_camel_case};

/// Marks each rule that is named after a `for` or has a `where`, and gives it the type of a node.
pub fn mark_rules(syntax: &mut Syntax, settings: &Settings, report: &mut Report) {
    let mut declared: Map<String, Map<&str, Span>> =
        syntax.rules.iter().map(|rule| (rule.name.text.clone(), Map::new())).collect();
    for AttributeItem { name, rules, .. } in &syntax.attributes {
        for rule in rules {
            if !declared.contains_key(&rule.text) {
                if !syntax.excused.contains(&rule.text) && !report.is_full() {
                    report.push(unknown_rule(syntax, rule));
                }
                continue;
            }
            let attributes = declared.entry(rule.text.clone()).or_default();
            let first = *attributes.entry(&name.text).or_insert(name.span);
            if first != name.span {
                report.push(name.doubled("attribute", first).help(format!(
                    "`{}` can have it once; `threaded` makes it go both in and out",
                    rule.text
                )));
            }
        }
    }
    let mut structs = Vec::new();
    for rule in &mut syntax.rules {
        rule.has_attributes = !declared[&rule.name.text].is_empty()
            || rule.alternatives.iter().any(|one| one.clauses.is_some());
        if rule.has_attributes {
            report.ok(check_rule(rule, settings));
            if rule.is_public {
                report.ok(check_struct(&rule.name, &mut structs));
            }
            let text = "::core::primitive::usize".to_owned();
            rule.result = Some(Code { text, span: rule.name.span });
        }
    }
}

fn unknown_rule(syntax: &Syntax, Name { text, span }: &Name) -> Diagnostic {
    let rules = syntax.rules.iter().map(|rule| rule.name.text.as_str());
    let help = suggestion(text, rules, "only rules have attributes; a token has its text and span");
    Diagnostic::error(format!("unknown rule `{text}`")).at(*span).help(help)
}

fn check_rule(rule: &Rule, settings: &Settings) -> Result<(), Diagnostic> {
    let name = &rule.name.text;
    let action = rule.alternatives.iter().find_map(|alternative| alternative.action.as_ref());
    if let Some(code) = rule.result.as_ref().or(action) {
        let what = if rule.result.is_some() { "a type" } else { "an action" };
        return Err(Diagnostic::error(format!("`{name}` has both attributes and {what}"))
            .at(code.span)
            .help(format!(
                "declare `synthesised value: Type for {name};`, and write `where {{ self.value = ...; }}`"
            )));
    }
    if rule.is_public && settings.options.push {
        return Err(Diagnostic::error("a push parser cannot evaluate attributes")
            .label(rule.name.span, "this entry point has them")
            .help("gather the tokens, and use `option from_tokens` in place of `option push`"));
    }
    Ok(())
}

/// An entry point gives its name to the struct that it returns.
fn check_struct(entry: &Name, taken: &mut Vec<String>) -> Result<(), Diagnostic> {
    let name = upper_camel_case(&entry.text);
    if !name.starts_with(char::is_alphabetic) || name == "Self" || taken.contains(&name) {
        let message = format!("the attributes of `{}` cannot be a struct `{name}`", entry.text);
        let help = "that name is taken, or is not one; rename the rule";
        return Err(Diagnostic::error(message).at(entry.span).help(help));
    }
    taken.push(name);
    Ok(())
}
