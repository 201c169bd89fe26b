//! Changes to a grammar's source: what each means, and where its text goes.

use crate::collections::distinct;
use crate::diagnostic::Origin;
use crate::model::{Grammar, ProductionId, TerminalId, TerminalKind};
use crate::syntax::{
    self, Algorithm, Alternative, Associativity, Atom, Construction, Dialect, Name, Number,
    PrecedenceLevel, Preference,
};
use std::collections::BTreeMap;

/// One change. A line is known by its index among the source's precedence lines.
#[derive(Clone, Debug)]
pub(super) enum Edit {
    /// A precedence line before another, or after all if `before` is their number.
    NewLevel {
        before: usize,
        side: Associativity,
        tokens: Vec<Atom>,
    },
    /// More tokens for a precedence line.
    JoinLevel {
        line: usize,
        tokens: Vec<Atom>,
    },
    /// `%left` or `%right` in place of a `%precedence`.
    Associate {
        line: usize,
        side: Associativity,
    },
    Prec {
        alternative: Origin,
        token: Atom,
    },
    Shift {
        alternative: Origin,
        tokens: Vec<Atom>,
    },
    Reduce {
        alternative: Origin,
        tokens: Vec<Atom>,
    },
    Prefer {
        alternative: Origin,
    },
    Glr,
    Inline(Name),
    Algorithm(Construction),
    /// `%expect_rr`, with its number.
    ExpectReductions(usize),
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
    /// It is a line of its own, anywhere among the declarations.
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

/// How the source writes `terminal`.
pub(super) fn atom(grammar: &Grammar, terminal: TerminalId) -> Atom {
    let terminal = &grammar.terminals[terminal];
    match &terminal.kind {
        TerminalKind::Literal(literal) | TerminalKind::PrecedenceOnly(Some(literal)) => {
            Atom::Literal(literal.clone(), terminal.origin)
        }
        _ => Atom::Name(Name { text: terminal.name.clone(), origin: terminal.origin }),
    }
}

/// The alternative at `origin`. The productions of a repetition have none.
pub(super) fn alternative(source: &syntax::Grammar, origin: Origin) -> Option<&Alternative> {
    source.rules.iter().flat_map(|rule| &rule.alternatives).find(|it| it.origin == origin)
}

/// One `%shift` for each alternative, so that each of these productions gives way to its token.
pub(super) fn shifts(grammar: &Grammar, choices: &[(ProductionId, TerminalId)]) -> Vec<Edit> {
    by_alternative(grammar, choices, |alternative, tokens| Edit::Shift { alternative, tokens })
}

/// One `%reduce` for each alternative, so that each of these productions wins before its token.
pub(super) fn reduces(grammar: &Grammar, choices: &[(ProductionId, TerminalId)]) -> Vec<Edit> {
    by_alternative(grammar, choices, |alternative, tokens| Edit::Reduce { alternative, tokens })
}

fn by_alternative(
    grammar: &Grammar,
    choices: &[(ProductionId, TerminalId)],
    make: fn(Origin, Vec<Atom>) -> Edit,
) -> Vec<Edit> {
    let mut alternatives = BTreeMap::<Origin, Vec<TerminalId>>::new();
    for &(production, terminal) in choices {
        alternatives.entry(grammar.productions[production].origin).or_default().push(terminal);
    }
    let edit = |(alternative, terminals)| {
        let tokens = distinct(terminals).into_iter().map(|it| atom(grammar, it)).collect();
        make(alternative, tokens)
    };
    alternatives.into_iter().map(edit).collect()
}

/// `source` with `edits` made.
pub(super) fn apply(source: &syntax::Grammar, edits: &[Edit]) -> syntax::Grammar {
    let mut edited = source.clone();
    let mut new_levels = Vec::new();
    for edit in edits {
        let mut alternatives = edited.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        match edit.clone() {
            Edit::NewLevel { before, side, tokens } => {
                let level = PrecedenceLevel { associativity: side, tokens, keyword: source.origin };
                new_levels.push((before, level));
            }
            Edit::JoinLevel { line, tokens } => edited.precedence[line].tokens.extend(tokens),
            Edit::Associate { line, side } => edited.precedence[line].associativity = side,
            Edit::Prec { alternative, token } => {
                if let Some(written) = alternatives.find(|it| it.origin == alternative) {
                    written.precedence = Some(token);
                }
            }
            Edit::Shift { alternative, tokens } => {
                if let Some(written) = alternatives.find(|it| it.origin == alternative) {
                    written.shifts.extend(tokens);
                }
            }
            Edit::Reduce { alternative, tokens } => {
                if let Some(written) = alternatives.find(|it| it.origin == alternative) {
                    written.reduces.extend(tokens);
                }
            }
            Edit::Prefer { alternative } => {
                if let Some(written) = alternatives.find(|it| it.origin == alternative) {
                    written.preference = Some((Preference(1), alternative));
                }
            }
            Edit::Glr => edited.settings.algorithm = Some((Algorithm::Glr, source.origin)),
            Edit::Inline(name) => {
                for rule in edited.rules.iter_mut().filter(|rule| rule.name.text == name.text) {
                    rule.is_inline = true;
                }
            }
            Edit::Algorithm(construction) => {
                edited.settings.algorithm = Some((Algorithm::Lr(construction), source.origin));
            }
            Edit::ExpectReductions(value) => {
                edited.settings.expect_rr = Some(Number { value, origin: source.origin });
            }
        }
    }
    // The new lines come in ascending order. From the last, each leaves the earlier indices true.
    for (before, level) in new_levels.into_iter().rev() {
        edited.precedence.insert(before, level);
    }
    edited
}

/// `edits` as text, sorted so that those at one place apply in this order.
pub(super) fn patches(source: &syntax::Grammar, grammar: &Grammar, edits: &[Edit]) -> Vec<Patch> {
    let mut patches: Vec<_> = edits.iter().map(|edit| edit.patch(source, grammar)).collect();
    patches.sort_by_key(|patch| (patch.place, patch.origin));
    patches
}

impl Edit {
    fn patch(&self, source: &syntax::Grammar, grammar: &Grammar) -> Patch {
        let (place, origin) = self.place(source);
        let mut text = self.text(source.dialect);
        let is_line = matches!(place, Place::Declarations | Place::BeforeLevel | Place::AfterLevel);
        if is_line && source.dialect == Dialect::Macro {
            text.push(';');
        }
        let subject = match self {
            Self::Inline(name) => Some(name.text.clone()),
            _ => {
                let production = grammar.productions.entries().find(|(_, it)| it.origin == origin);
                production.map(|(id, _)| grammar.show(id, None))
            }
        };
        Patch { text, place, origin, subject: subject.unwrap_or_default() }
    }

