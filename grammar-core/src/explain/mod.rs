//! Explaining LR conflicts: their cause, an example, and the fixes that work.

mod context;
mod derivation;
mod edit;
mod example;
mod expander;
mod fix;
mod group;
mod levels;
mod report;
mod unify;

pub use derivation::Derivation;
pub(crate) use derivation::LARGEST_TREE;
pub use edit::{Patch, Place};
pub use example::Example;
pub(crate) use expander::Expander;
pub use fix::Fix;
pub use group::Site;
pub use report::Reporter;
pub(crate) use report::report_conflicts;

use crate::lr::Table;
use crate::model::Grammar;
use crate::syntax::{self, Algorithm, Construction};
use context::Context;
use fix::Fixer;
use group::{Form, Group};

/// The steps of the first search for an ambiguity.
const FIRST_SEARCH: usize = 600;

/// How hard to try. The numbers count steps, so the outcome is the same on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The most groups that are explained.
    groups: usize,
    /// The most conflicts of one group that get an example.
    examples: usize,
    /// For all searches for examples together.
    steps: usize,
    /// For trying fixes, in transitions and items of the tables that are built.
    work: usize,
}

impl Effort {
    /// What an unoptimised macro can afford.
    pub const QUICK: Self = Self { groups: 10, examples: 1, steps: 25_000, work: 300_000 };
    /// What `grammar explain` spends.
    pub const DEEP: Self =
        Self { groups: usize::MAX, examples: usize::MAX, steps: 1_000_000, work: 20_000_000 };
}

/// Why there is a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Operators lack precedence or associativity.
    Operators,
    /// An optional tail could belong to an inner or to an outer construct.
    DanglingElse,
    /// Another ambiguity.
    Ambiguity,
    /// A stronger construction than this one has no such conflict.
    Artefact(Construction),
    /// One token does not tell, and no sentence with two derivations was found.
    Lookahead,
}

/// Conflicts that have one cause.
#[derive(Debug)]
pub struct Explanation<'a> {
    /// The conflicts, with the examples that were found. The most telling comes first.
    pub conflicts: Vec<(Site<'a>, Option<Example>)>,
    /// The fixes that were tried and work.
    pub fixes: Vec<Fix>,
    /// Whether more effort might find more.
    pub was_cut_short: bool,
    form: Form,
    artefact_of: Option<Construction>,
}

fn is_ambiguous(example: &Option<Example>) -> bool {
    example.as_ref().is_some_and(|example| example.is_ambiguous)
}

impl Explanation<'_> {
    fn is_ambiguous(&self) -> bool {
        self.conflicts.iter().any(|(_, example)| is_ambiguous(example))
    }

    /// The cause, as far as `example` proves it.
    pub fn cause(&self, example: Option<&Example>) -> Cause {
        match (self.artefact_of, example.is_some_and(|it| it.is_ambiguous), self.form) {
            (_, true, Form::Operator) => Cause::Operators,
            (_, true, Form::Dangling) => Cause::DanglingElse,
            (_, true, Form::Other) => Cause::Ambiguity,
            (Some(construction), ..) => Cause::Artefact(construction),
            (None, ..) => Cause::Lookahead,
        }
    }
}

/// Explains `sites`, which are conflicts of `table`. Also returns how many were left out.
pub fn explain<'a>(
    source: &syntax::Grammar,
    grammar: &Grammar,
    table: &Table,
    sites: Vec<Site<'a>>,
    effort: Effort,
) -> (Vec<Explanation<'a>>, usize) {
    if sites.is_empty() {
        return (Vec::new(), 0);
    }
    let context = Context::new(grammar, table, effort.steps);
    let mut groups = group::groups(grammar, table, &context.expander, sites);
    let left_out =
        groups.drain(effort.groups.min(groups.len())..).map(|group| group.sites.len()).sum();
    let mut fixer = Fixer::new(source, grammar, table, effort.work);
    let mut explanations: Vec<_> =
        groups.iter().map(|group| begin(&context, group, effort)).collect();
    let mut open: Vec<_> = (groups.iter().enumerate())
        .flat_map(|(group, members)| {
            (0..members.sites.len().min(effort.examples)).map(move |index| (index, group))
        })
        .collect();
    open.sort();
    // A short search settles most conflicts, and spares building a stronger table for them.
    seek_ambiguity(&context, &mut explanations, &mut open, FIRST_SEARCH);
    for (group, explanation) in
        groups.iter().zip(&mut explanations).filter(|(_, it)| !it.is_ambiguous())
    {
        explanation.fixes.extend(fixer.stronger(group));
        if let (Algorithm::Lr(construction), [_]) =
            (source.settings.algorithm(), explanation.fixes.as_slice())
        {
            explanation.artefact_of = Some(construction);
        }
    }
    open.retain(|&(_, group)| explanations[group].artefact_of.is_none());
    // The searches grow in rounds, so that a hard one does not starve the easy ones behind it.
    let mut steps = FIRST_SEARCH;
    while !open.is_empty() && context.steps.get() > 0 {
        steps *= 6;
        seek_ambiguity(&context, &mut explanations, &mut open, steps);
    }
    open.into_iter().for_each(|(_, group)| explanations[group].was_cut_short = true);

    for (group, explanation) in groups.iter().zip(&mut explanations) {
        explanation.conflicts.sort_by_key(|(_, example)| !is_ambiguous(example));
        if explanation.is_ambiguous() {
            explanation.fixes = fixer.choosing(group);
        } else if explanation.fixes.is_empty() {
            explanation.fixes.extend(fixer.inlining(group));
        }
        explanation.was_cut_short =
            explanation.fixes.is_empty() && (explanation.was_cut_short || fixer.is_exhausted);
    }
    (explanations, left_out)
}

/// A group with the cheap kind of example.
fn begin<'a>(context: &Context<'_>, group: &Group<'a>, effort: Effort) -> Explanation<'a> {
    let example = |(index, &site): (usize, &Site<'a>)| {
        (
            site,
            (index < effort.examples)
                .then(|| example::diverging(context, site.0, site.1))
                .flatten(),
        )
    };
    let conflicts: Vec<_> = group.sites.iter().enumerate().map(example).collect();
    Explanation {
        conflicts,
        fixes: Vec::new(),
        was_cut_short: false,
        form: group.form,
        artefact_of: None,
    }
}

/// Gives each of the `open` conflicts, known by its index and its group, up to `steps`. Those for
/// which that was not enough stay open.
fn seek_ambiguity(
    context: &Context<'_>,
    explanations: &mut [Explanation<'_>],
    open: &mut Vec<(usize, usize)>,
    steps: usize,
) {
    open.retain(|&(index, group)| {
        let ((state, conflict), example) = &mut explanations[group].conflicts[index];
        let left = context.steps.get().saturating_sub(steps);
        let found = example::ambiguous(context, *state, conflict, steps);
        let ran_out = found.is_none() && context.steps.get() <= left;
        *example = found.or(example.take());
        ran_out
    });
}
