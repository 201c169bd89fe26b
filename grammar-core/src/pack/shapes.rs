//! Packing the shapes of the alternatives, and the kinds of the tokens.

use crate::lexer::kinds;
use crate::model::{Model, Shapes};
use grammar_tables::shapes::ShapeParts;

/// Packs what tells the nodes of a lossless tree apart.
pub fn pack_shapes(model: &Model) -> Vec<u8> {
    let Shapes { terms, alternatives } = &model.shapes;
    ShapeParts { terms, alternatives, kinds: &kinds(model) }.write()
}
