//! What the generated parser keeps for each symbol on its stack.
//!
//! A symbol has up to three things, each on a stack of its own: its value, its span, and the
//! height of its tree. It has only those that something reads. Take
//!
//! ```text
//! sum -> u32 : sum "+" term { $1 + $3 } | term ;
//! ```
//!
//! `sum` and `term` share the stack of `u32`. Nothing is kept for `"+"`, and no span at all. So the
//! second production would put back just what it takes off, and does nothing.
//!
//! `demand` finds the values and spans that are read, `height` the trees that can grow deep, and
//! `reduction` the work that this leaves to each production.

mod demand;
mod height;
mod reduction;
mod spans;

pub use reduction::{HeightChange, Reduction};

use crate::analysis::{derivable, reachable_productions};
use crate::collections::{BitSet, IdVec, id};
use crate::model::{Build, Model, ProductionId, RuleId, Symbol, TerminalId, TerminalKind, Type};

id! {
    /// The stack of one type of value.
    pub StackId
}

/// What is kept for one symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Slots {
    /// The stack that its value is on.
    pub stack: Option<StackId>,
    /// Whether the value is a list whose items wait on that stack, with their number on another.
    /// They then move just once, into a vector of the right size.
    pub holds_items: bool,
    /// Whether its span is kept.
    pub has_span: bool,
    /// Whether its height is kept.
    pub has_height: bool,
}

/// What a production of a repetition does.
#[derive(Clone, Copy, Debug)]
pub struct AddedItem<'a> {
    /// The item.
    pub item: &'a Build,
    /// Whether it begins a list, or else follows the one that is the production's first symbol.
    pub is_first: bool,
}

/// What is kept for every symbol.
#[derive(Debug)]
pub struct Storage<'a> {
    model: &'a Model,
    /// The rules that can match without covering any text.
    textless_rules: BitSet<RuleId>,
    terminals: IdVec<TerminalId, Slots>,
    rules: IdVec<RuleId, Slots>,
    /// The type of each stack.
    pub stacks: IdVec<StackId, Type>,
    /// The productions that a parse can reduce.
    pub productions: Vec<ProductionId>,
    /// Whether anything reads a span.
    pub has_spans: bool,
}

impl<'a> Storage<'a> {
    /// Plans the stacks of a model that has no errors.
    pub fn plan(model: &'a Model) -> Self {
        let grammar = &model.grammar;
        // The parser accepts instead of reducing by the production above an entry rule.
        let is_root = |id| grammar.entries.iter().any(|entry| entry.accept == id);
        let productions =
            reachable_productions(grammar).into_iter().filter(|&(id, _)| !is_root(id));
        let mut storage = Self {
            model,
            textless_rules: derivable(grammar, &|terminal| model.lexicon.may_be_empty(terminal)),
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

    /// The item that `id` adds to the list of its rule, and whether that is the first.
    pub fn added_item(&self, id: ProductionId) -> Option<AddedItem<'a>> {
        let production = &self.model.grammar.productions[id];
        let Build::Push(list, item) = &self.model.values.recipes[id].result else { return None };
        let extends_own = production.symbols.first() == Some(&Symbol::Rule(production.rule));
        match **list {
            Build::EmptyList => Some(AddedItem { item, is_first: true }),
            Build::Value(0) if extends_own => Some(AddedItem { item, is_first: false }),
            _ => None,
        }
    }

    /// Every expression that reducing by `id` evaluates. Its actions always run, but its result is
    /// built only if the rule's value is kept.
    fn reads(&self, id: ProductionId) -> impl Iterator<Item = &'a Build> + use<'a> {
        let recipe = &self.model.values.recipes[id];
        let rule = self.model.grammar.productions[id].rule;
        let mut reads = Vec::new();
        for argument in recipe.calls.iter().flat_map(|call| &call.arguments) {
            argument.walk(&mut |build| reads.push(build));
        }
        if self.rules[rule].stack.is_some() {
            recipe.result.walk(&mut |build| reads.push(build));
        }
        reads.into_iter()
    }

    fn reads_span(&self, id: ProductionId) -> bool {
        self.reads(id).any(|read| matches!(read, Build::Span(_)))
    }
}
