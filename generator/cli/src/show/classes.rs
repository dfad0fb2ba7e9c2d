//! The classes of a grammar, with the reason for each "no".

use std::io;

use lrgen::collections::Id;
use lrgen::conflicts::{Child, Derivation};
use serde_json::{Map, Value, json};

use super::grid::Grid;
use super::json::Object;
use super::ll_table::context;
use super::notation::{Notation, action_json};
use super::page::Page;
use crate::theory::classes::{Class, Classification, Family, has_precedence};
use crate::theory::sentences::{LONGEST, Sentence};
use crate::theory::witness::{Choice, Entry, RowName, Witness};

pub fn write(page: &mut Page, notation: &Notation<'_>, found: &Classification, most: usize) {
    page.grid(&overview(found, most));
    if has_precedence(notation.grammar) {
        page.paragraph("These are the classes of the rules alone, without precedence.");
    }
    let mut reasons: Vec<(Vec<String>, &Witness)> = Vec::new();
    for (class, witness) in witnesses(found) {
        match reasons.iter_mut().find(|(_, known)| *known == witness) {
            Some((classes, _)) => classes.push(class.name()),
            None => reasons.push((vec![class.name()], witness)),
        }
    }
    for (classes, Witness { row, lookahead, choices }) in reasons {
        let (classes, lookahead) = (classes.join(", not "), notation.word(lookahead));
        let title = format!("Not {classes}: {} clashes on {lookahead}", row_name(notation, *row));
        page.list(&title, choices.iter().map(|each| choice(notation, each, &lookahead)));
    }
    match &found.ambiguity {
        Some(examples) => {
            let sentence = notation.word(&examples.derivations[0].sentence);
            let trees = examples.derivations.iter().map(|it| [brackets(notation, it)]);
            page.list(
                &format!("Ambiguous, so in no class for any k: {sentence} has two trees"),
                trees,
            );
        }
        None if found.any_holds() => page.paragraph("Unambiguous, since a class holds it."),
        None => page.paragraph("No ambiguous sentence was found, but there may be one."),
    }
}

fn witnesses(found: &Classification) -> impl Iterator<Item = (Class, &Witness)> {
    found.verdicts.iter().filter_map(|(class, witness)| Some((*class, witness.as_ref()?)))
}

fn overview(found: &Classification, most: usize) -> Grid {
    let mut grid = Grid::new(["k"].into_iter().chain(Family::ALL.map(Family::name)));
    for k in 0..=most {
        let verdicts = Family::ALL.map(|family| {
            match found.verdicts.iter().find(|(class, _)| *class == Class { family, k }) {
                Some((_, None)) => "yes",
                Some((_, Some(_))) => "no",
                None if k == 0 => "",
                None => "?",
            }
        });
        grid.push([k.to_string().as_str()].into_iter().chain(verdicts));
    }
    grid
}

fn row_name(notation: &Notation<'_>, row: RowName) -> String {
    match row {
        RowName::Nonterminal(nonterminal) => notation.nonterminal(nonterminal),
        RowName::Context(nonterminal, row) => context(notation, nonterminal, row),
        RowName::State(state) => format!("state {}", state.index()),
        RowName::IelrState(state) => format!("IELR(1) state {}", state.index()),
    }
}

fn choice(notation: &Notation<'_>, choice: &Choice, lookahead: &str) -> [String; 2] {
    let entry = match choice.entry {
        Entry::Predict(id) => format!("predict {}", notation.spellings.production(id)),
        Entry::Act(action) => notation.action(action),
    };
    let sentence = match &choice.sentence {
        Sentence::Split(read, unread) => notation.split(read, unread),
        Sentence::TooLong => format!("a sentence of more than {LONGEST} terminals"),
    };
    let caveat =
        if choice.has_lookahead { String::new() } else { format!("  (never before {lookahead})") };
    [entry, format!("in {sentence}{caveat}")]
}

/// `E[E[id] + E[id]]`
fn brackets(notation: &Notation<'_>, derivation: &Derivation) -> String {
    let mut texts: Vec<String> = Vec::new();
    for node in &derivation.nodes {
        let children = node.children.iter().map(|&child| match child {
            Child::Terminal(place) => notation.word(&derivation.sentence[place..=place]),
            Child::Node(place) => std::mem::take(&mut texts[place]),
        });
        let children = children.collect::<Vec<_>>().join(" ");
        texts.push(format!("{}[{children}]", notation.spellings.head(node.production)));
    }
    texts.pop().unwrap_or_default()
}

pub const KEYS: [&str; 4] = ["classes", "witnesses", "ambiguous", "example"];

pub fn json(
    object: &mut Object<'_>,
    notation: &Notation<'_>,
    found: &Classification,
) -> io::Result<()> {
    let classes = found.verdicts.iter().map(|(class, it)| (class.name(), it.is_none().into()));
    object.field("classes", classes.collect::<Map<_, _>>())?;
    let witnesses = witnesses(found).map(|(class, it)| (class.name(), witness_json(notation, it)));
    object.field("witnesses", witnesses.collect::<Map<_, _>>())?;
    let example = found.ambiguity.as_ref().map(|examples| &examples.derivations[0].sentence);
    object.field("ambiguous", example.map(|_| true).or(found.any_holds().then_some(false)))?;
    object.field("example", example.map(|sentence| notation.word_json(sentence)))
}

fn witness_json(notation: &Notation<'_>, witness: &Witness) -> Value {
    let mut json = match witness.row {
        RowName::Nonterminal(id) => {
            json!({"rule": notation.nonterminal_json(id), "row": id.index()})
        }
        RowName::Context(id, row) => json!({"rule": notation.nonterminal_json(id), "row": row}),
        RowName::State(state) => json!({"state": state.index()}),
        RowName::IelrState(state) => json!({"state": state.index(), "algorithm": "ielr"}),
    };
    json["lookahead"] = notation.word_json(&witness.lookahead);
    json["choices"] = witness.choices.iter().map(|choice| choice_json(notation, choice)).collect();
    json
}

fn choice_json(notation: &Notation<'_>, choice: &Choice) -> Value {
    let mut json = match choice.entry {
        Entry::Predict(production) => json!({"predict": production.index()}),
        Entry::Act(action) => action_json(action),
    };
    (json["read"], json["unread"]) = match &choice.sentence {
        Sentence::Split(read, unread) => (notation.word_json(read), notation.word_json(unread)),
        Sentence::TooLong => (Value::Null, Value::Null),
    };
    json["has_lookahead"] = choice.has_lookahead.into();
    json
}
