//! A `collect` that is cheap to compile.

pub trait CollectVec: Iterator + Sized {
    /// As `collect`, whose fast paths are a dozen functions to compile for each call, and no faster
    /// without optimisation.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }
}

impl<I: Iterator> CollectVec for I {}
