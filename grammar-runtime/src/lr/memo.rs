//! An LR table that remembers the cells which it has unpacked.
//!
//! Off the driver, a packed table's shape is no constant, and to read it is most of a step's work.
//! Recovery goes over the same tokens many times, and they meet few cells.

use crate::recogniser::{Advance, Frame, ParserTable, Trial};
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production, Rule, Terminal};

/// The cells that are remembered of each matrix, whatever the size of the grammar.
const SLOTS: usize = 4_096;
/// The slots from one state's cells to the next one's. It is odd, so the rows use all slots.
const STRIDE: usize = 83;

pub(crate) struct MemoTable<'a> {
    table: &'a LrTable<'a>,
    actions: Memo<Unpacked>,
    gotos: Memo<Frame>,
}

pub(crate) struct Reduction {
    pub(crate) production: Production,
    pub(crate) length: usize,
    /// Those that stay on the stack.
    pub(crate) frames_below: usize,
}

/// An action, with all that is needed to take it.
#[derive(Clone, Copy)]
enum Unpacked {
    Shift(Frame),
    Reduce { production: Production, length: u32, rule: Rule },
    Accept,
    Error,
}

/// Some cells of a matrix with a row for each state. Each has one slot, which it shares with others.
struct Memo<T>(Box<[Cell<Slot<T>>; SLOTS]>);

#[derive(Clone, Copy)]
struct Slot<T> {
    /// The state and the column.
    key: u64,
    value: T,
}

impl<T: Copy> Memo<T> {
    fn new(filler: T) -> Self {
        // No table is large enough to have this key.
        let unused = Cell::new(Slot { key: u64::MAX, value: filler });
        Self(vec![unused; SLOTS].try_into().unwrap_or_else(|_| unreachable!("the lengths agree")))
    }

    #[inline(always)]
    fn get(&self, state: Frame, column: u32, unpack: impl FnOnce() -> T) -> T {
        let key = u64::from(state.0) << u32::BITS | u64::from(column);
        let index = (state.0 as usize).wrapping_mul(STRIDE).wrapping_add(column as usize);
        let slot = &self.0[index % SLOTS];
        if slot.get().key != key {
            slot.set(Slot { key, value: unpack() });
        }
        slot.get().value
    }
}

impl<'a> MemoTable<'a> {
    pub(crate) fn new(table: &'a LrTable<'a>) -> Self {
        Self { table, actions: Memo::new(Unpacked::Error), gotos: Memo::new(Frame(0)) }
    }

    #[cold]
    fn unpack_action(&self, top: Frame, terminal: Terminal) -> Unpacked {
        match self.table.action(State(top.0), terminal) {
            Action::Shift(state) => Unpacked::Shift(Frame(state.0)),
            Action::Reduce(production) => Unpacked::Reduce {
                production,
                length: self.table.length(production) as u32,
                rule: self.table.rule(production),
            },
            Action::Accept => Unpacked::Accept,
            Action::Error => Unpacked::Error,
        }
    }

    #[cold]
    fn unpack_goto(&self, exposed: Frame, rule: Rule) -> Frame {
        Frame(self.table.goto(State(exposed.0), rule).0)
    }

    #[inline(always)]
    fn action(&self, top: Frame, terminal: Terminal) -> Unpacked {
        self.actions.get(top, terminal.0, || self.unpack_action(top, terminal))
    }

    #[inline(always)]
    fn goto(&self, exposed: Frame, rule: Rule) -> Frame {
        self.gotos.get(exposed, rule.0, || self.unpack_goto(exposed, rule))
    }

    /// [`ParserTable::advance`], for a caller that inlines it.
    #[inline(always)]
    pub(crate) fn run(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        mut reduced: impl FnMut(Reduction),
    ) -> bool {
        // The same bound on empty rules as the packed table has.
        let endless = trial.added.len() + self.table.rows() + 2;
        let mut top = trial.top(base);
        while trial.added.len() < endless {
            match self.action(top, terminal) {
                Unpacked::Shift(frame) => {
                    trial.added.push(frame);
                    return true;
                }
                Unpacked::Reduce { production, length, rule } => {
                    let length = length as usize;
                    trial.pop(length);
                    reduced(Reduction { production, length, frames_below: trial.height() });
                    top = self.goto(trial.top(base), rule);
                    trial.added.push(top);
                }
                Unpacked::Accept => return true,
                Unpacked::Error => return false,
            }
        }
        false
    }
}

impl ParserTable for MemoTable<'_> {
    fn first_frame(&self, entry: Entry) -> Frame {
        self.table.first_frame(entry)
    }

    fn is_bottom_up(&self) -> bool {
        true
    }

    fn symbols(&self, production: Production) -> usize {
        self.table.length(production)
    }

    fn renames(&self, production: Production) -> bool {
        self.table.renames(production)
    }

    fn allows_at_a_glance(&self, stack: &[Frame], terminal: Terminal) -> Option<bool> {
        self.table.allows_at_a_glance(stack, terminal)
    }

    fn advance(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        self.run(base, trial, terminal, |reduction| reduced(reduction.production))
    }

    fn advance_counting(&self, base: &[Frame], trial: &mut Trial, terminal: Terminal) -> Advance {
        let mut steps = 0;
        let mut untouched = trial.height();
        let is_consumed = self.run(base, trial, terminal, |reduction| {
            steps += 1;
            untouched = untouched.min(reduction.frames_below);
        });
        Advance { is_consumed, steps, untouched }
    }

    fn advance_blindly(&self, base: &[Frame], trial: &mut Trial, reduced: &mut Vec<Production>) {
        self.table.advance_blindly(base, trial, reduced);
    }

    fn can_consume_at_once(&self, top: Frame, terminals: u32) -> bool {
        self.table.can_consume_at_once(top, terminals)
    }
}
