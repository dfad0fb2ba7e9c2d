//! From specs on disk to modules on disk.

use std::path::{Path, PathBuf};
use std::{env, fs, process};

use lrgen_source::{Diagnostic, Style, decode, render_all, write_if_changed};

use super::Error;
use super::roots::{self, Root};
use crate::pipeline::{Pipeline, with_big_stack};

/// Generates `OUT_DIR/STEM.rs` from a spec. Call it in `build.rs`.
///
/// `path` is a `.cfg` file, a `.re` file, or a folder, where each such file gets a module unless
/// another includes it. Cargo is told which files were read, and shows any warnings.
///
/// On failure it prints the errors and ends the process with status 1. [`Builder::try_build`]
/// returns them instead.
///
/// ```no_run
/// lrgen::build("src/calc.cfg");
/// ```
pub fn build(path: impl AsRef<Path>) {
    if let Err(error) = Builder::new().try_build(path) {
        eprintln!("{error}");
        process::exit(1);
    }
}

/// [`build`] with options, and with a `Result`.
///
/// Whatever changes the language or the generated code is an `option` in the spec, so that the
/// `lrgen` command sees it too.
///
/// ```no_run
/// lrgen::Builder::new().out_dir("src/generated").try_build("grammars")?;
/// # Ok::<(), lrgen::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    out_dir: Option<PathBuf>,
    is_outside_cargo: bool,
}

impl Builder {
    /// The options that [`build`] uses.
    pub fn new() -> Builder {
        Builder::default()
    }

    /// Writes to this folder, which is made if need be, and not to Cargo's `OUT_DIR`. Declare such
    /// a module with `mod` or `include!`, in place of `include_grammar!`.
    pub fn out_dir(mut self, folder: impl AsRef<Path>) -> Builder {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Whether to tell Cargo of warnings and of the files that were read, as is the default.
    /// Otherwise warnings go to standard error: turn it off in a program that is not a build script.
    pub fn cargo_metadata(mut self, is_wanted: bool) -> Builder {
        self.is_outside_cargo = !is_wanted;
        self
    }

    /// Does what [`build`] does.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or written, or a spec has an error. In that last case no module
    /// is written, even for the other specs of a folder.
    pub fn try_build(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.watch(path);
        with_big_stack(|| self.write_modules(roots::find(path)?))
    }

    /// Builds the spec `text` as if it were the content of the file `path`, which need not exist.
    /// The path names the module, appears in messages, and is where an `include` starts from.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let builder = lrgen::Builder::new().out_dir(&folder);
    /// builder.try_build_str("laugh.cfg", r#"pub laugh = "ha"+;"#)?;
    /// assert!(folder.path().join("laugh.rs").exists());
    ///
    /// let error = builder.try_build_str("laugh.cfg", "pub laugh = giggle+;").unwrap_err();
    /// assert!(error.to_string().contains("laugh.cfg:1:13"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Builder::try_build`].
    pub fn try_build_str(&self, path: impl AsRef<Path>, text: &str) -> Result<(), Error> {
        let path = path.as_ref();
        with_big_stack(|| {
            let text = decode(text.as_bytes()).map_err(|error| Error::io("read", path, &error))?;
            self.write_modules(vec![Root::new(path, text)])
        })
    }

    fn write_modules(&self, roots: Vec<Root>) -> Result<(), Error> {
        let folder = self.folder()?;
        roots.iter().flat_map(|root| &root.includes).for_each(|file| self.watch(file));
        // A spec that cannot be read may not have got as far as including its namesake.
        if roots.iter().all(|root| root.spec.is_some()) {
            roots::check_stems(&roots)?;
        }
        let modules = self.generate(roots)?;
        fs::create_dir_all(&folder).map_err(|error| Error::io("make", &folder, &error))?;
        modules.iter().try_for_each(|(stem, code)| {
            let file = folder.join(format!("{stem}.rs"));
            write_if_changed(&file, code.as_bytes())
                .map_err(|error| Error::io("write", &file, &error))?;
            if self.out_dir.is_none() {
                // For `include_grammar!`.
                println!("cargo:rustc-env=LRGEN_MODULE_{stem}={stem}.rs");
            }
            Ok(())
        })
    }

    /// Each root's stem and module.
    fn generate(&self, roots: Vec<Root>) -> Result<Vec<(String, String)>, Error> {
        let (mut modules, mut errors) = (Vec::new(), Vec::new());
        for root in roots {
            let (stem, mut pipeline) = (root.stem(), root.pipeline);
            match root.spec.and_then(|spec| pipeline.module(spec)) {
                Some(code) => {
                    self.warn(&pipeline);
                    modules.push((stem, code));
                }
                None => errors.push(Error::new(&pipeline.diagnostics, &pipeline.sources)),
            }
        }
        Error::gather(errors).map(|()| modules)
    }

    fn folder(&self) -> Result<PathBuf, Error> {
        self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from)).ok_or_else(
            || {
                let help = "call lrgen from build.rs, or name a folder with `Builder::out_dir`";
                Error::without_source(Diagnostic::error("OUT_DIR is not set").help(help))
            },
        )
    }

    fn watch(&self, path: &Path) {
        if !self.is_outside_cargo {
            println!("cargo:rerun-if-changed={}", watchable(path));
        }
    }

    fn warn(&self, pipeline: &Pipeline) {
        let report = render_all(&pipeline.diagnostics, &pipeline.sources, Style::Plain);
        for line in report.lines() {
            if self.is_outside_cargo {
                eprintln!("{line}");
            } else {
                println!("cargo:warning={}", line.strip_prefix("warning: ").unwrap_or(line));
            }
        }
    }
}

/// `path`, or else the nearest folder around it that Cargo can be told of. Cargo reads lines of
/// UTF-8, and trims them.
pub(super) fn watchable(path: &Path) -> &str {
    let survives = |text: &&str| !text.is_empty() && !text.contains('\n') && *text == text.trim();
    path.ancestors().filter_map(Path::to_str).find(survives).unwrap_or(".")
}
