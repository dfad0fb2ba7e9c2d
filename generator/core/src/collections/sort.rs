//! A stable merge sort that is compiled once. The standard sorts are compiled anew for each type and
//! closure, at a tenth of a second each, in every user's build.

use super::CollectVec;

/// Sorts `items`, and keeps equal ones in their order.
pub fn sort<T: Ord>(items: &mut [T]) {
    let order = sorted_positions(items.len(), &mut |a, b| items[a] < items[b]);
    permute(order, &mut |a, b| items.swap(a, b));
}

/// As [`sort`], by `key`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let order = sorted_positions(items.len(), &mut |a, b| key(&items[a]) < key(&items[b]));
    permute(order, &mut |a, b| items.swap(a, b));
}

type IsLess<'a> = &'a mut dyn FnMut(usize, usize) -> bool;

fn sorted_positions(len: usize, is_less: IsLess<'_>) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..len).collect_vec();
    merge_sort(&mut positions, &mut vec![0; len / 2], is_less);
    positions
}

fn merge_sort(positions: &mut [usize], spare: &mut [usize], is_less: IsLess<'_>) {
    let middle = positions.len() / 2;
    if middle == 0 {
        return;
    }
    let (front, back) = positions.split_at_mut(middle);
    merge_sort(front, spare, is_less);
    merge_sort(back, spare, is_less);
    if !is_less(back[0], front[middle - 1]) {
        return;
    }
    spare[..middle].copy_from_slice(front);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        let next = left + right - middle;
        if right < positions.len() && is_less(positions[right], spare[left]) {
            positions[next] = positions[right];
            right += 1;
        } else {
            positions[next] = spare[left];
            left += 1;
        }
    }
}

/// Brings what stands at `sources[n]` to `n`, one cycle at a time.
pub(super) fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let sources = &mut *sources;
    for first in 0..sources.len() {
        let mut at = first;
        while sources[at] != first {
            let source = sources[at];
            swap(at, source);
            sources[at] = at;
            at = source;
        }
        sources[at] = at;
    }
}
