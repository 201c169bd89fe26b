//! Finding a token or a comment that the input ends in, where shorter tokens hide it.
//!
//! The lexer takes the longest text that it can accept. So an unclosed `/*` is read as `/` and `*`,
//! and an unclosed `"""` as `""` and more, and the error shows at one of those or soon after.

use crate::language::{TerminalName, Vocabulary};
use crate::lexer::{InvalidText, Lexed, Problem};
use grammar_tables::Terminal;

/// How many tokens before an error such an opening may be. Where more than these parse, the short
/// tokens were probably meant.
pub(crate) const REACH: usize = 4;

/// The invalid token that is the real cause of an error at the last of `tokens`, and the number of
/// tokens from its start to that one. `could_come` says whether a terminal fits so many tokens back.
pub(crate) fn find(
    vocabulary: &Vocabulary,
    input: &str,
    tokens: &[Lexed],
    could_come: impl Fn(Terminal, usize) -> bool,
) -> Option<(Lexed, usize)> {
    let dfa = &vocabulary.lexer.table;
    let open_at = |distance: usize| {
        let token = tokens[tokens.len() - 1 - distance];
        // The message for an invalid token finds this out by itself.
        let is_real = token.terminal != Terminal::INVALID && !token.span.is_empty();
        let text = InvalidText::at(dfa, input, token.span.start, token.mode.filter(|_| is_real)?);
        if text.obstacle.is_some() || text.prefix.end <= token.span.end {
            return None;
        }
        let rest = &input[text.prefix];
        if distance > 1 && is_closed_bracket(rest) {
            return None;
        }
        let continuations = text.continuations(dfa);
        let longer = continuations.terminals.iter().copied().find(|&terminal| {
            matches!(vocabulary.name(terminal), TerminalName::Pattern(..))
                && could_come(terminal, distance)
        });
        let problem = match longer {
            Some(_) if has_delimiter(rest) => {
                Problem::Unclosed { terminal: longer, opening_length: rest.len() }
            }
            None if !continuations.may_be_skipped => return None,
            _ => Problem::NoToken,
        };
        Some((Lexed { terminal: Terminal::INVALID, problem, ..token }, distance))
    };
    // The earliest holds all the others.
    (0..tokens.len().min(REACH + 1)).rev().find_map(open_at)
}

/// Whether `text` begins with a bracket and has its closer, as `[[1], 2 3 ]` does.
fn is_closed_bracket(text: &str) -> bool {
    let pairs = [('(', ')'), ('[', ']'), ('{', '}')];
    pairs.into_iter().any(|(opener, closer)| text.starts_with(opener) && text.contains(closer))
}

/// Whether the token that begins with `text` is one that gets closed, unlike the number `1e`.
fn has_delimiter(text: &str) -> bool {
    text.starts_with(['(', '[', '{', '<', '/']) || text.contains(['"', '\'', '`', ' ', '\n'])
}
