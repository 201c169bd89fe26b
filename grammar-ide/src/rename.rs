//! Giving a definition another name.
//!
//! No rule about scopes is stated twice here. The file is changed and analysed again, and the change
//! is refused unless it has the same tokens and every name stands for what it did.

use crate::analysis::Node;
use crate::names::{Definition, DefinitionId, all_marks};
use crate::{Analysis, Edit};
use grammar_runtime::__private::Part;
use grammar_runtime::Span;
use grammar_tables::marks::{Kind, Mark};

/// Why a name cannot be changed. Lines count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RenameError {
    /// The place is at no name that the grammar marks.
    #[error("there is no name here that can be renamed")]
    NoName,
    /// The name is unknown, or is defined without being written.
    #[error("`{0}` is not defined in this file")]
    Undefined(String),
    /// The grammar has no `@reference` in the name's namespace.
    #[error("the uses of `{0}` are not known, so they cannot be renamed")]
    UsesUnknown(String),
    /// Recovery may have dropped or misread a use.
    #[error("the file has syntax errors, which may hide uses of the name")]
    SyntaxErrors,
    /// The new name is a keyword.
    #[error("`{0}` is a keyword")]
    Keyword(String),
    /// The new name is another token, or several.
    #[error("`{0}` is not a name that can stand here")]
    NotAName(String),
    /// The scope has the new name already, on this line.
    #[error("`{0}` is defined in the same scope, on line {1}")]
    Taken(String, usize),
    /// The name on this line would stand for something else.
    #[error("the `{0}` on line {1} would then stand for something else")]
    Captures(String, usize),
    /// The name on this line differs only in case, the keywords ignore case, and no `@define` has `any_case`.
    #[error("the `{0}` on line {1} differs only in case, and may be the same name")]
    OtherCase(String, usize),
}

impl Analysis {
    /// The span of the name at `offset`, if that can be renamed.
    ///
    /// # Errors
    ///
    /// The reason why no new name would do.
    pub fn renamable(&self, offset: usize) -> Result<Span, RenameError> {
        self.target(offset).map(|(span, _)| span)
    }

    /// The edits that give the definition at `offset`, and all its uses, the name `new`.
    ///
    /// # Errors
    ///
    /// Why the program would not mean the same.
    pub fn rename(&self, offset: usize, new: &str) -> Result<Vec<Edit>, RenameError> {
        let (_, id) = self.target(offset)?;
        let names = self.names();
        let line = |span: Span| self.lines().number(span.start) + 1;
        let own = &names[id];
        let is_in_scope =
            |other: &&Definition| (other.scope, other.namespace) == (own.scope, own.namespace);
        let is_new = |name: &str| names.are_same(own.namespace, name, new);
        let rival =
            names.definitions().iter().filter(is_in_scope).find(|other| is_new(&other.name));
        if let Some(rival) = rival.filter(|_| !is_new(&own.name)) {
            return Err(RenameError::Taken(new.to_owned(), line(rival.span)));
        }
        if let Some(span) = self.name_in_other_case(own, new) {
            return Err(RenameError::OtherCase(self.source()[span].to_owned(), line(span)));
        }

        let edit = |span| Edit { span, text: new.to_owned() };
        let edits: Vec<_> = names.occurrences_of(id).map(|it| edit(it.span)).collect();
        let renamed = Self::new(self.grammar, Edit::apply(self.source(), &edits));
        let pairs = || names.occurrences().iter().zip(renamed.names().occurrences());
        let is_one_name = renamed.tree().errors().is_empty()
            && self.tokens().map(Node::part).eq(renamed.tokens().map(Node::part))
            && pairs()
                .all(|(old, now)| old.definition != Some(id) || renamed.source()[now.span] == *new);
        if !is_one_name {
            return Err(renamed.refusal_of(edits[0].span.start, new));
        }
        match pairs().find(|(old, now)| old.definition != now.definition) {
            Some((old, _)) => {
                Err(RenameError::Captures(self.source()[old.span].to_owned(), line(old.span)))
            }
            None => Ok(edits),
        }
    }

    /// A name that differs from `own`'s or from `new` in case alone. Where the keywords ignore case
    /// and no mark says that the names do, the mark may have been forgotten.
    fn name_in_other_case(&self, own: &Definition, new: &str) -> Option<Span> {
        self.grammar.terminals().find(|&(terminal, _)| self.grammar.ignores_case(terminal))?;
        let names = self.names();
        let is_doubtful = |&span: &Span| {
            let other = &self.source()[span];
            let differs = |name: &str| {
                !names.are_same(own.namespace, name, other)
                    && name.to_lowercase() == other.to_lowercase()
            };
            differs(&own.name) || (differs(new) && other != own.name)
        };
        let neighbours = names.occurrences().iter().filter(|it| it.namespace == own.namespace);
        neighbours.map(|it| it.span).find(is_doubtful)
    }

    /// Why `new`, which this file has at `start`, is no name.
    fn refusal_of(&self, start: usize, new: &str) -> RenameError {
        let is_keyword = self.leaf_at(start).is_some_and(|leaf| match leaf.part() {
            Part::Token(terminal) => {
                leaf.text() == new && self.grammar.shapes.kind(terminal) == Kind::Keyword
            }
            _ => false,
        });
        if is_keyword {
            RenameError::Keyword(new.to_owned())
        } else {
            RenameError::NotAName(new.to_owned())
        }
    }

    fn target(&self, offset: usize) -> Result<(Span, DefinitionId), RenameError> {
        let names = self.names();
        let occurrence = names.at(self.boundary(offset)).ok_or(RenameError::NoName)?;
        let name = || self.source()[occurrence.span].to_owned();
        let id = occurrence.definition.filter(|&id| !names[id].span.is_empty());
        let id = id.ok_or_else(|| RenameError::Undefined(name()))?;
        let refers = |mark| matches!(mark, Mark::<&str>::Reference(it) if it.namespace == occurrence.namespace);
        if !all_marks(self.grammar.shapes).any(refers) {
            Err(RenameError::UsesUnknown(name()))
        } else if self.tree().errors().is_empty() {
            Ok((occurrence.span, id))
        } else {
            Err(RenameError::SyntaxErrors)
        }
    }
}
