//! Annotations: how a state's kernel lookaheads bear on a conflict in it or in a later state.
//!
//! The paper calls a conflict of LALR(1), before precedence, an *inadequacy*, and the actions that
//! compete in it its *contributions*. An annotation says when an isocore of its state makes each of
//! them. Of those that are made, the one that the table would hold is *dominant*.
//!
//! Unlike the paper's, an annotation has no row for the shift, which every isocore makes. Nor does
//! it name the state of its inadequacy, so all those with the same terminal and actions share their
//! annotations.

use crate::collections::{Id, IdVec, Interner, Set, id};
use crate::lr::flow::KernelIndex;
use crate::lr::{Conflict, StateId};
use crate::model::{Grammar, ProductionId, TerminalSet, Verdict};

id! {
    /// A conflict of the LALR(1) automaton, before precedence.
    pub(super) InadequacyId
}

/// The annotations of all cores.
pub(super) struct Annotations {
    pub(super) inadequacies: Interner<InadequacyId, Conflict>,
    pub(super) of_core: IdVec<StateId, Set<Annotation>>,
    /// For each kernel item of a core, the terminals that its annotations ask about: the paper's
    /// `lookahead_set_filters`. A core without annotations has an empty list.
    pub(super) filters: IdVec<StateId, Vec<TerminalSet>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub(super) inadequacy: InadequacyId,
    /// One for each of the inadequacy's reductions: the paper's contribution matrix.
    pub(super) contributions: Vec<Contribution>,
}

/// When an isocore makes one of an inadequacy's reductions take part in it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Contribution {
    Always,
    /// If the inadequacy's terminal is a lookahead of one of these kernel items.
    Potential(Vec<KernelIndex>),
    Never,
}

/// What a table holds for one state and terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Shift,
    Reduce(ProductionId),
    /// The error that `%nonassoc` asks for.
    Error,
}

impl Annotation {
    /// The dominant contribution in an isocore whose kernel items have these `lookaheads`, if it
    /// makes any contribution.
    pub(super) fn dominant_in(
        &self,
        lookaheads: &[TerminalSet],
        grammar: &Grammar,
        inadequacy: &Conflict,
    ) -> Option<Action> {
        self.dominant(grammar, inadequacy, |_, items| {
            items.iter().any(|item| lookaheads[item.index()].contains(inadequacy.terminal))
        })
    }

    /// Whether all isocores have the same dominant contribution, so that no lookahead matters.
    ///
    /// Making none counts as a different outcome. A lone potential contribution keeps no isocores
    /// of this state apart, but a successor must learn whether it is made, since another
    /// predecessor may bring it a rival.
    ///
    /// There is no need to try every subset of the potential contributions. If a subset changes the
    /// winner, then the empty set or one member alone already has another winner than all together.
    pub(super) fn is_split_stable(&self, grammar: &Grammar, inadequacy: &Conflict) -> bool {
        let with_all = self.dominant(grammar, inadequacy, |_, _| true);
        let with_none = self.dominant(grammar, inadequacy, |_, _| false);
        let with_only = |only| self.dominant(grammar, inadequacy, |index, _| index == only);
        with_none == with_all
            && (0..self.contributions.len()).all(|only| with_only(only) == with_all)
    }

    /// The dominant contribution, where `is_made` decides each potential one from its index and its
    /// kernel items. This must settle a conflict just as `lr::table` does.
    fn dominant(
        &self,
        grammar: &Grammar,
        inadequacy: &Conflict,
        is_made: impl Fn(usize, &[KernelIndex]) -> bool,
    ) -> Option<Action> {
        let contributions = self.contributions.iter().enumerate();
        let made = contributions.filter_map(|(index, contribution)| match contribution {
            Contribution::Always => Some(inadequacy.reductions[index]),
            Contribution::Potential(items) => {
                is_made(index, items).then(|| inadequacy.reductions[index])
            }
            Contribution::Never => None,
        });
        let made: Vec<_> = made.collect();
        // `%reduce` beats all the rest.
        let claims =
            |&&id: &&ProductionId| grammar.productions[id].reduces.contains(&inadequacy.terminal);
        if let Some(&production) = made.iter().find(claims) {
            return Some(Action::Reduce(production));
        }
        let mut has_shift = inadequacy.has_shift;
        let mut earliest_reduction = None;
        for production in made {
            // Precedence speaks only between a reduction and a shift that is still in the running.
            if has_shift {
                match grammar.verdict(production, inadequacy.terminal) {
                    Some(Verdict::Shift) => continue,
                    Some(Verdict::Error) => return Some(Action::Error),
                    Some(Verdict::Reduce) => has_shift = false,
                    None => {}
                }
            }
            earliest_reduction.get_or_insert(production);
        }
        if has_shift { Some(Action::Shift) } else { earliest_reduction.map(Action::Reduce) }
    }

    /// The steps that it takes to trace it to one predecessor.
    pub(super) fn size(&self) -> usize {
        self.contributions.iter().map(|contribution| 1 + contribution.kernel_items().len()).sum()
    }
}

impl Contribution {
    /// The kernel items that it depends on.
    pub(super) fn kernel_items(&self) -> &[KernelIndex] {
        match self {
            Self::Potential(items) => items,
            Self::Always | Self::Never => &[],
        }
    }
}
