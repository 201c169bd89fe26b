//! The part of the `grammar` command that the project's tests share. It has no stable interface.

#[doc(hidden)]
pub mod interpreter;
