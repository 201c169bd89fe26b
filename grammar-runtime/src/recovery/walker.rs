//! A trial parse that follows repairs, and adds up the evidence against itself.

use super::Recovery;
use super::cost::Cost;
use super::edit::{Edit, Placement, Planned, Repair};
use super::habits::{Habits, Phrase, Word};
use super::indentation::{self, Misfit, Start};
use crate::explore::Explorer;
use crate::lexer::Lexed;
use crate::line;
use crate::recogniser::{Frame, Trial};
use crate::source::{Peeked, Place};
use crate::span::Span;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// Habits do not know what is open. Where a closer can come at all, it is no great surprise.
const DUE_CLOSER: Cost = Cost::bits(3);

/// The frames by which a rival's stack can grow before it is moved.
const SPARE_FRAMES: usize = 8;

/// What the input tells beyond its tokens. It is gathered at the first error.
pub(super) struct Evidence<'a> {
    pub(super) input: &'a str,
    pub(super) habits: Habits<'a>,
    pub(super) is_indented: bool,
}

impl Evidence<'_> {
    /// The same for as long as `input` lives, which is the one that it was gathered from.
    pub(super) fn for_input(self, input: &str) -> Evidence<'_> {
        Evidence { input, habits: self.habits.for_input(input), is_indented: self.is_indented }
    }
}

/// All that walkers share.
pub(super) struct Ground<'a> {
    pub(super) tables: &'a Recovery,
    pub(super) explorer: Explorer<'a>,
    pub(super) evidence: &'a Evidence<'a>,
    /// The repairs of earlier errors, in the order of the input.
    pub(super) plan: &'a [Planned<'a>],
}

/// Is told of each token that a walker consumes, and of its reading.
pub(super) type Observer<'a> = dyn FnMut(Lexed, Terminal) + 'a;

/// A sequence of tokens, as far as the next one is concerned.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Sequence {
    phrase: Phrase,
    /// The offset at which the last token ends.
    end: usize,
}

impl Sequence {
    fn word(self, input: &str, token: Lexed) -> Word {
        let is_first = self.end == 0;
        let begins_line = is_first || line::ends_between(input, self.end, token.span.start);
        Word { terminal: token.terminal, text: token.span, begins_line }
    }

    fn push(&mut self, word: Word) {
        *self = Self { phrase: self.phrase.then(word), end: word.text.end };
    }
}

#[derive(Clone)]
pub(super) struct Walker {
    /// It keeps nothing of a base, so it outlives the stack that it was copied from.
    pub(super) stack: Trial,
    starts: Vec<Start>,
    pub(super) place: Place,
    /// The tokens of the input before `place`.
    pub(super) passed: usize,
    /// The planned repairs that it has made.
    pub(super) repairs_made: usize,
    /// The tokens with the edits, and without them. Only where they differ are habits consulted.
    mended: Sequence,
    typed: Sequence,
    pub(super) cost: Cost,
    /// What was wrong with the indentation of the last token.
    pub(super) misfit: Option<Misfit>,
    /// The index of the lowest frame that it has read, since a convoy last set this.
    pub(super) lowest_read: usize,
}

impl Walker {
    /// A walker with these `frames`, whose symbols have these `spans`.
    pub(super) fn new(input: &str, frames: &[Frame], spans: &[Span], place: Place) -> Self {
        let start = |span: &Span| Start {
            offset: span.start,
            begins_line: line::begins_at(input, span.start),
        };
        let end = spans.iter().map(|span| span.end).max().unwrap_or(0);
        let sequence = Sequence { phrase: Phrase::START, end };
        let mut starts: Vec<_> = spans.iter().map(start).collect();
        // A split stack has more frames than symbols.
        starts.resize(frames.len() - 1, Start { offset: end, begins_line: false });
        Self {
            stack: Trial { kept: 0, added: frames.to_vec() },
            starts,
            place,
            passed: 0,
            repairs_made: 0,
            mended: sequence,
            typed: sequence,
            cost: Cost::ZERO,
            misfit: None,
            lowest_read: 0,
        }
    }

    /// A copy with room for a few more frames, since most copies soon need them.
    pub(super) fn branch(&self) -> Self {
        Self {
            stack: Trial { kept: 0, added: with_room(&self.stack.added) },
            starts: with_room(&self.starts),
            place: self.place.clone(),
            ..*self
        }
    }

    #[inline(always)]
    pub(super) fn peek(&self, ground: &mut Ground<'_>) -> Peeked {
        ground.explorer.peek(&self.stack, &self.place)
    }

