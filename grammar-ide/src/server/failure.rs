//! Why a message gets an error for an answer.

use lsp_server::ErrorCode;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(super) type Outcome<T> = Result<T, Failure>;

pub(super) struct Failure {
    pub(super) code: ErrorCode,
    pub(super) message: String,
}

impl Failure {
    pub(super) fn new(code: ErrorCode, message: impl Display) -> Self {
        Self { code, message: message.to_string() }
    }

    /// The request is well formed, and cannot be granted.
    pub(super) fn refusal(message: impl Display) -> Self {
        Self::new(ErrorCode::RequestFailed, message)
    }

    pub(super) fn invalid_params(message: impl Display) -> Self {
        Self::new(ErrorCode::InvalidParams, message)
    }
}

/// The parameters of a message, as a value of their type.
pub(super) fn typed<T: DeserializeOwned>(params: Value) -> Outcome<T> {
    serde_json::from_value(params).map_err(Failure::invalid_params)
}

/// Runs `work`, which a message calls `what`, and makes a failure of a panic in it.
pub(super) fn guarded<T>(what: &str, work: impl FnOnce() -> T) -> Outcome<T> {
    // All such work only reads the server's state, so none can leave it half changed.
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let reason = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Failure::new(ErrorCode::InternalError, format!("{what} panicked: {reason}"))
    })
}
