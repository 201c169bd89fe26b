//! An LL(1) parse: the predictions that the table makes on the way to each token.

use super::line::{Line, last_words};
use super::run::{ParserMove, Run};
use crate::working::rewrite::plain;
use grammar_core::ll::Table;
use grammar_core::model::{Grammar, Symbol, TerminalId};

/// The most predictions before one token. More mean left recursion that a conflict has left.
const MOST_PREDICTIONS: usize = 10_000;

/// `original` is the grammar that the moves speak of.
pub(crate) fn top_down(original: &Grammar, table: &Table, run: &Run) -> Vec<Line> {
    let grammar = plain(&table.marked);
    let start = vec![Symbol::Terminal(TerminalId::END), Symbol::Rule(grammar.entries[0].rule)];
    let mut parse = Parse {
        grammar: &grammar,
        table,
        stack: start.clone(),
        lines: Vec::new(),
        next: 0,
        moves: 0,
    };
    // The tokens that stand.
    let mut taken = Vec::new();
    // Where each finished symbol begins among them.
    let mut symbols = Vec::new();
    for (moves, &step) in run.moves.iter().enumerate() {
        parse.moves = moves;
        let (terminal, verb) = match step {
            ParserMove::Shift(index) => (run.tokens[index].terminal, "match"),
            ParserMove::Insert(terminal) => (terminal, "error: insert"),
            ParserMove::Reduce(id) => {
                let first = symbols.len() - original.productions[id].symbols.len();
                let begins = symbols.drain(first..).next().unwrap_or(taken.len());
                symbols.push(begins);
                continue;
            }
            ParserMove::Skip => {
                parse.note(format!(
                    "error: skip {}",
                    grammar.terminals[run.tokens[parse.next].terminal].name
                ));
                parse.next += 1;
                continue;
            }
            ParserMove::Discard => {
                let dropped = taken.split_off(symbols.pop().unwrap_or(0));
                parse.note(format!(
                    "error: take back {}",
                    last_words(dropped.iter().map(|&it| grammar.name(Symbol::Terminal(it))))
                ));
                // Predictions cannot be undone, so they are made again for the tokens that stand.
                let mut again = Parse { stack: start.clone(), lines: Vec::new(), ..parse };
                for &terminal in &taken {
                    again.take(terminal, "");
                }
                parse.stack = again.stack;
                continue;
            }
        };
        symbols.push(taken.len());
        taken.push(terminal);
        if !parse.take(terminal, verb) {
            return parse.lines;
        }
        if let ParserMove::Shift(_) = step {
            parse.next += 1;
        }
    }
    parse.moves = run.moves.len();
    parse.take(TerminalId::END, "accept");
    parse.lines
}

/// A predictive parser's stack, with its top on the right.
pub(crate) fn stack_of(grammar: &Grammar, stack: &[Symbol]) -> String {
    last_words(stack.iter().map(|&symbol| grammar.name(symbol)))
}

struct Parse<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<Symbol>,
    lines: Vec<Line>,
    next: usize,
    moves: usize,
}

impl Parse<'_> {
    fn note(&mut self, action: String) {
        let stack = stack_of(self.grammar, &self.stack);
        self.lines.push(Line { stack, next: self.next, action, moves: self.moves });
    }

    /// Predicts until a terminal is on top, and pops it. Returns whether it was `terminal`.
    fn take(&mut self, terminal: TerminalId, verb: &str) -> bool {
        for _ in 0..MOST_PREDICTIONS {
            let Some(&Symbol::Rule(rule)) = self.stack.last() else { break };
            let Some(&(id, _)) =
                self.table.rows[rule].choices.iter().find(|(_, set)| set.contains(terminal))
            else {
                break;
            };
            self.note(format!("predict {}", self.grammar.show(id, None)));
            self.stack.pop();
            self.stack.extend(self.grammar.productions[id].symbols.iter().rev());
        }
        let is_taken = self.stack.last() == Some(&Symbol::Terminal(terminal));
        self.note(match terminal {
            _ if !is_taken => "give up".to_owned(),
            TerminalId::END => verb.to_owned(),
            _ => format!("{verb} {}", self.grammar.terminals[terminal].name),
        });
        self.stack.pop();
        is_taken
    }
}
