//! The search for the cheapest edits after which parsing goes on (Diekmann and Tratt, "Don't
//! Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020).
//!
//! It is a breadth-first search over the number of edits. A candidate is *confirmed* once a few
//! tokens parse after it. The first round that confirms any is the last, and `ranking` picks one of
//! them.
//!
//! It departs from the paper in two ways. A replacement is one edit. And single edits before the
//! error compete too, since an error can show long after its cause: those of the last few tokens, as
//! in Burke and Fisher's method (1987), and those of the lines whose indentation is amiss.

use super::edit::{Candidate, Edit, Repair};
use super::ranking::{self, Field, Stop, Verdict};
use super::trail::{Milestone, MisplacedLine, Trail};
use super::walker::{Ground, Walker};
use crate::diagnosis::is_slip;
use crate::lexer::Lexed;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;
use grammar_tables::Terminal;
use grammar_tables::recovery::Strategy;

/// The tokens that must parse after a repair, from the error on.
pub(super) const CONFIRMING_TOKENS: usize = 3;
/// The steps that the search for one error's repairs may take, and that ranking them may add.
const SEARCH_STEPS: usize = 40_000;
const RANKING_STEPS: usize = 200_000;
/// The steps to look for one error's cause by indentation, and the misplaced lines that are tried.
const FAR_STEPS: usize = 2_000_000;
const MOST_MISFITS: usize = 100;

/// The steps that are left for all repairs of an input.
pub(super) struct Budget {
    near: usize,
    far: usize,
    /// The earliest offset at which a search would have looked for a cause, if it could.
    pub(super) reach: usize,
}

impl Budget {
    pub(super) const FULL: Self = Self { near: 4_000_000, far: 6_000_000, reach: usize::MAX };
}

/// The search for one error's repair. The explorer's own stack is that at the error.
pub(super) struct Search<'a> {
    pub(super) ground: Ground<'a>,
    pub(super) insertable: Vec<Terminal>,
    pub(super) budget: &'a mut Budget,
}

/// What one round of the search has found.
#[derive(Default)]
struct Findings {
    confirmed: Vec<Repair>,
    /// The candidates that need a further edit, at each place where that could be made.
    unconfirmed: Vec<Candidate>,
}

