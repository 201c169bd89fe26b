//! An LR parser that can tell whether a terminal may come next, without acting on it.
//!
//! Merged states and default reductions let an LR parser reduce before it notices an error, but
//! never shift. So a terminal is expected exactly when a trial run shifts it (Denny and Malloy
//! call this lookahead correction).

use crate::replay::Recogniser;
use alloc::vec;
use alloc::vec::Vec;
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production, Terminal};

pub(super) struct LrRecogniser<'table> {
    table: &'table LrTable<'static>,
    stack: Vec<State>,
}

impl<'table> LrRecogniser<'table> {
    pub(super) fn new(table: &'table LrTable<'static>, entry: Entry) -> Self {
        Self { table, stack: vec![table.start(entry)] }
    }

    /// Runs up to the shift of `terminal`. If there is one, returns how much of the stack is kept
    /// and what lies on top of that.
    fn trial(
        &self,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> Option<(usize, Vec<State>)> {
        let (mut kept, mut added) = (self.stack.len(), Vec::new());
        let top = |kept: usize, added: &[State]| *added.last().unwrap_or(&self.stack[kept - 1]);
        // Conflicts under `%expect` can make a parser push empty rules for ever. It does so once
        // a state repeats among those that it added.
        while added.len() <= self.table.rows() + 1 {
            match self.table.action(top(kept, &added), terminal) {
                Action::Shift(state) => {
                    added.push(state);
                    return Some((kept, added));
                }
                Action::Accept => return Some((kept, added)),
                Action::Error => return None,
                Action::Reduce(production) => {
                    reduced(production);
                    let length = self.table.length(production);
                    kept -= length.saturating_sub(added.len());
                    added.truncate(added.len().saturating_sub(length));
                    added.push(self.table.goto(top(kept, &added), self.table.rule(production)));
                }
            }
        }
        None
    }
}

impl Recogniser for LrRecogniser<'_> {
    fn allows(&self, terminal: Terminal) -> bool {
        self.trial(terminal, &mut |_| {}).is_some()
    }

    fn feed(&mut self, terminal: Terminal, reduced: &mut dyn FnMut(usize)) -> bool {
        let outcome =
            self.trial(terminal, &mut |production| reduced(self.table.length(production)));
        let Some((kept, added)) = outcome else { return false };
        self.stack.truncate(kept);
        self.stack.extend(added);
        true
    }
}
