//! The readings that could have gone another way, and how to ask for that way.

use grammar_core::collections::{Map, Set};
use grammar_core::diagnostic::Origin;
use std::fmt;

/// The most pieces of text that one guess lists.
const MOST_LISTED: usize = 8;

/// One decision, with all the text that it was made for.
#[derive(Debug)]
pub struct Guess {
    /// Where it was first made.
    pub origin: Origin,
    question: Question,
    subjects: Set<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Question {
    Title,
    Comment,
    Number,
    LineGoesOn,
    LineIsAlternative,
    ClosesRule,
    ClosesNoRule,
    SlashIsBar,
    GluedBar,
    CommaJoins,
    Operator,
    NoOperator,
    Class,
    LargeClass,
    Split,
    Whole,
    Subscript,
    NoRule,
    NearRule(String),
    ArrowIsTerminal,
    Empty,
    NotEmpty,
    EndMarker,
    Augmented,
    Start,
    StartInTitle,
}

#[derive(Default)]
pub(super) struct Guesses(Map<Question, Guess>);

impl Guesses {
    pub(super) fn add(&mut self, question: Question, origin: Origin, subject: &str) {
        let new = |question: &Question| Guess {
            origin,
            question: question.clone(),
            subjects: Set::default(),
        };
        self.0.entry(question).or_insert_with_key(new).subjects.insert(subject.to_owned());
    }

    pub(super) fn in_order(self) -> Vec<Guess> {
        let mut guesses: Vec<_> = self.0.into_iter().map(|(_, guess)| guess).collect();
        guesses.sort_by_key(|guess| guess.origin);
        guesses
    }
}

impl Question {
    /// What the text was read as, and how to say otherwise.
    fn answer(&self) -> (&'static str, &'static str) {
        const QUOTE: &str = "for a terminal, put it in quotes";
        match self {
            Self::Title => ("a title", "a rule needs the same arrow as the others"),
            Self::Comment => ("the start of a comment", QUOTE),
            Self::Number => ("the numbers of rules", "for terminals, put them in quotes"),
            Self::LineGoesOn => {
                ("going on over a line break", "for a new alternative, start the line with `|`")
            }
            Self::LineIsAlternative => {
                ("having one alternative on each line", "to join lines, close the rule with `;`")
            }
            Self::ClosesRule => ("the end of a rule", QUOTE),
            Self::ClosesNoRule => ("a terminal", "if it closes a rule, close every rule with it"),
            Self::SlashIsBar => ("`|`", QUOTE),
            Self::GluedBar => ("the start of another alternative", QUOTE),
            Self::CommaJoins => ("ISO's sign between symbols", QUOTE),
            Self::Operator => ("EBNF", "for terminals, use quotes or add the line `%bnf`"),
            Self::NoOperator => ("a terminal", "to group or repeat, add the line `%ebnf`"),
            Self::Class => (
                "a choice of single characters",
                "for an optional part, use spaces; for terminals, quotes",
            ),
            Self::LargeClass => ("visible ASCII only", "list other characters in quotes"),
            Self::Split => ("one symbol for each letter", "for one terminal, use quotes"),
            Self::Whole => ("one terminal", "for several, put spaces between them"),
            Self::Subscript => ("the rule without the subscript", "or give it a rule of its own"),
            Self::NoRule | Self::NearRule(_) => {
                ("a terminal, for want of a rule", "add a rule, or confirm it with quotes")
            }
            Self::ArrowIsTerminal => ("a terminal", "for a new rule, start a new line"),
            Self::Empty => ("the empty string", QUOTE),
            Self::NotEmpty => ("a terminal", "for the empty string, write `ε` alone"),
            Self::EndMarker => ("the end of the input", QUOTE),
            Self::Augmented => {
                ("the rule that augments the grammar", "to keep it, name it in a line `%start`")
            }
            Self::StartInTitle => ("the start", "a line `%start` names another"),
            Self::Start => {
                ("the start, though it leads to only some rules", "a line `%start` names another")
            }
        }
    }
}

impl fmt::Display for Guess {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = self.subjects.iter().take(MOST_LISTED);
        let listed: Vec<_> = listed.map(|subject| format!("`{subject}`")).collect();
        write!(out, "read {}", listed.join(", "))?;
        if let more @ 1.. = self.subjects.iter().len() - listed.len() {
            write!(out, " and {more} more")?;
        }
        let (reading, otherwise) = self.question.answer();
        let is_each = listed.len() > 1
            && matches!(self.question, Question::Whole | Question::NoRule | Question::NoOperator);
        write!(out, " {}as {reading}; ", if is_each { "each " } else { "" })?;
        match &self.question {
            Question::NearRule(name) => write!(out, "did you mean `{name}`? If not, use quotes"),
            _ => out.write_str(otherwise),
        }
    }
}
