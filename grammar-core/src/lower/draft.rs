//! Drafts: productions that have no rule yet.
//!
//! Every term expands to some drafts, one for each way to write it in plain symbols. Those of `x?`
//! are `x`, with the value `Some($1)`, and `%empty`, with the value `None`.

use crate::diagnostic::Origin;
use crate::model::{Build, Inlined, Recipe, Symbol, TerminalId, Type};
use crate::syntax::Preference;
use std::rc::Rc;

/// A production that has no rule yet, with its recipe.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) symbols: Vec<Symbol>,
    pub(super) recipe: Recipe,
    /// The terminal of its `%prec`, else its last terminal.
    pub(super) precedence: Option<TerminalId>,
    /// The terminals of `%shift`.
    pub(super) shifts: Vec<TerminalId>,
    pub(super) inlined: Vec<Inlined>,
    /// The terminals of `%reduce`.
    pub(super) reduces: Vec<TerminalId>,
    pub(super) preference: Preference,
    pub(super) origin: Origin,
}

impl Draft {
    /// Just `symbol`, whose value it passes on.
    pub(super) fn of(symbol: Symbol, origin: Origin) -> Self {
        Self {
            symbols: vec![symbol],
            recipe: Build::Value(0).into(),
            precedence: symbol.terminal(),
            shifts: Vec::new(),
            inlined: Vec::new(),
            reduces: Vec::new(),
            preference: Preference::default(),
            origin,
        }
    }

    /// No symbols, and this `value`.
    pub(super) fn empty(value: Build, origin: Origin) -> Self {
        Self {
            symbols: Vec::new(),
            recipe: value.into(),
            precedence: None,
            shifts: Vec::new(),
            inlined: Vec::new(),
            reduces: Vec::new(),
            preference: Preference::default(),
            origin,
        }
    }

    /// What a copy of it counts against the limit on expansion. The recipe counts too, since nested
    /// `%inline` rules can make a huge one with no symbols at all.
    pub(super) fn size(&self) -> usize {
        let mut recipe_size = self.recipe.calls.len();
        let arguments = self.recipe.calls.iter().flat_map(|call| &call.arguments);
        for expression in arguments.chain([&self.recipe.result]) {
            expression.walk(&mut |_| recipe_size += 1);
        }
        self.symbols.len().max(recipe_size).max(self.inlined.len())
    }
}

/// The `drafts` of the inline rule `name`, each marked with its `label` if it has one.
pub(super) fn labelled(drafts: Rc<[Draft]>, name: &Rc<str>, label: Option<&str>) -> Rc<[Draft]> {
    let Some(label) = label.map(Rc::<str>::from) else { return drafts };
    let marked = |draft: &Draft| {
        let mut draft = draft.clone();
        let symbols = 0..draft.symbols.len();
        draft.inlined.push(Inlined { name: name.clone(), label: label.clone(), symbols });
        draft
    };
    drafts.iter().map(marked).collect()
}

/// The marks of the drafts that were `chosen` for a sequence, at their places in it.
pub(super) fn inlined_in(chosen: &[&Draft]) -> Vec<Inlined> {
    let mut all = Vec::new();
    let mut start = 0;
    for draft in chosen {
        for inlined in &draft.inlined {
            let symbols = start + inlined.symbols.start..start + inlined.symbols.end;
            all.push(Inlined { symbols, ..inlined.clone() });
        }
        start += draft.symbols.len();
    }
    all
}

/// One term of a sequence, expanded.
pub(super) struct Part {
    pub(super) drafts: Rc<[Draft]>,
    /// The type of the value that each of the drafts computes.
    pub(super) value_type: Type,
    /// How the user wrote it. A tail rule is named after its parts.
    pub(super) text: Rc<str>,
}
