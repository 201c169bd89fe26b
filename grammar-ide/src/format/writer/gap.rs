//! Settling the gap before a token.

use super::{Break, Filling, Freedom, Writer};
use crate::format::document::{Item, Place};
use crate::format::sort::Sort;
use crate::format::trivia::{self, line_breaks};
use grammar_runtime::Span;

/// How many tokens without space between them are tried together, as `.` `.` `.` must be.
const LONGEST_RUN: usize = 3;

impl Writer<'_> {
    pub(super) fn settle_gap(&mut self, token: Span, sort: Sort, is_closer: bool) {
        self.gap.line_break = self.planned_break(sort, is_closer);
        let place = self.place_of(sort, is_closer);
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
        let is_free = self.can_break_before(next);
        let mut line_break = if is_free { self.gap.line_break } else { Break::None };
        let must_break = self.last.is_line_over
            || self.last.sort == Some(Sort::LineEnd)
            || found == Break::Blank;
        let would_join = found == Break::Hard && line_break == Break::None;
        if must_break || (would_join && self.needs_its_line(token)) {
            line_break = line_break.max(found).max(Break::Hard);
        }

        // Before a closer or a separator, a comment goes with what it follows.
        let is_on_line = line_break == Break::None || (found == Break::None && !must_break);
        let ends_item = is_closer || matches!(sort, Sort::Comma | Sort::Semicolon);
        let trails = is_on_line && ends_item && self.written_to.is_some();
        if trails {
            while let Some(comment) = self.next_comment_before(token.start) {
                self.push(Item::Aside(" "));
                self.write_comment(comment);
            }
        }
        let is_tight = self.gap.hinted_space.or(self.gap.has_space) == Some(false);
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

    /// Where a token stands if it begins a line.
    fn place_of(&self, sort: Sort, is_closer: bool) -> Place {
        let is_planned = self.gap.line_break != Break::None
            || matches!(self.last.sort, None | Some(Sort::LineEnd));
        let is_at_brace = sort == Sort::Brace || self.last.sort == Some(Sort::ClosingBrace);
        match self.gap.soft {
            Some(place) => place,
            None if is_planned || is_closer || is_at_brace => Place::Level,
            None => Place::Continued,
        }
    }

    /// Whether a line break before `offset` would be no token.
    fn can_break_before(&self, offset: usize) -> bool {
        match self.freedom {
            _ if self.holes > 0 => false,
            Freedom::All => true,
            Freedom::InBrackets => self.brackets > 0 || self.last.sort == Some(Sort::LineEnd),
            Freedom::None => line_breaks(&self.text[self.written_to.unwrap_or(0)..offset]) > 0,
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

    /// The line break that the input has before `offset`.
    pub(super) fn break_before(&self, offset: usize) -> Break {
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
}
