//! The LR algorithm on a trial stack.

use crate::recogniser::{Frame, ParserTable, Trial};
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production, Terminal};

impl ParserTable for LrTable<'_> {
    fn first_frame(&self, entry: Entry) -> Frame {
        Frame(self.start(entry).0)
    }

    fn symbols(&self, production: Production) -> usize {
        self.length(production)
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
                    trial.pop(self.length(production));
                    trial
                        .added
                        .push(Frame(self.goto(State(trial.top(base).0), self.rule(production)).0));
                }
            }
        }
        false
    }
}
