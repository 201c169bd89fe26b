//! What generated parsers do, through the real macro.

mod actions;
mod algorithms;
mod declarations;
mod depth;
mod errors;
mod examples;
mod faults;
mod lexing;
mod spans;
mod sugar;
mod trees;
mod warnings;
