//! Choosing among repairs.
//!
//! The input is parsed as it stands, from some way before the error. At each suspect token, every
//! single edit branches off as a rival, and at the error so do the repairs that the search has
//! found. All take the same tokens side by side. The rival that gets furthest wins, and of those
//! that get equally far, the one with the least evidence against it.
//!
//! As in Viterbi's algorithm, of rivals with the same future only the cheapest goes on. So there are
//! seldom more than a few, however far back the ranking begins.

use super::convoy::Convoy;
use super::cost::Cost;
use super::edit::{Edit, Placement, Repair};
use super::repair::CONFIRMING_TOKENS;
use super::trail::Milestone;
use super::walker::{Ground, Walker};
use crate::diagnosis::is_slip;
use crate::lexer::Lexed;
use crate::source::{Peeked, Place};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::RangeInclusive;
use grammar_tables::Terminal;

/// The tokens after an error by which repairs are ranked.
const RANKING_TOKENS: usize = 4_000;
/// The most rivals that go on once their edits are behind them.
const MOST_RIVALS: usize = 48;
/// A rival drops out if it costs this much more than one with the same stack, or than no edit.
const HOPELESS: Cost = Cost::bits(60);
/// A rival that meets a further error still wins, if all that go on cost this much more.
const FURTHER_ERROR: Cost = Cost::bits(20);

/// Where an error shows.
pub(super) struct Stop {
    pub(super) place: Place,
    /// The tokens of the input before it.
    pub(super) passed: usize,
    /// See [`Peeked::progress`].
    pub(super) progress: usize,
}

/// What competes.
pub(super) struct Field<'a> {
    pub(super) stop: &'a Stop,
    /// Repairs that are known to be confirmed, and that begin no earlier than the ranking.
    pub(super) repairs: &'a [Repair],
    /// The offsets of the tokens before the error whose single edits are tried. They ascend.
    pub(super) suspects: &'a [RangeInclusive<usize>],
    /// Some places that the unedited parse is known to pass.
    pub(super) milestones: &'a [Milestone],
    pub(super) insertable: &'a [Terminal],
    /// The explorer's steps at which the ranking makes do with what it knows.
    pub(super) most_steps: usize,
}

impl Field<'_> {
    fn is_suspect(&self, token: Lexed) -> bool {
        self.has_suspect_in(token.span.start..=token.span.start)
    }

    fn has_suspect_in(&self, offsets: RangeInclusive<usize>) -> bool {
        let index = self.suspects.partition_point(|text| text.end() < offsets.start());
        self.suspects.get(index).is_some_and(|text| text.start() <= offsets.end())
    }

    /// Whether a rival may enter between two places of the unedited parse.
    fn has_entry_between(&self, from: &Walker, to: &Walker) -> bool {
        self.has_suspect_in(from.offset()..=to.offset())
            || self.repairs.iter().any(|it| (from.passed..to.passed).contains(&it.start))
    }
}

pub(super) struct Verdict {
    pub(super) best: Option<Repair>,
    /// The best closer whose insertion does not mend the error, but leaves less open there, and
    /// explains more of the indentation than it costs.
    pub(super) partial: Option<Repair>,
}

#[derive(Clone)]
struct Rival {
    repair: Rc<Repair>,
    walker: Walker,
    next: Peeked,
    /// The tokens that it has taken from the error on.
    confirming: usize,
    has_accepted: bool,
}

impl Rival {
    /// The lower, the better. Of equals, the later repair wins, and then the one that closes more.
    fn rank(&self) -> impl Ord + use<> {
        let Self { walker, repair, .. } = self;
        (!self.has_accepted, walker.cost, Reverse(repair.start), walker.stack.height())
    }

    fn is_confirmed(&self) -> bool {
        // Invalid text is an error of its own, whatever comes before it.
        self.has_accepted
            || self.confirming >= CONFIRMING_TOKENS
            || (self.confirming > 0 && self.next.token.terminal == Terminal::INVALID)
    }
}

struct Ranking<'r, 'a> {
    ground: &'r mut Ground<'a>,
    field: &'r Field<'r>,
    /// They are large, and each round sorts them.
    #[expect(clippy::vec_box)]
    rivals: Vec<Box<Rival>>,
    /// The best of the confirmed rivals that got furthest, among those that have ended.
    finisher: Option<Box<Rival>>,
    partial: Option<Box<Rival>>,
}

