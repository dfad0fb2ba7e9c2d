//! The choice of construction.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    Lr0,
    Slr,
    Lalr,
    /// Behaves as canonical LR(1) does, at nearly the size of LALR(1).
    #[default]
    Ielr,
    Lr1,
}

impl Algorithm {
    /// From the weakest to the strongest.
    pub const ALL: [Algorithm; 5] =
        [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

    /// As written in `option algorithm` and `--algo`.
    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Lr0 => "lr0",
            Algorithm::Slr => "slr",
            Algorithm::Lalr => "lalr",
            Algorithm::Ielr => "ielr",
            Algorithm::Lr1 => "lr1",
        }
    }

    /// The constructions that can have fewer conflicts than this one, the weakest first.
    /// Canonical LR(1) would add nothing to IELR(1) but its cost.
    pub(super) fn stronger(self) -> impl Iterator<Item = Algorithm> {
        let later = Algorithm::ALL.into_iter().skip_while(move |&other| other != self).skip(1);
        later.filter(|&other| other != Algorithm::Lr1)
    }

    pub fn named(name: &str) -> Option<Algorithm> {
        Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}
