//! Runs rustc on a small crate, with the libraries that Cargo built for these tests.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use serde_json::Value;
use tempfile::TempDir;

pub struct Crate(pub TempDir);

impl Crate {
    pub fn new(files: &[(&str, &str)]) -> Crate {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        Crate(folder)
    }

    /// Each message about `lib.rs`, with the line that it shows and what it underlines. Of rustc's
    /// own messages only the code is kept, as their wording changes.
    pub fn messages(&self) -> String {
        let all = self.compile();
        let mut messages: Vec<_> = all.iter().filter_map(brief).collect();
        let has_failed = all.iter().any(|message| message["level"] == "error");
        assert!(!has_failed || !messages.is_empty(), "{all:?}");
        messages.sort();
        messages.into_iter().map(|(_, message)| message).collect()
    }

    pub fn first_error(&self) -> String {
        let error = self.compile().into_iter().find(|message| message["level"] == "error");
        error.unwrap()["message"].as_str().unwrap().to_owned()
    }

    fn compile(&self) -> Vec<Value> {
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["lib.rs", "--crate-type=lib", "--edition=2021", "--error-format=json"]);
        // As after a build script that built `g.cfg`.
        rustc.env("OUT_DIR", self.0.path()).env("LRGEN_MODULE_g", "g.rs");
        for (name, prefix, suffix) in
            [("lrgen_macros", DLL_PREFIX, DLL_SUFFIX), ("lrgen_runtime", "lib", ".rlib")]
        {
            let file = newest(&format!("{prefix}{name}-"), suffix);
            rustc.arg(format!("--extern={name}={}", file.display()));
        }
        let output = rustc.arg("--emit=metadata,dep-info").current_dir(&self.0).output().unwrap();
        let report = String::from_utf8(output.stderr).unwrap();
        let parse = |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("{report}"));
        let messages: Vec<Value> = report.lines().map(parse).collect();
        let has_error = messages.iter().any(|message| message["level"] == "error");
        assert_eq!(output.status.success(), !has_error, "{report}");
        messages
    }
}

/// With the number of its line.
fn brief(message: &Value) -> Option<(u64, String)> {
    let place = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    let text = message["message"].as_str()?;
    let title = match message["code"]["code"].as_str() {
        Some("deprecated") => text.split_once("`: ")?.1,
        code => code.unwrap_or(text),
    };
    let (level, line) = (message["level"].as_str()?, place["text"][0]["text"].as_str()?);
    let [start, end] =
        ["highlight_start", "highlight_end"].map(|key| place["text"][0][key].as_u64().unwrap());
    let indent = line.len() - line.trim_start().len();
    let carets = " ".repeat(start as usize - 1 - indent) + &"^".repeat((end - start) as usize);
    let shown = format!("{level}: {title}\n> {}\n> {carets}\n", line.trim());
    Some((place["line_start"].as_u64()?, shown))
}

fn newest(prefix: &str, suffix: &str) -> PathBuf {
    let folder = env::current_exe().unwrap().with_file_name("");
    let files = fs::read_dir(folder).unwrap().map(Result::unwrap).filter(|file| {
        let name = file.file_name();
        name.to_str().is_some_and(|name| name.starts_with(prefix) && name.ends_with(suffix))
    });
    files.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}