/// Ranks the `field` from where `unedited` stands.
pub(super) fn rank(ground: &mut Ground<'_>, unedited: Walker, field: &Field<'_>) -> Verdict {
    let mut ranking = Ranking { ground, field, rivals: Vec::new(), finisher: None, partial: None };
    if let Some(unedited) = ranking.run_to_error(unedited) {
        ranking.find_partial(&unedited);
    }
    ranking.run_from_error();
    let Ranking { rivals, finisher, partial, .. } = ranking;
    let best =
        rivals.into_iter().filter(|it| it.is_confirmed()).min_by_key(|it| it.rank()).or(finisher);
    let repair = |rival: Box<Rival>| Repair::clone(&rival.repair);
    Verdict { best: best.map(repair), partial: partial.map(repair) }
}

impl Ranking<'_, '_> {
    fn has_steps(&self) -> bool {
        self.ground.explorer.steps < self.field.most_steps
    }

    /// Returns `unedited` as it stands at the error.
    fn run_to_error(&mut self, mut unedited: Walker) -> Option<Walker> {
        let Field { stop, repairs, .. } = *self.field;
        loop {
            if self.rivals.is_empty() {
                self.skip_along_trail(&mut unedited);
            }
            let mut next = unedited.peek(self.ground);
            while self.rivals.iter().any(|rival| rival.next.progress < next.progress) {
                self.run_round();
            }
            // One that has come back to the unedited parse will meet the same error.
            self.rivals.retain(|rival| {
                let Rival { walker, confirming, .. } = &**rival;
                let is_hopeless = walker.cost > unedited.cost + HOPELESS;
                *confirming > 0 || !(is_hopeless || walker.has_same_fate(&unedited))
            });
            if self.pass_in_convoy(&mut unedited).is_some() {
                next = unedited.peek(self.ground);
            }
            if !self.has_steps() {
                self.rivals.retain(|it| it.is_confirmed());
            }
            for repair in repairs.iter().filter(|repair| repair.start == unedited.passed) {
                self.enter(&unedited, repair, CONFIRMING_TOKENS);
            }
            if unedited.passed >= stop.passed {
                return Some(unedited);
            }
            if self.has_steps() && self.field.is_suspect(next.token) {
                self.enter_single_edits(&unedited, next.token);
            }
            unedited.step(self.ground, &mut |_, _| {})?;
        }
    }

    /// If `unedited` stands at a milestone, takes it to the last one before a rival can enter.
    fn skip_along_trail(&mut self, unedited: &mut Walker) {
        let milestones = self.field.milestones;
        let here = milestones.binary_search_by_key(&unedited.passed, |it| it.walker.passed);
        let Ok(here) = here else { return };
        let is_clear = |it: &&Milestone| !self.field.has_entry_between(unedited, &it.walker);
        if let Some(last) = milestones[here + 1..].iter().take_while(is_clear).last() {
            self.ground.explorer.steps += last.steps - milestones[here].steps;
            unedited.clone_from(&last.walker);
        }
    }

    /// Takes all over the tokens before the error at which no rival can enter or drop out.
    fn pass_in_convoy(&mut self, unedited: &mut Walker) -> Option<()> {
        let Field { stop, repairs, most_steps, .. } = *self.field;
        if self.rivals.is_empty() {
            return None;
        }
        let starts = repairs.iter().map(|repair| repair.start);
        let next_entry = starts.filter(|&start| start >= unedited.passed).min();
        let end = next_entry.unwrap_or(stop.passed).min(stop.passed);
        let are_confirmed = self.rivals.iter().all(|it| it.confirming >= CONFIRMING_TOKENS);
        let goes_on = |next: &Peeked, passed, steps| {
            let is_quiet =
                if steps < most_steps { !self.field.is_suspect(next.token) } else { are_confirmed };
            passed < end && is_quiet
        };
        let steps = self.steps_of_thinning();
        let rivals = self.rivals.iter().map(|rival| &rival.walker);
        let convoy = Convoy::lead(self.ground, unedited, rivals, steps, goes_on)?;
        convoy.bring_up(unedited);
        self.follow(&convoy);
        Some(())
    }

