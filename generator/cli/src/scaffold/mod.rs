//! The crate that `lrgen new` makes.

mod folder;
mod name;
mod origin;
mod workspace;

use std::path::Path;

use lrgen_source::Diagnostic;

pub use origin::Origin;

const TEMPLATES: [(&str, &str); 4] = [
    (".gitignore", "/target\n"),
    ("build.rs", include_str!("template/build.rs")),
    ("src/grammar.cfg", include_str!("template/grammar.cfg")),
    ("src/main.rs", include_str!("template/main.rs")),
];

/// Makes the whole crate or nothing. It is named after `folder`, which must be new or empty.
pub fn create(folder: &Path, origin: &Origin) -> Result<(), Diagnostic> {
    let place = folder::vacant(folder)?;
    let name = place.file_name().unwrap_or_default().to_string_lossy();
    name::check(&name)?;
    let manifest = manifest(&name, origin, workspace::is_stranger(&place));
    folder::fill(folder, [("Cargo.toml", manifest.as_str())].into_iter().chain(TEMPLATES))
}

fn manifest(name: &str, origin: &Origin, is_own_workspace: bool) -> String {
    let (runtime, generator) = (origin.runtime(), origin.generator());
    let mut text = format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\n\
         [dependencies]\nlrgen-runtime = {runtime}\n\n\
         [build-dependencies]\nlrgen = {generator}\n"
    );
    if is_own_workspace {
        text += "\n# To join the workspace around this crate, list the crate in its `members`, and \
                 remove this.\n[workspace]\n";
    }
    text
}
