//! From a file of any kind to a machine that is ready to run it.

use std::collections::BTreeSet;
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use lrgen_console::course::{refuse, report_alone};
use lrgen_console::{Failure, Input};
use lrgen_cs241::asm::Dialect;
use lrgen_cs241::files::{Kind, assemble_file, read_archive, read_module, read_source, read_words};
use lrgen_cs241::numbers;
use lrgen_cs241::run::{Arguments, ModuleMap, SourceMap};
use lrgen_mips::{LoadError, Machine, Module};
use lrgen_source::{Diagnostic, Sources};

const HOW_TO_LINK: &str = "use `mips link`, or `mips run --library FILE`";

#[derive(Args)]
pub struct Program {
    /// Assembly, machine code or MERL
    #[arg(value_hint = ValueHint::FilePath)]
    program: PathBuf,

    #[command(flatten)]
    arguments: Arguments,

    /// Where the code goes; assembly and MERL are relocated
    #[arg(long, value_name = "ADDRESS", default_value = "0", value_parser = numbers::address)]
    at: u32,

    /// A module or an archive whose exports are bound when they are first called; may repeat
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    library: Vec<PathBuf>,
}

impl Program {
    pub fn load<R: BufRead, W: Write>(
        &self,
        machine: &mut Machine<R, W>,
    ) -> Result<SourceMap, Failure> {
        let input = Input::read(Some(&self.program))?;
        let libraries = read_libraries(&self.library)?;
        let map = match Kind::of(&input) {
            Kind::MachineCode if !self.library.is_empty() => {
                let error =
                    Diagnostic::error("plain machine code has no imports for a library to supply");
                return Err(error.help("assemble it with `--merl`").into());
            }
            Kind::MachineCode => load_words(&input, self.at, machine)?,
            _ => load_module(&input, self.at, libraries, machine)?,
        };
        self.arguments.pass(machine).map(|()| map)
    }
}

/// As the course's runners do: a MERL file is just words too.
pub fn load_as_it_is<R: BufRead, W: Write>(
    path: &Path,
    address: u32,
    machine: &mut Machine<R, W>,
) -> Result<SourceMap, Failure> {
    let input = Input::read(Some(path))?;
    match Kind::of(&input) {
        Kind::Assembly => {
            let (module, map) = module_with_map(&input)?;
            let loaded = module.relocate(0).and_then(|code| machine.load(address, &code));
            loaded.map(|()| SourceMap::new(map, address)).map_err(|why| refuse_load(&input, &why))
        }
        Kind::Merl => {
            warn_of_imports(&input.name, &read_module(&input)?);
            load_words(&input, address, machine)
        }
        Kind::MachineCode => load_words(&input, address, machine),
    }
}

/// No error, since the course's runners take any words, and the imports may never be used.
fn warn_of_imports(name: &str, module: &Module) {
    let imports: BTreeSet<&str> = module.imports().map(|(name, _)| name).collect();
    if !imports.is_empty() {
        let names = Vec::from_iter(imports).join("`, `");
        let warning = Diagnostic::warning(format!("{name} still imports `{names}`"));
        report_alone(warning.note("each stands for address 0").help(HOW_TO_LINK));
    }
}

fn load_words<R: BufRead, W: Write>(
    input: &Input,
    address: u32,
    machine: &mut Machine<R, W>,
) -> Result<SourceMap, Failure> {
    machine.load(address, &read_words(input)?).map_err(|why| refuse_load(input, &why))?;
    Ok(SourceMap::new(ModuleMap::default(), address))
}

fn load_module<R: BufRead, W: Write>(
    input: &Input,
    address: u32,
    libraries: Vec<Library>,
    machine: &mut Machine<R, W>,
) -> Result<SourceMap, Failure> {
    let (module, map) = module_with_map(input)?;
    let mut map = SourceMap::new(map, address);
    let loaded = if libraries.is_empty() {
        module.relocate(address).and_then(|code| machine.load(address, &code))
    } else {
        let modules = libraries.into_iter().map(|(name, module, own_map)| {
            map.add_library(name.clone(), own_map);
            (name, module)
        });
        machine.load_dynamic(address, &module, modules)
    };
    loaded.map(|()| map).map_err(|why| refuse_load(input, &why))
}

fn refuse_load(input: &Input, why: &LoadError) -> Failure {
    let error = Diagnostic::error(format!("{}: {why}", input.name));
    refuse(match why {
        LoadError::Unresolved(_) => error.help(HOW_TO_LINK),
        LoadError::TooLarge { .. } => error.note("that is the size of the course's machine"),
        _ => error,
    })
}

/// Assembles or reads a module. Without a source, its exports are its labels.
fn module_with_map(input: &Input) -> Result<(Module, ModuleMap), Failure> {
    if Kind::of(input) == Kind::Assembly {
        let mut sources = Sources::default();
        let file = read_source(input, &mut sources)?;
        let assembly = assemble_file(&sources, file, Dialect::Merl)?;
        let map = ModuleMap::new(assembly.lines.len(), assembly.labels);
        return Ok((assembly.module, map.with_source(sources, file, assembly.lines)));
    }
    let module = read_module(input)?;
    let map = map_of_exports(&module);
    Ok((module, map))
}

fn map_of_exports(module: &Module) -> ModuleMap {
    let labels = module.exports().map(|(name, value)| (name.to_owned(), Module::address(value, 0)));
    ModuleMap::new(module.code().len(), labels.collect())
}

/// With its name.
type Library = (String, Module, ModuleMap);

fn read_libraries(paths: &[PathBuf]) -> Result<Vec<Library>, Failure> {
    let mut libraries = Vec::new();
    for path in paths {
        let input = Input::read(Some(path))?;
        if let Some(archive) = read_archive(&input)? {
            libraries.extend(archive.members().map(|(name, module)| {
                (format!("{}({name})", input.name), module.clone(), map_of_exports(module))
            }));
        } else {
            let (module, map) = module_with_map(&input)?;
            libraries.push((input.name, module, map));
        }
    }
    Ok(libraries)
}
