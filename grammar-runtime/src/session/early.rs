//! The reductions that need not wait for the next token, because it cannot change them.
//!
//! They are defined by the language and not by the table, so they are the same under every
//! algorithm: those that the parser would begin with, whichever of the possible terminals came.

use crate::language::Vocabulary;
use crate::recogniser::Recogniser;
use alloc::vec::Vec;
use grammar_tables::{Production, Terminal};

/// The reductions that `recogniser` begins with for each of `terminals` that can come.
pub(super) fn shared_reductions(
    recogniser: &mut Recogniser<'_>,
    terminals: impl Iterator<Item = Terminal>,
) -> Vec<Production> {
    let mut shared: Option<Vec<Production>> = None;
    let mut own = Vec::new();
    for terminal in terminals {
        own.clear();
        if recogniser.try_out(terminal, &mut |production| own.push(production)) {
            let shared = shared.get_or_insert_with(|| own.clone());
            let alike = shared.iter().zip(&own).take_while(|(left, right)| left == right).count();
            shared.truncate(alike);
        }
    }
    shared.unwrap_or_default()
}

/// Tells quickly that the terminals share no reduction, as is nearly always so once the table has
/// done what it can do blindly.
#[derive(Default)]
pub(super) struct Shortcut {
    /// For each frame that has been on top, whether some terminal is consumed there at once.
    must_wait: Vec<Option<bool>>,
}

impl Shortcut {
    /// The reductions that `recogniser` begins with whatever the next token is.
    #[inline]
    pub(super) fn certain_reductions(
        &mut self,
        vocabulary: &Vocabulary,
        recogniser: &mut Recogniser<'_>,
    ) -> Option<Vec<Production>> {
        let terminals = vocabulary.names.len() as u32;
        let &top = recogniser.stack.last()?;
        let index = top.0 as usize;
        if self.must_wait.len() <= index {
            self.must_wait.resize(index + 1, None);
        }
        let must_wait = *self.must_wait[index]
            .get_or_insert_with(|| recogniser.table.can_consume_at_once(top, terminals));
        (!must_wait).then(|| shared_reductions(recogniser, (0..terminals).map(Terminal)))
    }
}
