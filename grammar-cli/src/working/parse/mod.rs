//! The methods of parsing that a course teaches, beside those that `grammar!` generates.

mod backtracking;
mod calls;
mod chart;
mod cyk;
mod descent;
mod panic_mode;
mod peg;
mod predictor;
mod sentence;

pub(crate) use sentence::Sentence;

use super::rewrite::left_recursion::with_loops_on_the_right;
use super::{Budget, Worked, WorkingFault};
use crate::arguments::Method;
use crate::grid::Grid;
use calls::Calls;
use grammar_core::model::Model;
use grammar_core::workbench::Chart;
use predictor::Predictor;

/// A parse by one method.
pub(crate) struct Attempt {
    pub(crate) grid: Grid,
    pub(crate) verdict: Verdict,
}

pub(crate) enum Verdict {
    Accepted,
    Rejected,
    /// The method cannot tell. The grid shows how far it came.
    Stopped(WorkingFault),
}

impl Verdict {
    fn accepted_if(is_accepted: bool) -> Self {
        if is_accepted { Self::Accepted } else { Self::Rejected }
    }
}

pub(crate) fn attempt(
    model: &Model,
    sentence: &Sentence,
    method: Method,
    budget: &Budget,
) -> Worked<Attempt> {
    let grammar = &model.grammar;
    let mut attempt = match method {
        Method::Earley => return chart::parse(grammar, sentence, budget),
        Method::Cyk => return cyk::parse(grammar, sentence, budget),
        Method::Panic => {
            let predictor = Predictor::of(model, budget)?;
            predictor.explain(panic_mode::parse(&predictor, sentence, budget)?)
        }
        Method::Descent => {
            // Under an LL algorithm, the user has asked for left recursion to be removed.
            if model.settings.algorithm().construction().is_some() {
                predictor::refuse_left_recursion(
                    &with_loops_on_the_right(grammar, budget)?,
                    budget,
                )?;
            }
            let predictor = Predictor::of(model, budget)?;
            let parse = |calls: &mut Calls<'_>| descent::parse(&predictor, calls);
            predictor.explain(Calls::record(&predictor.grammar, sentence, budget, parse)?)
        }
        Method::Backtracking | Method::Peg => {
            let parse = if method == Method::Peg { peg::parse } else { backtracking::parse };
            Calls::record(&with_loops_on_the_right(grammar, budget)?, sentence, budget, parse)?
        }
    };
    // Ordered choice and conflicts lose sentences, and a student should know who is to blame.
    if matches!(attempt.verdict, Verdict::Rejected)
        && Chart::of(grammar, &sentence.readings).is_some_and(|chart| chart.is_accepted)
    {
        let remark =
            "The rules do derive this input, but not by the choices that this method makes.";
        attempt.grid.legend.push(remark.to_owned());
    }
    Ok(attempt)
}
