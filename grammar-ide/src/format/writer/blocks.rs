//! The levels of indentation that blocks and `@indent` begin.

use super::{Break, Filling, Freedom, Gap, Writer};
use crate::format::document::{Item, Place};
use crate::format::sort::Sort;
use crate::format::trivia::{self, line_breaks};
use grammar_runtime::Span;

pub(super) struct Block {
    is_indented: bool,
    /// The indentation of its first line in the input.
    column: Option<usize>,
    /// Where the text before it ends, and the gap that was asked for there.
    start: usize,
    gap_before: Gap,
}

impl<'a> Writer<'a> {
    /// Under `%indent`, only its own tokens may change the level outside brackets.
    fn begin_level(&mut self) -> bool {
        let counts =
            self.can_add_space && (self.freedom != Freedom::InBrackets || self.brackets > 0);
        self.levels.push(counts);
        counts
    }

    pub(in crate::format) fn indent(&mut self) {
        if self.begin_level() {
            self.change_level(Item::Indent);
        }
    }

    pub(in crate::format) fn dedent(&mut self) {
        if self.levels.pop() == Some(true) {
            self.change_level(Item::Dedent);
        }
    }

    /// Levels and groups must nest, so a change of level waits with the groups that do.
    fn change_level(&mut self, change: Item<'a>) {
        if self.openings.is_empty() { self.push(change) } else { self.openings.push(change) }
    }

    pub(in crate::format) fn begin_block(&mut self, is_at_top: bool) {
        if self.begin_level() {
            // A block that follows a statement, or begins one, is not inside anything.
            let is_enclosed = !matches!(self.last.sort, None | Some(Sort::Semicolon));
            let begins_statement = self.gap.line_break != Break::None || !self.openings.is_empty();
            self.enter_block(is_enclosed && !is_at_top && !begins_statement);
        }
    }

    pub(in crate::format) fn end_block(&mut self) {
        if self.levels.pop() == Some(true) {
            self.leave_block();
        }
    }

    pub(super) fn enter_block(&mut self, is_indented: bool) {
        self.blocks.push(Block {
            is_indented,
            column: None,
            start: self.last.end,
            gap_before: self.gap,
        });
        if is_indented {
            self.push(Item::Indent);
            self.gap.soft = None;
            self.last.begins_block = true;
        }
        self.gap.line_break = self.gap.line_break.max(Break::Hard);
    }

    pub(super) fn leave_block(&mut self) {
        let Some(block) = self.blocks.pop() else { return };
        let indentation = |offset| trivia::indentation(self.file, offset);
        // A comment at the end of a block stays in it if it was indented like it.
        while let Some(&comment) =
            self.comments.last().filter(|_| block.is_indented && !self.is_verbatim())
        {
            let is_next =
                self.text[self.written_to.unwrap_or(0)..comment.span.start].trim_start().is_empty();
            let is_in_block = || {
                let next_column = if comment.next_token < self.text.len() {
                    indentation(comment.next_token)
                } else {
                    0
                };
                let column = block.column.unwrap_or(next_column + 1);
                indentation(comment.span.start) >= column && column > next_column
            };
            // A closer indents the comments before it, so an empty block need not.
            let is_left_to_closer = comment.is_before_closer && block.column.is_none();
            if is_left_to_closer || !(is_next && comment.is_off_token && is_in_block()) {
                break;
            }
            self.comment_on_own_line(comment, Place::Level);
        }
        if block.is_indented {
            self.push(Item::Dedent);
        }
        if block.start == self.last.end {
            self.gap = block.gap_before;
            self.last.ended_block = self.last.ended_block.or(Some(Filling::Empty));
        } else {
            self.gap = Gap::default();
            self.last.ended_block = Some(Filling::Filled);
        }
        self.last.begins_block = false;
    }

    /// Notes the indentation of the blocks that begin with the token at `span`.
    pub(super) fn note_first_line(&mut self, span: Span) {
        for block in self.blocks.iter_mut().rev().take_while(|block| block.column.is_none()) {
            let begins_line = line_breaks(&self.text[self.last.end..span.start]) > 0
                || self.last.sort == Some(Sort::LineEnd);
            block.column =
                Some(trivia::indentation(self.file, span.start) + usize::from(!begins_line));
        }
    }
}
