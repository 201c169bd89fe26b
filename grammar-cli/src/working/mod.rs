//! The working that a course asks for.

use thiserror::Error;

/// Why some working cannot be shown.
#[derive(Debug, Error)]
pub(crate) enum WorkingFault {}
