//! The tokens of a derivation as one plain text. All that matters is that the lexer finds them again.

use super::derivation::{Piece, PieceKind};
use super::subject::Subject;
use grammar_runtime::Span;
use grammar_tables::Terminal;
use grammar_tables::features::ModeChange;
use grammar_tables::print::Step;

/// The text of `pieces`, and the place of each in it. That of a production is empty.
pub(super) fn join(subject: &Subject<'_>, pieces: &[Piece]) -> (String, Vec<Span>) {
    let layout = subject.printer.grammar.layout();
    let mut text = String::new();
    let mut spans = Vec::with_capacity(pieces.len());
    let mut modes = Vec::<usize>::new();
    let mut depth = 0_usize;
    // The last token, if its text came from a value.
    let mut previous = None;
    for piece in pieces {
        let PieceKind::Leaf(step, word) = &piece.kind else {
            spans.push(Span { start: text.len(), end: text.len() });
            continue;
        };
        let terminal = terminal_of(*step);
        let mode = &subject.table.modes[modes.last().copied().unwrap_or_default()];
        match layout {
            Some(layout) if terminal == Some(layout.newline) => text.push('\n'),
            Some(layout) if terminal == Some(layout.indent) => depth += 1,
            Some(layout) if terminal == Some(layout.dedent) => depth = depth.saturating_sub(1),
            _ if word.is_empty() => {}
            _ if text.is_empty() || text.ends_with('\n') => {
                text.extend(std::iter::repeat_n(' ', depth));
            }
            // A token for the end of a line would take the blank in, or leave it dangling.
            _ if word.starts_with(['\r', '\n']) => {}
            _ if previous.is_some_and(|it| must_touch(subject, it, &mode.blank, word)) => {}
            _ => text += &mode.blank,
        }
        spans.push(Span { start: text.len(), end: text.len() + word.len() });
        text += word;
        previous = if let Step::Token(terminal) = *step { Some((terminal, &**word)) } else { None };
        match mode.changes.iter().find(|change| Some(change.0) == terminal) {
            Some((_, ModeChange::Push(entered))) => modes.push(entered.0 as usize),
            Some((_, ModeChange::Pop)) => _ = modes.pop(),
            None => {}
        }
    }
    (text, spans)
}

pub(super) fn terminal_of(step: Step) -> Option<Terminal> {
    match step {
        Step::Fixed(terminal) | Step::Token(terminal) => Some(terminal),
        Step::Written(_) | Step::Goal(_) => None,
    }
}

/// Whether a token is itself only if `next` follows without the `blank`, as with a trailing context.
fn must_touch(
    subject: &Subject<'_>,
    (terminal, word): (Terminal, &str),
    blank: &str,
    next: &str,
) -> bool {
    let is_found = |gap: &str| {
        let text = [word, gap, next].concat();
        let (found, span) = subject.printer.grammar.first_token(&text, Some(terminal));
        found == terminal && span.len() == word.len()
    };
    !is_found(blank) && is_found("")
}
