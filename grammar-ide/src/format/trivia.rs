//! What lies between the tokens of a file, and what the lexer allows there.

use crate::Analysis;
use grammar_runtime::__private::{Part, Reflection};
use grammar_runtime::Span;

/// A comment, without the white space that its pattern may have matched around it.
#[derive(Clone, Copy)]
pub(super) struct Comment {
    pub(super) span: Span,
    /// Where the next token starts, or the text ends.
    pub(super) next_token: usize,
    /// Whether that token is a closer.
    pub(super) is_before_closer: bool,
    /// Whether a line ends between it and that token.
    pub(super) is_off_token: bool,
    /// Whether its line ends before any other text.
    pub(super) ends_line: bool,
}

/// The comments of `file`, the last one first.
pub(super) fn comments(file: &Analysis) -> Vec<Comment> {
    let text = file.source();
    let mut comments = Vec::new();
    let mut next_token = text.len();
    let mut next_text = text.len();
    let mut is_off_token = true;
    let mut is_before_closer = false;
    for leaf in file.tree().root().descendants().rev() {
        match leaf.part() {
            // A line break that is a token is a line break first.
            Part::Token(_) if leaf.text().trim_start().is_empty() => {}
            Part::Token(terminal) => {
                is_before_closer = file.grammar.closes(terminal);
                next_token = leaf.span().start;
                next_text = next_token;
                is_off_token = false;
            }
            Part::Comment => {
                let start = leaf.span().end - leaf.text().trim_start().len();
                let span = Span { start, end: start + leaf.text().trim().len() };
                let ends_line =
                    next_text == text.len() || line_breaks(&text[span.end..next_text]) > 0;
                is_off_token |= ends_line;
                comments.push(Comment {
                    span,
                    next_token,
                    is_before_closer,
                    is_off_token,
                    ends_line,
                });
                next_text = start;
            }
            _ => {}
        }
    }
    comments
}

/// The number of line breaks in `text`, up to two.
#[inline]
pub(super) fn line_breaks(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |&(at, byte): &(usize, &u8)| {
        *byte == b'\n' || (*byte == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    bytes.iter().enumerate().filter(ends_line).take(2).count()
}

/// The first line break of `text`, or else LF.
pub(super) fn line_break(text: &str) -> &'static str {
    let rest = &text[text.find(['\r', '\n']).unwrap_or(text.len())..];
    ["\r\n", "\r"].into_iter().find(|it| rest.starts_with(it)).unwrap_or("\n")
}

/// The number of blanks that the line of `offset` begins with.
pub(super) fn indentation(file: &Analysis, offset: usize) -> usize {
    let line = &file.source()[file.lines().around(offset)];
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// Whether the lexer finds no token in `text`.
pub(super) fn is_skipped(grammar: &Reflection, text: &str) -> bool {
    grammar.scan(text).next().is_none()
}

/// Where each gap starts in which the lexer is not in its first mode. They ascend.
pub(super) fn gaps_in_modes(file: &Analysis) -> Vec<usize> {
    let mut gaps = Vec::new();
    if !file.grammar.has_modes() {
        return gaps;
    }
    let mut last_end = 0;
    for token in file.grammar.scan(file.source()).filter(|token| !token.span.is_empty()) {
        gaps.extend((!token.begins_in_main).then_some(last_end));
        last_end = token.span.end;
        gaps.extend((!token.ends_in_main).then_some(last_end));
    }
    gaps.dedup();
    gaps
}

/// Whether `pieces` with `glue` before the last are read as those same tokens.
pub(super) fn stay_apart(
    grammar: &Reflection,
    pieces: &[&str],
    glue: &str,
    room: &mut String,
) -> bool {
    room.clear();
    for (index, piece) in pieces.iter().enumerate() {
        room.push_str(if index + 1 == pieces.len() { glue } else { "" });
        room.push_str(piece);
    }
    let mut tokens = grammar.scan(room).filter(|token| !token.span.is_empty());
    // The last may need what follows it in order to match, so only its start is compared.
    let Some((last, others)) = pieces.split_last() else { return true };
    // `/` and `*` are two tokens here, but a later `*/` would make a comment of them.
    let opens_piece = |first: usize| {
        let rest = pieces[first..].iter().flat_map(|piece| piece.chars());
        glue.is_empty() && grammar.can_begin_piece(rest.chain([' ']))
    };
    !(0..others.len()).any(opens_piece)
        && others.iter().all(|piece| tokens.next().is_some_and(|token| room[token.span] == **piece))
        && tokens.next().is_some_and(|token| token.span.start == room.len() - last.len())
}
