//! The search for the cheapest edits after which parsing goes on (Diekmann and Tratt, "Don't
//! Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020).
//!
//! It departs from the paper in two ways. A replacement is one edit. And a single edit of one of
//! the tokens just before the error competes too, as in Burke and Fisher's method (1987), since an
//! error can show some way after its cause.

use crate::error::is_slip;
use crate::language::{TerminalName, Vocabulary};
use crate::lexer::Lexeme;
use crate::recogniser::{Frame, ParserTable, Trial};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use grammar_tables::Terminal;

/// The tokens that must follow a repair without an error.
const PROOF: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Terminal),
    Delete,
    Keep,
}

#[derive(Clone)]
pub(super) struct Repair {
    /// The index of the token at which the edits begin.
    pub(super) start: usize,
    pub(super) edits: Vec<Edit>,
}

#[derive(Clone)]
struct Attempt {
    repair: Repair,
    stack: Trial,
    /// The index of the next token.
    next: usize,
}

pub(super) struct Search<'a> {
    pub(super) vocabulary: &'a Vocabulary,
    pub(super) input: &'a str,
    pub(super) table: &'a dyn ParserTable,
    /// The stack before the first of `tokens`.
    pub(super) base: &'a [Frame],
    pub(super) tokens: &'a [Lexeme],
    pub(super) insertable: &'a [Terminal],
    /// The steps that are left.
    pub(super) steps: usize,
    /// How far a stack gets from a token.
    pub(super) reaches: BTreeMap<(usize, Trial), usize>,
}

