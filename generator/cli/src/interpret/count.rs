//! Numbers of parse trees.

use std::fmt;
use std::ops::{Add, Mul};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    Exactly(u64),
    /// Finite, but more than `u64::MAX`.
    Huge,
    Infinite,
}

impl Count {
    pub const ZERO: Count = Count::Exactly(0);
    pub const ONE: Count = Count::Exactly(1);

    fn combine(self, other: Count, exact: fn(u64, u64) -> Option<u64>) -> Count {
        match (self, other) {
            (Count::Exactly(a), Count::Exactly(b)) => {
                exact(a, b).map_or(Count::Huge, Count::Exactly)
            }
            _ => self.max(other),
        }
    }
}

impl Add for Count {
    type Output = Count;

    fn add(self, other: Count) -> Count {
        self.combine(other, u64::checked_add)
    }
}

impl Mul for Count {
    type Output = Count;

    fn mul(self, other: Count) -> Count {
        match self.min(other) {
            Count::ZERO => Count::ZERO,
            _ => self.combine(other, u64::checked_mul),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Count::ONE => write!(f, "1 parse tree"),
            Count::Exactly(count) => write!(f, "{count} parse trees"),
            Count::Huge => write!(f, "more than {} parse trees", u64::MAX),
            Count::Infinite => write!(f, "infinitely many parse trees"),
        }
    }
}
