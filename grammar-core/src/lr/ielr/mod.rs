//! IELR(1) (Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables
//! for non-LR(1) grammars with conflict resolution", 2010).
//!
//! LALR(1) has one state for each core, and canonical LR(1) has an isocore for each way in which a
//! core's kernel can have lookaheads. IELR(1) keeps two isocores apart only if some conflict would
//! be settled differently in them. So it acts as canonical LR(1) does, with about LALR(1)'s states.
//!
//! ```text
//! s : 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ;
//! x : 'e' ;
//! y : 'e' ;
//! ```
//!
//! Here the core after `'e'` has the kernel items `x : 'e' •` and `y : 'e' •`, and under LALR(1)
//! both reduce on `'c'`. That conflict gives the core an annotation: `x` takes part if `'c'` is a
//! lookahead of the first item, and `y` if it is one of the second. After `'a'` only the first item
//! has `'c'`, so `x` wins. After `'b'` only the second has it, so `y` wins. The two ways in
//! disagree, and each gets an isocore of its own.
//!
//! | the paper's phase | here |
//! |---|---|
//! | LALR(1) | `lr::automaton`, `lr::lalr` |
//! | Auxiliary tables | `lr::flow`, `lr::item_lookahead` |
//! | Compute annotations | `annotate`, with `annotation` for what they are |
//! | Split states | `split` |
//! | Reduction lookaheads, and the remaining conflicts | `lr::lalr` again, `lr::table` |
//!
//! Each file says where it departs from the paper. Both phases here can take exponential time on a
//! small grammar, so they count their steps against one limit.

mod annotate;
mod annotation;
mod split;

use super::Automaton;
use super::flow::Flows;

/// The automaton and the steps that it took, unless it needs too many states or over `most_steps`.
pub(super) fn automaton(flows: &Flows<'_>, most_steps: usize) -> Option<(Automaton, usize)> {
    let mut steps = Steps { taken: 0, most: most_steps };
    let annotations = annotate::annotate(flows, &mut steps)?;
    let automaton = split::split_states(flows, &annotations, &mut steps)?;
    Some((automaton, steps.taken))
}

/// The work so far, of tracing annotations and of comparing isocores by them.
struct Steps {
    taken: usize,
    most: usize,
}

impl Steps {
    fn add(&mut self, steps: usize) {
        self.taken += steps;
    }

    fn are_too_many(&self) -> bool {
        self.taken > self.most
    }
}
