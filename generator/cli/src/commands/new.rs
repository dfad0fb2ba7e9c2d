//! `lrgen new`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use lrgen_console::{Outcome, Status, Stdout};

use crate::scaffold::{self, Origin};

/// Make a crate with a small grammar, ready to run
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct New {
    /// A new or empty folder, after which the crate is named
    #[arg(value_name = "NAME", value_hint = ValueHint::DirPath)]
    folder: PathBuf,

    /// Depend on this checkout of lrgen
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    path: Option<PathBuf>,

    /// Depend on this git repository of lrgen
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url, value_parser = url)]
    #[arg(conflicts_with = "path")]
    git: Option<String>,
}

const AFTER_HELP: &str = "\
Without an option, the crate gets lrgen from where this command was installed.

Example:
  lrgen new calc && cd calc && cargo run";

impl New {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let origin = match (&self.path, &self.git) {
            (Some(root), _) => Origin::checkout(root)?,
            (None, Some(url)) => Origin::Git { url: url.clone(), commit: None },
            (None, None) => Origin::of_this_program(),
        };
        scaffold::create(&self.folder, &origin)?;
        writeln!(out, "Created {}, which gets lrgen from {origin}.", self.folder.display())?;
        writeln!(
            out,
            "Its grammar is src/grammar.cfg. In that folder, try `cargo run '2 * (3 + 4)'`."
        )?;
        Ok(Status::Fine)
    }
}

fn url(text: &str) -> Result<String, &'static str> {
    match text.split_once("://") {
        Some((scheme, place)) if !scheme.is_empty() && !place.is_empty() => Ok(text.to_owned()),
        _ => Err("Cargo needs a URL that starts as https://, ssh:// or file:// do"),
    }
}
