//! Writing the tokens into a document, with the comments between them.
//!
//! The plan only asks for gaps. A gap is settled when the token after it comes, and then three things
//! overrule the plan: a comment, a blank line, and whatever would change the tokens.

use super::document::{Document, Group, Hug, Item, Place};
use super::sort::Sort;
use super::trivia::{self, Comment, line_breaks};
use crate::Analysis;
use crate::analysis::Node;
use grammar_runtime::Span;

/// How many tokens without space between them are tried together, as `.` `.` `.` must be.
const LONGEST_RUN: usize = 3;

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

struct Block {
    is_indented: bool,
    /// The indentation of its first line in the input.
    column: Option<usize>,
    /// Where the text before it ends, and the gap that was asked for there.
    start: usize,
    gap_before: Gap,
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

    /// Under `%indent`, only its own tokens may change the level outside brackets.
    fn begin_level(&mut self) -> bool {
        let counts =
            self.can_add_space && (self.freedom != Freedom::InBrackets || self.brackets > 0);
        self.levels.push(counts);
        counts
    }

    pub(super) fn indent(&mut self) {
        if self.begin_level() {
            self.change_level(Item::Indent);
        }
    }

    pub(super) fn dedent(&mut self) {
        if self.levels.pop() == Some(true) {
            self.change_level(Item::Dedent);
        }
    }

    /// Levels and groups must nest, so a change of level waits with the groups that do.
    fn change_level(&mut self, change: Item<'a>) {
        if self.openings.is_empty() { self.push(change) } else { self.openings.push(change) }
    }

    pub(super) fn begin_block(&mut self, is_at_top: bool) {
        if self.begin_level() {
            // A block that follows a statement, or begins one, is not inside anything.
            let is_enclosed = !matches!(self.last.sort, None | Some(Sort::Semicolon));
            let begins_statement = self.gap.line_break != Break::None || !self.openings.is_empty();
            self.enter_block(is_enclosed && !is_at_top && !begins_statement);
        }
    }

    pub(super) fn end_block(&mut self) {
        if self.levels.pop() == Some(true) {
            self.leave_block();
        }
    }

