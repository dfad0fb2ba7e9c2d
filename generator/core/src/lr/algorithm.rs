//! The choice of construction.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    Lr0,
    Slr,
    #[default]
    Lalr,
    Lr1,
}

impl Algorithm {
    /// From the weakest to the strongest.
    pub const ALL: [Algorithm; 4] =
        [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1];

    /// As written in `option algorithm` and `--algo`.
    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Lr0 => "lr0",
            Algorithm::Slr => "slr",
            Algorithm::Lalr => "lalr",
            Algorithm::Lr1 => "lr1",
        }
    }

    /// The constructions that can have fewer conflicts than this one, the weakest first.
    pub(super) fn stronger(self) -> impl Iterator<Item = Algorithm> {
        Algorithm::ALL.into_iter().skip_while(move |&other| other != self).skip(1)
    }

    pub fn named(name: &str) -> Option<Algorithm> {
        Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}
