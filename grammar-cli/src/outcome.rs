//! How a command ends.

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

/// Why a command stops early.
pub(crate) enum Failure {
    /// The grammar has faults, which have been shown.
    Reported,
    /// An unreadable file, or a wrong call.
    Call(String),
    Output(std::io::Error),
}

impl Failure {
    pub(crate) fn past(limit: grammar_core::diagnostic::Limit) -> Self {
        crate::render::note(&format!("error: {limit}"));
        Self::Reported
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Output(error)
    }
}

pub(crate) type Outcome<T = Status> = Result<T, Failure>;