    /// Whether the two take the same tokens from here on.
    pub(super) fn has_same_fate(&self, other: &Self) -> bool {
        let (own, theirs) = (&self.stack.added, &other.stack.added);
        // Rivals share the bottom of their stacks, so a difference shows soonest from the top.
        own.len() == theirs.len()
            && own.iter().rev().zip(theirs.iter().rev()).all(|(own, theirs)| own == theirs)
            && self.place == other.place
    }

    /// Whether, with the same fate, they also pay the same from here on.
    pub(super) fn has_same_prospects(&self, other: &Self) -> bool {
        self.mended == other.mended && self.starts == other.starts
    }

    /// How many frames on top of the two stacks are alike, with their starts, unless the walkers
    /// differ in more than their stacks and costs.
    pub(super) fn frames_shared_with(&self, other: &Self) -> Option<usize> {
        let is_abreast = self.place == other.place
            && self.passed == other.passed
            && self.repairs_made == other.repairs_made
            && self.mended == other.mended
            && self.typed == other.typed;
        let pairs = self.frames_from_top().zip(other.frames_from_top());
        is_abreast.then(|| pairs.take_while(|(own, theirs)| own == theirs).count())
    }

    fn frames_from_top(&self) -> impl Iterator<Item = (&Frame, &Start)> {
        self.stack.added.iter().rev().zip(self.starts.iter().rev())
    }

    /// Goes to where `guide` stands, with the frames of that from the index `from` on in place of
    /// its own from `own_from` on. Neither is the first frame. Its cost stays as it is.
    #[inline]
    pub(super) fn take_top(&mut self, guide: &Self, from: usize, own_from: usize) {
        self.stack.added.truncate(own_from);
        self.stack.added.extend_from_slice(&guide.stack.added[from..]);
        self.starts.truncate(own_from - 1);
        self.starts.extend_from_slice(&guide.starts[from - 1..]);
        self.place.clone_from(&guide.place);
        self.passed = guide.passed;
        self.mended = guide.mended;
        self.typed = guide.typed;
        self.misfit = guide.misfit;
    }

    /// Whether its edits still bear on how the next token is judged.
    pub(super) fn is_near_edit(&self) -> bool {
        self.mended != self.typed
    }

    /// The offset at which the last token of the input that it has passed ends.
    pub(super) fn offset(&self) -> usize {
        self.typed.end
    }

    /// The offset of the second symbol on the stack. The first may be a list of all that is finished.
    pub(super) fn start_of_unfinished(&self) -> usize {
        self.starts.get(1).map_or(0, |start| start.offset)
    }

    /// Whether a line ends before `next`.
    pub(super) fn is_between_lines(&self, input: &str, next: Lexed) -> bool {
        line::ends_between(input, self.typed.end, next.span.start)
    }

    /// Consumes the next token in its best reading, and makes the planned repairs after it.
    /// Like all that move a walker, it gives `None` if that fails, and leaves the walker useless.
    pub(super) fn step(
        &mut self,
        ground: &mut Ground<'_>,
        observe: &mut Observer<'_>,
    ) -> Option<()> {
        let next = self.peek(ground);
        let reading = ground.explorer.choose(&self.stack, next.token.terminal).best();
        self.keep(ground, &next, reading)?;
        observe(next.token, reading);
        self.follow_plan(ground, observe)
    }

    /// Makes the planned repairs that begin here.
    #[inline]
    pub(super) fn follow_plan(
        &mut self,
        ground: &mut Ground<'_>,
        observe: &mut Observer<'_>,
    ) -> Option<()> {
        match ground.plan.get(self.repairs_made) {
            Some(next) if next.repair.start <= self.passed => self.make_repairs(ground, observe),
            _ => Some(()),
        }
    }

    fn make_repairs(&mut self, ground: &mut Ground<'_>, observe: &mut Observer<'_>) -> Option<()> {
        while let Some(Planned { repair, .. }) = ground.plan.get(self.repairs_made)
            && repair.start <= self.passed
        {
            // An edit before it has overlapped it, or has changed what the lexer finds here.
            if repair.start < self.passed || self.peek(ground).token.span != repair.first_token.span
            {
                return None;
            }
            self.edit(ground, repair, observe)?;
            self.repairs_made += 1;
        }
        Some(())
    }

    /// Makes the edits of `repair`, which begins here.
    pub(super) fn edit(
        &mut self,
        ground: &mut Ground<'_>,
        repair: &Repair,
        observe: &mut Observer<'_>,
    ) -> Option<()> {
        self.cost += Cost::of_edits(ground.tables, repair);
        let mut placement = repair.placement;
        for &edit in &repair.edits {
            let next = self.peek(ground);
            match edit {
                Edit::Insert(terminal) => {
                    observe(Lexed::foreign(terminal, Span::at(self.mended.end)), terminal);
                    self.insert(ground, terminal, placement, next.token)?;
                    continue;
                }
                Edit::Delete => self.delete(ground, &next),
                Edit::Keep(reading) => {
                    self.keep(ground, &next, reading)?;
                    observe(next.token, reading);
                }
            }
            placement = Placement::EndOfLine;
        }
        Some(())
    }

