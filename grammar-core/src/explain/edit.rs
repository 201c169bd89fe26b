//! Changes to a grammar's source: what each means, and where its text goes.

use crate::diagnostic::Origin;
use crate::model::{Grammar, TerminalId, TerminalKind};
use crate::syntax::{
    self, Algorithm, Associativity, Atom, Construction, Dialect, Name, PrecedenceLevel,
};

/// One change.
#[derive(Clone, Debug)]
pub(super) enum Edit {
    /// A precedence line before the one at this index, or after all.
    NewLevel(Option<usize>, Associativity, Vec<Atom>),
    /// More tokens for the precedence line at this index.
    JoinLevel(usize, Vec<Atom>),
    /// `%left` for the `%precedence` at this index.
    Associate(usize),
    /// `%prec` on the alternative at this origin.
    Prec(Origin, Atom),
    Shift(Origin, Vec<Atom>),
    Inline(Name),
    Algorithm(Construction),
}

/// An edit as text.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    /// The text to paste.
    pub text: String,
    /// Where it goes.
    pub place: Place,
    /// What it goes next to.
    pub origin: Origin,
    /// The rule or the alternative there, which may share its line with others.
    pub subject: String,
}

/// Where the text of a [`Patch`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// It is a line of its own, at the start of the declarations.
    Declarations,
    /// It is a line of its own, before a precedence line.
    BeforeLevel,
    /// At the end of a precedence line.
    InLevel,
    /// It is a line of its own, after a precedence line.
    AfterLevel,
    /// After the symbols of an alternative.
    AfterAlternative,
    /// Before the name of a rule.
    BeforeRule,
    /// Instead of a word.
    Instead,
}

pub(super) fn atom(grammar: &Grammar, terminal: TerminalId) -> Atom {
    let terminal = &grammar.terminals[terminal];
    match &terminal.kind {
        TerminalKind::Literal(literal) | TerminalKind::PrecedenceOnly(Some(literal)) => {
            Atom::Literal(literal.clone(), terminal.origin)
        }
        _ => Atom::Name(Name { text: terminal.name.clone(), origin: terminal.origin }),
    }
}

/// `source` with `edits` made. Their indices are those of `source`.
pub(super) fn apply(source: &syntax::Grammar, edits: &[Edit]) -> syntax::Grammar {
    let mut edited = source.clone();
    let mut new_levels = vec![Vec::new(); source.precedence.len() + 1];
    for edit in edits {
        let mut alternatives = edited.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        match edit.clone() {
            Edit::NewLevel(before, associativity, tokens) => {
                let level = PrecedenceLevel { associativity, tokens, keyword: source.origin };
                new_levels[before.unwrap_or(source.precedence.len())].push(level);
            }
            Edit::JoinLevel(level, tokens) => edited.precedence[level].tokens.extend(tokens),
            Edit::Associate(level) => edited.precedence[level].associativity = Associativity::Left,
            Edit::Prec(origin, token) => {
                if let Some(alternative) = alternatives.find(|it| it.origin == origin) {
                    alternative.precedence.get_or_insert(token);
                }
            }
            Edit::Shift(origin, tokens) => {
                if let Some(alternative) = alternatives.find(|it| it.origin == origin) {
                    alternative.shifts.extend(tokens);
                }
            }
            Edit::Inline(name) => edited
                .rules
                .iter_mut()
                .for_each(|rule| rule.is_inline |= rule.name.text == name.text),
            Edit::Algorithm(construction) => {
                edited.settings.algorithm = Some((Algorithm::Lr(construction), source.origin))
            }
        }
    }
    let old_levels = std::mem::take(&mut edited.precedence).into_iter().map(Some).chain([None]);
    edited.precedence = new_levels
        .into_iter()
        .zip(old_levels)
        .flat_map(|(new, old)| new.into_iter().chain(old))
        .collect();
    edited
}

impl Edit {
    pub(super) fn patch(&self, source: &syntax::Grammar, grammar: &Grammar) -> Patch {
        let words = |atoms: &[Atom]| atoms.iter().map(Atom::spelling).collect::<Vec<_>>().join(" ");
        let end = if source.dialect == Dialect::Macro { ";" } else { "" };
        let (text, place, origin) = match self {
            Self::NewLevel(before, associativity, tokens) => {
                let (place, origin) = match (before, source.precedence.last()) {
                    (&Some(level), _) => (Place::BeforeLevel, source.precedence[level].origin()),
                    (None, Some(last)) => (Place::AfterLevel, last.origin()),
                    (None, None) => (Place::Declarations, source.declarations),
                };
                (format!("{} {}{end}", associativity.keyword(), words(tokens)), place, origin)
            }
            Self::JoinLevel(level, tokens) => {
                (words(tokens), Place::InLevel, source.precedence[*level].origin())
            }
            Self::Associate(level) => {
                ("%left".to_owned(), Place::Instead, source.precedence[*level].keyword)
            }
            Self::Prec(origin, token) => {
                (format!("%prec {}", token.spelling()), Place::AfterAlternative, *origin)
            }
            Self::Shift(origin, tokens) => {
                (format!("%shift {}", words(tokens)), Place::AfterAlternative, *origin)
            }
            Self::Inline(name) => ("%inline".to_owned(), Place::BeforeRule, name.origin),
            Self::Algorithm(construction) => {
                let declaration =
                    if source.dialect == Dialect::Macro { "%algorithm" } else { "%define lr.type" };
                let text = format!("{declaration} {}", Algorithm::Lr(*construction));
                match source.settings.algorithm.filter(|&(_, origin)| origin != source.origin) {
                    Some((_, origin)) => (text, Place::Instead, origin),
                    None => (text + end, Place::Declarations, source.declarations),
                }
            }
        };
        let subject = match self {
            Self::Inline(name) => Some(name.text.clone()),
            _ => grammar
                .productions
                .entries()
                .find(|(_, it)| it.origin == origin)
                .map(|(id, _)| grammar.show(id, None)),
        };
        Patch { text, place, origin, subject: subject.unwrap_or_default() }
    }
}
