//! An operator-precedence parse. It tells no rules apart, so each phrase is just `N`.

use super::{Line, last_words};
use crate::workbench::Token;
use grammar_core::model::{Grammar, Symbol, TerminalId};
use grammar_core::workbench::{Relation, Relations};

/// The lines, and whether there was no error. A token without a relation is skipped, and a phrase
/// without a production is reduced all the same.
pub(crate) fn by_precedence(
    grammar: &Grammar,
    relations: &Relations,
    tokens: &[Token],
) -> (Vec<Line>, bool) {
    let relation =
        |left, right| relations.0.get(&[left, right]).and_then(|set| set.first().copied());
    let name =
        |symbol: Option<TerminalId>| symbol.map_or("N", |it| grammar.name(Symbol::Terminal(it)));
    let top_of = |stack: &[Option<TerminalId>]| {
        stack
            .iter()
            .enumerate()
            .rev()
            .find_map(|(at, it)| Some((at, (*it)?)))
            .unwrap_or((0, TerminalId::END))
    };
    let (mut stack, mut lines, mut next) = (vec![Some(TerminalId::END)], Vec::<Line>::new(), 0);
    loop {
        let line = Line {
            stack: last_words(stack.iter().copied().map(name)),
            next,
            action: String::new(),
            moves: 0,
        };
        let ((mut at, top), ahead) =
            (top_of(&stack), tokens.get(next).map_or(TerminalId::END, |token| token.terminal));
        let (left, right) = (name(Some(top)), name(Some(ahead)));
        let action = match relation(top, ahead) {
            None if ahead == TerminalId::END => {
                let is_accepted = stack == [Some(TerminalId::END), None];
                let is_sound =
                    is_accepted && !lines.iter().any(|line| line.action.starts_with("error"));
                let action = if is_accepted {
                    "accept".to_owned()
                } else {
                    format!("error: the input cannot end after {left}")
                };
                lines.push(Line { action, ..line });
                return (lines, is_sound);
            }
            None => {
                next += 1;
                format!("error: no relation between {left} and {right}; skip {right}")
            }
            Some(Relation::Takes) => {
                while let (below, terminal) = top_of(&stack[..at])
                    && stack[at].and_then(|own| relation(terminal, own)) == Some(Relation::Equals)
                {
                    at = below;
                }
                let phrase = stack.split_off(top_of(&stack[..at]).0 + 1);
                stack.push(None);
                match grammar.live_productions().find(|(_, it)| {
                    it.symbols.iter().map(|it| it.terminal()).eq(phrase.iter().copied())
                }) {
                    Some((id, _)) => format!("{left} ⋗ {right}: reduce {}", grammar.show(id, None)),
                    None => format!(
                        "error: no production looks like {}; reduce it",
                        last_words(phrase.into_iter().map(name))
                    ),
                }
            }
            Some(relation) => {
                stack.push(Some(ahead));
                next += 1;
                format!("{left} {} {right}: shift", relation.sign())
            }
        };
        lines.push(Line { action, ..line });
    }
}
