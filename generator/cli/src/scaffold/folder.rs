//! Fills a folder with all of its files, or with none.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use lrgen_source::Diagnostic;

/// The real path of `folder`, unless something is in the way.
pub fn vacant(folder: &Path) -> Result<PathBuf, Diagnostic> {
    let real = match fs::read_dir(folder).map(|mut entries| entries.next()) {
        Ok(None) => fs::canonicalize(folder),
        Ok(Some(_)) => {
            let error = Diagnostic::error(format!("the folder {} is not empty", folder.display()));
            return Err(error.help("choose another name"));
        }
        Err(error) if error.kind() == ErrorKind::NotFound => future_path(folder),
        Err(error) => Err(error),
    };
    real.map_err(|error| failure(folder, &error))
}

fn future_path(folder: &Path) -> io::Result<PathBuf> {
    let folder = path::absolute(folder)?;
    let (parent, name) = folder.parent().zip(folder.file_name()).ok_or(ErrorKind::NotFound)?;
    Ok(fs::canonicalize(parent)?.join(name))
}

/// Each file has a relative path, at most one folder deep, and a text.
pub fn fill<'a>(
    folder: &Path,
    mut files: impl Iterator<Item = (&'a str, &'a str)>,
) -> Result<(), Diagnostic> {
    let mut made = Vec::new();
    let outcome = files.try_for_each(|(name, text)| {
        let path = folder.join(name);
        write(folder, &path, text, &mut made).map_err(|error| failure(&path, &error))
    });
    if outcome.is_err() {
        for path in made.iter().rev() {
            // The first error is the one to report.
            let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
        }
    }
    outcome
}

fn write(folder: &Path, path: &Path, text: &str, made: &mut Vec<PathBuf>) -> io::Result<()> {
    for parent in [folder].into_iter().chain(path.parent()).filter(|parent| !parent.is_dir()) {
        fs::create_dir(parent)?;
        made.push(parent.to_owned());
    }
    let mut file = File::create_new(path)?;
    made.push(path.to_owned());
    file.write_all(text.as_bytes())?;
    // Some file systems report a full disk only now.
    file.sync_data()
}

fn failure(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot create {}: {error}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_takes_back_only_what_was_made() {
        let parent = tempfile::tempdir().unwrap();
        for folder in [parent.path().join("new"), parent.path().to_owned()] {
            let files = [("a", "1"), ("src/b", "2"), ("a", "again")];
            assert!(fill(&folder, files.into_iter()).is_err());
            assert_eq!(fs::read_dir(&parent).unwrap().count(), 0);
        }
    }
}
