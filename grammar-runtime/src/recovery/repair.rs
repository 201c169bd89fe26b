//! The search for the cheapest edits after which parsing goes on (Diekmann and Tratt, "Don't
//! Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020).
//!
//! It is a breadth-first search over the number of edits. A candidate is *confirmed* once a few
//! tokens parse after it. The first round that confirms any is the last, and `ranking` picks one of
//! them.
//!
//! It departs from the paper in two ways. A replacement is one edit. And a single edit of one of
//! the tokens just before the error competes too, as in Burke and Fisher's method (1987), since an
//! error can show some way after its cause.

use super::edit::{Candidate, Edit, Repair};
use super::ranking;
use crate::diagnosis::is_slip;
use crate::explore::Explorer;
use crate::source::Peeked;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// The tokens that must parse after a repair, from the error on.
const CONFIRMING_TOKENS: usize = 3;
/// The steps that the search for one error's repairs may take, and that ranking them may add.
const SEARCH_STEPS: usize = 40_000;
const RANKING_STEPS: usize = 200_000;

pub(super) struct Search<'a> {
    pub(super) explorer: Explorer<'a>,
    pub(super) input: &'a str,
    pub(super) insertable: &'a [Terminal],
    /// What is left of the steps for all repairs of the input.
    pub(super) steps_left: usize,
}

/// What one round of the search has found.
#[derive(Default)]
struct Findings {
    /// Each stands after the tokens that confirmed it.
    confirmed: Vec<Candidate>,
    /// The candidates that need a further edit, at each place where that could be made.
    unconfirmed: Vec<Candidate>,
}

impl Search<'_> {
    /// The best repair of at most `most_edits`, for the error after `before_error` more tokens.
    pub(super) fn best(&mut self, before_error: usize, most_edits: usize) -> Option<Repair> {
        let mut earlier = self.unedited(before_error);
        let at_error = earlier.pop()?;
        let error = self.explorer.peek(&at_error.stack, &at_error.place).progress;

        let mut frontier = vec![at_error];
        // A stack and a place that were reached before, were reached with no more edits.
        let mut seen = BTreeSet::new();
        for edits in 1..=most_edits {
            let mut findings = Findings::default();
            for candidate in &frontier {
                if self.explorer.steps >= self.steps_left.min(SEARCH_STEPS) {
                    break;
                }
                for edited in self.each_edit(candidate, self.insertable) {
                    if seen.insert((edited.place.clone(), edited.stack.clone())) {
                        self.confirm(edited, error, &mut findings);
                    }
                }
            }
            let most_steps = self.most_steps();
            let mut best = ranking::best(&mut self.explorer, findings.confirmed, most_steps);
            if edits == 1 && !earlier.is_empty() {
                best = self.look_back(best, &earlier, error);
            }
            if best.is_some() || findings.unconfirmed.is_empty() {
                return best.map(|candidate| candidate.repair);
            }
            frontier = findings.unconfirmed;
        }
        None
    }

    /// The steps for this error, to search and to rank.
    fn most_steps(&self) -> usize {
        self.steps_left.min(SEARCH_STEPS + RANKING_STEPS)
    }

    /// The best among the edit `at_error`, and the single edits of the `earlier` tokens.
    fn look_back(
        &mut self,
        at_error: Option<Candidate>,
        earlier: &[Candidate],
        error: usize,
    ) -> Option<Candidate> {
        let most_steps = self.most_steps();
        // An earlier edit must get further to win, unless it mends a slip. Mostly none can.
        let only_slips_can_win = at_error
            .as_ref()
            .is_some_and(|it| ranking::is_flawless(&mut self.explorer, it, most_steps));
        let mut findings = Findings::default();
        for from in earlier.iter().rev() {
            if self.explorer.steps >= most_steps {
                break;
            }
            let mut insertable = self.insertable.to_vec();
            if only_slips_can_win {
                insertable.retain(|&keyword| self.mends_slip(from, keyword));
            }
            for edited in self.each_edit(from, &insertable) {
                self.confirm(edited, error, &mut findings);
            }
            // These would need a second edit.
            findings.unconfirmed.clear();
        }
        findings.confirmed.extend(at_error);
        ranking::best(&mut self.explorer, findings.confirmed, most_steps)
    }

    /// The parser before each of the next `before_error` tokens, and then at the error.
    fn unedited(&mut self, before_error: usize) -> Vec<Candidate> {
        let (mut stack, mut place) = self.explorer.start();
        let mut candidates = Vec::new();
        for start in 0..=before_error {
            let Peeked { token, after, .. } = self.explorer.peek(&stack, &place);
            // A grammar with tests has no tokens before the error, so the choice is settled.
            let reading = self.explorer.choose(&stack, token.terminal).best();
            let next = self.explorer.advance(&stack, reading);
            let repair = Repair { start, first_token: token, edits: Vec::new(), mends_slip: false };
            candidates.push(Candidate { repair, stack, place });
            let Some(next) = next else { break };
            stack = next;
            place = after;
        }
        candidates
    }

    /// `from` with a deletion, and with the replacement and the insertion of each of `insertable`.
    fn each_edit(&mut self, from: &Candidate, insertable: &[Terminal]) -> Vec<Candidate> {
        let mut edited = Vec::from_iter(self.deletion(from));
        for &terminal in insertable {
            let Some(stack) = self.explorer.advance(&from.stack, terminal) else { continue };
            let insertion = from.then(Edit::Insert(terminal), stack, from.place.clone());
            if let Some(mut replacement) = self.deletion(&insertion) {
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
        edits.is_empty() && is_slip(self.explorer.vocabulary, self.input, first_token, keyword)
    }

    fn deletion(&mut self, from: &Candidate) -> Option<Candidate> {
        let next = self.explorer.peek(&from.stack, &from.place);
        let is_end = next.token.terminal == Terminal::END;
        (!is_end).then(|| from.then(Edit::Delete, from.stack.clone(), next.after))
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
                .then(|| self.explorer.peek(&candidate.stack, &candidate.place))
                // Invalid text is an error of its own, whatever comes before it.
                .filter(|next| count == 0 || next.token.terminal != Terminal::INVALID);
            let Some(next) = next else {
                candidate.repair.edits.truncate(edits);
                findings.confirmed.push(candidate);
                continue;
            };
            let count = count + usize::from(next.progress >= error);
            for reading in self.explorer.choose(&candidate.stack, next.token.terminal).terminals() {
                if let Some(stack) = self.explorer.advance(&candidate.stack, reading) {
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
