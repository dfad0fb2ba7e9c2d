//! Which specs get a module, and under which name.

use std::path::{Path, PathBuf};
use std::{fs, io};

use lrgen_source::{Diagnostic, read_text};

use super::Error;
use crate::collections::{CollectVec, sort};
use crate::pipeline::{Overrides, Pipeline};
use crate::spec::{Spec, is_keyword, is_word};

/// A spec that has been read.
pub(super) struct Root {
    pub path: PathBuf,
    /// Every file that it includes, directly or not.
    pub includes: Vec<PathBuf>,
    pub pipeline: Pipeline,
    pub spec: Option<Spec>,
}

impl Root {
    pub fn new(path: &Path, text: String) -> Root {
        let (mut pipeline, mut includes) = (Pipeline::default(), Vec::new());
        let mut load = |included: &Path| {
            includes.push(included.to_owned());
            read_text(included)
        };
        let spec = pipeline.spec(path, text, &mut load, &Overrides::default());
        Root { path: path.to_owned(), includes, pipeline, spec }
    }

    pub fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn read(path: &Path) -> Result<Root, Error> {
        let text = read_text(path).map_err(|error| Error::io("read", path, &error))?;
        Ok(Root::new(path, text))
    }
}

/// The spec at `path`, or those in the folder `path` that no other includes.
pub(super) fn find(path: &Path) -> Result<Vec<Root>, Error> {
    if !path.is_dir() {
        return Ok(vec![Root::read(path)?]);
    }
    let files = specs_in(path).map_err(|error| Error::io("read", path, &error))?;
    if files.is_empty() {
        let message = format!("there is no .cfg or .re file in {}", path.display());
        return Err(Error::without_source(Diagnostic::error(message)));
    }
    let all = files.iter().map(|file| Root::read(file)).collect::<Result<_, _>>()?;
    Ok(without_included(all))
}

/// Sorted, and without hidden files, such as those that editors leave.
fn specs_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let is_spec = path.extension().is_some_and(|ending| ending == "cfg" || ending == "re");
        if is_spec && !entry.file_name().as_encoded_bytes().starts_with(b".") && !path.is_dir() {
            files.push(path);
        }
    }
    sort(&mut files);
    Ok(files)
}

/// Files that include each other all stay, since none is a part of another.
fn without_included(all: Vec<Root>) -> Vec<Root> {
    let real = |path: &PathBuf| fs::canonicalize(path).unwrap_or_else(|_| path.clone());
    let files: Vec<(PathBuf, Vec<PathBuf>)> = all
        .iter()
        .map(|root| (real(&root.path), root.includes.iter().map(real).collect_vec()))
        .collect_vec();
    let is_part = |(file, includes): &(PathBuf, Vec<PathBuf>)| {
        files.iter().any(|(other, theirs)| theirs.contains(file) && !includes.contains(other))
    };
    all.into_iter()
        .zip(&files)
        .filter(|(_, file)| !is_part(file))
        .map(|(root, _)| root)
        .collect_vec()
}

/// Refuses each stem that cannot name a module of its own.
pub(super) fn check_stems(roots: &[Root]) -> Result<(), Error> {
    let problems = roots.iter().enumerate().filter_map(|(index, root)| {
        let (stem, path) = (root.stem(), root.path.display());
        if !is_word(&stem) || is_keyword(&stem) {
            let problem = Diagnostic::error(format!("{path}: `{stem}` cannot be a module's name"));
            return Some(
                problem.help("name the file with a Rust identifier, such as `my_language`"),
            );
        }
        // Some file systems ignore case.
        let twin = roots[..index].iter().find(|other| other.stem().eq_ignore_ascii_case(&stem))?;
        let message =
            format!("{} and {path} would both be written to {stem}.rs", twin.path.display());
        Some(Diagnostic::error(message).help("rename one, or `include` one in the other"))
    });
    Error::gather(problems.map(Error::without_source))
}