    fn enter_block(&mut self, is_indented: bool) {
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

    fn leave_block(&mut self) {
        let Some(block) = self.blocks.pop() else { return };
        let indentation = |offset| trivia::indentation(self.file, offset);
        // A comment at the end of a block stays in it if it was indented like it.
        while let Some(&comment) =
            self.comments.last().filter(|_| block.is_indented && !self.is_verbatim())
        {
            let column = block.column.unwrap_or_else(|| indentation(block.start) + 1);
            let is_next =
                self.text[self.written_to.unwrap_or(0)..comment.span.start].trim_start().is_empty();
            let is_in_block = || {
                let next_column = if comment.next_token < self.text.len() {
                    indentation(comment.next_token)
                } else {
                    0
                };
                indentation(comment.span.start) >= column && column > next_column
            };
            if !(is_next && comment.is_off_token && is_in_block()) {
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

    /// Whether the gap after the last token must stay as it is.
    fn is_verbatim(&self) -> bool {
        !self.can_add_space || self.gaps_in_modes.binary_search(&self.last.end).is_ok()
    }

    /// The line break that the input has before `offset`.
    fn break_before(&self, offset: usize) -> Break {
        let Some(end) = self.written_to else { return Break::None };
        let in_token = self.last.sort == Some(Sort::LineEnd)
            && self.freedom != Freedom::InBrackets
            && !self.last.is_comment;
        match line_breaks(&self.text[end..offset]) + usize::from(in_token) {
            0 => Break::None,
            1 => Break::Hard,
            _ => Break::Blank,
        }
    }

    fn push_break(&mut self, line_break: Break, place: Place) {
        let has_blank_line = line_break == Break::Blank && self.written_to.is_some();
        self.push(Item::Hard { has_blank_line, place });
    }

    fn write_comment(&mut self, comment: Comment) {
        self.comments.pop();
        self.push(Item::Aside(&self.text[comment.span]));
        self.written_to = Some(comment.span.end);
        self.last.is_line_over = comment.ends_line;
        self.last.is_comment = true;
        self.run.clear();
    }

    fn comment_on_own_line(&mut self, comment: Comment, place: Place) {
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

    fn next_comment_before(&self, offset: usize) -> Option<Comment> {
        self.comments.last().copied().filter(|comment| comment.span.start < offset)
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
        if self.is_verbatim() {
            self.copy_gap(span.start);
        } else {
            self.settle_gap(span, sort, is_closer);
        }
        self.document.items.append(&mut self.openings);
        for block in self.blocks.iter_mut().rev().take_while(|block| block.column.is_none()) {
            let begins_line = line_breaks(&self.text[self.last.end..span.start]) > 0
                || self.last.sort == Some(Sort::LineEnd);
            block.column =
                Some(trivia::indentation(self.file, span.start) + usize::from(!begins_line));
        }
        let followed_block = self.last.ended_block.is_some();
        self.last = Last { sort: Some(sort), end: span.end, followed_block, ..Last::default() };
        self.written_to = Some(span.end);
        self.gap = Gap::default();
        self.brackets += self.file.grammar.depth_change(token.part());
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

    /// The comments after a token on its line are written at once, before its groups close.
    fn write_trailing_comments(&mut self) {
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

    /// The line break that the plan asks for before a token.
    fn planned_break(&self, sort: Sort, is_closer: bool) -> Break {
        let follows_block = match self.last.ended_block {
            _ if matches!(sort, Sort::Comma | Sort::Semicolon | Sort::Dot) => false,
            Some(Filling::Filled) => true,
            Some(Filling::Empty) if is_closer => self.last.followed_block,
            Some(Filling::Empty) => sort == Sort::Keyword,
            None => false,
        };
        let planned =
            self.gap.line_break.max(if follows_block { Break::Hard } else { Break::None });
        if self.last.begins_block { planned.min(Break::Hard) } else { planned }
    }

    fn settle_gap(&mut self, token: Span, sort: Sort, is_closer: bool) {
        self.gap.line_break = self.planned_break(sort, is_closer);
        let is_planned = self.gap.line_break != Break::None
            || matches!(self.last.sort, None | Some(Sort::LineEnd));
        let is_at_brace = sort == Sort::Brace || self.last.sort == Some(Sort::ClosingBrace);
        // Where the token stands if it begins a line.
        let place = match self.gap.soft {
            Some(place) => place,
            None if is_planned || is_closer || is_at_brace => Place::Level,
            None => Place::Continued,
        };
        let comment_place = match place {
            Place::BeneathGroup => Place::InGroup,
            Place::Level if is_closer => Place::Continued,
            _ => place,
        };
        while let Some(comment) = self.next_comment_before(token.start).filter(|it| it.is_off_token)
        {
            self.comment_on_own_line(comment, comment_place);
        }
        if sort == Sort::LineEnd {
            return;
        }

        let next = self.next_comment_before(token.start).map_or(token.start, |it| it.span.start);
        let found = self.break_before(next);
        let is_free = match self.freedom {
            Freedom::All => true,
            Freedom::InBrackets => self.brackets > 0 || self.last.sort == Some(Sort::LineEnd),
            Freedom::None => line_breaks(&self.text[self.written_to.unwrap_or(0)..next]) > 0,
        };
        let mut line_break = if is_free { self.gap.line_break } else { Break::None };
        let must_break = self.last.is_line_over
            || self.last.sort == Some(Sort::LineEnd)
            || found == Break::Blank;
        if must_break
            || (found == Break::Hard && line_break == Break::None && self.needs_its_line(token))
        {
            line_break = line_break.max(found).max(Break::Hard);
        }

        let is_tight = !self.gap.hinted_space.or(self.gap.has_space).unwrap_or(true);
        let has_comment = next < token.start;
        // Before a closer or a separator, a comment goes with what it follows.
        let trails = has_comment
            && found == Break::None
            && self.written_to.is_some()
            && (is_closer || matches!(sort, Sort::Comma | Sort::Semicolon));
        if trails {
            while let Some(comment) = self.next_comment_before(token.start) {
                self.push(Item::Aside(" "));
                self.write_comment(comment);
            }
        }
        let has_space = !is_tight || (line_break == Break::None && self.runs_together(token));
        match self.gap.soft.filter(|_| is_free) {
            _ if line_break != Break::None => self.push_break(line_break, place),
            _ if self.written_to.is_none() => {}
            Some(place) => self.push(Item::Soft { has_space, place }),
            None if has_space => self.push(Item::Text(" ")),
            None => {}
        }
        if has_space || line_break != Break::None {
            self.run.clear();
        }
        while let Some(comment) = self.next_comment_before(token.start) {
            self.write_comment(comment);
            self.push(Item::Aside(" "));
        }
        if self.run.len() == LONGEST_RUN - 1 {
            self.run.remove(0);
        }
        self.run.push(token);
    }

    /// Whether `token`, with no space before it, would be read together with those before it.
    fn runs_together(&mut self, token: Span) -> bool {
        // A comment always has a space before it, or its start might join the last token.
        if self.next_comment_before(token.start).is_some() {
            return true;
        }
        let Some(first) = self.run.first() else { return false };
        // What stood together in the input is known to be read apart, as the `>>` of generics may be.
        let length: usize = self.run.iter().map(|span| span.len()).sum();
        if first.start + length == token.start {
            return false;
        }
        let pieces: Vec<_> =
            self.run.iter().chain([&token]).map(|&span| &self.text[span]).collect();
        !trivia::stay_apart(&self.file.grammar, &pieces, "", &mut self.room)
    }

    /// Whether the last token would take in a space and `token`, as one that runs to the end of its
    /// line does.
    fn needs_its_line(&mut self, token: Span) -> bool {
        let Some(&last) =
            self.run.last().filter(|_| matches!(self.last.sort, Some(Sort::Name | Sort::Text)))
        else {
            return false;
        };
        !trivia::stay_apart(
            &self.file.grammar,
            &[&self.text[last], &self.text[token]],
            " ",
            &mut self.room,
        )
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
