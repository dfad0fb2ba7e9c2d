//! The static linker.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use crate::archive::Archive;
use crate::merl::{Entry, MerlError, Module};

/// A symbol that is at fault, and the modules that import or export it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    name: String,
    modules: Vec<String>,
}

impl Symbol {
    /// The symbol's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The modules' names, in the order of linking. An archive's member is `archive(member)`.
    pub fn modules(&self) -> &[String] {
        &self.modules
    }
}

/// Why modules make no program. It displays as a line for each symbol.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// Several modules export each of these.
    #[error("{}", describe(.0, "is exported more than once, by"))]
    Duplicate(Vec<Symbol>),
    /// No module exports any of these.
    #[error("{}", describe(.0, "is exported by no module, but imported by"))]
    Unresolved(Vec<Symbol>),
    /// The result is more than MERL can hold.
    #[error(transparent)]
    TooLarge(MerlError),
}

fn describe(symbols: &[Symbol], fault: &str) -> String {
    let line = |symbol: &Symbol| format!("`{}` {fault} {}", symbol.name, symbol.modules.join(", "));
    symbols.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// A module, under the name that messages give it.
pub(crate) type Named = (String, Module);

/// Joins modules into one.
///
/// The code of the modules comes in the order in which they were added. After it come those members
/// of the archives that are needed, directly or not. Where several members export a symbol, the
/// first one supplies it.
///
/// ```
/// use lrgen_mips::{Entry, Linker, Module};
///
/// let main = Module::new(vec![0], vec![Entry::Import { offset: 12, name: "seven".into() }])?;
/// let data = Module::new(vec![7], vec![Entry::Export { value: 12, name: "seven".into() }])?;
/// let linked = Linker::new().add_module("main", main).add_module("data", data).link()?;
/// assert_eq!(linked.into_program()?.relocate(0)?, [4, 7]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Linker {
    modules: Vec<Named>,
    members: Vec<Named>,
}

impl Linker {
    /// Where a module exports a relocated word under this name, each link makes that word the
    /// address after all the code. So an allocator finds free memory wherever it is linked.
    pub const END_POINTER: &str = "lrgenEndPointer";

    /// A linker with no input yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a module that is always linked. The name is for messages.
    pub fn add_module(&mut self, name: impl Into<String>, module: Module) -> &mut Self {
        self.modules.push((name.into(), module));
        self
    }

    /// Adds a module that is linked only if it is needed, as an archive's members are.
    pub fn add_member(&mut self, name: impl Into<String>, module: Module) -> &mut Self {
        self.members.push((name.into(), module));
        self
    }

    /// Adds all the members of an archive.
    pub fn add_archive(&mut self, name: &str, archive: Archive) -> &mut Self {
        for (member, module) in archive.members {
            self.add_member(format!("{name}({member})"), module);
        }
        self
    }

    /// Links what was added. Imports that find no export stay in the result.
    pub fn link(&self) -> Result<Linked, LinkError> {
        let chosen = self.choose();
        let mut duplicates = group(&chosen, |module| module.exports());
        duplicates.retain(|symbol| symbol.modules.len() > 1);
        if !duplicates.is_empty() {
            return Err(LinkError::Duplicate(duplicates));
        }
        let (mut code, mut entries, mut layout) = (Vec::new(), Vec::new(), Vec::new());
        for (name, module) in &chosen {
            let start = end(&code);
            code.extend(module.code_at(start));
            entries.extend(module.entries().iter().map(|entry| moved(entry, start)));
            layout.push((name.clone(), start..end(&code)));
        }
        let exports = chosen.iter().zip(&layout).flat_map(|((_, module), (_, range))| {
            module.exports().map(|(name, value)| (name, Module::address(value, range.start)))
        });
        let exports: HashMap<&str, u32> = exports.collect();
        resolve(&mut code, &mut entries, &exports);
        if let Some(&offset) = exports.get(Self::END_POINTER)
            && entries.contains(&Entry::Relocation { offset })
        {
            code[Module::index(offset)] = end(&code);
        }
        let mut unresolved = group(&chosen, |module| module.imports());
        unresolved.retain(|symbol| !exports.contains_key(symbol.name()));
        let module = Module::new(code, entries).map_err(LinkError::TooLarge)?;
        Ok(Linked { module, layout, unresolved })
    }

