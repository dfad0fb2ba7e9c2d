//! Dense ids and the containers that they index. Build scripts run without optimisation, where
//! these beat hashing by far.

mod bit_set;
mod graph;
mod id;
mod interner;
mod sorter;

pub use bit_set::BitSet;
pub use graph::Graph;
pub(crate) use id::define_id;
pub use id::{Id, IdVec};
pub(crate) use interner::Interner;
pub(crate) use sorter::Sorter;
