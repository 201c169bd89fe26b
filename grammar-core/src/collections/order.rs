//! Stable sorting. The library's sort runs on positions, so it is compiled only once.

use super::Gather;

/// Up to this many values are sorted by insertion.
const FEW: usize = 12;

/// Sorting a slice. Equal values keep their order.
pub trait Order<T> {
    /// Sorts by whether one value `is_before` another.
    fn order_by(&mut self, is_before: &dyn Fn(&T, &T) -> bool);

    /// Sorts by a key.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(&|left, right| key(left) < key(right));
    }

    /// Sorts ascending.
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(&T::lt);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, is_before: &dyn Fn(&T, &T) -> bool) {
        let mut sorted = 1;
        while sorted < self.len() {
            let mut place = sorted;
            while place > 0 && is_before(&self[place], &self[place - 1]) {
                if self.len() > FEW {
                    let swaps =
                        swaps(self.len(), &|left, right| is_before(&self[left], &self[right]));
                    for (place, other) in swaps.into_iter().enumerate() {
                        self.swap(place, other);
                    }
                    return;
                }
                self.swap(place, place - 1);
                place -= 1;
            }
            sorted += 1;
        }
    }
}

/// For each place in turn, the one to swap it with.
fn swaps(length: usize, is_before: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut sources: Vec<_> = (0..length).collect();
    #[expect(clippy::disallowed_methods, reason = "this is the one copy")]
    sources.sort_by(|&left, &right| is_before(right, left).cmp(&is_before(left, right)));
    // Where each value is by now, and which value is in each place.
    let (mut places, mut values): (Vec<_>, Vec<_>) = (0..length).map(|it| (it, it)).unzip();
    for (place, source) in sources.iter_mut().enumerate() {
        *source = places[*source];
        (values[*source], places[values[place]]) = (values[place], *source);
    }
    sources
}

/// The different ones among `values`, ascending.
pub fn distinct<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut all = values.into_iter().gather();
    all.order();
    all.dedup();
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[expect(clippy::disallowed_methods, reason = "it is the oracle")]
    fn slices_of_every_length_are_sorted_stably() {
        for length in 0..200_usize {
            let mut ours: Vec<_> = (0..length).map(|at| ((at * at + length) % 17, at)).collect();
            let mut oracle = ours.clone();
            ours.order_by_key(|&(key, _)| key);
            oracle.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, oracle);
        }
    }
}
