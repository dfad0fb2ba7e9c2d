//! Options that change a limit.

use clap::Args;
use lrgen::limits::{Limit, Limits};

use crate::draw::MOST_NODES;

#[derive(Args)]
pub struct LimitArguments {
    /// Change a limit, as in max_dfa_states=500000; may be repeated
    #[arg(long = "limit", value_name = "NAME=N", value_parser = setting)]
    #[arg(global = true, display_order = 101)]
    settings: Vec<(Limit, usize)>,
}

impl LimitArguments {
    /// The user's settings, and `defaults` where there is none.
    pub fn over(&self, defaults: &[(Limit, usize)]) -> Limits {
        let mut limits = Limits::default();
        defaults.iter().chain(&self.settings).for_each(|&(limit, most)| limits.set(limit, most));
        limits
    }
}

fn setting(text: &str) -> Result<(Limit, usize), String> {
    let (name, most) = text.split_once('=').ok_or("write a name, `=` and a number")?;
    let limit = Limit::named(name)
        .ok_or_else(|| format!("the limits are {}", Limit::ALL.map(Limit::name).join(", ")))?;
    let most = most.replace('_', "").parse().map_err(|_| format!("`{most}` is not a count"))?;
    Ok((limit, most))
}

#[derive(Args)]
pub struct DrawingArgument {
    /// Refuse to lay out an SVG picture of more nodes than this
    #[arg(long, value_name = "N", default_value_t = MOST_NODES, display_order = 103)]
    pub max_nodes: usize,
}