impl Search<'_> {
    /// The best repair of the error at the token `error`, of at most `most_edits`, that is found
    /// within `steps` of those that are left.
    pub(super) fn best(&mut self, error: usize, most_edits: usize, steps: usize) -> Option<Repair> {
        let mut attempt = Attempt {
            repair: Repair { start: 0, edits: Vec::new() },
            stack: Trial::over(self.base),
            next: 0,
        };
        let mut earlier = Vec::new();
        while attempt.next < error {
            earlier.push(attempt.clone());
            self.take(&mut attempt.stack, attempt.next);
            attempt.next += 1;
            attempt.repair.start += 1;
        }
        let mut best = None;
        let (mut frontier, mut seen) = (vec![attempt], BTreeSet::new());
        let (mut cost, mut searched) = (0, 0);
        while best.is_none() && cost < most_edits && !frontier.is_empty() {
            cost += 1;
            let (mut proven, mut unproven) = (Vec::new(), Vec::new());
            for attempt in frontier {
                let before = self.steps;
                if searched < steps && before > 0 {
                    self.edit(&attempt, &mut seen, &mut proven, &mut unproven);
                    searched += before - self.steps;
                }
            }
            frontier = unproven;
            best = self.furthest(proven);
            if cost == 1 {
                self.look_back(&mut best, &earlier, error);
            }
        }
        best.map(|(_, repair)| repair)
    }

    /// An earlier edit must do better than one at the error, unless it mends a misspelt keyword.
    fn look_back(&mut self, best: &mut Option<(usize, Repair)>, earlier: &[Attempt], error: usize) {
        let is_perfect = best.as_ref().is_some_and(|&(reach, _)| reach == self.tokens.len());
        let (mut slips, mut others) = (Vec::new(), Vec::new());
        for attempt in earlier.iter().rev() {
            let token = self.tokens[attempt.next];
            for &keyword in self
                .insertable
                .iter()
                .filter(|&&it| is_slip(self.vocabulary, self.input, token, it))
            {
                slips.extend(self.edited(attempt, Some(keyword), true));
            }
            if !is_perfect {
                self.edit(attempt, &mut BTreeSet::new(), &mut others, &mut Vec::new());
            }
        }
        let proof = (error + PROOF).min(self.tokens.len());
        let at_error = best.as_ref().map_or(0, |&(reach, _)| reach);
        let slip = slips
            .into_iter()
            .map(|it| (self.reach(it.stack, it.next), it.repair))
            .min_by_key(|&(reach, _)| Reverse(reach));
        let other = self.furthest(others);
        for (reach, repair) in other.filter(|&(reach, _)| reach > at_error).into_iter().chain(slip)
        {
            if reach >= proof && best.as_ref().is_none_or(|&(known, _)| reach >= known) {
                *best = Some((reach, repair));
            }
        }
    }

    /// The repair that gets furthest, and how far.
    fn furthest(&mut self, mut proven: Vec<Attempt>) -> Option<(usize, Repair)> {
        let mut best: Option<(usize, Repair)> = None;
        proven.sort_by_cached_key(|attempt| self.implausibility(attempt));
        for Attempt { repair, stack, next } in proven {
            if best.as_ref().is_some_and(|&(reach, _)| reach == self.tokens.len()) {
                break;
            }
            let reach = self.reach(stack, next);
            if best.as_ref().is_none_or(|&(known, _)| reach > known) {
                best = Some((reach, repair));
            }
        }
        best
    }

    /// Orders repairs that get equally far: a slip of the finger, then whatever invents no value,
    /// loses no text, closes the most, and is punctuation.
    fn implausibility(&self, Attempt { repair, stack, .. }: &Attempt) -> impl Ord + use<> {
        let inserted = || {
            repair.edits.iter().filter_map(|edit| {
                if let Edit::Insert(it) = *edit { Some(self.vocabulary.name(it)) } else { None }
            })
        };
        let is_slip = matches!(repair.edits[..], [Edit::Insert(it), Edit::Delete, ..] if is_slip(self.vocabulary, self.input, self.tokens[repair.start], it));
        let is_punctuation =
            inserted().all(|name| name.text().is_some_and(|text| ",;)]}".contains(text)));
        let values = inserted().filter(|name| matches!(name, TerminalName::Pattern(..))).count();
        let deletions = repair.edits.iter().filter(|&&edit| edit == Edit::Delete).count();
        (
            !is_slip,
            Reverse(repair.start),
            values,
            deletions,
            inserted().count(),
            stack.kept + stack.added.len(),
            !is_punctuation,
        )
    }

    /// Makes each possible edit. Those that enough tokens follow are `proven`, and each place that
    /// the others get to is `unproven`.
    fn edit(
        &mut self,
        from: &Attempt,
        seen: &mut BTreeSet<(usize, Trial)>,
        proven: &mut Vec<Attempt>,
        unproven: &mut Vec<Attempt>,
    ) {
        let mut attempts: Vec<_> = self.edited(from, None, true).into_iter().collect();
        for &terminal in self.insertable {
            if let Some(inserted) = self.edited(from, Some(terminal), false) {
                attempts.extend(self.edited(&inserted, None, true));
                attempts.push(inserted);
            }
        }
        for mut attempt in
            attempts.into_iter().filter(|it| seen.insert((it.next, it.stack.clone())))
        {
            let (edits, mut stops) = (attempt.repair.edits.len(), Vec::new());
            // Invalid text is an error of its own, whatever comes before it.
            let is_proven = (0..PROOF).all(|kept| {
                self.tokens
                    .get(attempt.next)
                    .is_none_or(|it| kept > 0 && it.terminal == Terminal::INVALID)
                    || {
                        stops.push(attempt.clone());
                        attempt.repair.edits.push(Edit::Keep);
                        attempt.next += 1;
                        self.take(&mut attempt.stack, attempt.next - 1)
                    }
            });
            attempt.repair.edits.truncate(edits);
            if is_proven { proven.push(attempt) } else { unproven.append(&mut stops) }
        }
    }

    fn edited(
        &mut self,
        from: &Attempt,
        inserted: Option<Terminal>,
        deletes: bool,
    ) -> Option<Attempt> {
        let mut stack = from.stack.clone();
        let can_delete =
            self.tokens.get(from.next).is_some_and(|token| token.terminal != Terminal::END);
        if (deletes && !can_delete)
            || inserted.is_some_and(|terminal| !self.advance(&mut stack, terminal))
        {
            return None;
        }
        let mut repair = from.repair.clone();
        repair
            .edits
            .extend(inserted.map(Edit::Insert).into_iter().chain(deletes.then_some(Edit::Delete)));
        Some(Attempt { repair, stack, next: from.next + usize::from(deletes) })
    }

    /// The index of the first token that `stack` cannot take. Different repairs soon lead to equal
    /// stacks, so the answer is remembered along the way.
    fn reach(&mut self, mut stack: Trial, mut next: usize) -> usize {
        let (first, mut passed) = (next, Vec::new());
        while next < self.tokens.len() && self.steps > 0 {
            if next.is_multiple_of(if next - first < 32 { 4 } else { 128 }) {
                stack.simplify(self.base);
                passed.push((next, stack.clone()));
                if let Some(&known) = passed.last().and_then(|place| self.reaches.get(place)) {
                    next = known;
                    break;
                }
            }
            if !self.take(&mut stack, next) {
                break;
            }
            next += 1;
        }
        self.reaches.extend(passed.into_iter().map(|place| (place, next)));
        next
    }

    /// Takes the token at `index`, in any of its readings.
    fn take(&mut self, stack: &mut Trial, index: usize) -> bool {
        let (vocabulary, terminal) = (self.vocabulary, self.tokens[index].terminal);
        let Some(features) = vocabulary.feature_table() else {
            return self.advance(stack, terminal);
        };
        vocabulary.readings(terminal).chain(features.softened(terminal)).any(|reading| {
            let before = stack.clone();
            self.advance(stack, reading) || {
                *stack = before;
                false
            }
        })
    }

    fn advance(&mut self, stack: &mut Trial, terminal: Terminal) -> bool {
        let mut work = 1;
        let is_taken = self.table.advance(self.base, stack, terminal, &mut |_| work += 1);
        self.steps = self.steps.saturating_sub(work + stack.added.len() / 32);
        is_taken
    }
}
