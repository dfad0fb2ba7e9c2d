//! The compiler for WLPP and WLP4.

pub mod assembly;
pub mod check;
mod codegen;
pub mod fault;
pub mod guard;
mod hints;
mod ir;
pub mod link;
pub mod listing;
pub mod llvm;
mod nesting;
mod optimise;
pub mod parse;
pub(crate) mod plain;
pub mod program;
mod syntax;
pub mod tree_file;

use lrgen_source::{Diagnostic, FileId, Sources};

use self::assembly::Assembly;
pub use self::nesting::{MAX_NESTING, with_deep_stack};
pub use self::parse::Language;
use self::program::Program;

/// Parses and checks a file.
pub fn front(
    sources: &Sources,
    file: FileId,
    language: Language,
) -> Result<Program, Vec<Diagnostic>> {
    Ok(check::check(&parse::parse(sources, file, language)?)?.program)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Level {
    #[value(name = "0")]
    Plain,
    #[value(name = "1", alias = "2", alias = "3")]
    Optimised,
}

pub fn generate(program: &Program, sources: &Sources, level: Level) -> Assembly {
    match level {
        Level::Plain => plain::generate(program, sources),
        Level::Optimised => codegen::generate(&intermediate(program, level)),
    }
}

pub fn intermediate(program: &Program, level: Level) -> ir::Module {
    let mut module = ir::lower(program);
    if level == Level::Optimised {
        optimise::optimise(&mut module);
    }
    module
}

/// As [`front`], for WLP4 text. The error is all the messages.
#[cfg(test)]
fn front_of_text(text: &str) -> Result<(Program, Sources), String> {
    use lrgen_source::{Style, render_all};

    let mut sources = Sources::default();
    let file = sources.add("test.wlp4", text);
    match front(&sources, file, Language::Wlp4) {
        Ok(program) => Ok((program, sources)),
        Err(errors) => Err(render_all(&errors, &sources, Style::Plain)),
    }
}