impl Search<'_> {
    /// The best repair of the error at `stop`, among those that begin after `from`.
    pub(super) fn near(&mut self, from: &Walker, stop: &Stop) -> Option<Repair> {
        let most_edits = match self.ground.tables.table.strategy {
            _ if self.budget.near == 0 => return None,
            Strategy::Repair => usize::MAX,
            Strategy::Phrase => 1,
            Strategy::Panic => return None,
        };
        self.ground.explorer.steps = 0;
        let repair = self.fewest_edits(from, stop, most_edits);
        self.budget.near = self.budget.near.saturating_sub(self.ground.explorer.steps);
        repair
    }

    fn fewest_edits(&mut self, from: &Walker, stop: &Stop, most_edits: usize) -> Option<Repair> {
        let (stack, _) = self.ground.explorer.start();
        let found = self.ground.explorer.peek(&stack, &stop.place).token;
        let repair = Repair::new(stop.passed, found, Vec::new());
        let mut frontier = vec![Candidate { repair, stack, place: stop.place.clone() }];
        // A stack and a place that were reached before, were reached with no more edits.
        let mut seen = BTreeSet::new();
        for edits in 1..=most_edits {
            let mut findings = Findings::default();
            for candidate in &frontier {
                if self.ground.explorer.steps >= self.budget.near.min(SEARCH_STEPS) {
                    break;
                }
                for edited in self.each_edit(candidate) {
                    // Single edits with the same outcome differ in how likely they are.
                    if seen.insert((edited.place.clone(), edited.stack.clone())) || edits == 1 {
                        self.confirm(edited, stop.progress, &mut findings);
                    }
                }
            }
            let most_steps = self.budget.near.min(SEARCH_STEPS + RANKING_STEPS);
            if edits == 1 || !findings.confirmed.is_empty() {
                let all_text = (edits == 1).then_some(0..=usize::MAX);
                let suspects = all_text.as_slice();
                let verdict = self.rank(from, &[], stop, &findings.confirmed, suspects, most_steps);
                if verdict.best.is_some() {
                    return verdict.best;
                }
            }
            if findings.unconfirmed.is_empty() {
                break;
            }
            frontier = findings.unconfirmed;
        }
        None
    }

    /// The repair to make, where `nearby` is the best one close to the error, at which the token is
    /// `found`. If a pair is out of balance, the cause may lie anywhere along the `trail`.
    pub(super) fn far(
        &mut self,
        trail: &mut Trail<'_>,
        stop: &Stop,
        found: Lexed,
        nearby: Option<Repair>,
    ) -> Option<Repair> {
        let table = &self.ground.tables.table;
        let is_unbalanced = found.terminal == Terminal::END
            || table.closes(found.terminal)
            || nearby.as_ref().is_none_or(|it| it.insertions().any(|it| table.closes(it)));
        let can_look = self.ground.evidence.is_indented && table.strategy != Strategy::Panic;
        if !is_unbalanced || !can_look || self.budget.far == 0 {
            return nearby;
        }

        trail.walk(&mut self.ground, |walker| walker.passed < stop.passed);
        // The trail's steps include those of the repairs at its very start.
        let mut from = trail.milestones[0].walker.clone();
        from.follow_plan(&mut self.ground, &mut |_, _| {})?;
        self.ground.explorer.steps = trail.head.steps;
        let lacks_closers = nearby.as_ref().is_some_and(|it| it.deletions() == 0);
        let mut suspects = suspect_text(&trail.misplaced);
        // What has been finished lacks nothing.
        let reach = if lacks_closers { trail.head.walker.start_of_unfinished() } else { 0 };
        self.budget.reach = self.budget.reach.min(reach);
        suspects.retain(|text| *text.end() >= reach);
        let suspects = merged(suspects);
        let most_steps = self.budget.far.min(FAR_STEPS);
        let milestones = &trail.milestones[1..];
        let verdict = (!suspects.is_empty())
            .then(|| self.rank(&from, milestones, stop, nearby.as_slice(), &suspects, most_steps));
        self.budget.far = self.budget.far.saturating_sub(self.ground.explorer.steps);

        let Some(Verdict { best, partial }) = verdict else { return nearby };
        let best = best.or(nearby);
        // Where several closers are missing, no single edit mends the error. One is put back, and
        // the error then shows again for the next.
        let lacks_several = |closer: &Repair| {
            best.as_ref().is_none_or(|best| {
                best.edits.len() > 1
                    && best.deletions() == 0
                    && closer.edits.iter().all(|edit| best.edits.contains(edit))
            })
        };
        partial.filter(lacks_several).or(best)
    }

    fn rank(
        &mut self,
        from: &Walker,
        milestones: &[Milestone],
        stop: &Stop,
        repairs: &[Repair],
        suspects: &[RangeInclusive<usize>],
        most_steps: usize,
    ) -> Verdict {
        let insertable = &self.insertable;
        let field = Field { stop, repairs, suspects, milestones, insertable, most_steps };
        ranking::rank(&mut self.ground, from.clone(), &field)
    }

    /// `from` with a deletion, and with the replacement and the insertion of each terminal.
    fn each_edit(&mut self, from: &Candidate) -> Vec<Candidate> {
        let mut edited = Vec::from_iter(self.deletion(from));
        for index in 0..self.insertable.len() {
            let terminal = self.insertable[index];
            let Some(stack) = self.ground.explorer.advance(&from.stack, terminal) else { continue };
            let place = from.place.after_inserting(self.ground.explorer.vocabulary, terminal);
            let insertion = from.then(Edit::Insert(terminal), stack, place);
            // To swap a fault of layout for another token of layout would only move the line.
            let is_layout = |it| self.ground.explorer.vocabulary.name(it).may_be_empty();
            let found = from.repair.first_token.terminal;
            let moves_line =
                is_layout(terminal) && (found == Terminal::INVALID || is_layout(found));
            if !moves_line && let Some(mut replacement) = self.deletion(&insertion) {
                replacement.repair.mends_slip |= self.mends_slip(from, terminal);
                edited.push(replacement);
            }
            edited.push(insertion);
        }
        edited
    }

    /// Whether `from` has no edit yet, and stands before a slip for `keyword`.
    fn mends_slip(&self, from: &Candidate, keyword: Terminal) -> bool {
        let Repair { first_token, ref edits, .. } = from.repair;
        edits.is_empty()
            && is_slip(
                self.ground.explorer.vocabulary,
                self.ground.evidence.input,
                first_token,
                keyword,
            )
    }

    fn deletion(&mut self, from: &Candidate) -> Option<Candidate> {
        let next = self.ground.explorer.peek(&from.stack, &from.place);
        let is_end = next.token.terminal == Terminal::END;
        let place = from.place.after_deleting(self.ground.explorer.vocabulary, &next);
        (!is_end).then(|| from.then(Edit::Delete, from.stack.clone(), place))
    }

    /// Parses on after the last edit of `edited`, in every reading of the tokens. Only those from
    /// the progress `error` on count towards confirming it.
    fn confirm(&mut self, edited: Candidate, error: usize, findings: &mut Findings) {
        let edits = edited.repair.edits.len();
        let was_confirmed = findings.confirmed.len();
        let mut passed = Vec::new();
        // Each candidate that is still parsing, with the number of confirming tokens behind it.
        let mut pending = vec![(edited, 0)];
        while let Some((mut candidate, count)) = pending.pop() {
            // No token is read that is not needed, since the user's lexer may depend on actions.
            let next = (count < CONFIRMING_TOKENS)
                .then(|| self.ground.explorer.peek(&candidate.stack, &candidate.place))
                // Invalid text is an error of its own, whatever comes before it.
                .filter(|next| count == 0 || next.token.terminal != Terminal::INVALID);
            let Some(next) = next else {
                candidate.repair.edits.truncate(edits);
                findings.confirmed.push(candidate.repair);
                continue;
            };
            let count = count + usize::from(next.progress >= error);
            for reading in
                self.ground.explorer.choose(&candidate.stack, next.token.terminal).terminals()
            {
                if let Some(stack) = self.ground.explorer.advance(&candidate.stack, reading) {
                    pending.push((
                        candidate.then(Edit::Keep(reading), stack, next.after.clone()),
                        count,
                    ));
                }
            }
            passed.push(candidate);
        }
        if findings.confirmed.len() == was_confirmed {
            findings.unconfirmed.append(&mut passed);
        }
    }
}

/// The offsets at which a mistake would explain one of the `misplaced` lines: its start, the line
/// before it, and the head of the construct that it does not fit into.
fn suspect_text(misplaced: &[MisplacedLine]) -> Vec<RangeInclusive<usize>> {
    let mut heads = BTreeSet::new();
    // After the first line that does not fit into a construct, the others tell nothing new.
    let telling: Vec<_> = misplaced.iter().filter(|line| heads.insert(line.misfit.head)).collect();
    let latest = telling.into_iter().rev().take(MOST_MISFITS);
    latest.flat_map(|line| [line.text.clone(), line.misfit.head..=line.misfit.head]).collect()
}

/// The same offsets as ranges that ascend and do not overlap.
fn merged(mut ranges: Vec<RangeInclusive<usize>>) -> Vec<RangeInclusive<usize>> {
    ranges.sort_unstable_by_key(|range| *range.start());
    ranges.dedup_by(|later, earlier| {
        let overlaps = later.start() <= earlier.end();
        if overlaps {
            *earlier = *earlier.start()..=*earlier.end().max(later.end());
        }
        overlaps
    });
    ranges
}
