//! The workspace around a new crate.
//!
//! Cargo refuses a crate that lies in a workspace and is no member, unless it has a `[workspace]` of
//! its own. But it also refuses the whole outer workspace if a member has one.

use std::fs;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};
use toml::de::{DeTable, DeValue};

/// Whether the nearest workspace above `folder`, a real path, does not take it as a member.
pub fn is_stranger(folder: &Path) -> bool {
    let verdict = folder.ancestors().skip(1).find_map(|root| {
        let text = fs::read_to_string(root.join("Cargo.toml")).ok()?;
        let manifest = DeTable::parse(&text).ok()?.into_inner();
        Some(!is_member(manifest.get("workspace")?.get_ref(), folder.strip_prefix(root).ok()?))
    });
    verdict.unwrap_or(false)
}

/// `folder` is relative to the workspace's root.
fn is_member(workspace: &DeValue<'_>, folder: &Path) -> bool {
    let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
    let matches = |member: &PathBuf| {
        Pattern::new(&member.to_string_lossy())
            .is_ok_and(|it| it.matches_path_with(folder, options))
    };
    let holds = |outer: &PathBuf| folder.starts_with(outer);
    let (members, excluded) = (paths(workspace, "members"), paths(workspace, "exclude"));
    // `exclude` wins over a pattern, but not over a plain path.
    members.iter().any(matches) && (members.iter().any(holds) || !excluded.iter().any(holds))
}

fn paths(workspace: &DeValue<'_>, key: &str) -> Vec<PathBuf> {
    let list = workspace.get(key).and_then(|list| list.get_ref().as_array());
    let texts =
        list.into_iter().flat_map(|list| list.iter()).filter_map(|it| it.get_ref().as_str());
    let plain = |text| Path::new(text).components().filter(|&it| it != Component::CurDir).collect();
    texts.map(plain).collect()
}
