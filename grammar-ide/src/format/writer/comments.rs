//! A comment stays between its two tokens, and on a line of its own if it had one. It takes no room,
//! so that where the lines break does not depend on it.

use super::{Break, Freedom, Writer};
use crate::format::document::{Item, Place};
use crate::format::trivia::Comment;

impl Writer<'_> {
    pub(super) fn next_comment_before(&self, offset: usize) -> Option<Comment> {
        self.comments.last().copied().filter(|comment| comment.span.start < offset)
    }

    pub(super) fn write_comment(&mut self, comment: Comment) {
        self.comments.pop();
        let text = &self.text[comment.span];
        // Stars down the side of a comment stay beneath its first one.
        if text.starts_with("/*")
            && text.lines().skip(1).all(|line| line.trim_start().starts_with('*'))
        {
            let mut lines = text.lines();
            self.document.items.extend(lines.next().map(Item::Aside));
            self.document.items.extend(lines.map(|line| Item::AsideLine(line.trim_start())));
        } else {
            self.push(Item::Aside(text));
        }
        self.written_to = Some(comment.span.end);
        self.last.is_line_over = comment.ends_line;
        self.last.is_comment = true;
        self.run.clear();
    }

    pub(super) fn comment_on_own_line(&mut self, comment: Comment, place: Place) {
        let mut line_break = self.break_before(comment.span.start);
        if line_break == Break::None && self.written_to.is_some() {
            self.push(Item::Aside(" "));
        } else {
            // The blank line of a hint goes before the comments, which belong to the token.
            if self.gap.line_break == Break::Blank && self.freedom != Freedom::None {
                line_break = Break::Blank;
                self.gap.line_break = Break::Hard;
            }
            self.push_break(line_break, place);
        }
        self.write_comment(comment);
    }

    /// The comments after a token on its line are written at once, before its groups close.
    pub(super) fn write_trailing_comments(&mut self) {
        while let Some(&comment) = self.comments.last() {
            let gap = &self.text[self.written_to.unwrap_or(0)..comment.span.start];
            let is_next = gap
                .trim_start_matches(|it: char| it.is_whitespace() && !matches!(it, '\n' | '\r'))
                .is_empty();
            if !(is_next && comment.is_off_token) || self.is_verbatim() {
                break;
            }
            self.push(Item::Aside(" "));
            self.write_comment(comment);
        }
    }
}
