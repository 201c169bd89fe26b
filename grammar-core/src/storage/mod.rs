//! What the generated parser keeps for each symbol on its stack.
//!
//! A symbol has up to three things, each on a stack of its own: its value, its span, and the
//! height of its tree. It has only those that something reads, and a production that would put
//! back just what it takes off does nothing at all.

mod demand;
mod height;
mod spans;

pub use spans::SpanSource;

use crate::analysis::{Nullable, reachable_productions};
use crate::collections::{BitSet, IdVec, id};
use crate::model::{Build, Model, ProductionId, RuleId, Symbol, TerminalId, TerminalKind, Type};
use std::ops::Range;

id! {
    /// The stack of one type of value.
    pub StackId
}

/// What is kept for one symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Slots {
    /// The stack that its value is on.
    pub stack: Option<StackId>,
    /// Whether its span is kept.
    pub has_span: bool,
    /// Whether its height is kept.
    pub has_height: bool,
}

/// What is kept for every symbol.
#[derive(Debug)]
pub struct Storage<'a> {
    model: &'a Model,
    nullable: Nullable,
    terminals: IdVec<TerminalId, Slots>,
    rules: IdVec<RuleId, Slots>,
    /// The type of each stack.
    pub stacks: IdVec<StackId, Type>,
    /// The productions that a parse can reduce.
    pub productions: Vec<ProductionId>,
    /// Whether anything reads a span.
    pub has_spans: bool,
}

/// The work of one reduction, apart from its recipe's calls.
#[derive(Debug)]
pub struct Reduction {
    /// False where the values are already as they should be.
    pub moves_values: bool,
    /// False where the spans are.
    pub moves_spans: bool,
    /// Unless the heights are: how many it takes off, and what it adds to the largest if it puts
    /// one back.
    pub heights: Option<(usize, Option<usize>)>,
}

impl<'a> Storage<'a> {
    /// Plans the stacks of a model that has no errors.
    pub fn plan(model: &'a Model) -> Self {
        let grammar = &model.grammar;
        let is_root = |id| grammar.entries.iter().any(|entry| entry.accept == id);
        let productions =
            reachable_productions(grammar).into_iter().filter(|&(id, _)| !is_root(id));
        let mut storage = Self {
            model,
            nullable: Nullable::of(grammar),
            terminals: IdVec::filled(grammar.terminals.len(), Slots::default()),
            rules: IdVec::filled(grammar.rules.len(), Slots::default()),
            stacks: IdVec::default(),
            productions: productions.map(|(id, _)| id).collect(),
            has_spans: false,
        };
        storage.meet_demands();
        storage.track_heights();
        storage
    }

    /// What is kept for `symbol`.
    pub fn slots(&self, symbol: Symbol) -> Slots {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal],
            Symbol::Rule(rule) => self.rules[rule],
        }
    }

    /// The text of `symbol` if it is always the same, so that it need not be kept.
    pub fn constant_text(&self, symbol: Symbol) -> Option<&'a str> {
        let Symbol::Terminal(terminal) = symbol else { return None };
        match &self.model.grammar.terminals[terminal].kind {
            TerminalKind::Literal(literal) if !literal.ignores_case() => Some(&literal.text),
            _ => None,
        }
    }

    /// The work of reducing by `id`.
    pub fn reduction(&self, id: ProductionId) -> Reduction {
        let production = &self.model.grammar.productions[id];
        let recipe = &self.model.values.recipes[id];
        let own = self.rules[production.rule];
        let slots: Vec<_> = production.symbols.iter().map(|&symbol| self.slots(symbol)).collect();
        let stored: Vec<_> = (0..slots.len()).filter(|&at| slots[at].stack.is_some()).collect();
        let values_stay = match *stored.as_slice() {
            [] => own.stack.is_none(),
            [only] => slots[only].stack == own.stack && recipe.result == Build::Value(only),
            _ => false,
        };
        let spans_stay = match slots.as_slice() {
            [only] => only.has_span == own.has_span,
            all => !own.has_span && !all.iter().any(|slots| slots.has_span),
        };
        let children = slots.iter().filter(|slots| slots.has_height).count();
        let growth = own.has_height.then(|| self.growth(id));
        Reduction {
            moves_values: !(values_stay && recipe.calls.is_empty()),
            moves_spans: !spans_stay || self.reads(id).any(|read| matches!(read, Build::Span(_))),
            heights: Some((children, growth))
                .filter(|heights| !matches!(heights, (0, None) | (1, Some(0)))),
        }
    }

    /// The productions whose reduction does nothing.
    pub fn silent_productions(&self) -> BitSet<ProductionId> {
        let is_silent = |&id: &ProductionId| {
            matches!(
                self.reduction(id),
                Reduction { moves_values: false, moves_spans: false, heights: None }
            )
        };
        BitSet::of(
            self.model.grammar.productions.len(),
            self.productions.iter().copied().filter(is_silent),
        )
    }

    /// Where the span of the symbols at `positions` of `id` comes from.
    pub fn span_source(&self, id: ProductionId, positions: Range<usize>) -> SpanSource {
        let may_be_empty = |symbol: Symbol| {
            symbol
                .terminal()
                .map_or(self.nullable.contains(symbol), |it| self.model.lexicon.may_be_empty(it))
        };
        SpanSource::of(may_be_empty, &self.model.grammar.productions[id].symbols, positions)
    }

    /// Every expression that reducing by `id` evaluates.
    fn reads(&self, id: ProductionId) -> impl Iterator<Item = &'a Build> + use<'a> {
        let recipe = &self.model.values.recipes[id];
        let is_kept = self.rules[self.model.grammar.productions[id].rule].stack.is_some();
        let mut reads = Vec::new();
        let roots = recipe
            .calls
            .iter()
            .flat_map(|call| &call.arguments)
            .chain(is_kept.then_some(&recipe.result));
        roots.for_each(|root| root.walk(&mut |build| reads.push(build)));
        reads.into_iter()
    }
}
