//! The blocks that read the rest of a token.

use super::graph::{Graph, Operation, Plan, Subject};
use grammar_tables::Terminal;
use grammar_tables::lexer::{Class, LexerTable, Move, State};

/// The function that goes on from `first`. What the table must read again, it calls invalid.
pub(super) fn graph(table: &LexerTable<'_>, first: State, budget: &mut usize) -> Option<Graph> {
    let plan = |step| match step {
        Move::Go(state) => {
            let case = |byte: u8| {
                let next = table.next(state, table.class_of_byte(byte));
                matches!(next, Move::Go(_) | Move::Decode).then_some((u32::from(byte), next))
            };
            Plan {
                operations: table.stops(state).map(Operation::Pass).into_iter().collect(),
                subject: Subject::Byte,
                cases: (0..=u8::MAX).filter_map(case).collect(),
                default: Some(table.next(state, Class::STOP)),
            }
        }
        Move::Token(terminal) => Plan::straight(vec![Operation::Return(terminal)], None),
        _ => Plan::straight(vec![Operation::Return(Terminal::INVALID)], None),
    };
    Graph::reached(&[Move::Go(first)], &plan, budget)
}
