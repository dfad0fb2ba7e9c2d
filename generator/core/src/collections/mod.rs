//! Dense ids and the containers that they index. Build scripts run without optimisation, where
//! these beat hashing by far. `Map`, `Set`, `sort` and `collect_vec` stand in for the standard ones,
//! which would be half of the code that every user compiles for this crate.

mod bit_set;
mod collect;
mod graph;
mod id;
mod interner;
mod map;
mod order;
mod set;
mod sort;
mod sorter;
#[cfg(test)]
mod tests;

pub use bit_set::BitSet;
pub(crate) use collect::CollectVec;
pub use graph::Graph;
pub(crate) use id::define_id;
pub use id::{Id, IdVec};
pub(crate) use interner::Interner;
pub use map::Map;
pub use set::Set;
pub(crate) use sort::{sort, sort_by_key};
pub(crate) use sorter::Sorter;
