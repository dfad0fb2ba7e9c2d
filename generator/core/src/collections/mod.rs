//! Dense ids and the containers that they index. Build scripts run without optimisation, where
//! these beat hashing by far.

mod bit_set;
mod id;

pub use bit_set::BitSet;
pub(crate) use id::define_id;
pub use id::{Id, IdVec};
