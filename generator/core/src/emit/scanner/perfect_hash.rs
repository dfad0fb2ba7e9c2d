//! Perfect hashing by "hash and displace" (Pagh, 1999), with multiply-shift hashes.
//!
//! A few keys get one bucket, whose displacement is a constant: a lookup is then one multiplication.

use std::cmp::Reverse;

use crate::collections::{CollectVec, sort_by_key};

/// Up to this many keys, some multiplier among the first thousands needs no displacements.
const FEW_KEYS: usize = 64;

pub struct PerfectHash {
    /// For the slot, and for the bucket.
    pub multipliers: [u64; 2],
    pub slot_bits: u32,
    pub bucket_bits: u32,
    /// For each bucket, what to xor its keys' slots with.
    pub displacements: Vec<usize>,
    /// The index of each slot's key.
    pub slots: Vec<Option<usize>>,
}

impl PerfectHash {
    /// `keys` are distinct. The search is bounded, and the same on every run.
    pub fn find(keys: &[u64]) -> Option<PerfectHash> {
        let bits = keys.len().next_power_of_two().ilog2();
        let mut seed = 0u64;
        let mut multiplier = || {
            // Knuth's linear congruential generator for MMIX.
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            seed | 1
        };
        let tries_alone = if keys.len() <= FEW_KEYS { 1000 } else { 0 };
        // The bits of a slot and of a bucket, and how often to try them.
        let shapes = [
            (bits + 1, 0, tries_alone),
            (bits + 2, 0, tries_alone),
            (bits + 1, bits, 20),
            (bits + 2, bits + 1, 40),
        ];
        shapes.into_iter().find_map(|(slot_bits, bucket_bits, tries)| {
            (0..tries)
                .find_map(|_| attempt(keys, [multiplier(), multiplier()], slot_bits, bucket_bits))
        })
    }
}

fn top_bits(key: u64, multiplier: u64, bits: u32) -> usize {
    key.wrapping_mul(multiplier).checked_shr(64 - bits).unwrap_or(0) as usize
}

fn attempt(
    keys: &[u64],
    multipliers: [u64; 2],
    slot_bits: u32,
    bucket_bits: u32,
) -> Option<PerfectHash> {
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); 1 << bucket_bits];
    for (index, &key) in keys.iter().enumerate() {
        let bucket = &mut buckets[top_bits(key, multipliers[1], bucket_bits)];
        let slot = top_bits(key, multipliers[0], slot_bits);
        if bucket.iter().any(|&(_, other)| other == slot) {
            return None;
        }
        bucket.push((index, slot));
    }
    let mut largest_first = buckets.iter().enumerate().collect_vec();
    sort_by_key(&mut largest_first, |(_, bucket)| Reverse(bucket.len()));
    let mut slots = vec![None; 1 << slot_bits];
    let mut displacements = vec![0; buckets.len()];
    for (number, bucket) in largest_first {
        let fits = |&by: &usize| bucket.iter().all(|&(_, slot)| slots[slot ^ by].is_none());
        displacements[number] = (0..slots.len()).find(fits)?;
        for &(index, slot) in bucket {
            slots[slot ^ displacements[number]] = Some(index);
        }
    }
    Some(PerfectHash { multipliers, slot_bits, bucket_bits, displacements, slots })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_is_found_in_its_slot() {
        for count in [1, 2, 30, 64, 65, 500, 10_000] {
            let word = |n| u64::from_le_bytes(format!("key{n:05}").as_bytes().try_into().unwrap());
            let keys: Vec<u64> = (0..count).map(word).collect();
            let hash = PerfectHash::find(&keys).unwrap();
            for (index, &key) in keys.iter().enumerate() {
                let by = hash.displacements[top_bits(key, hash.multipliers[1], hash.bucket_bits)];
                let slot = top_bits(key, hash.multipliers[0], hash.slot_bits) ^ by;
                assert_eq!(hash.slots[slot], Some(index), "{count} keys");
            }
        }
    }
}
