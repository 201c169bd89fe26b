//! Sorted values without repeats.

/// The different ones among `values`, ascending.
pub fn distinct<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut all: Vec<_> = values.into_iter().collect();
    all.sort();
    all.dedup();
    all
}
