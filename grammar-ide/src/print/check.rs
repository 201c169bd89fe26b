//! Whether a text parses as the derivation that it was spelled from.
//!
//! The search knows the parser's table, but neither what the lexer makes of tokens side by side, nor
//! which reading a GLR parser prefers.

use super::PrintError;
use super::derivation::{Piece, PieceKind};
use super::place::place;
use super::spelling::terminal_of;
use super::subject::Subject;
use crate::analysis::{Node, Tree};
use grammar_runtime::__private::Part;
use grammar_runtime::Span;
use grammar_tables::Terminal;
use grammar_tables::print::Step;
use std::collections::HashSet;

/// Compares `tree` with the `pieces`, which lie at these `spans` of its text.
pub(super) fn compare(
    subject: &Subject<'_>,
    pieces: &[Piece],
    spans: &[Span],
    tree: &Tree<'_>,
) -> Result<(), PrintError> {
    let tokens = || {
        pieces.iter().zip(spans).filter_map(|(piece, &span)| match &piece.kind {
            PieceKind::Leaf(Step::Token(terminal), text) => Some((piece, *terminal, &**text, span)),
            _ => None,
        })
    };
    let bad_token = |(piece, terminal, text, _): (&Piece, Terminal, &str, Span)| {
        let name = subject.printer.grammar.terminals().find(|it| it.0 == terminal);
        let token = name.map(|it| it.1).unwrap_or_default().to_owned();
        PrintError::Token { place: place(subject, piece.value), token, text: text.to_owned() }
    };
    let difference = first_difference(subject, pieces, tree);
    let error = tree.errors().first();
    if difference.is_none() && error.is_none() {
        // Only now is each text known to be its token, which that token's action may rely on.
        let changed = tokens().find(|it| !(subject.printer.reads_back)(it.1, it.2));
        return changed.map_or(Ok(()), |token| Err(bad_token(token)));
    }

    // The likeliest cause is a text that is its token neither here nor alone.
    let found = tree.root().descendants().filter_map(|node| match node.part() {
        Part::Token(terminal) if !node.is_missing() => Some((terminal, node.span())),
        _ => None,
    });
    let found: HashSet<_> = found.collect();
    let mut lost = tokens().filter(|&(_, terminal, _, span)| !found.contains(&(terminal, span)));
    if let Some(token) = lost.find(|it| !subject.is_token(it.1, it.2)) {
        return Err(bad_token(token));
    }

    // After a syntax error the tree is a guess, so only the error itself tells the place.
    let (index, reason) = match error {
        Some(error) => {
            let index = spans.iter().position(|span| span.end > error.span().start);
            (index, error.message().to_string())
        }
        None => (difference, "the parser would take it for something else".to_owned()),
    };
    let piece = index.and_then(|index| pieces.get(index)).or(pieces.last());
    let place = place(subject, piece.map_or(subject.root, |piece| piece.value));
    Err(PrintError::Misread { place, reason })
}

/// The index of the first piece that `tree` does not have.
fn first_difference(subject: &Subject<'_>, pieces: &[Piece], tree: &Tree<'_>) -> Option<usize> {
    let recovery = subject.printer.grammar.recovery;
    // A lossless tree has no nodes for helper rules.
    let has_node = |production| recovery.table.node(recovery.language.parser.rule(production));
    let is_piece = |node: &Node<'_>| !matches!(node.part(), Part::Whitespace | Part::Comment);
    let mut nodes = tree.root().descendants().filter(is_piece).peekable();
    for (index, piece) in pieces.iter().enumerate() {
        let is_same = match &piece.kind {
            PieceKind::Production(production) if has_node(*production).is_none() => true,
            PieceKind::Production(production) => {
                nodes.next().is_some_and(|node| node.production() == Some(*production))
            }
            PieceKind::Leaf(Step::Written(rule), text) => nodes.next().is_some_and(|node| {
                let last = node.descendants().next_back().map_or(0, Node::number);
                while nodes.next_if(|inner| inner.number() <= last).is_some() {}
                node.part() == Part::Rule(*rule) && node.text().trim() == text.trim()
            }),
            PieceKind::Leaf(step, text) => nodes.next().is_some_and(|node| {
                // A token for the end of a line may take in the white space around it.
                let is_fixed = matches!(step, Step::Fixed(_));
                terminal_of(*step).map(Part::Token) == Some(node.part())
                    && (node.text() == text || is_fixed && node.text().trim() == text.trim())
            }),
        };
        if !is_same {
            return Some(index);
        }
    }
    nodes.next().map(|_| pieces.len())
}
