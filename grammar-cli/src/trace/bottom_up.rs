//! An LR parse, with the states on its stack.

use super::line::{Line, last_words};
use super::run::{ParserMove, Run};
use grammar_core::collections::Id;
use grammar_core::lr::{StateId, Table};
use grammar_core::model::{Grammar, Symbol};

pub(crate) fn bottom_up(grammar: &Grammar, table: &Table, run: &Run) -> Vec<Line> {
    let mut stack = vec![(None, StateId::new(0))];
    let mut lines = Vec::new();
    let mut next = 0;
    let shown = |stack: &[(Option<Symbol>, StateId)]| {
        last_words(stack.iter().map(|(symbol, state)| {
            symbol.map_or(String::new(), |it| format!("{} ", grammar.name(it)))
                + &state.index().to_string()
        }))
    };
    let push = |stack: &mut Vec<(Option<Symbol>, StateId)>, symbol| {
        let (_, top) = stack[stack.len() - 1];
        let state =
            table.rows[top].state.successor(symbol).expect("the parser took this transition");
        stack.push((Some(symbol), state));
        state.index()
    };
    for (moves, &step) in run.moves.iter().enumerate() {
        let line = Line { stack: shown(&stack), next, action: String::new(), moves };
        if matches!(step, ParserMove::Shift(_) | ParserMove::Skip) {
            next += 1;
        }
        let action = match step {
            ParserMove::Shift(index) => {
                format!("shift {}", push(&mut stack, Symbol::Terminal(run.tokens[index].terminal)))
            }
            ParserMove::Insert(terminal) => {
                let state = push(&mut stack, Symbol::Terminal(terminal));
                format!("error: insert {}, shift {state}", grammar.terminals[terminal].name)
            }
            ParserMove::Reduce(id) => {
                stack.truncate(stack.len() - grammar.productions[id].symbols.len());
                push(&mut stack, Symbol::Rule(grammar.productions[id].rule));
                format!("reduce {}", grammar.show(id, None))
            }
            ParserMove::Skip => {
                format!("error: skip {}", grammar.terminals[run.tokens[line.next].terminal].name)
            }
            ParserMove::Discard => format!(
                "error: pop {}",
                stack.pop().and_then(|(symbol, _)| symbol).map_or("", |it| grammar.name(it))
            ),
        };
        lines.push(Line { action, ..line });
    }
    let action = if run.is_complete { "accept" } else { "give up" }.to_owned();
    lines.push(Line { stack: shown(&stack), next, action, moves: run.moves.len() });
    lines
}
