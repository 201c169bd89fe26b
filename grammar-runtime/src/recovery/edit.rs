//! Edits of the input, as the search for a repair proposes them.

use crate::diagnosis::Diagnosis;
use crate::lexer::{Lexed, Lexeme};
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

/// Where on the page the tokens would stand that a repair begins by inserting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    /// On the line of the next token.
    BeforeToken,
    /// On that of the last one.
    EndOfLine,
    /// On a line between those.
    OwnLine,
}

#[derive(Clone)]
pub(super) struct Repair {
    /// How many tokens of the input come before the first edit.
    pub(super) start: usize,
    /// The token at which the edits begin.
    pub(super) first_token: Lexed,
    /// A replacement is an insertion and then a deletion.
    pub(super) edits: Vec<Edit>,
    /// Whether it begins by replacing a misspelt keyword.
    pub(super) mends_slip: bool,
    pub(super) placement: Placement,
    /// The keyword whose closer it begins by inserting. This is filled in for the message.
    pub(super) closed_keyword: Option<Lexeme>,
}

/// A repair that the session is to make when it gets there.
pub(super) struct Planned<'a> {
    pub(super) repair: Repair,
    pub(super) diagnosis: Diagnosis<'a>,
    /// How many tokens of the input come before the error shows.
    pub(super) before_error: usize,
}

impl Repair {
    pub(super) fn new(start: usize, first_token: Lexed, edits: Vec<Edit>) -> Self {
        let placement = Placement::BeforeToken;
        Self { start, first_token, edits, mends_slip: false, placement, closed_keyword: None }
    }

    /// Whether the two give the same tokens.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.start == other.start && self.edits == other.edits
    }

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
