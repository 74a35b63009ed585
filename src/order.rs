//! Sorting for code that is not hot. The standard sort is compiled anew for each type and comparison, which adds up in
//! a download; this one is compiled once.

use std::cmp::Ordering;

/// The positions from 0 to `count` in ascending order of `compare`. Equal ones keep their order.
fn ranked(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}

/// A stable sort.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = ranked(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..items.len() {
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            items.swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}

/// The distinct items, ascending.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort_by(&mut items, T::cmp);
    items.dedup();
    items
}

/// The sum of the amounts for each distinct key, ascending by key.
pub fn totals<K: Ord, V: Copy + std::ops::AddAssign>(mut entries: Vec<(K, V)>) -> Vec<(K, V)> {
    sort_by(&mut entries, |a, b| a.0.cmp(&b.0));
    entries.dedup_by(|next, first| {
        let is_same = next.0 == first.0;
        if is_same {
            first.1 += next.1;
        }
        is_same
    });
    entries
}
