//! What stops a translation, and what it has to leave out.

use thiserror::Error;

/// Rules in one file.
pub(super) const MOST_RULES: usize = 5_000;
/// Start conditions in one file, and modes in its translation.
pub(super) const MOST_MODES: usize = 200;
/// Groups, repetitions and definitions inside one another in a pattern.
pub(super) const MOST_NESTING: usize = 40;

/// Why a Lex file has no translation at all.
#[derive(Debug, Error)]
#[error("{line}: {problem}")]
pub struct LexError {
    /// The line, from 1.
    pub line: usize,
    /// What is wrong there.
    pub problem: Problem,
}

/// What is wrong with a Lex file.
#[derive(Debug, Error)]
#[expect(missing_docs, reason = "each variant's message says what it and its fields are")]
pub enum Problem {
    #[error("this is no Lex file: it has no `%%` before its rules")]
    NoRules,
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("Lex has no declaration `{0}`")]
    UnknownDeclaration(String),
    #[error("no definition is named `{0}`")]
    UnknownDefinition(String),
    #[error("`{0}` is defined twice")]
    DefinedTwice(String),
    #[error("no start condition is named `{0}`")]
    UnknownCondition(String),
    #[error("no class of characters is named `[:{0}:]`")]
    UnknownClass(String),
    #[error("this range runs backwards")]
    BackwardRange,
    #[error("this pattern nests more than {MOST_NESTING} deep, or a definition uses itself")]
    TooDeep,
    #[error("this pattern is too large, or makes the lexer so")]
    TooLarge,
    #[error("the limit is {MOST_RULES} rules")]
    TooManyRules,
    #[error("the limit is {MOST_MODES} start conditions, or modes that they become")]
    TooManyModes,
}

/// One of the two files of a translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// The Lex file.
    Lex,
    /// The Bison file.
    Bison,
}

/// A part of a scanner that its translation lacks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gap {
    /// The file that it is in.
    pub source: Source,
    /// The line, from 1.
    pub line: usize,
    /// What stands in the way.
    pub obstacle: Obstacle,
}

impl Gap {
    /// A gap on this `line` of the Lex file.
    pub(super) fn in_lex(line: usize, obstacle: Obstacle) -> Self {
        Self { source: Source::Lex, line, obstacle }
    }
}

/// Why something cannot be translated.
#[derive(Clone, Debug, Error, PartialEq, Eq, PartialOrd, Ord)]
#[expect(missing_docs, reason = "each variant's message says what it and its fields are")]
pub enum Obstacle {
    #[error("the action uses `{0}`")]
    Uses(String),
    #[error("what the action returns depends on a condition")]
    ConditionalReturn,
    #[error("the start condition that the action begins depends on a condition")]
    ConditionalBegin,
    #[error("the action computes the token that it returns")]
    ComputedToken,
    #[error("the action computes the start condition that it begins")]
    ComputedCondition,
    #[error("the action returns `{0}`, which is no token of the Bison file")]
    UnknownToken(String),
    #[error("`{0}` is not defined in this file, and may return a token")]
    HiddenReturn(String),
    #[error("the action is too long or too deep, with its macros and functions written out")]
    LongAction,
    #[error("a check in the action can refuse the text; the rest of the rule is translated")]
    Check,
    #[error("start conditions can be pushed without end here")]
    EndlessStack,
    #[error("the action can pop a start condition where none was pushed")]
    EmptyStack,
    #[error("the pattern has single bytes above 127, which match nothing here")]
    Bytes,
    #[error("the pattern or its trailing context can be empty")]
    EmptyPart,
    #[error("the trailing context competes with another; Lex may choose a different match")]
    RivalContexts,
    #[error("the text from this rule to the next token makes too large a pattern")]
    LongExcursion,
    #[error("the end of the input cannot have an action of its own in this start condition")]
    EndInMode,
    #[error("`{0}` returns a token, reads input or begins a start condition outside the rules")]
    OutsideRules(String),
    #[error("an action of the parser changes the start condition")]
    BeginInParser,
    #[error("`%option {0}` changes how patterns are read")]
    Option(String),
}