    /// The same after the error, for at most so many `tokens`. Returns their number.
    fn go_on_in_convoy(&mut self, tokens: usize) -> Option<usize> {
        let [first, others @ ..] = &self.rivals[..] else { return None };
        let is_alone = others.iter().all(|it| it.repair.is_same(&first.repair));
        if is_alone || self.rivals.iter().any(|it| it.confirming < CONFIRMING_TOKENS) {
            return None;
        }
        let end = first.walker.passed + tokens;
        let most_steps = self.field.most_steps;
        let goes_on = |_: &Peeked, passed, steps| passed < end && steps < most_steps;
        let steps = self.steps_of_thinning();
        let others = others.iter().map(|rival| &rival.walker);
        let convoy = Convoy::lead(self.ground, &first.walker, others, steps, goes_on)?;
        self.follow(&convoy);
        Some(convoy.tokens())
    }

    fn follow(&mut self, convoy: &Convoy) {
        for rival in &mut self.rivals {
            convoy.bring_up(&mut rival.walker);
            rival.next = rival.walker.peek(self.ground);
        }
    }

    /// What [`Self::thin_out`] counts while the stacks are low.
    fn steps_of_thinning(&self) -> usize {
        if self.rivals.len() < 2 { 0 } else { self.rivals.len() }
    }

    fn find_partial(&mut self, unedited: &Walker) {
        let closes = |terminal| self.ground.tables.table.closes(terminal);
        let helps = |Rival { repair, walker, .. }: &Rival| {
            matches!(repair.edits[..], [Edit::Insert(terminal)] if closes(terminal))
                && repair.start < unedited.passed
                && walker.cost < unedited.cost
                && walker.stack.height() < unedited.stack.height()
        };
        self.partial =
            self.rivals.iter().filter(|it| helps(it)).min_by_key(|it| it.rank()).cloned();
    }

    fn run_from_error(&mut self) {
        let mut rounds_left = RANKING_TOKENS;
        while rounds_left > 0 {
            let Some(first) = self.rivals.first() else { break };
            // One repair can have several rivals, if tokens have several readings.
            let is_alone = self.rivals.iter().all(|it| it.repair.is_same(&first.repair));
            let is_challenged = self.finisher.as_ref().is_some_and(|it| it.has_accepted);
            if !self.has_steps() || (is_alone && first.is_confirmed() && !is_challenged) {
                break;
            }
            self.run_round();
            rounds_left -= 1;
            rounds_left -= self.go_on_in_convoy(rounds_left).unwrap_or(0);
        }
    }

    fn enter_single_edits(&mut self, from: &Walker, token: Lexed) {
        let vocabulary = self.ground.explorer.vocabulary;
        let is_layout = |terminal| vocabulary.name(terminal).may_be_empty();
        // Lines and blocks are plain to see, so they are changed only where they cannot be parsed.
        let can_delete = !is_layout(token.terminal);
        let repair = |edits: &[Edit]| Repair::new(from.passed, token, edits.to_vec());
        if can_delete {
            self.enter(from, &repair(&[Edit::Delete]), 0);
        }
        for &terminal in self.field.insertable {
            if is_layout(terminal) || !self.ground.explorer.allows(&from.stack, terminal) {
                continue;
            }
            self.enter(from, &repair(&[Edit::Insert(terminal)]), 0);
            if can_delete && terminal != token.terminal {
                let mends_slip = is_slip(vocabulary, self.ground.evidence.input, token, terminal);
                let replacement = repair(&[Edit::Insert(terminal), Edit::Delete]);
                self.enter(from, &Repair { mends_slip, ..replacement }, 0);
            }
        }
    }

    /// Adds a rival for each way to lay out `repair`, which begins where `from` stands.
    fn enter(&mut self, from: &Walker, repair: &Repair, confirming: usize) {
        let is_between_lines =
            from.is_between_lines(self.ground.evidence.input, repair.first_token);
        let placements: &[Placement] = match repair.edits[..] {
            [Edit::Insert(_), Edit::Delete, ..] | [Edit::Delete, ..] => &[Placement::BeforeToken],
            _ if is_between_lines || repair.first_token.terminal == Terminal::END => {
                &[Placement::EndOfLine, Placement::OwnLine, Placement::BeforeToken]
            }
            _ => &[Placement::BeforeToken],
        };
        for &placement in placements {
            let repair = Repair { placement, ..repair.clone() };
            let mut walker = from.branch();
            self.ground.explorer.count_copy(&walker.stack);
            if repair.start < self.field.stop.passed {
                let Ground { tables, evidence, .. } = *self.ground;
                walker.cost += Cost::of_showing_late(tables, &evidence.habits, &repair);
            }
            if walker.edit(self.ground, &repair, &mut |_, _| {}).is_some() {
                self.go_on(Rc::new(repair), walker, confirming);
            }
        }
    }

