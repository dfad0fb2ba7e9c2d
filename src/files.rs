//! The kinds of file that the commands read. What is wrong with one is reported here.

use std::fmt::Display;
use std::path::Path;

use lrgen_console::course::{refuse, report};
use lrgen_console::{Failure, Input};
use lrgen_mips::{Archive, Module, words_from_bytes};
use lrgen_source::{Diagnostic, FileId, Sources, decode};

use crate::asm::{Assembly, Dialect, assemble};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Assembly,
    Merl,
    MachineCode,
}

impl Kind {
    /// Content decides where it can, since the course's own `.mips` files may be MERL.
    pub fn of(input: &Input) -> Kind {
        let is_odd = |c: char| c.is_control() && !c.is_whitespace();
        match Path::new(&input.name).extension().and_then(|ending| ending.to_str()) {
            _ if has_merl_header(&input.bytes) => Kind::Merl,
            Some("merl") => Kind::Merl,
            Some("mips") => Kind::MachineCode,
            Some("asm") => Kind::Assembly,
            _ if input.bytes.is_empty() => Kind::MachineCode,
            _ if decode(&input.bytes).is_ok_and(|text| !text.contains(is_odd)) => Kind::Assembly,
            _ => Kind::MachineCode,
        }
    }
}

/// The cookie alone says little: it is also a branch, with which any program may start.
fn has_merl_header(bytes: &[u8]) -> bool {
    let header = bytes.get(..12).and_then(|header| words_from_bytes(header).ok());
    Module::has_magic(bytes)
        && header.is_some_and(|header| {
            let (length, code_end) = (header[1], header[2]);
            (length | code_end) % 4 == 0 && (Module::CODE_START..=length).contains(&code_end)
        })
}

/// Reports that the file of this name is at fault.
pub fn refuse_file(name: &str, error: impl Display) -> Failure {
    refuse(Diagnostic::error(format!("{name}: {error}")))
}

pub fn read_source(input: &Input, sources: &mut Sources) -> Result<FileId, Failure> {
    let text = decode(&input.bytes).map_err(|error| refuse_file(&input.name, error))?;
    Ok(sources.add(input.name.as_str(), text))
}

pub fn assemble_file(
    sources: &Sources,
    file: FileId,
    dialect: Dialect,
) -> Result<Assembly, Failure> {
    assemble(sources.text(file), dialect).map_err(|rejection| {
        report(rejection.diagnostics(sources, file), sources);
        Failure::Refused
    })
}

pub fn read_module(input: &Input) -> Result<Module, Failure> {
    Module::from_bytes(&input.bytes).map_err(|error| {
        let error = Diagnostic::error(format!("{}: {error}", input.name));
        refuse(match Module::has_magic(&input.bytes) {
            true => error,
            false => error.help("`mips asm --merl` makes a MERL file from assembly language"),
        })
    })
}

/// `None` if the file is of another kind.
pub fn read_archive(input: &Input) -> Result<Option<Archive>, Failure> {
    let archive = Archive::has_magic(&input.bytes).then(|| Archive::from_bytes(&input.bytes));
    archive.transpose().map_err(|error| refuse_file(&input.name, error))
}

pub fn read_words(input: &Input) -> Result<Vec<u32>, Failure> {
    if Archive::has_magic(&input.bytes) {
        return Err(refuse_file(&input.name, "an archive is no program; link a module with it"));
    }
    words_from_bytes(&input.bytes)
        .map_err(|error| refuse_file(&input.name, format!("not machine code: {error}")))
}

/// A source cannot be made again from its output.
pub fn protect_source(source: Option<&Path>, output: Option<&Path>) -> Result<(), Failure> {
    let real = |path: Option<&Path>| path?.canonicalize().ok().filter(|real| real.is_file());
    match (real(source), real(output)) {
        (Some(source), Some(output)) if source == output => {
            let error = Diagnostic::error("the output would overwrite the source");
            Err(error.help("name another file after `-o`").into())
        }
        _ => Ok(()),
    }
}
