//! A bound on work that can be exponential or cubic.

use std::cell::Cell;

use lrgen_source::Diagnostic;

/// Counts work and never time, so that a command ends alike on every machine.
pub struct Budget {
    most: usize,
    unit: Unit,
    spent: Cell<usize>,
}

/// What a budget counts. The option that sets it is `--max-` and this word.
#[derive(Clone, Copy, Debug)]
pub enum Unit {
    Steps,
    Symbols,
    Nodes,
    Reductions,
}

/// A budget has run out.
#[derive(Clone, Copy, Debug)]
pub struct Spent {
    pub most: usize,
    pub unit: Unit,
}

impl Budget {
    pub fn new(most: usize, unit: Unit) -> Budget {
        Budget { most, unit, spent: Cell::new(0) }
    }

    pub fn spend(&self, amount: usize) -> Result<(), Spent> {
        let Budget { most, unit, ref spent } = *self;
        spent.set(spent.get().saturating_add(amount));
        if spent.get() > most { Err(Spent { most, unit }) } else { Ok(()) }
    }
}

impl Spent {
    /// The error for `subject`, such as "the LL(3) table".
    pub fn diagnostic(self, subject: &str) -> Diagnostic {
        let unit = match self.unit {
            Unit::Steps => "steps",
            Unit::Symbols => "symbols",
            Unit::Nodes => "nodes",
            Unit::Reductions => "reductions",
        };
        let raised = self.most.max(1).saturating_mul(10);
        Diagnostic::error(format!("{subject} needs more than {} {unit}", self.most))
            .help(format!("to raise the limit, pass `--max-{unit} {raised}`"))
    }
}
