//! Writing the tokens into a document, with the comments between them.
//!
//! The plan only asks for gaps. A gap is settled when the token after it comes, and then three things
//! overrule the plan: a comment, a blank line, and whatever would change the tokens.

mod blocks;
mod comments;
mod gap;

use super::document::{Document, Group, Hug, Item, Place};
use super::sort::Sort;
use super::trivia::{self, Comment, line_breaks};
use crate::Analysis;
use crate::analysis::Node;
use blocks::Block;
use grammar_runtime::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Break {
    #[default]
    None,
    Hard,
    /// With a blank line.
    Blank,
}

/// What is asked of the gap before a token.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gap {
    pub(super) has_space: Option<bool>,
    pub(super) hinted_space: Option<bool>,
    /// Where the token stands if the innermost group breaks here.
    pub(super) soft: Option<Place>,
    pub(super) line_break: Break,
}

/// Which gaps can have a line break that they did not have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Freedom {
    All,
    /// Under `%indent`.
    InBrackets,
    /// A line break would be a token, or an error.
    None,
}

pub(super) struct Writer<'a> {
    file: &'a Analysis,
    text: &'a str,
    document: Document<'a>,
    freedom: Freedom,
    can_add_space: bool,
    /// Those still to be written, the next one last.
    comments: Vec<Comment>,
    gaps_in_modes: Vec<usize>,
    gap: Gap,
    /// The starts of groups, which wait for the gap and the comments before their first token.
    openings: Vec<Item<'a>>,
    blocks: Vec<Block>,
    /// For each block and level that the plan has begun, whether it counts.
    levels: Vec<bool>,
    /// The number of open brackets, under `%indent`.
    brackets: isize,
    /// The number of open holes in strings, such as `${…}`. Their lines are not broken.
    holes: usize,
    /// Where the last token or comment ends, if there is one.
    written_to: Option<usize>,
    last: Last,
    /// The last tokens, while there is no space between them.
    run: Vec<Span>,
    room: String,
}

/// What came before the gap.
#[derive(Clone, Copy, Default)]
struct Last {
    sort: Option<Sort>,
    end: usize,
    /// Whether that token began a line after a block, as `else` does.
    followed_block: bool,
    /// Whether a comment has ended the line since.
    is_line_over: bool,
    is_comment: bool,
    ended_block: Option<Filling>,
    begins_block: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Filling {
    Empty,
    Filled,
}

impl<'a> Writer<'a> {
    pub(super) fn new(file: &'a Analysis) -> Self {
        let grammar = &file.grammar;
        let freedom = match grammar.layout() {
            Some(_) => Freedom::InBrackets,
            None if trivia::is_skipped(grammar, trivia::line_break(file.text())) => Freedom::All,
            None => Freedom::None,
        };
        Self {
            file,
            text: file.source(),
            document: Document {
                items: Vec::new(),
                needs_all_levels: freedom == Freedom::InBrackets,
            },
            freedom,
            can_add_space: trivia::is_skipped(grammar, " "),
            comments: trivia::comments(file),
            gaps_in_modes: trivia::gaps_in_modes(file),
            gap: Gap::default(),
            openings: Vec::new(),
            blocks: Vec::new(),
            levels: Vec::new(),
            brackets: 0,
            holes: 0,
            written_to: None,
            last: Last::default(),
            run: Vec::new(),
            room: String::new(),
        }
    }

    fn push(&mut self, item: Item<'a>) {
        self.document.items.push(item);
    }

    pub(super) fn ask_for(&mut self, gap: Gap) {
        self.gap = Gap {
            has_space: self.gap.has_space.or(gap.has_space),
            hinted_space: gap.hinted_space.or(self.gap.hinted_space),
            soft: self.gap.soft.or(gap.soft),
            line_break: self.gap.line_break.max(gap.line_break),
        };
    }

    pub(super) fn open(&mut self, group: Group) {
        self.openings.push(Item::Open(group));
    }

    pub(super) fn hug(&mut self, hug: Hug) {
        self.openings.push(Item::Hug(hug));
    }

    pub(super) fn close(&mut self) {
        self.document.items.append(&mut self.openings);
        self.push(Item::Close);
    }

    /// Whether the gap after the last token must stay as it is.
    fn is_verbatim(&self) -> bool {
        !self.can_add_space || self.gaps_in_modes.binary_search(&self.last.end).is_ok()
    }

    fn push_break(&mut self, line_break: Break, place: Place) {
        let has_blank_line = line_break == Break::Blank && self.written_to.is_some();
        self.push(Item::Hard { has_blank_line, place });
    }

    pub(super) fn token(&mut self, token: Node<'a>, sort: Sort, is_closer: bool) {
        let mut span = token.span();
        match sort {
            Sort::Indent => return self.enter_block(self.can_add_space),
            Sort::Dedent => return self.leave_block(),
            Sort::LineEnd if self.freedom == Freedom::InBrackets => {
                self.last.is_line_over = true;
                self.gap.line_break = Break::Hard;
                self.last.sort = Some(sort);
                return;
            }
            _ if span.is_empty() => return,
            // The CR of a CRLF may have been skipped.
            Sort::LineEnd if self.text[self.last.end..span.start].ends_with('\r') => {
                span.start -= 1
            }
            _ => {}
        }
        let follows_text = self.is_verbatim();
        if follows_text {
            self.copy_gap(span.start);
        } else {
            self.settle_gap(span, sort, is_closer);
        }
        self.document.items.append(&mut self.openings);
        self.note_first_line(span);
        let followed_block = self.last.ended_block.is_some();
        self.last = Last { sort: Some(sort), end: span.end, followed_block, ..Last::default() };
        self.written_to = Some(span.end);
        self.gap = Gap::default();
        self.brackets += self.file.grammar.depth_change(token.part());
        match (sort, follows_text, self.is_verbatim()) {
            (Sort::Opener | Sort::Brace, true, false) => self.holes += 1,
            (Sort::Closer | Sort::ClosingBrace, false, true) => {
                self.holes = self.holes.saturating_sub(1)
            }
            _ => {}
        }
        let text = &self.text[span];
        if sort == Sort::LineEnd && !self.is_verbatim() {
            self.run.clear();
            return self.push(Item::LineEnd(text.trim_end_matches([' ', '\t'])));
        }
        self.push(Item::Text(text));
        self.write_trailing_comments();
    }

    fn copy_gap(&mut self, end: usize) {
        while self.next_comment_before(end).is_some() {
            self.comments.pop();
        }
        let gap = &self.text[self.written_to.unwrap_or(0)..end];
        self.push(Item::Text(if self.written_to.is_some() {
            gap
        } else {
            gap.trim_start_matches('\u{FEFF}')
        }));
        self.run.clear();
    }

    pub(super) fn finish(mut self) -> Document<'a> {
        if self.is_verbatim() {
            self.copy_gap(self.text.len());
            return self.document;
        }
        self.gap = Gap::default();
        while let Some(comment) = self.next_comment_before(self.text.len()) {
            self.comment_on_own_line(comment, Place::Level);
        }
        let had_line_break = line_breaks(&self.text[self.written_to.unwrap_or(0)..]) > 0;
        if self.freedom != Freedom::None || had_line_break {
            self.push_break(Break::Hard, Place::Level);
        }
        self.document
    }
}
