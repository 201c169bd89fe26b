//! The language server, through its protocol.

mod client;
mod clients;
mod edits;
mod faults;
mod features;
#[path = "../../examples/lox/syntax.rs"]
mod lox;
#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../examples/lua/syntax.rs"]
mod lua;
