//! Classes of the characters that no pattern tells apart.
//!
//! `\p{XID_Continue}` has some 800 ranges but makes one class, so the DFA stays as small as it
//! would be for ASCII.

use super::nfa::SetId;
use crate::collections::{Id, IdVec, distinct, id};
use crate::syntax::CharacterSet;

id! {
    /// A class of characters. Classes ascend with their first members.
    pub ClassId
}

/// A partition of all characters.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first character and the class of each run, ascending. One run starts at U+0080.
    pub runs: Vec<(char, ClassId)>,
    /// The number of classes.
    pub classes: usize,
    /// The classes that make up each set.
    pub(super) members: IdVec<SetId, Vec<ClassId>>,
}

impl Alphabet {
    pub(super) fn of(sets: &IdVec<SetId, CharacterSet>) -> Self {
        let ranges = sets.iter().flatten();
        let edges = ranges.flat_map(|&(first, last)| [Some(first), after(last)]).flatten();
        let starts = distinct(edges.chain(['\0', '\u{80}']));
        let runs_in = |set: &CharacterSet| -> Vec<usize> {
            let runs = |&(first, last): &(char, char)| {
                starts.partition_point(|&start| start < first)
                    ..starts.partition_point(|&start| start <= last)
            };
            set.iter().flat_map(runs).collect()
        };
        let runs_of: Vec<_> = sets.iter().map(runs_in).collect();

        // Each set moves its runs out of their groups, into one new group for each old one.
        let mut groups = vec![0; starts.len()];
        let mut moved_to = vec![0];
        for runs in &runs_of {
            let first_new = moved_to.len();
            for &run in runs {
                if moved_to[groups[run]] < first_new {
                    moved_to[groups[run]] = moved_to.len();
                    moved_to.push(0);
                }
                groups[run] = moved_to[groups[run]];
            }
        }

        let mut numbers = vec![None; moved_to.len()];
        let mut classes = 0;
        let numbered = |(&start, &group): (&char, &usize)| {
            let class = *numbers[group].get_or_insert(ClassId::new(classes));
            classes = classes.max(class.index() + 1);
            (start, class)
        };
        let runs: Vec<_> = starts.iter().zip(&groups).map(numbered).collect();
        let classes_in = |set: &Vec<usize>| distinct(set.iter().map(|&run| runs[run].1));
        Self { members: runs_of.iter().map(classes_in).collect(), runs, classes }
    }

    /// The class of `character`.
    pub fn class_of(&self, character: char) -> ClassId {
        self.runs[self.runs.partition_point(|&(start, _)| start <= character) - 1].1
    }
}

/// The next character, across the surrogates.
fn after(character: char) -> Option<char> {
    (character..=char::MAX).nth(1)
}
