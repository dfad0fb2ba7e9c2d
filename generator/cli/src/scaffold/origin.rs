//! Where a new crate gets the generator and the runtime.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use lrgen_source::Diagnostic;
use serde_json::Value;
use toml::de::DeTable;

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The two packages' places in a checkout.
const GENERATOR: [&str; 2] = ["generator", "core"];
const RUNTIME: [&str; 2] = ["runtime", "parser"];

#[derive(Debug, PartialEq, Eq)]
pub enum Origin {
    Registry,
    /// The root of a checkout, as an absolute path.
    Checkout(String),
    Git {
        url: String,
        commit: Option<String>,
    },
}

impl Origin {
    /// The place that this program came from, as far as it is still known.
    pub fn of_this_program() -> Origin {
        // A program from git was built in a checkout too, but in Cargo's cache, which gets swept.
        let git = || Origin::of_git_install(&install_record()?);
        let checkout = || {
            let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2)?;
            Origin::checkout(root).ok()
        };
        git().or_else(checkout).unwrap_or(Origin::Registry)
    }

    pub fn checkout(root: &Path) -> Result<Origin, Diagnostic> {
        let refuse = |reason: &dyn fmt::Display| {
            Diagnostic::error(format!("cannot use {} as a checkout: {reason}", root.display()))
        };
        let real = fs::canonicalize(root).map_err(|error| refuse(&error))?;
        for package in [GENERATOR, RUNTIME] {
            let manifest = PathBuf::from_iter(package).join("Cargo.toml");
            if !real.join(&manifest).is_file() {
                let error = refuse(&format!("it has no {}", manifest.display()));
                return Err(error.help("`--path` takes the top folder of lrgen's repository"));
            }
        }
        let text = real.to_str().ok_or_else(|| refuse(&"Cargo needs a path in UTF-8"))?;
        // Windows puts this before a real path, and other programs stumble over it.
        let drive = text.strip_prefix(r"\\?\").filter(|rest| !rest.starts_with("UNC"));
        Ok(Origin::Checkout(drive.unwrap_or(text).to_owned()))
    }

    /// A key of `record` reads `lrgen-cli 0.1.0 (git+URL?branch=NAME#COMMIT)`.
    fn of_git_install(record: &str) -> Option<Origin> {
        let record = DeTable::parse(record).ok()?.into_inner();
        let opening = format!("{} {VERSION} (git+", env!("CARGO_PKG_NAME"));
        let mut packages = record.get("v1")?.get_ref().as_table()?.keys();
        let source = packages.find_map(|key| key.get_ref().strip_prefix(&opening))?;
        let (place, commit) = source.strip_suffix(')')?.rsplit_once('#')?;
        let url = place.split_once('?').map_or(place, |(url, _)| url);
        Some(Origin::Git { url: url.to_owned(), commit: Some(commit.to_owned()) })
    }

    /// The value of the dependency on `lrgen`, in TOML.
    pub fn generator(&self) -> String {
        self.dependency(GENERATOR)
    }

    /// The same for `lrgen-runtime`.
    pub fn runtime(&self) -> String {
        self.dependency(RUNTIME)
    }

    fn dependency(&self, package: [&str; 2]) -> String {
        // JSON's strings are TOML's too.
        let quoted = |text: &str| Value::from(text).to_string();
        match self {
            Origin::Registry => quoted(VERSION),
            Origin::Checkout(root) => {
                let path = Path::new(root).join(PathBuf::from_iter(package));
                format!("{{ path = {} }}", quoted(&path.to_string_lossy()))
            }
            Origin::Git { url, commit: None } => format!("{{ git = {} }}", quoted(url)),
            Origin::Git { url, commit: Some(commit) } => {
                format!("{{ git = {}, rev = {} }}", quoted(url), quoted(commit))
            }
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Origin::Registry => write!(f, "the registry, at version {VERSION}"),
            Origin::Checkout(root) => write!(f, "the checkout {root}"),
            Origin::Git { url, commit: None } => write!(f, "the repository {url}"),
            Origin::Git { url, commit: Some(commit) } => {
                write!(f, "the repository {url}, at commit {commit:.9}")
            }
        }
    }
}

/// `cargo install` lists its packages beside the folder `bin`.
fn install_record() -> Option<String> {
    let program = env::current_exe().and_then(fs::canonicalize).ok()?;
    fs::read_to_string(program.ancestors().nth(2)?.join(".crates.toml")).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dependency_after_installing(source: &str) -> Option<String> {
        let other = r#""other 1.0.0 (git+file:///other#0)" = ["other"]"#;
        let record = format!("[v1]\n{other}\n\"lrgen-cli {VERSION} ({source})\" = [\"lrgen\"]\n");
        Origin::of_git_install(&record).map(|origin| origin.generator())
    }

    #[test]
    fn an_install_from_git_gives_its_commit() {
        for source in ["git+file:///a%20b#12ab", "git+file:///a%20b?branch=next#12ab"] {
            let dependency = dependency_after_installing(source).unwrap();
            assert_eq!(dependency, r#"{ git = "file:///a%20b", rev = "12ab" }"#);
        }
        assert_eq!(dependency_after_installing("path+file:///lrgen/generator/cli"), None);
    }

    #[test]
    fn the_registry_gives_this_version() {
        assert_eq!(Origin::Registry.runtime(), format!("\"{VERSION}\""));
    }
}
