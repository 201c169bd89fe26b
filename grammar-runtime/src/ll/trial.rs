//! The LL algorithm on a trial stack, whose top is the next instruction.

use crate::recogniser::{Frame, ParserTable, Trial};
use grammar_tables::ll::{Address, Instruction, LlTable};
use grammar_tables::{Entry, Production, Terminal};

impl ParserTable for LlTable<'_> {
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
        // A call that repeats with no token between goes on for ever.
        let endless = trial.added.len() + self.size();
        while trial.added.len() <= endless {
            let address = Address(trial.top(base).0);
            let next = Frame(address.next().0);
            trial.pop(1);
            match self.instruction(address) {
                Instruction::Match(wanted) => {
                    trial.added.push(next);
                    return wanted == terminal;
                }
                Instruction::Reduce(production) => {
                    reduced(production);
                    trial.added.push(next);
                }
                Instruction::Call(rule) => {
                    trial.added.extend([next, Frame(self.predict(rule, terminal).0)])
                }
                Instruction::Jump(rule) => trial.added.push(Frame(self.predict(rule, terminal).0)),
                Instruction::Return => {}
                Instruction::Accept => {
                    trial.added.push(Frame(address.0));
                    return terminal == Terminal::END;
                }
                Instruction::Error => return false,
            }
        }
        false
    }
}
