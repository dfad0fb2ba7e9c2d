//! Where a race gets its texts: from a generator, or from the files that were named.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::options::Options;

/// Takes about how many bytes to give.
#[derive(Clone, Copy)]
pub enum Generator {
    One(fn(usize) -> String),
    Many(fn(usize) -> Vec<String>),
}

pub struct Language {
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// Each with the name of its row.
    pub generators: &'static [(&'static str, Generator)],
}

/// The texts of one row.
pub struct Input {
    pub name: String,
    pub texts: Vec<Vec<u8>>,
    pub is_folder: bool,
}

impl Language {
    /// The inputs that the options choose for this table.
    pub fn inputs(&self, table: &str, options: &Options) -> Result<Vec<Input>, String> {
        let mut inputs = Vec::new();
        for &(name, generator) in self.generators {
            if options.files.is_empty() && options.has_row(table, name) {
                let texts = match generator {
                    Generator::One(generate) => vec![generate(options.bytes())],
                    Generator::Many(generate) => generate(options.bytes()),
                };
                let texts = texts.into_iter().map(String::into_bytes).collect();
                inputs.push(Input { name: name.to_owned(), texts, is_folder: false });
            }
        }
        for path in &options.files {
            let name = format!("{} {}", self.name, path.file_stem().unwrap_or_default().display());
            if options.has_row(table, &name) {
                let texts = self.read(path);
                let texts =
                    texts.map_err(|why| format!("cannot read {}: {why}", path.display()))?;
                inputs.push(Input { name, texts, is_folder: path.is_dir() });
            }
        }
        inputs.retain(|input| !input.texts.is_empty());
        Ok(inputs)
    }

    /// The files of this language at or below `path`, in the order of their names.
    fn read(&self, path: &Path) -> io::Result<Vec<Vec<u8>>> {
        if !path.metadata()?.is_dir() {
            let fits = self.extensions.iter().any(|it| path.extension() == Some(it.as_ref()));
            return Ok(if fits { vec![fs::read(path)?] } else { Vec::new() });
        }
        let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<io::Result<Vec<PathBuf>>>()?;
        paths.retain(|path| !path.is_symlink());
        paths.sort();
        let texts = paths.iter().map(|path| self.read(path)).collect::<io::Result<Vec<_>>>()?;
        Ok(texts.into_iter().flatten().collect())
    }
}
