//! The LL algorithm on a trial stack, whose top is the next instruction.

use crate::recogniser::{Frame, ParserTable, Trial};
use alloc::vec::Vec;
use grammar_tables::ll::{Address, Instruction, LlTable};
use grammar_tables::{Entry, Production, Terminal};

impl ParserTable for LlTable<'_> {
    fn first_frame(&self, entry: Entry) -> Frame {
        Frame(self.start(entry).0)
    }

    fn is_bottom_up(&self) -> bool {
        false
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

    fn advance_blindly(&self, base: &[Frame], trial: &mut Trial, reduced: &mut Vec<Production>) {
        loop {
            let address = Address(trial.top(base).0);
            match self.instruction(address) {
                Instruction::Reduce(production) => {
                    reduced.push(production);
                    trial.pop(1);
                    trial.added.push(Frame(address.next().0));
                }
                Instruction::Return => trial.pop(1),
                _ => return,
            }
        }
    }

    fn can_consume_at_once(&self, top: Frame, terminals: u32) -> bool {
        let is_consumed = |terminal| {
            let mut address = Address(top.0);
            // More predictions than there are instructions would go round in circles.
            for _ in 0..self.size() {
                match self.instruction(address) {
                    Instruction::Call(rule) | Instruction::Jump(rule) => {
                        address = self.predict(rule, terminal);
                    }
                    Instruction::Match(wanted) => return wanted == terminal,
                    Instruction::Accept => return terminal == Terminal::END,
                    _ => break,
                }
            }
            false
        };
        (0..terminals).map(Terminal).any(is_consumed)
    }
}
