//! Earley's recogniser (1970), with Aycock and Horspool's treatment of rules that can be empty
//! (2002). It takes any grammar.
//!
//! The chart has a column for each place between tokens. An entry `A → α • β` from `i` in column
//! `j` says that some parse wants an `A` at `i`, and that `α` matches the tokens from `i` to `j`.
//! What stands after the dot decides what the entry leads to:
//!
//! | after the dot | operation | adds |
//! |---|---|---|
//! | the next token | scan | the entry with its dot moved on, to the next column |
//! | a rule | predict | each of that rule's productions, from here |
//! | nothing | complete | each entry of column `i` that waited for `A`, with its dot moved on |

use crate::analysis::Nullable;
use crate::collections::{Map, Set};
use crate::limits;
use crate::lr::{ItemId, Items};
use crate::model::{Grammar, RuleId, Symbol, TerminalId};

/// An entry takes memory as well as time, so it counts for several steps.
const STEPS_PER_ENTRY: usize = 8;

/// An item, and the index of the token at which its production began.
type Entry = (ItemId, usize);

/// All that Earley's algorithm finds out about an input.
#[derive(Debug)]
pub struct Chart {
    /// The items that the entries refer to.
    pub items: Items,
    /// One before each token that can come, and one more.
    pub columns: Vec<Column>,
    /// Whether the input is a sentence.
    pub is_accepted: bool,
    /// What is left of [`limits::EARLEY_STEPS`].
    pub(super) steps_left: usize,
}

/// The entries at one place in the input.
#[derive(Debug, Default)]
pub struct Column {
    /// In the order in which they were added.
    pub entries: Vec<Entry>,
    pub(super) members: Set<Entry>,
    /// The entries that have each rule after their dot.
    waiting: Map<RuleId, Vec<Entry>>,
    /// Where each rule that ends here began, the latest first.
    starts: Map<RuleId, Vec<usize>>,
}

impl Chart {
    /// The chart of `tokens`, each of which lists the terminals that it can be, unless that takes
    /// too many steps.
    pub fn of(grammar: &Grammar, tokens: &[Vec<TerminalId>]) -> Option<Self> {
        let items = Items::of(grammar);
        let nullable = Nullable::of(grammar);
        let root = items.first[grammar.entries[0].accept];
        let mut steps_left = limits::EARLEY_STEPS;
        let mut columns: Vec<Column> = Vec::new();
        let mut next = Column::default();
        next.add((root, 0));
        // After the last token nothing is scanned, so the loop ends there at the latest.
        while !next.entries.is_empty() {
            let here = columns.len();
            let mut column = std::mem::take(&mut next);
            // The column grows while it is read.
            let mut index = 0;
            while let Some(&(id, start)) = column.entries.get(index) {
                let item = items.all[id];
                let mut steps = STEPS_PER_ENTRY;
                match item.next {
                    Some(Symbol::Terminal(terminal)) => {
                        if tokens.get(here).is_some_and(|token| token.contains(&terminal)) {
                            next.add((id.advanced(), start));
                        }
                    }
                    Some(Symbol::Rule(rule)) => {
                        column.predict(rule, (id, start), &items, here);
                        // An empty match may have been completed before this entry came to wait.
                        if nullable.contains(Symbol::Rule(rule)) {
                            column.add((id.advanced(), start));
                        }
                    }
                    None => {
                        let rule = grammar.productions[item.production].rule;
                        steps += column.complete(rule, start, &columns);
                    }
                }
                steps_left = steps_left.checked_sub(steps)?;
                index += 1;
            }
            columns.push(column);
        }
        let last = columns.get(tokens.len());
        let is_accepted = last.is_some_and(|column| column.members.contains(&(root.advanced(), 0)));
        Some(Self { items, columns, is_accepted, steps_left })
    }

    /// The columns in which `waiter` waited for a match of `rule` that ends at `end`, latest first.
    pub fn middles(&self, rule: RuleId, waiter: Entry, end: usize) -> impl Iterator<Item = usize> {
        let starts = self.columns[end].starts.get(&rule).into_iter().flatten().copied();
        starts.filter(move |&middle| self.columns[middle].members.contains(&waiter))
    }
}

impl Column {
    fn add(&mut self, entry: Entry) {
        if self.members.insert(entry) {
            self.entries.push(entry);
        }
    }

    fn predict(&mut self, rule: RuleId, waiter: Entry, items: &Items, here: usize) {
        let waiting = self.waiting.entry(rule).or_default();
        waiting.push(waiter);
        // A later waiter would only predict the same again.
        if waiting.len() == 1 {
            items.of_rule[rule].iter().for_each(|&first| self.add((first, here)));
        }
    }

    /// Returns the number of entries that waited.
    fn complete(&mut self, rule: RuleId, start: usize, earlier: &[Self]) -> usize {
        let starts = self.starts.entry(rule).or_default();
        if let Err(place) = starts.binary_search_by(|known| start.cmp(known)) {
            starts.insert(place, start);
        }
        // An empty match began in this column, where prediction moves the dots.
        let waiting = earlier.get(start).and_then(|column| column.waiting.get(&rule));
        let waiting = waiting.map_or(&[][..], Vec::as_slice);
        waiting.iter().for_each(|&(id, from)| self.add((id.advanced(), from)));
        waiting.len()
    }
}
