//! Parsing a short sentence with a table that may still have conflicts.
//!
//! A fix answers only for its own conflicts. So at one that remains, the parser takes the table's
//! action first, and comes back for the others if that fails.

use crate::explain::fork;
use crate::explain::sentences::Sentence;
use crate::lr::{Row, StateId, Table};
use crate::model::{Grammar, ProductionId, Symbol, TerminalId};
use std::ops::Range;

/// The most shifts and reductions for one sentence.
const MOST_STEPS: usize = 1_000;

/// A production and the tokens that it matched.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) production: ProductionId,
    pub(super) tokens: Range<usize>,
}

pub(super) enum Outcome {
    /// The nodes of its tree, children first.
    Accepted(Vec<Node>),
    /// By `%nonassoc`, and so on purpose.
    Refused,
    Rejected,
    OutOfSteps,
}

#[derive(Clone, Copy)]
enum Move {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
}

/// Each state, with the number of tokens that had been read when it was entered.
type Stack = Vec<(StateId, usize)>;

struct Attempt {
    stack: Stack,
    nodes: Vec<Node>,
}

/// A reduction that lost its conflict, and where the attempt stood then.
struct Postponed {
    production: ProductionId,
    stack: Stack,
    nodes: usize,
}

/// Parses `sentence`, and adds the steps that it takes to `steps`.
pub(super) fn parse(
    grammar: &Grammar,
    table: &Table,
    sentence: &Sentence,
    steps: &mut usize,
) -> Outcome {
    let mut attempt = Attempt { stack: vec![(sentence.start, 0)], nodes: Vec::new() };
    let mut postponed = Vec::new();
    let mut failure = Outcome::Rejected;
    for _ in 0..MOST_STEPS {
        *steps += 1;
        let (state, position) = attempt.top();
        let row = &table.rows[state];
        let terminal = sentence.tokens.get(position).copied().unwrap_or(TerminalId::END);
        for &production in losers(row, terminal) {
            *steps += 1;
            let stack = attempt.stack.clone();
            postponed.push(Postponed { production, stack, nodes: attempt.nodes.len() });
        }
        match next_move(row, terminal) {
            Some(Move::Accept) => return Outcome::Accepted(attempt.nodes),
            Some(Move::Shift(next)) => attempt.stack.push((next, position + 1)),
            Some(Move::Reduce(production)) => attempt.reduce(grammar, table, production),
            None => {
                if row.errors.contains(&terminal) {
                    failure = Outcome::Refused;
                }
                let Some(Postponed { production, stack, nodes }) = postponed.pop() else {
                    return failure;
                };
                attempt.stack = stack;
                attempt.nodes.truncate(nodes);
                attempt.reduce(grammar, table, production);
            }
        }
    }
    Outcome::OutOfSteps
}

/// The nodes that the `moves` of a GLR parse make, children first.
pub(super) fn nodes_of(grammar: &Grammar, moves: &[fork::Move]) -> Vec<Node> {
    let mut nodes = Vec::new();
    // Where each symbol on the stack ends, above a zero for the bottom.
    let mut ends = vec![0];
    for &step in moves {
        let end = ends[ends.len() - 1];
        match step {
            fork::Move::Shift(_) => ends.push(end + 1),
            fork::Move::Reduce(production) => {
                ends.truncate(ends.len() - grammar.productions[production].symbols.len());
                nodes.push(Node { production, tokens: ends[ends.len() - 1]..end });
                ends.push(end);
            }
        }
    }
    nodes
}

/// The reductions on `terminal` that the table does not take.
fn losers(row: &Row, terminal: TerminalId) -> &[ProductionId] {
    match row.conflicts.binary_search_by_key(&terminal, |conflict| conflict.terminal) {
        Ok(index) if row.conflicts[index].has_shift => &row.conflicts[index].reductions,
        Ok(index) => &row.conflicts[index].reductions[1..],
        Err(_) => &[],
    }
}

fn next_move(row: &Row, terminal: TerminalId) -> Option<Move> {
    if terminal == TerminalId::END && row.state.accepts {
        return Some(Move::Accept);
    }
    if let Some(next) = row.state.successor(Symbol::Terminal(terminal)) {
        return Some(Move::Shift(next));
    }
    let index = row.lookaheads.iter().position(|lookahead| lookahead.contains(terminal))?;
    Some(Move::Reduce(row.state.reductions[index]))
}

impl Attempt {
    fn top(&self) -> (StateId, usize) {
        self.stack[self.stack.len() - 1]
    }

    fn reduce(&mut self, grammar: &Grammar, table: &Table, production: ProductionId) {
        let body = &grammar.productions[production];
        let (_, end) = self.top();
        self.stack.truncate(self.stack.len() - body.symbols.len());
        let (uncovered, start) = self.top();
        let next = table.rows[uncovered].state.successor(Symbol::Rule(body.rule));
        self.stack.push((next.expect("the state predicts the production"), end));
        self.nodes.push(Node { production, tokens: start..end });
    }
}
