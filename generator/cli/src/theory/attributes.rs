//! The class of an attribute grammar.

use lrgen::spec::attributes::{AttributeGrammar, Place, Production, Step};

/// The smallest class that holds `grammar`.
pub fn class(grammar: &AttributeGrammar) -> &'static str {
    let mut attributes = grammar.symbols.iter().flat_map(|symbol| &symbol.attributes);
    if attributes.all(|attribute| !attribute.is_inherited) {
        "S-attributed"
    } else if grammar.productions.iter().all(|production| runs_left_to_right(grammar, production)) {
        "L-attributed"
    } else {
        "ordered"
    }
}

/// Whether what each child inherits needs no value from it, or from a symbol to its right.
fn runs_left_to_right(grammar: &AttributeGrammar, production: &Production) -> bool {
    // For each occurrence, how many children must be visited before it is known.
    let mut after = vec![0; production.occurrences.len()];
    for (count, occurrence) in after.iter_mut().zip(&production.occurrences) {
        if let Place::Value(argument) = occurrence.place {
            *count = production.children.partition_point(|child| child.argument < argument);
        }
    }
    production.steps.iter().all(|&step| match step {
        Step::Leave(_) => true,
        Step::Visit { child, visit } => {
            for occurrence in grammar.arrivals(production, Some(child), visit) {
                after[occurrence] = child + 1;
            }
            true
        }
        Step::Run(clause) => {
            let clause = &production.clauses[clause];
            let Some(target) = clause.target else { return true };
            after[target] =
                clause.reads.iter().map(|read| after[read.occurrence]).max().unwrap_or(0);
            let place = production.occurrences[target].place;
            !matches!(place, Place::Child { child, .. } if after[target] > child)
        }
    })
}
