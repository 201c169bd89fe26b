//! Edits of the input, as the search for a repair proposes them.

use crate::lexer::Lexed;
use crate::recogniser::Trial;
use crate::source::Place;
use alloc::vec::Vec;
use grammar_tables::Terminal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Terminal),
    Delete,
    /// A token between two edits stays, in this reading.
    Keep(Terminal),
}

#[derive(Clone)]
pub(super) struct Repair {
    /// How many tokens come before the first edit.
    pub(super) start: usize,
    /// The token at which the edits begin.
    pub(super) first_token: Lexed,
    /// A replacement is an insertion and then a deletion.
    pub(super) edits: Vec<Edit>,
    /// Whether it begins by replacing a misspelt keyword.
    pub(super) mends_slip: bool,
}

impl Repair {
    pub(super) fn insertions(&self) -> impl Iterator<Item = Terminal> {
        self.edits.iter().filter_map(|edit| match *edit {
            Edit::Insert(terminal) => Some(terminal),
            Edit::Delete | Edit::Keep(_) => None,
        })
    }

    pub(super) fn deletions(&self) -> usize {
        self.edits.iter().filter(|&&edit| edit == Edit::Delete).count()
    }
}

/// Some edits, and where they leave the parser. The paper calls it a configuration.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) repair: Repair,
    pub(super) stack: Trial,
    pub(super) place: Place,
}

impl Candidate {
    /// This candidate with one more edit, which leads to `stack` and `place`.
    pub(super) fn then(&self, edit: Edit, stack: Trial, place: Place) -> Self {
        let edits = [&self.repair.edits[..], &[edit]].concat();
        Self { repair: Repair { edits, ..self.repair }, stack, place }
    }
}
