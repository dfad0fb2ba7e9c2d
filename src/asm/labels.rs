//! The symbol table, and the second pass, which fills in what it knows.

use std::collections::hash_map::Entry as Slot;
use std::collections::{HashMap, HashSet};

use lrgen_mips::{Entry, Instruction, Module, Operands};
use lrgen_runtime::Span;

use super::problem::{Cause, Problem};

/// A name, and its offset in the source.
#[derive(Clone, Copy)]
pub struct Name<'src> {
    pub text: &'src str,
    pub start: usize,
}

impl Name<'_> {
    fn span(self) -> Span {
        Span { start: self.start, end: self.start + self.text.len() }
    }
}

/// What a name is mentioned for. A number is the index of the word to fill in.
#[derive(Clone, Copy)]
pub enum Use {
    Branch(Instruction, usize),
    Address(usize),
    Import,
    Export,
}

#[derive(Clone, Copy)]
struct Definition {
    /// In the source.
    start: usize,
    /// Of the word that follows.
    index: usize,
}

#[derive(Default)]
pub struct Labels<'src> {
    defined: HashMap<&'src str, Definition>,
    imported: HashSet<&'src str>,
    mentions: Vec<(Name<'src>, Use)>,
}

impl<'src> Labels<'src> {
    pub fn define(&mut self, name: Name<'src>, index: usize) -> Result<(), Problem> {
        match self.defined.entry(name.text) {
            Slot::Occupied(old) => Err(Cause::Redefined { first: old.get().start }.at(name.span())),
            Slot::Vacant(slot) => {
                slot.insert(Definition { start: name.start, index });
                Ok(())
            }
        }
    }

    pub fn mention(&mut self, name: Name<'src>, usage: Use) {
        if let Use::Import = usage {
            self.imported.insert(name.text);
        }
        self.mentions.push((name, usage));
    }

    /// Completes `code`, and gives the table of its module.
    pub fn resolve(&self, code: &mut [u32], problems: &mut Vec<Problem>) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut exported = HashSet::new();
        for &(name, usage) in &self.mentions {
            if matches!(usage, Use::Export) && !exported.insert(name.text) {
                continue;
            }
            let entry = match self.defined.get(name.text) {
                Some(&definition) => use_local(name.text, definition, usage, code),
                None if self.imported.contains(name.text) => use_import(name.text, usage),
                None => Err(Cause::Undefined),
            };
            match entry {
                Ok(entry) => entries.extend(entry),
                Err(cause) => problems.push(cause.at(name.span())),
            }
        }
        entries
    }

    /// Each label and its distance in bytes from the start of the code, in the order of the source.
    pub fn into_offsets(self) -> Vec<(String, u32)> {
        let mut labels: Vec<_> = self.defined.into_iter().collect();
        labels.sort_unstable_by_key(|(_, definition)| definition.start);
        labels.into_iter().map(|(name, at)| (name.to_owned(), (4 * at.index) as u32)).collect()
    }
}

fn use_local(
    name: &str,
    definition: Definition,
    usage: Use,
    code: &mut [u32],
) -> Result<Option<Entry>, Cause> {
    match usage {
        Use::Branch(branch, index) => {
            let words = definition.index as i64 - index as i64 - 1;
            let distance = i16::try_from(words).map_err(|_| Cause::TooFar { words })?;
            code[index] = aimed(branch, distance).expect("it is a branch").encode();
            Ok(None)
        }
        Use::Address(index) => {
            code[index] = offset(definition.index);
            Ok(Some(Entry::Relocation { offset: offset(index) }))
        }
        Use::Import => Err(Cause::ImportIsDefined { definition: definition.start }),
        Use::Export => {
            Ok(Some(Entry::Export { value: offset(definition.index), name: name.into() }))
        }
    }
}

fn use_import(name: &str, usage: Use) -> Result<Option<Entry>, Cause> {
    match usage {
        Use::Branch(..) => Err(Cause::BranchToImport),
        Use::Address(index) => Ok(Some(Entry::Import { offset: offset(index), name: name.into() })),
        Use::Import => Ok(None),
        Use::Export => Err(Cause::ExportOfImport),
    }
}

fn aimed(branch: Instruction, distance: i16) -> Option<Instruction> {
    let Operands::Branch(s, t, _) = branch.operands() else { return None };
    Instruction::new(branch.opcode(), Operands::Branch(s, t, distance))
}

/// Where a word lies in the MERL file. This wraps only in a module that is refused for its size.
fn offset(index: usize) -> u32 {
    Module::CODE_START.wrapping_add((4 * index) as u32)
}
