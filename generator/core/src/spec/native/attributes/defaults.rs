//! The equations that go without saying, and the error where one is missing.

use lrgen_source::Diagnostic;

use super::Builder;
use crate::spec::attributes::{Attribute, Body, Clause, Place, Production, Read};

impl Builder<'_> {
    pub(super) fn add_defaults(&mut self, production: &mut Production) {
        for target in 0..production.occurrences.len() {
            let place = production.occurrences[target].place;
            let Some(attribute) = self.grammar.attribute(production, place) else { continue };
            let child = if let Place::Child { child, .. } = place { Some(child) } else { None };
            if attribute.is_inherited != child.is_some() || production.equation(target).is_some() {
                continue;
            }
            match self.sources(production, child, attribute)[..] {
                [occurrence] if production.occurrences[occurrence].pool == attribute.pool => {
                    let reads = vec![Read { occurrence, variable: String::new(), is_owned: false }];
                    let target = Some(target);
                    production.clauses.push(Clause { target, reads, body: Body::Copy, span: None });
                }
                ref sources => {
                    let error = self.missing(production, target, attribute, sources);
                    self.report.push(error);
                }
            }
        }
    }

    /// The occurrences from which `attribute` of `child`, or else of the head, might be copied.
    fn sources(
        &self,
        production: &Production,
        child: Option<usize>,
        attribute: &Attribute,
    ) -> Vec<usize> {
        let is_passed_on = attribute.is_inherited || attribute.is_threaded;
        let end =
            child.map_or(production.occurrences.len(), |child| production.children[child].first);
        let mut sources = Vec::new();
        for (index, occurrence) in production.occurrences[..end].iter().enumerate() {
            let Some(other) = self.grammar.attribute(production, occurrence.place) else {
                continue;
            };
            let fits = match occurrence.place {
                Place::Head(_) => other.is_inherited && is_passed_on,
                _ => !other.is_inherited && (other.is_threaded || !is_passed_on),
            };
            if fits && other.name == attribute.name {
                if is_passed_on {
                    sources.clear();
                }
                sources.push(index);
            }
        }
        sources
    }

    fn missing(
        &self,
        production: &Production,
        target: usize,
        attribute: &Attribute,
        sources: &[usize],
    ) -> Diagnostic {
        let (name, head) = (&attribute.name, &self.grammar.symbols[production.head].name);
        let written = |occurrence: usize| &production.occurrences[occurrence].name;
        let reason = match sources {
            [] if attribute.is_inherited => format!("`{head}` inherits no `{name}` to pass down"),
            [] => format!("no symbol here has a `{name}` to pass up"),
            [only] => format!("`{}` has another type, so it is not passed on", written(*only)),
            _ => format!("{} symbols here have a `{name}`", sources.len()),
        };
        let (span, help) = match production.occurrences[target].place {
            Place::Child { child, .. } => (
                production.children[child].span,
                format!("add `label.{name} = ...;` to the `where`, with this symbol's label"),
            ),
            _ => {
                (production.span, format!("add `self.{name} = ...;` to the alternative's `where`"))
            }
        };
        Diagnostic::error(format!("missing equation for `{}`", written(target)))
            .label(span, reason)
            .label(attribute.declared_at, "declared here")
            .help(help)
    }
}
