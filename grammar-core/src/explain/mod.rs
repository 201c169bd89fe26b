//! Explaining LR conflicts: their cause, an example, and the fixes that work.
//!
//! 1. `group` gathers the conflicts that have one cause.
//! 2. `example` finds two inputs for each, and then searches for one input with two readings.
//! 3. `fix` proposes what `convention` takes the grammar to mean, and tries it.
//! 4. `report` spells all that in the grammar's own symbols.
//!
//! Under `glr` a conflict is no fault by itself, and `fork` takes the place of step 2.

mod context;
mod convention;
mod derivation;
mod example;
mod expander;
mod fix;
mod fork;
mod group;
mod report;
mod sentences;
mod text;
mod unify;

pub use derivation::Derivation;
pub(crate) use derivation::LARGEST_TREE;
pub use example::Example;
pub(crate) use expander::Expander;
pub use fix::{Cure, Effect, Fix, Patch, Place};
pub use fork::Settlement;
pub use group::Site;
pub(crate) use report::report_conflicts;
pub use report::{Reporter, unexpected_conflicts};

use crate::analysis::has_cycle;
use crate::lr::Table;
use crate::model::Model;
use crate::syntax::{self, Algorithm, Construction};
use context::Context;
use convention::Shapes;
use fix::{Case, Fixer};
use fork::Findings;
use group::{Form, Member, Sorter};

/// The steps of the first search for an ambiguity.
const FIRST_SEARCH: usize = 600;
/// How many times longer each further search is.
const GROWTH: usize = 6;

/// How hard to try. The numbers count steps, so the outcome is the same on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The most groups that are explained.
    groups: usize,
    /// The most conflicts of one group that get an example.
    examples: usize,
    /// For all searches for examples together.
    steps: usize,
    /// For trying fixes, in transitions and items of the tables that are built, and steps of
    /// parsing.
    work: usize,
    /// Whether the forks of a GLR parser are explained even where they are not tied.
    shows_all_forks: bool,
}

impl Effort {
    /// What an unoptimised macro can afford.
    pub const QUICK: Self =
        Self { groups: 10, examples: 1, steps: 25_000, work: 600_000, shows_all_forks: false };
    /// What `grammar fix` spends on each round.
    pub const FIXING: Self =
        Self { examples: 1, steps: 100_000, shows_all_forks: false, ..Self::DEEP };
    /// What `grammar explain` spends.
    pub const DEEP: Self = Self {
        groups: usize::MAX,
        examples: usize::MAX,
        steps: 1_000_000,
        work: 20_000_000,
        shows_all_forks: true,
    };
}

/// Why there is a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Operators lack precedence or associativity.
    Operators,
    /// An optional tail could belong to an inner or to an outer construct.
    DanglingElse,
    /// One operator is the end of another.
    Overlap,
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
    members: Vec<Member<'a>>,
    /// One for each member, if it was found.
    examples: Vec<Option<Example>>,
    /// The fixes that were tried and work.
    pub fixes: Vec<Fix>,
    /// Whether more effort might find more.
    pub was_cut_short: bool,
    artefact_of: Option<Construction>,
    /// Under `glr`, one for each member.
    settlements: Vec<Settlement>,
}

impl<'a> Explanation<'a> {
    /// The conflicts, with the examples that were found. The most telling comes first.
    pub fn conflicts(&self) -> impl Iterator<Item = (Site<'a>, Option<&Example>)> {
        let sites = self.members.iter().map(Member::site);
        sites.zip(self.examples.iter().map(Option::as_ref))
    }

    /// The cause of the conflict at `index`, as far as its example proves it.
    fn cause(&self, index: usize) -> Cause {
        if !is_ambiguous(&self.examples[index]) {
            return self.artefact_of.map_or(Cause::Lookahead, Cause::Artefact);
        }
        match self.members[index].form {
            Form::Operator => Cause::Operators,
            Form::Dangling => Cause::DanglingElse,
            Form::Overlap => Cause::Overlap,
            Form::Other => Cause::Ambiguity,
        }
    }

    /// A group with the cheap kind of example.
    fn begin(context: &Context<'_>, members: Vec<Member<'a>>, effort: Effort) -> Self {
        let shown = members.iter().take(effort.examples);
        let mut examples: Vec<_> =
            shown.map(|it| example::diverging(context, it.state, it.conflict)).collect();
        examples.resize(members.len(), None);
        Self {
            members,
            examples,
            fixes: Vec::new(),
            was_cut_short: false,
            artefact_of: None,
            settlements: Vec::new(),
        }
    }

    /// A group of forks, with the tied ones first.
    fn of_forks(
        context: &Context<'_>,
        mut members: Vec<Member<'a>>,
        findings: &Findings,
        effort: Effort,
    ) -> Self {
        members.sort_by_key(|member| findings.settlement(member.site()));
        let mut explanation = Self::begin(context, members, effort);
        for (member, example) in explanation.members.iter().zip(&mut explanation.examples) {
            explanation.settlements.push(findings.settlement(member.site()));
            *example = findings.example(member.site()).or(example.take());
        }
        explanation
    }

