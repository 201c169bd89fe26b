//! Where a grammar's tokens come from.

use super::{ActionId, TerminalId, Type};
use crate::collections::Map;
use crate::diagnostic::Origin;
use crate::syntax::{Pattern, SnippetId};
use grammar_tables::features::ModeChange;
use grammar_tables::marks::Kind;
use grammar_tables::recovery::Strategy;

/// All that is declared about tokens, with its names resolved.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// The patterns in order, each with its terminal unless it is skipped.
    pub patterns: Vec<(Pattern, Option<TerminalId>)>,
    /// The modes, `main` first.
    pub modes: Vec<Mode>,
    /// The change of mode that a `%skip` makes, by its place among the patterns.
    pub skip_changes: Map<usize, ModeChange>,
    /// The tokens that match only where the parser can take them.
    pub contextual: Vec<TerminalId>,
    /// Each soft keyword, and the token that it is otherwise.
    pub soft: Vec<[TerminalId; 2]>,
    /// The end of a line, and the start and the end of a block.
    pub layout: Option<[TerminalId; 3]>,
    /// The token for the end of the input. It is among the contextual ones.
    pub end: Option<TerminalId>,
    /// The tokens that an action makes of others.
    pub refinements: Vec<Refinement>,
    /// The user's own tokens.
    pub external: Option<External>,
    /// `%sample`.
    pub samples: Vec<(TerminalId, String, Origin)>,
    /// `%highlight`.
    pub highlights: Vec<(TerminalId, Kind)>,
    /// How to recover from errors.
    pub strategy: Strategy,
    /// The declared synchronising tokens.
    pub synchronising: Vec<TerminalId>,
}

/// A mode of the lexer.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name.
    pub name: String,
    /// The tokens that it lists.
    pub tokens: Vec<(TerminalId, Option<ModeChange>)>,
}

/// A token that an action makes of another.
#[derive(Clone, Copy, Debug)]
pub struct Refinement {
    /// The token that is matched.
    pub base: TerminalId,
    /// The token that it becomes.
    pub refined: TerminalId,
    /// The action that says whether it does.
    pub test: ActionId,
}

/// The user's own tokens.
#[derive(Clone, Debug)]
pub struct External {
    /// Their type.
    pub token_type: Type,
    /// The Rust pattern of each terminal, in order.
    pub patterns: Vec<(SnippetId, TerminalId)>,
}

impl Lexicon {
    /// Whether the mode at `index` matches `terminal`, and the change of mode that it makes there.
    /// The first mode has all that no other lists.
    pub fn in_mode(&self, index: usize, terminal: TerminalId) -> Option<Option<ModeChange>> {
        let listed = |mode: &Mode| {
            mode.tokens.iter().find(|&&(own, _)| own == terminal).map(|&(_, change)| change)
        };
        let is_unlisted = || index == 0 && self.modes.iter().all(|mode| listed(mode).is_none());
        listed(&self.modes[index]).or_else(|| is_unlisted().then_some(None))
    }

    /// Whether the lexer asks the parser what can come.
    pub fn consults_parser(&self) -> bool {
        !(self.contextual.is_empty() && self.soft.is_empty())
    }

    /// Whether `terminal` can have no text.
    pub fn may_be_empty(&self, terminal: TerminalId) -> bool {
        terminal == TerminalId::ERROR
            || self.end == Some(terminal)
            || self.layout.is_some_and(|layout| layout.contains(&terminal))
    }
}
