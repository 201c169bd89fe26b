//! Blocks of code, and making those that can be reached.

use crate::collections::{Id, IdVec, Interner, id};
use grammar_tables::lexer;
use grammar_tables::lr::State;
use grammar_tables::stops::Stops;
use grammar_tables::{Production, Terminal};
use std::hash::Hash;

id! {
    /// A [`Block`].
    pub BlockId
}

/// The body of one function.
#[derive(Debug)]
pub struct Graph {
    /// The blocks.
    pub blocks: IdVec<BlockId, Block>,
    /// The blocks at which it can begin.
    pub entries: Vec<BlockId>,
}

/// Some operations, and then a choice of the next block.
#[derive(Debug)]
pub struct Block {
    /// The operations.
    pub operations: Vec<Operation>,
    /// What the choice depends on.
    pub subject: Subject,
    /// The next block for these values of the subject, which ascend. No block stands twice.
    pub cases: Vec<(Vec<u32>, BlockId)>,
    /// The next block otherwise, unless the function returns here.
    pub default: Option<BlockId>,
}

/// What picks the next block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    /// The next byte, which every case but the default consumes.
    Byte,
    /// The terminal of the token in hand.
    #[default]
    Terminal,
    /// The state under the top of the stack.
    Exposed,
}

/// What a block does.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// A token begins here.
    Begin,
    /// It ends here, and is this terminal.
    Finish(Terminal),
    /// Read the rest of it, with the function that begins in this state.
    Scan(lexer::State),
    /// Read it again, with the lexer's table.
    Rescan,
    /// Make room for one more symbol on the stack.
    Deepen,
    /// Put this state on top, since a goto will ask for it.
    Store(State),
    /// Take this many symbols off.
    Pop(usize),
    /// Consume the token in hand. Its terminal is given if it has work to do.
    Shift(Option<Terminal>),
    /// Do the work of this production.
    Reduce(Production),
    /// The input is complete.
    Accept,
    /// The token in hand cannot come.
    Refuse,
    /// In a scan: pass over whole words that hold none of these bytes.
    Pass(Stops),
    /// In a scan: the token ends here, and is this terminal.
    Return(Terminal),
}

impl Block {
    /// The blocks that can come next.
    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        self.cases.iter().map(|&(_, next)| next).chain(self.default)
    }
}

/// A block whose successors are known only by their purposes, of type `P`.
pub(super) struct Plan<P> {
    pub(super) operations: Vec<Operation>,
    pub(super) subject: Subject,
    /// By ascending value.
    pub(super) cases: Vec<(u32, P)>,
    /// Without one, the subject has one of the values of the cases.
    pub(super) default: Option<P>,
}

impl<P> Plan<P> {
    /// A block with no choice: it goes on to `next`, or without one returns.
    pub(super) fn straight(operations: Vec<Operation>, next: Option<P>) -> Self {
        Self { operations, subject: Subject::default(), cases: Vec::new(), default: next }
    }
}

impl Graph {
    /// All the blocks that `entries` lead to. They are taken from `budget`, if it has enough.
    pub(super) fn reached<P: Copy + Eq + Hash>(
        entries: &[P],
        plan: &dyn Fn(P) -> Plan<P>,
        budget: &mut usize,
    ) -> Option<Self> {
        let mut purposes = Interner::<BlockId, P>::default();
        let entries = entries.iter().map(|&entry| purposes.intern(entry)).collect();
        let mut blocks = IdVec::default();
        while blocks.len() < purposes.len() {
            *budget = budget.checked_sub(1)?;
            let purpose = purposes[BlockId::new(blocks.len())];
            let Plan { operations, subject, cases: listed, default } = plan(purpose);
            let mut cases: Vec<(Vec<u32>, BlockId)> = Vec::new();
            for (value, purpose) in listed {
                match cases.iter_mut().find(|(_, next)| purposes[*next] == purpose) {
                    Some((values, _)) => values.push(value),
                    None => cases.push((vec![value], purposes.intern(purpose))),
                }
            }
            // Where the cases cover all values, the longest of them need not be written out.
            let commonest = cases.iter().max_by_key(|(values, _)| values.len()).map(|case| case.1);
            let default = default.map(|purpose| purposes.intern(purpose)).or(commonest);
            cases.retain(|&(_, next)| Some(next) != default);
            blocks.push(Block { operations, subject, cases, default });
        }
        Some(Self { blocks, entries })
    }
}