    fn case(&self) -> Case<'_> {
        Case { group: &self.members, examples: &self.examples }
    }

    fn put_ambiguous_first(&mut self) {
        let mut pairs: Vec<_> = self.members.drain(..).zip(self.examples.drain(..)).collect();
        pairs.sort_by_key(|(_, example)| !is_ambiguous(example));
        (self.members, self.examples) = pairs.into_iter().unzip();
    }
}

fn is_ambiguous(example: &Option<Example>) -> bool {
    example.as_ref().is_some_and(|example| example.is_ambiguous)
}

/// A conflict for which the search for an ambiguity has not ended. The order puts the first of
/// every group before the second of any.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Open {
    member: usize,
    group: usize,
}

/// Explains `sites`, which are conflicts of `table`. Also returns how many were left out.
pub fn explain<'a>(
    source: &syntax::Grammar,
    model: &Model,
    table: &Table,
    sites: &[Site<'a>],
    effort: Effort,
) -> (Vec<Explanation<'a>>, usize) {
    if sites.is_empty() {
        return (Vec::new(), 0);
    }
    let forks = model.settings.algorithm() == Algorithm::Glr && !has_cycle(&model.grammar);
    let findings = forks.then(|| Findings::search(source, model, table, sites, effort));
    let grammar = &model.grammar;
    let context = Context::new(grammar, table, effort.steps);
    let shapes = Shapes::new(source, grammar);
    let sorter = Sorter { grammar, table, expander: &context.expander, shapes: &shapes };
    let mut groups = sorter.groups(sites, source.dialect);
    if let Some(findings) = findings.as_ref().filter(|_| !effort.shows_all_forks) {
        groups.retain(|group| group.iter().any(|member| findings.is_tied(member.site())));
    }
    let left_out = groups.drain(effort.groups.min(groups.len())..).map(|group| group.len()).sum();
    let mut fixer = Fixer::new(source, model, &sorter, effort);
    let explanations = match findings {
        Some(findings) => explain_forks(&context, &mut fixer, groups, &findings, effort),
        None => explain_conflicts(source, &context, &mut fixer, groups, effort),
    };
    (explanations, left_out)
}

fn explain_forks<'a>(
    context: &Context<'_>,
    fixer: &mut Fixer<'_>,
    groups: Vec<Vec<Member<'a>>>,
    findings: &Findings,
    effort: Effort,
) -> Vec<Explanation<'a>> {
    let explained = |group| {
        let mut explanation = Explanation::of_forks(context, group, findings, effort);
        if explanation.settlements[0] == Settlement::Tied {
            explanation.fixes = fixer.fixes(&explanation.case());
            explanation.was_cut_short = explanation.fixes.is_empty() && fixer.is_exhausted;
        }
        explanation
    };
    groups.into_iter().map(explained).collect()
}

fn explain_conflicts<'a>(
    source: &syntax::Grammar,
    context: &Context<'_>,
    fixer: &mut Fixer<'_>,
    groups: Vec<Vec<Member<'a>>>,
    effort: Effort,
) -> Vec<Explanation<'a>> {
    let mut explanations: Vec<_> =
        groups.into_iter().map(|group| Explanation::begin(context, group, effort)).collect();
    let mut open = Vec::new();
    for (group, explanation) in explanations.iter().enumerate() {
        let searched = explanation.members.len().min(effort.examples);
        open.extend((0..searched).map(|member| Open { member, group }));
    }
    open.sort();

    // A short search settles most conflicts, and spares building a stronger table for them.
    seek_ambiguity(context, &mut explanations, &mut open, FIRST_SEARCH);
    for explanation in &mut explanations {
        if !explanation.case().is_ambiguous()
            && let Algorithm::Lr(construction) = source.settings.algorithm()
            && let Some(fix) = fixer.stronger(&explanation.case())
        {
            explanation.fixes.push(fix);
            explanation.artefact_of = Some(construction);
        }
    }
    open.retain(|it| explanations[it.group].artefact_of.is_none());

    // The searches grow in rounds, so that a hard one does not starve the easy ones behind it.
    let mut steps = FIRST_SEARCH;
    while !open.is_empty() && context.steps.get() > 0 {
        steps *= GROWTH;
        seek_ambiguity(context, &mut explanations, &mut open, steps);
    }

    for (group, explanation) in explanations.iter_mut().enumerate() {
        if explanation.artefact_of.is_none() {
            explanation.put_ambiguous_first();
            explanation.fixes = fixer.fixes(&explanation.case());
        }
        let ran_out = fixer.is_exhausted || open.iter().any(|it| it.group == group);
        explanation.was_cut_short = explanation.fixes.is_empty() && ran_out;
    }
    explanations
}

/// Gives each of the `open` conflicts up to `steps`. Those for which that was not enough stay open.
fn seek_ambiguity(
    context: &Context<'_>,
    explanations: &mut [Explanation<'_>],
    open: &mut Vec<Open>,
    steps: usize,
) {
    open.retain(|&Open { member, group }| {
        let explanation = &mut explanations[group];
        let Member { state, conflict, .. } = explanation.members[member];
        let left_for_others = context.steps.get().saturating_sub(steps);
        match example::ambiguous(context, state, conflict, steps) {
            Some(example) => {
                explanation.examples[member] = Some(example);
                false
            }
            None => context.steps.get() <= left_for_others,
        }
    });
}
