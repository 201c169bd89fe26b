//! The LR algorithm on a trial stack.

use crate::recogniser::{Frame, ParserTable, Trial};
use alloc::vec::Vec;
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production, Terminal};

impl ParserTable for LrTable<'_> {
    fn first_frame(&self, entry: Entry) -> Frame {
        Frame(self.start(entry).0)
    }

    fn is_bottom_up(&self) -> bool {
        true
    }

    fn symbols(&self, production: Production) -> usize {
        self.length(production)
    }

    fn renames(&self, production: Production) -> bool {
        LrTable::renames(self, production)
    }

    fn allows_at_a_glance(&self, stack: &[Frame], terminal: Terminal) -> Option<bool> {
        let state = state_after_reductions(self, stack, terminal)?;
        Some(self.action(state, terminal) != Action::Error)
    }

    fn advance(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        // Conflicts under `%expect` can make a parser push empty rules for ever. It does so once
        // a state repeats among those that it added.
        let endless = trial.added.len() + self.rows() + 2;
        while trial.added.len() < endless {
            match self.action(State(trial.top(base).0), terminal) {
                Action::Shift(state) => {
                    trial.added.push(Frame(state.0));
                    return true;
                }
                Action::Accept => return true,
                Action::Error => return false,
                Action::Reduce(production) => {
                    reduced(production);
                    trial.reduce(self, base, production);
                }
            }
        }
        false
    }

    fn advance_blindly(&self, base: &[Frame], trial: &mut Trial, reduced: &mut Vec<Production>) {
        while let Some(production) = self.only_reduction(State(trial.top(base).0)) {
            reduced.push(production);
            trial.reduce(self, base, production);
        }
    }

    fn can_consume_at_once(&self, top: Frame, terminals: u32) -> bool {
        (0..terminals).any(|terminal| {
            matches!(
                self.action(State(top.0), Terminal(terminal)),
                Action::Shift(_) | Action::Accept
            )
        })
    }
}

/// The state on top of `stack` once the reductions before `terminal` are made, unless one of them is
/// empty. Until then a trial would differ from its base in just that state.
pub(crate) fn state_after_reductions(
    table: &LrTable<'_>,
    mut stack: &[Frame],
    terminal: Terminal,
) -> Option<State> {
    let mut top = State(stack.split_off_last()?.0);
    while let Action::Reduce(production) = table.action(top, terminal) {
        stack = &stack[..stack.len() - table.length(production).checked_sub(1)?];
        top = table.goto_before(State(stack.last()?.0), table.rule(production), terminal);
    }
    Some(top)
}

impl Trial {
    /// Replaces the symbols of `production` by its rule, on the stack of an LR parser.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, table: &LrTable<'_>, base: &[Frame], production: Production) {
        self.pop(table.length(production));
        let exposed = State(self.top(base).0);
        self.added.push(Frame(table.goto(exposed, table.rule(production)).0));
    }
}
