//! What generated parsers do, through the real macro.

mod actions;
mod algorithms;
mod attributes;
mod declarations;
mod depth;
mod errors;
mod examples;
mod faults;
mod generics;
mod glr;
mod indentation;
mod intent;
mod lexer_features;
mod lexing;
mod messages;
mod own_lexer;
mod python;
mod readings;
mod recovery;
mod rendering;
mod settling;
mod spans;
mod sugar;
mod trees;
mod warnings;
mod written_types;
