//! Writing a file so that a reader sees the old content or the new, and never a part.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// Gives `path` this content, and leaves its time stamp alone if it has it already.
///
/// A file keeps its permissions, and a symbolic link stays one. Devices and pipes are written to.
pub fn write_if_changed(path: &Path, content: &[u8]) -> io::Result<()> {
    let target = follow_links(path)?;
    let old = match fs::metadata(&target) {
        Ok(old) => old,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return replace(&target, content, None);
        }
        Err(error) => return Err(error),
    };
    if !old.is_file() || is_descriptor(&target) {
        return OpenOptions::new().append(true).open(&target)?.write_all(content);
    }
    if old.len() == content.len() as u64 && fs::read(&target).is_ok_and(|bytes| bytes == content) {
        return Ok(());
    }
    // Renaming would replace even a file that is protected from writing.
    OpenOptions::new().write(true).open(&target)?;
    replace(&target, content, Some(old.permissions()))
}

/// Unlike `fs::canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if is_descriptor(&path) || !path.is_symlink() {
            return Ok(path);
        }
        path = path.with_file_name(fs::read_link(&path)?);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Whether `path` stands for an open file, which must be written and not replaced.
fn is_descriptor(path: &Path) -> bool {
    let places = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
    places.iter().any(|place| path.starts_with(place))
}

fn replace(target: &Path, content: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    let (draft, file) = create_beside(target)?;
    let outcome = fill(file, content, permissions).and_then(|()| fs::rename(&draft, target));
    if outcome.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    outcome
}

fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    static DRAFTS: AtomicU32 = AtomicU32::new(0);
    loop {
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let draft = target.with_file_name(format!(".lrgen-{}-{number}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => return Ok((draft, created?)),
        }
    }
}

fn fill(mut file: File, content: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    file.write_all(content)?;
    // Some file systems report a full disk only now.
    file.sync_data()
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn only_a_change_touches_the_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.rs");
        write_if_changed(&path, b"one").unwrap();
        let file = OpenOptions::new().write(true).open(&path).unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        drop(file);
        write_if_changed(&path, b"one").unwrap();
        assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
        write_if_changed(&path, b"two").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"two");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_folder_is_no_place_to_write() {
        let folder = tempfile::tempdir().unwrap();
        assert!(write_if_changed(folder.path(), b"x").is_err());
        assert!(write_if_changed(&folder.path().join("missing/out.rs"), b"x").is_err());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_stay() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let folder = tempfile::tempdir().unwrap();
        let (link, real) = (folder.path().join("link"), folder.path().join("real"));
        symlink("real", &link).unwrap();
        write_if_changed(&link, b"one").unwrap();
        fs::set_permissions(&real, Permissions::from_mode(0o750)).unwrap();
        write_if_changed(&link, b"two").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"two");
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o750);

        let circle = folder.path().join("circle");
        symlink("circle", &circle).unwrap();
        assert!(write_if_changed(&circle, b"x").is_err());
    }

    #[cfg(unix)]
    #[test]
    fn open_files_and_pipes_are_written_in_place() {
        use std::os::fd::AsRawFd;

        let (reader, writer) = io::pipe().unwrap();
        write_if_changed(Path::new(&format!("/dev/fd/{}", writer.as_raw_fd())), b"x").unwrap();
        drop(writer);
        assert_eq!(io::read_to_string(reader).unwrap(), "x");

        let mut log = tempfile::NamedTempFile::new().unwrap();
        log.write_all(b"old ").unwrap();
        write_if_changed(Path::new(&format!("/dev/fd/{}", log.as_raw_fd())), b"new").unwrap();
        assert_eq!(fs::read(log.path()).unwrap(), b"old new");
    }
}
