//! A grammar with its names resolved and its sugar expanded.

mod grammar;
mod lexicon;
mod recipe;
mod tree;
mod types;

pub use grammar::{
    Entry, Grammar, Inlined, Precedence, Production, ProductionId, Rule, RuleId, RuleKind, Symbol,
    Terminal, TerminalId, TerminalKind, TerminalSet, Verdict,
};
pub use lexicon::{External, Lexicon, Mode, Refinement};
pub use recipe::{Action, ActionId, Build, Call, Coercion, CoercionId, Conversion, Recipe, Values};
pub use tree::{Field, Node, NodeId, Tree, Variant, VariantId};
pub use types::{Generics, Opaque, Type};

use crate::limits;
use crate::syntax::{Dialect, Settings};
use grammar_tables::shapes::{Term, TermParts};
use std::rc::Rc;

/// What lowering makes of a grammar.
#[derive(Clone, Debug)]
pub struct Model {
    /// What it matches.
    pub grammar: Grammar,
    /// What it computes.
    pub values: Values,
    /// The types that it derives.
    pub tree: Tree,
    /// Its alternatives as they were written.
    pub shapes: Shapes,
    /// Where its tokens come from.
    pub lexicon: Lexicon,
    /// Its settings.
    pub settings: Settings,
    /// The language that it was written in.
    pub dialect: Dialect,
    /// False if a limit cut lowering short.
    pub is_whole: bool,
    /// Whether a fault may have cost the grammar a precedence, and so caused conflicts.
    pub lacks_precedence: bool,
}

/// The alternatives as they were written, by which a lossless tree names its parts.
#[derive(Clone, Debug, Default)]
pub struct Shapes {
    /// Their terms.
    pub terms: Vec<TermParts<Rc<str>>>,
    /// The outermost term for each production, unless it is that of a helper rule.
    pub alternatives: Vec<Option<Term>>,
}

impl Model {
    /// The depth limit.
    pub fn max_depth(&self) -> usize {
        self.settings.max_depth.map_or(limits::DEFAULT_MAX_DEPTH, |depth| depth.value)
    }
}
