//! How a command ends.

use crate::input::lex::LexFault;
use crate::working::WorkingFault;
use grammar_core::diagnostic::Limit;
use grammar_core::limits::EARLEY_STEPS;
use grammar_runtime::{ParseError, Span};
use serde_json::{Value, json};
use std::io;
use std::path::PathBuf;
use thiserror::Error;

pub(crate) type Outcome<T = Status> = Result<T, Failure>;

/// What messages call the input that a grammar is tried on.
pub(crate) const INPUT_NAME: &str = "input";

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Fine = 0,
    /// The grammar or the input has faults.
    Faulty = 1,
    WrongCall = 2,
}

impl Status {
    pub(crate) fn faulty_if(has_faults: bool) -> Self {
        if has_faults { Self::Faulty } else { Self::Fine }
    }
}

/// The JSON of `check` where there is no table. Its keys are always there.
pub(crate) fn no_figures() -> Value {
    json!({ "states": null, "shift_reduce": null, "reduce_reduce": null })
}

/// Why a command stops early.
#[derive(Debug, Error)]
pub(crate) enum Failure {
    /// The diagnostics have been shown already, in order among the warnings.
    #[error("the grammar has faults")]
    Reported,
    /// The same, where the first of them is known.
    #[error("{first}")]
    Shown { first: String },
    #[error(transparent)]
    Grammar(#[from] GrammarFault),
    #[error(transparent)]
    Input(#[from] InputFault),
    #[error(transparent)]
    Call(#[from] WrongCall),
    #[error(transparent)]
    Lex(#[from] LexFault),
    #[error(transparent)]
    Working(#[from] WorkingFault),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        GrammarFault::PastLimit(limit).into()
    }
}

impl Failure {
    pub(crate) fn status(&self) -> Status {
        match self {
            _ if self.is_closed_pipe() => Status::Fine,
            Self::Reported | Self::Shown { .. } | Self::Grammar(_) | Self::Input(_) => {
                Status::Faulty
            }
            Self::Lex(_) | Self::Working(_) => Status::Faulty,
            Self::Call(_) | Self::Output(_) => Status::WrongCall,
        }
    }

    /// What is left to tell the user.
    pub(crate) fn report(&self) -> Option<String> {
        match self {
            _ if self.is_closed_pipe() => None,
            Self::Reported | Self::Shown { .. } => None,
            Self::Input(fault) => Some(fault.render()),
            _ => Some(format!("error: {self}")),
        }
    }

    /// A reader such as `head` closes the pipe once it has all that it wants.
    fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

/// A fault of the grammar that is not among the core's diagnostics.
#[derive(Debug, Error)]
pub(crate) enum GrammarFault {
    #[error(
        "{file}:{line}:{column}: this is not valid Rust: a bracket, quote or comment is unmatched, \
         or a character is stray"
    )]
    InvalidRust { file: String, line: usize, column: usize },
    #[error("{0}")]
    PastLimit(Limit),
    #[error("this is no operator grammar: `{production}` is empty or has two rules side by side")]
    NoOperatorGrammar { production: String },
    #[error("the parser accepts none of {attempts} random sentences")]
    NoSentence { attempts: usize },
}

/// A fault of the input that the grammar is tried on.
#[derive(Debug, Error)]
pub(crate) enum InputFault {
    #[error("{error}")]
    InvalidText { input: String, error: ParseError },
    #[error("no parse has this token here")]
    UnexpectedToken { input: String, span: Span },
    #[error("no parse has the end of the input here")]
    UnexpectedEnd { input: String },
}

impl InputFault {
    /// The message over its line of the input.
    fn render(&self) -> String {
        match self {
            Self::InvalidText { input, error } => error.render(INPUT_NAME, input),
            Self::UnexpectedToken { input, span } => span.render(self, INPUT_NAME, input),
            Self::UnexpectedEnd { input } => {
                Span::from(input.len()..input.len()).render(self, INPUT_NAME, input)
            }
        }
    }
}

/// A call that cannot be carried out, whatever the grammar says.
#[derive(Debug, Error)]
pub(crate) enum WrongCall {
    #[error("cannot read {name}: {source}")]
    Unreadable { name: String, source: Unreadable },
    #[error("cannot write {}: {source}", path.display())]
    Unwritable { path: PathBuf, source: io::Error },
    #[error("{file} holds no `grammar!`")]
    NoGrammar { file: String },
    #[error("{file} has no grammar named {wanted}; it has {}", names.join(", "))]
    UnknownName { file: String, wanted: String, names: Vec<String> },
    #[error("{file} holds several grammars; pick one with --name: {}", names.join(", "))]
    SeveralGrammars { file: String, names: Vec<String> },
    #[error("{file} holds several grammars named {name}; give each a name of its own")]
    SharedName { file: String, name: String },
    #[error("{file} is a Lex file; give its Bison file first")]
    LoneLexFile { file: String },
    #[error("{file} is not a Bison file")]
    NotBison { file: String },
    #[error("the algorithms are lalr, ielr, lr1, slr, lr0, glr, ll1 and descent")]
    UnknownAlgorithm,
    #[error("give an input with --input or --input-file, or pipe one in")]
    NoInput,
    #[error("the standard input holds the grammar, so give the input with --input or in a file")]
    StandardInputTaken,
    #[error("--write needs a file, and the grammar comes from the standard input")]
    NothingToRewrite,
    #[error(
        "the language's name needs an ASCII letter or digit, on one line; give one with --name"
    )]
    UnusableName,
    #[error(
        "{written:?} is no ending of a file: it can have letters, digits, `_`, `-`, `+` and dots"
    )]
    UnusableExtension { written: String },
    #[error("--server needs a program, and a closing quote for each opening one")]
    UnusableServer,
    #[error(
        "nothing was written: {} has files that this command did not write, or that have been \
         edited: {}; move them away, or overwrite them with --force",
        folder.display(),
        names.join(", ")
    )]
    InTheWay { folder: PathBuf, names: Vec<&'static str> },
    #[error("the input is too long to show: the limit is {most_tokens} tokens")]
    InputTooLong { most_tokens: usize },
    #[error("the input is too long or too ambiguous: the limit is {EARLEY_STEPS} steps")]
    TooManySteps,
}

/// Why a file or a stream gives no text.
#[derive(Debug, Error)]
pub(crate) enum Unreadable {
    #[error(transparent)]
    System(#[from] io::Error),
    #[error("it is larger than the limit of {most_mebibytes} MiB")]
    TooLarge { most_mebibytes: u64 },
    #[error("it is not UTF-8, UTF-16 or Windows-1252 text")]
    NotText,
}