    /// Consumes `next` in this `reading`.
    pub(super) fn keep(
        &mut self,
        ground: &mut Ground<'_>,
        next: &Peeked,
        reading: Terminal,
    ) -> Option<()> {
        let Evidence { input, habits, .. } = ground.evidence;
        let word = self.mended.word(input, next.token);
        let start = Start { offset: word.text.start, begins_line: word.begins_line };
        self.shift(ground, reading, start)?;
        if reading != Terminal::END && word.begins_line {
            self.judge_indentation(ground);
        }
        if self.is_near_edit() {
            let typed_word = self.typed.word(input, next.token);
            let typed = Some((self.typed.phrase, typed_word));
            self.cost += habits.cost(self.mended.phrase, word, typed)
                - habits.cost_as_typed(self.typed.phrase, typed_word);
        }
        self.mended.push(word);
        self.typed.push(word);
        self.place = next.after.clone();
        self.passed += 1;
        Some(())
    }

    fn insert(
        &mut self,
        ground: &mut Ground<'_>,
        terminal: Terminal,
        placement: Placement,
        next: Lexed,
    ) -> Option<()> {
        let Evidence { input, habits, .. } = ground.evidence;
        let is_before_line = self.mended.word(input, next).begins_line;
        let (offset, end) = match placement {
            Placement::BeforeToken => (next.span.start, next.span.start),
            Placement::EndOfLine => (self.mended.end, self.mended.end),
            Placement::OwnLine => (next.span.start, self.mended.end),
        };
        let begins_line = is_before_line && placement != Placement::EndOfLine;
        self.shift(ground, terminal, Start { offset, begins_line })?;
        // A line that is made up has whatever indentation suits it.
        if begins_line && placement == Placement::BeforeToken {
            self.judge_indentation(ground);
        }
        let word = Word { terminal, text: Span::at(end), begins_line };
        let typed = (self.typed.phrase, self.typed.word(input, next));
        let surprise = habits.cost(self.mended.phrase, word, Some(typed));
        let is_due = ground.tables.table.closes(terminal);
        self.cost += if is_due { surprise.min(DUE_CLOSER) } else { surprise };
        self.mended.push(word);
        self.place = self.place.after_inserting(ground.explorer.vocabulary, terminal);
        Some(())
    }

    fn delete(&mut self, ground: &Ground<'_>, next: &Peeked) {
        let Evidence { input, habits, .. } = ground.evidence;
        let vocabulary = ground.explorer.vocabulary;
        let word = self.typed.word(input, next.token);
        // The token needs no place in the parse any more, but somebody still typed it.
        self.cost += Cost::of_surplus(vocabulary.name(word.terminal))
            + habits.rarity(word.terminal)
            - habits.cost_as_typed(self.typed.phrase, word);
        self.typed.push(word);
        self.place = self.place.after_deleting(vocabulary, next);
        self.passed += 1;
    }

    #[inline(always)]
    fn shift(&mut self, ground: &mut Ground<'_>, terminal: Terminal, start: Start) -> Option<()> {
        let advance = ground.explorer.advance_in_place(&mut self.stack, terminal);
        advance.is_consumed.then_some(())?;
        self.lowest_read = self.lowest_read.min(advance.untouched - 1);
        // A rule begins where its first symbol does, and an empty one at the next token.
        self.starts.truncate(advance.untouched);
        // No reductions are told while the stack is split. What it gains then is taken to begin here.
        let below_token = self.stack.height().saturating_sub(2);
        self.starts.truncate(below_token);
        while self.starts.len() <= below_token {
            self.starts.push(start);
        }
        self.misfit = None;
        Some(())
    }

    fn judge_indentation(&mut self, ground: &Ground<'_>) {
        let Evidence { input, is_indented, .. } = *ground.evidence;
        if is_indented {
            let head = indentation::head_frame(ground.tables, &self.stack.added);
            self.lowest_read = self.lowest_read.min(head.unwrap_or(usize::MAX));
            self.misfit =
                indentation::misfit(ground.tables, input, &self.stack.added, &self.starts);
            self.cost += self.misfit.map_or(Cost::ZERO, |misfit| misfit.cost);
        }
    }
}

fn with_room<T: Copy>(items: &[T]) -> Vec<T> {
    let mut copy = Vec::with_capacity(items.len() + SPARE_FRAMES);
    copy.extend_from_slice(items);
    copy
}
