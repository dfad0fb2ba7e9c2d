//! A program's file, and the ways from it through the compiler. Errors are reported here.

use std::path::Path;

use clap::Args;
use lrgen_console::course::report;
use lrgen_console::{Failure, Input};
use lrgen_cs241::files::{read_source, refuse_file};
use lrgen_cs241::wlpp::assembly::Assembly;
use lrgen_cs241::wlpp::link::{self, Image};
use lrgen_cs241::wlpp::parse::parse;
use lrgen_cs241::wlpp::program::Program;
use lrgen_cs241::wlpp::{Language, Level, front, tree_file, with_deep_stack};
use lrgen_source::{Diagnostic, FileId, Sources};

#[derive(Args, Clone, Copy)]
pub struct LanguageOption {
    /// The language [default: wlp4 for a file that ends in .wlp4, else wlpp]
    #[arg(long, value_name = "LANGUAGE")]
    lang: Option<Language>,
}

impl LanguageOption {
    pub fn or(self, default: Option<Language>) -> LanguageOption {
        LanguageOption { lang: self.lang.or(default) }
    }
}

#[derive(Args, Clone, Copy)]
pub struct LevelOption {
    /// 0 gives the textbook's stack code, and 1 optimises
    #[arg(short = 'O', value_name = "LEVEL", default_value = "1")]
    pub level: Level,
}

pub struct Source {
    pub sources: Sources,
    pub file: FileId,
    pub language: Language,
    /// Whether neither an option nor a file's name speaks for the language.
    is_language_open: bool,
}

impl Source {
    /// Reads source text or a tree file. The first line of a tree tells its language.
    pub fn read(path: Option<&Path>, option: LanguageOption) -> Result<Source, Failure> {
        let mut sources = Sources::default();
        let file = read_source(&Input::read(path)?, &mut sources)?;
        if let Some(language) = tree_file::language_of(sources.text(file)) {
            let recovered = tree_file::recover_source(&mut sources, file, language);
            let file = recovered.map_err(|errors| refuse_all(errors, &sources))?;
            return Ok(Source { sources, file, language, is_language_open: false });
        }
        let ending = path.and_then(Path::extension);
        let is_wlp4 = ending.is_some_and(|ending| ending.eq_ignore_ascii_case("wlp4"));
        let language = option.lang.unwrap_or(if is_wlp4 { Language::Wlp4 } else { Language::Wlpp });
        let is_language_open =
            option.lang.is_none() && path.is_none_or(|path| path.as_os_str() == "-");
        Ok(Source { sources, file, language, is_language_open })
    }

    /// Takes standard input as WLP4 if it parses only as that.
    pub fn or_wlp4(mut self) -> Source {
        let parses = |language| parse(&self.sources, self.file, language).is_ok();
        if self.is_language_open && !parses(Language::Wlpp) && parses(Language::Wlp4) {
            self.language = Language::Wlp4;
        }
        self
    }

    /// Runs passes on a stack that is deep enough for them, and reports their errors.
    pub fn run<T: Send>(
        &self,
        passes: impl FnOnce() -> Result<T, Vec<Diagnostic>> + Send,
    ) -> Result<T, Failure> {
        let no_stack = |why| {
            Diagnostic::error(format!("cannot reserve the compiler's stack: {why}"))
                .note("its size grows with the program's nesting, and `ulimit -v` may limit it")
        };
        with_deep_stack(self.sources.text(self.file), passes)
            .map_err(no_stack)?
            .map_err(|errors| refuse_all(errors, &self.sources))
    }

    /// Checks the program, and hands it to the later passes.
    pub fn compile<T: Send>(&self, back: impl FnOnce(Program) -> T + Send) -> Result<T, Failure> {
        self.run(|| front(&self.sources, self.file, self.language).map(back))
    }

    pub fn link(&self, assembly: &Assembly) -> Result<Image, Failure> {
        link::image(assembly).map_err(|why| self.refuse(why))
    }

    pub fn refuse(&self, why: impl std::fmt::Display) -> Failure {
        refuse_file(self.sources.name(self.file), why)
    }
}

fn refuse_all(errors: Vec<Diagnostic>, sources: &Sources) -> Failure {
    report(errors, sources);
    Failure::Refused
}
