//! Drawings in SVG. They take their colours from the page, or from a style of their own.

mod automaton;
mod pattern;
mod railroad;
mod svg;
mod tree;

pub(crate) use automaton::automaton;
pub(crate) use pattern::pattern;
pub(crate) use railroad::rule_diagram;
pub(crate) use tree::{Labelled, trees};