    fn go_on(&mut self, repair: Rc<Repair>, mut walker: Walker, confirming: usize) {
        if walker.follow_plan(self.ground, &mut |_, _| {}).is_some() {
            let next = walker.peek(self.ground);
            let rival = Rival { repair, walker, next, confirming, has_accepted: false };
            self.rivals.push(Box::new(rival));
        }
    }

    /// Moves the rivals that are furthest behind over one token.
    fn run_round(&mut self) {
        let rear = self.rivals.iter().map(|rival| rival.next.progress).min();
        let mut ended = Vec::new();
        let room = Vec::with_capacity(self.rivals.len());
        for rival in core::mem::replace(&mut self.rivals, room) {
            if Some(rival.next.progress) == rear {
                ended.extend(self.take_token(rival).filter(|it| it.is_confirmed()));
            } else {
                self.ground.explorer.steps += 1;
                self.rivals.push(rival);
            }
        }
        if let Some(best) = ended.into_iter().min_by_key(|it| it.rank()) {
            // Empty tokens may still lie between the others and the end, so they can accept too.
            let margin = if best.has_accepted { Cost::ZERO } else { FURTHER_ERROR };
            self.rivals.retain(|rival| rival.walker.cost <= best.walker.cost + margin);
            let accepted = self.finisher.take().filter(|earlier| earlier.has_accepted);
            self.finisher = accepted.into_iter().chain([best]).min_by_key(|it| it.rank());
        }
        self.thin_out();
    }

    /// Enters `rival` anew for each reading of its token. It is given back if that ends it.
    fn take_token(&mut self, mut rival: Box<Rival>) -> Option<Box<Rival>> {
        let explorer = &mut self.ground.explorer;
        let choice = explorer.choose(&rival.walker.stack, rival.next.token.terminal);
        let confirms = rival.next.progress >= self.field.stop.progress;
        let confirming = rival.confirming + usize::from(confirms);
        for reading in choice.terminals().skip(1) {
            let mut walker = rival.walker.clone();
            if walker.keep(self.ground, &rival.next, reading).is_some() {
                self.go_on(rival.repair.clone(), walker, confirming);
            }
        }
        if rival.walker.keep(self.ground, &rival.next, choice.best()).is_none() {
            return Some(rival);
        }
        if choice.best() == Terminal::END {
            rival.has_accepted = true;
            return Some(rival);
        }
        rival.walker.follow_plan(self.ground, &mut |_, _| {})?;
        rival.next = rival.walker.peek(self.ground);
        rival.confirming = confirming;
        self.rivals.push(rival);
        None
    }

    /// Drops the rivals that cannot win, and then the least likely ones if there are too many.
    fn thin_out(&mut self) {
        if self.rivals.len() < 2 {
            return;
        }
        self.rivals.sort_by_key(|it| it.rank());
        let mut kept = Vec::<Box<Rival>>::with_capacity(self.rivals.len());
        let mut settled = 0;
        for rival in core::mem::take(&mut self.rivals) {
            let Rival { walker, confirming, .. } = &*rival;
            self.ground.explorer.count_copy(&walker.stack);
            // Until its edit is behind it, its cost says little.
            if walker.is_near_edit() {
                kept.push(rival);
                continue;
            }
            let beats = |better: &&mut Box<Rival>| {
                better.walker.has_same_fate(walker)
                    && (better.walker.has_same_prospects(walker)
                        || better.walker.cost + HOPELESS < walker.cost)
            };
            if let Some(better) = kept.iter_mut().find(beats) {
                better.confirming = better.confirming.max(*confirming);
            } else if settled < MOST_RIVALS {
                settled += 1;
                kept.push(rival);
            }
        }
        self.rivals = kept;
    }
}