    fn text(&self, dialect: Dialect) -> String {
        let words = |atoms: &[Atom]| atoms.iter().map(Atom::spelling).collect::<Vec<_>>().join(" ");
        match (self, dialect) {
            (Self::NewLevel { side, tokens, .. }, _) => {
                format!("{} {}", side.keyword(), words(tokens))
            }
            (Self::JoinLevel { tokens, .. }, _) => words(tokens),
            (Self::Associate { side, .. }, _) => side.keyword().to_owned(),
            (Self::Prec { token, .. }, _) => format!("%prec {}", token.spelling()),
            (Self::Shift { tokens, .. }, _) => format!("%shift {}", words(tokens)),
            (Self::Reduce { tokens, .. }, _) => format!("%reduce {}", words(tokens)),
            (Self::Prefer { .. }, _) => Preference(1).to_string(),
            (Self::Glr, _) => format!("%algorithm {}", Algorithm::Glr),
            (Self::Inline(_), _) => "%inline".to_owned(),
            (Self::Algorithm(it), Dialect::Macro) => format!("%algorithm {}", Algorithm::Lr(*it)),
            (Self::Algorithm(it), Dialect::Bison) => {
                format!("%define lr.type {}", Algorithm::Lr(*it))
            }
            (Self::ExpectReductions(count), _) => format!("%expect_rr {count}"),
        }
    }

    fn place(&self, source: &syntax::Grammar) -> (Place, Origin) {
        let lines = &source.precedence;
        let anywhere = (Place::Declarations, source.declarations);
        match self {
            Self::NewLevel { before, .. } => match (lines.get(*before), lines.last()) {
                (Some(next), _) => (Place::BeforeLevel, next.origin()),
                (None, Some(last)) => (Place::AfterLevel, last.origin()),
                (None, None) => anywhere,
            },
            Self::JoinLevel { line, .. } => (Place::InLevel, lines[*line].origin()),
            Self::Associate { line, .. } => (Place::Instead, lines[*line].keyword),
            Self::Prec { alternative, .. }
            | Self::Shift { alternative, .. }
            | Self::Reduce { alternative, .. }
            | Self::Prefer { alternative } => (Place::AfterAlternative, *alternative),
            Self::Inline(name) => (Place::BeforeRule, name.origin),
            // An algorithm from the command line has the whole grammar as its place.
            Self::Algorithm(_) | Self::Glr => match source.settings.algorithm {
                Some((_, origin)) if origin != source.origin => (Place::Instead, origin),
                _ => anywhere,
            },
            Self::ExpectReductions(_) => anywhere,
        }
    }
}
