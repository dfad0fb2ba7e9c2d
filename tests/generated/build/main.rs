//! Generates the written specs in `specs/`, and random ones.

mod grammars;
mod token_sets;

use std::io;
use std::path::{Path, PathBuf};

use lrgen::pipeline::{with_big_stack, Overrides, Pipeline};

fn main() -> io::Result<()> {
    lrgen::build("specs");
    let out_dir = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    std::fs::write(out_dir.join("random_scanners.rs"), with_big_stack(token_sets::cases))?;
    std::fs::write(out_dir.join("random_parsers.rs"), with_big_stack(grammars::cases))
}

/// The module for `spec`, unless it has an error.
fn generate(spec: &str) -> Option<String> {
    let mut pipeline = Pipeline::default();
    let load = &mut |_: &Path| Err(io::ErrorKind::NotFound.into());
    let spec =
        pipeline.spec(Path::new("random.cfg"), spec.to_owned(), load, &Overrides::default())?;
    pipeline.module(spec)
}
