//! Finding the repairs long before any action runs.
//!
//! A recogniser reads far ahead of the session. It only looks at tokens, and keeps nothing but its
//! stack, so valid input pays for no evidence. At an error it adds a repair to the plan, which the
//! session follows when it gets there. A repair can thus lie anywhere between the two.

use super::edit::Planned;
use super::ranking::Stop;
use super::trail::Trail;
use super::{MOST_ERRORS, Run};
use crate::diagnosis::{LOOK_BACK, Suspect};
use crate::error::ParseError;
use crate::recogniser::Recogniser;
use crate::source::Place;
use grammar_tables::Terminal;

/// The tokens by which the scout is ahead at least, and those that it reads in one go.
pub(super) const LEAD: usize = 50_000;
pub(super) const STRETCH: usize = 4_096;

pub(super) struct Scout<'a> {
    recogniser: Recogniser<'a>,
    place: Place,
    /// The tokens of the input before `place`.
    passed: usize,
    /// Those that the session may pass before the scout must go on. It is `None` once the scout has
    /// met the end, or an error that it cannot repair.
    due: Option<usize>,
    /// A parse that stands after the last repair, so that the next need not start from the session.
    trail: Option<Trail<'a>>,
    /// The tokens before a token or a comment that is never closed, and its error.
    open_token: Option<(usize, ParseError)>,
}

impl<'a, V, E> Run<'a, V, E> {
    /// A scout that stands where the session does.
    pub(super) fn new_scout(&self) -> Scout<'a> {
        Scout {
            recogniser: self.session.diagnoser.recogniser.clone(),
            place: self.source.place(),
            passed: self.passed,
            due: Some(self.passed),
            trail: None,
            open_token: None,
        }
    }

    /// Lets the scout, if there is one, regain its lead. Returns the error if all the rest of the
    /// input is inside an unclosed token or comment.
    #[inline]
    pub(super) fn look_ahead(&mut self) -> Option<ParseError> {
        if self.scout.as_ref()?.due.is_some_and(|due| due <= self.passed) {
            let mut scout = self.scout.take()?;
            self.send_out(&mut scout);
            self.scout = Some(scout);
        }
        let open_token = &mut self.scout.as_mut()?.open_token;
        let is_reached =
            |(before, _): &mut _| *before <= self.passed && self.next_repair == self.plan.len();
        open_token.take_if(is_reached).map(|(_, error)| error)
    }

    /// The tokens of the input before the first one that a diagnosis may look back on.
    pub(super) fn clear_until(&self) -> usize {
        let Some(scout) = &self.scout else { return 0 };
        let repair = self.plan.get(self.next_repair).map(|planned| planned.repair.start);
        let open_token = scout.open_token.as_ref().map(|(before, _)| *before);
        let stops = [repair, open_token, scout.due].into_iter().flatten();
        stops.fold(scout.passed, usize::min).saturating_sub(LOOK_BACK)
    }

    fn send_out(&mut self, scout: &mut Scout<'a>) {
        scout.due = None;
        while scout.passed < self.passed + LEAD + STRETCH {
            let Scout { recogniser, place, passed, .. } = scout;
            let next = self.source.peek(place, recogniser.context());
            let reading = self.readings.choose(next.token.terminal, |it| recogniser.allows(it));
            if !recogniser.feed(reading.best(), &mut |_| {}) {
                if recogniser.is_overwhelmed_by(reading.best()) || self.plan_repair(scout).is_none()
                {
                    return;
                }
            } else if next.token.terminal == Terminal::END {
                return;
            } else {
                *place = next.after;
                *passed += 1;
            }
        }
        scout.due = Some(self.passed + STRETCH);
    }

    /// Plans a repair of the error that `scout` has met, if there is one, and moves it past that.
    #[cold]
    fn plan_repair(&mut self, scout: &mut Scout<'a>) -> Option<()> {
        // The session gives up before it gets here.
        if self.plan.len() - self.next_repair + self.errors.len() >= MOST_ERRORS {
            return None;
        }
        self.source.heed_edits(self.session.diagnoser.recogniser.context());
        // The session may have overtaken the trail.
        let trail = scout.trail.take().filter(|trail| trail.head.walker.passed > self.passed);
        let mut trail = trail.unwrap_or_else(|| self.new_trail());
        // A far cause is looked for from the session on, which may have moved since the trail set out.
        let mut from_session = (trail.origin() != self.passed).then(|| self.new_trail());

        let before_error = scout.passed;
        let mut search = self.search(Some(&scout.recogniser));
        let planned = search.ground.plan.len();
        trail.walk(&mut search.ground, |walker| {
            walker.repairs_made < planned || walker.passed + LOOK_BACK < before_error
        });
        let near = trail.head.walker.clone();
        trail.walk(&mut search.ground, |walker| walker.passed < before_error);
        let found = trail.head.walker.peek(&mut search.ground);
        let place = trail.head.walker.place.clone();
        let stop = Stop { place, passed: before_error, progress: found.progress };
        // It is what `parse` would make of the error, given the planned repairs.
        let diagnosis = trail.diagnoser(&mut search.ground).diagnose(found.token);
        if let Some(Suspect::OpenToken { distance, .. }) = diagnosis.suspect {
            scout.open_token = Some((before_error.saturating_sub(distance), diagnosis.error()));
            return None;
        }
        let nearby = search.near(&near, &stop);
        let far_trail = from_session.as_mut().unwrap_or(&mut trail);
        let repair = search.far(far_trail, &stop, diagnosis.found, nearby)?;

        if repair.start < near.passed {
            trail = from_session.unwrap_or(trail);
        }
        trail.return_before(repair.start);
        let index = self.plan.partition_point(|other| other.repair.start <= repair.start);
        self.plan.insert(index, Planned { repair, diagnosis, before_error });
        trail.walk(&mut self.search(None).ground, |walker| walker.repairs_made <= planned);
        let walker = &trail.head.walker;
        scout.recogniser.stack.clone_from(&walker.stack.added);
        scout.place = walker.place.clone();
        scout.passed = walker.passed;
        scout.trail = Some(trail);
        Some(())
    }

    /// A trail that sets out from where the session stands.
    fn new_trail(&mut self) -> Trail<'a> {
        Trail::new(self.walker(), self.session.diagnoser.clone())
    }
}
