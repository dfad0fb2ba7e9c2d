//! Runs lrgen's stages. Only text goes in and out, since tokens cannot leave their thread.

use std::path::{Path, PathBuf};

use lrgen::emit::Splices;
use lrgen::pipeline::{Overrides, Pipeline, with_big_stack};
use lrgen_source::read_text;

pub struct Outcome {
    pub pipeline: Pipeline,
    pub module: Option<Module>,
    /// The files that were read.
    pub includes: Vec<PathBuf>,
}

/// Unformatted code, and what its placeholders stand for.
pub struct Module {
    pub code: String,
    pub splices: Splices,
}

pub fn generate(path: &Path, text: &str) -> Outcome {
    with_big_stack(|| {
        let (mut pipeline, mut includes) = (Pipeline::default(), Vec::new());
        let mut load = |file: &Path| read_text(file).inspect(|_| includes.push(file.to_owned()));
        let spec = pipeline.spec(path, text.to_owned(), &mut load, &Overrides::default());
        let draft = spec.and_then(|spec| pipeline.draft(spec));
        let module =
            draft.map(|draft| Module { code: draft.code.to_string(), splices: draft.splices });
        Outcome { pipeline, module, includes }
    })
}