    fn choose(&self) -> Vec<&Named> {
        let mut suppliers = HashMap::new();
        for member in self.members.iter().rev() {
            suppliers.extend(member.1.exports().map(|(name, _)| (name, member)));
        }
        let mut chosen: Vec<&Named> = self.modules.iter().collect();
        let exports = chosen.iter().flat_map(|(_, module)| module.exports());
        let mut defined: HashSet<&str> = exports.map(|(name, _)| name).collect();
        let mut next = 0;
        while let Some(&(_, module)) = chosen.get(next) {
            for (name, _) in module.imports() {
                if let Some(&member) = suppliers.get(name).filter(|_| !defined.contains(name)) {
                    defined.extend(member.1.exports().map(|(name, _)| name));
                    chosen.push(member);
                }
            }
            next += 1;
        }
        chosen
    }
}

/// The offset after `code`. It wraps only for a result that `Module::new` rejects by its size.
fn end(code: &[u32]) -> u32 {
    Module::CODE_START.wrapping_add((4 * code.len()) as u32)
}

/// Each name that `symbols` yields, in alphabetical order, with the modules for which it does.
fn group<'a, I: Iterator<Item = (&'a str, u32)>>(
    modules: &[&'a Named],
    symbols: impl Fn(&'a Module) -> I,
) -> Vec<Symbol> {
    let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, (_, module)) in modules.iter().enumerate() {
        symbols(module).for_each(|(name, _)| groups.entry(name).or_default().push(index));
    }
    let symbol = |(name, mut indices): (&str, Vec<usize>)| {
        indices.dedup();
        let modules = indices.iter().map(|&index| modules[index].0.clone()).collect();
        Symbol { name: name.to_owned(), modules }
    };
    groups.into_iter().map(symbol).collect()
}

/// The entry, once its module's code is at `start`.
fn moved(entry: &Entry, start: u32) -> Entry {
    let mut entry = entry.clone();
    let (Entry::Relocation { offset: number }
    | Entry::Import { offset: number, .. }
    | Entry::Export { value: number, .. }) = &mut entry;
    *number = Module::address(*number, start);
    entry
}

/// Fills in each import that has an export. It is then an address like any other.
fn resolve(code: &mut [u32], entries: &mut [Entry], exports: &HashMap<&str, u32>) {
    for entry in entries {
        if let Entry::Import { offset, ref name } = *entry
            && let Some(&value) = exports.get(name.as_str())
        {
            code[Module::index(offset)] = value;
            *entry = Entry::Relocation { offset };
        }
    }
}

/// What a [`Linker`] made.
#[derive(Clone, Debug)]
pub struct Linked {
    module: Module,
    layout: Vec<(String, Range<u32>)>,
    unresolved: Vec<Symbol>,
}

impl Linked {
    /// The result, which may still have imports.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The name of each module that was linked, with the offsets of its code in the result.
    pub fn layout(&self) -> impl Iterator<Item = (&str, Range<u32>)> {
        self.layout.iter().map(|(name, range)| (name.as_str(), range.clone()))
    }

    /// The imports that found no export, by name.
    pub fn unresolved(&self) -> &[Symbol] {
        &self.unresolved
    }

    /// The result, provided that it has no imports left.
    pub fn into_program(self) -> Result<Module, LinkError> {
        match self.unresolved.is_empty() {
            true => Ok(self.module),
            false => Err(LinkError::Unresolved(self.unresolved)),
        }
    }
}
