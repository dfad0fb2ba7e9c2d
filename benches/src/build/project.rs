//! A user's crate in a temporary folder.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

use object::{Object, ObjectSection, SectionKind};
use tempfile::TempDir;

use crate::{cpu, tools};

/// Cargo builds what comes from a registry without incremental compilation, and so here lrgen too.
const MANIFEST: &str = r#"[package]
name = "user"
edition = "2024"

[workspace]

[profile.dev.package."*"]
incremental = false

[profile.release]
strip = true
"#;

pub struct Project(TempDir);

/// The sizes of a program, in kB.
pub struct Size {
    pub code: f64,
    pub file: f64,
}

impl Project {
    /// Downloads the dependencies, in the versions that the other races have.
    pub fn new(dependencies: &str, main_of_build_script: Option<&str>) -> Result<Self, String> {
        let project = Project(TempDir::new().map_err(failed)?);
        project.write("Cargo.toml", &format!("{MANIFEST}\n{dependencies}"))?;
        project.write("Cargo.lock", include_str!("../../Cargo.lock"))?;
        project.write("src/main.rs", "fn main() {}")?;
        if let Some(main) = main_of_build_script {
            project.write("build.rs", &format!("fn main() {{ {main} }}"))?;
        }
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    pub fn set_sources(&self, files: &[(&str, impl AsRef<str>)]) -> Result<(), String> {
        fs::remove_dir_all(self.0.path().join("src")).map_err(failed)?;
        files.iter().try_for_each(|(name, text)| self.write(name, text.as_ref()))
    }

    pub fn write(&self, name: &str, text: &str) -> Result<(), String> {
        fs::create_dir_all(self.0.path().join("src")).map_err(failed)?;
        fs::write(self.0.path().join(name), text).map_err(failed)
    }

    /// The CPU seconds of a debug build.
    pub fn build(&self) -> Result<f64, String> {
        let (result, time) = cpu::timed(|| self.cargo(&["build", "--offline"]));
        result.map(|()| time.as_secs_f64())
    }

    pub fn build_from_clean(&self) -> Result<f64, String> {
        self.cargo(&["clean", "--offline"])?;
        self.build()
    }

    /// What the debug build prints.
    pub fn run(&self, arguments: &[&str]) -> Result<Vec<u8>, String> {
        tools::output(Command::new(self.program("debug")).args(arguments).current_dir(&self.0))
    }

    pub fn release_size(&self) -> Result<Size, String> {
        self.cargo(&["build", "--offline", "--release"])?;
        let bytes = fs::read(self.program("release")).map_err(failed)?;
        let file = object::File::parse(&*bytes).map_err(|error| error.to_string())?;
        let code = file.sections().filter(|section| section.kind() == SectionKind::Text);
        let code: u64 = code.map(|section| section.size()).sum();
        Ok(Size { code: code as f64 / 1e3, file: bytes.len() as f64 / 1e3 })
    }

    fn program(&self, profile: &str) -> PathBuf {
        let name = format!("user{}", env::consts::EXE_SUFFIX);
        self.0.path().join("target").join(profile).join(name)
    }

    /// With no cache and no setting from the environment, which would change what is timed.
    fn cargo(&self, arguments: &[&str]) -> Result<(), String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).current_dir(&self.0).env_remove("CARGO_INCREMENTAL");
        cargo.env("CARGO_TARGET_DIR", "target").env("RUSTC_WRAPPER", "");
        tools::output(&mut cargo).map(drop)
    }
}

fn failed(error: io::Error) -> String {
    format!("cannot use a temporary project: {error}")
}
