use std::collections::BTreeMap;

use super::{Map, Set, sort, sort_by_key};

#[test]
fn a_map_agrees_with_the_standard_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    for keys in [1, 5, 100, 3000] {
        let (mut ours, mut theirs) = (Map::new(), BTreeMap::new());
        // It grows, and then shrinks until whole blocks are gone.
        for removals in [1, 8] {
            for value in 0..keys * 6 {
                let key = rng.u32(..keys);
                match rng.u32(..8) {
                    pick if pick < removals => assert_eq!(ours.remove(&key), theirs.remove(&key)),
                    1..4 => assert_eq!(ours.insert(key, value), theirs.insert(key, value)),
                    4 => assert_eq!(ours.entry(key).or_default(), theirs.entry(key).or_default()),
                    _ => assert_eq!(ours.get(&key), theirs.get(&key)),
                }
            }
            assert_eq!(ours.len(), theirs.len());
            assert!(ours.iter().eq(&theirs));
            assert!(ours.clone().into_iter().eq(theirs.clone()));
            ours.retain(|_, value| value % 5 != 0);
            theirs.retain(|_, value| *value % 5 != 0);
        }
    }
}

#[test]
fn sets_compare_by_their_members_alone() {
    assert_eq!(Set::from([3, 1, 2, 1]), Set::from([1, 2, 3]));
    assert!(Set::from([3, 1]) < Set::from([2]));
    assert!(Set::from([3, 1]).is_subset(&Set::from([1, 2, 3])));
    assert!(!Set::from([3, 4]).is_subset(&Set::from([1, 2, 3])));
}

#[test]
fn sorting_agrees_with_the_standard_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..200 {
        let mut ours: Vec<_> = (0..len).map(|_| (rng.u8(..20), rng.u8(..))).collect();
        let mut theirs = ours.clone();
        sort_by_key(&mut ours, |pair| pair.1 % 7);
        theirs.sort_by_key(|pair| pair.1 % 7);
        assert_eq!(ours, theirs);
        sort(&mut ours);
        theirs.sort();
        assert_eq!(ours, theirs);
    }
}
