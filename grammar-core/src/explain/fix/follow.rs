//! The fixes that leave a conflict in the table, for a GLR parser to follow.

use super::edit::{self, Edit};
use super::trial::{Signature, Trial};
use super::{Case, Fixer};
use crate::analysis::has_cycle;
use crate::collections::Set;
use crate::explain::Effort;
use crate::explain::fork::Findings;
use crate::syntax::{Algorithm, Dialect};

/// How many units of work take as long as a step of the search for ties.
const WORK_PER_STEP: usize = 4;
/// The search after a preference, which starts only from the conflicts of one group.
const AFTER_PREFERENCE: Effort = Effort { steps: 5_000, ..Effort::QUICK };

impl Fixer<'_> {
    /// What it takes to make the parser a GLR one, if it can be. `%expect` says that the table's
    /// choice is wanted, and Bison files are read as deterministic. No parser can follow a cycle.
    pub(super) fn following(&self) -> Option<Vec<Edit>> {
        if has_cycle(&self.model.grammar) {
            return None;
        }
        let settings = &self.source.settings;
        if settings.algorithm() == Algorithm::Glr {
            return Some(Vec::new());
        }
        let expects = settings.expect.is_some() || settings.expect_rr.is_some();
        (self.source.dialect == Dialect::Macro && !expects).then(|| vec![Edit::Glr])
    }

    /// `%prefer` on the outermost alternative that the example's `reading` uses more often than
    /// the other reading does.
    pub(super) fn preferring(&self, case: &Case<'_>, reading: usize) -> Option<Vec<Edit>> {
        let example = case.ambiguity()?;
        let uses = example.derivations.each_ref().map(|tree| {
            let ids = tree.productions().into_iter();
            ids.map(|id| self.sorter.grammar.productions[id].origin).collect::<Vec<_>>()
        });
        let alternative = *uses[reading].iter().find(|&origin| {
            let count = |side: usize| uses[side].iter().filter(|&it| it == origin).count();
            let written = edit::alternative(self.source, *origin);
            count(reading) > count(1 - reading) && written.is_some_and(|it| it.preference.is_none())
        })?;
        let mut edits = self.following()?;
        edits.push(Edit::Prefer { alternative });
        Some(edits)
    }

    /// Whether the search finds no tie that these `edits` answer for. `%algorithm glr` alone answers
    /// for the whole grammar, and gets the very search that the compiler will make.
    pub(super) fn leaves_no_tie(&mut self, trial: &Trial, edits: &[Edit], case: &Case<'_>) -> bool {
        let is_whole = matches!(edits, [Edit::Glr]);
        let signatures =
            case.group.iter().map(|it| Signature::of(self.sorter.grammar, it.conflict));
        let own: Set<_> = signatures.collect();
        let mut sites: Vec<_> = trial.table.conflicts().collect();
        sites.retain(|(_, it)| is_whole || own.contains(&Signature::of(&trial.model.grammar, it)));

        let effort = if is_whole { Effort::QUICK } else { AFTER_PREFERENCE };
        let mut search = || {
            let findings =
                Findings::search(self.source, &trial.model, &trial.table, &sites, effort);
            self.work = self.work.saturating_sub(findings.steps * WORK_PER_STEP);
            !sites.iter().any(|&site| findings.is_tied(site))
        };
        if is_whole { *trial.is_free_of_ties.get_or_init(search) } else { search() }
    }
}
