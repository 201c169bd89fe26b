//! Packing the shapes of the alternatives, and the kinds of the tokens.

use crate::lexer::kinds;
use crate::model::{Model, Shapes};
use grammar_tables::shapes::ShapeParts;

/// Packs what tells the nodes of a lossless tree apart.
pub fn pack_shapes(model: &Model) -> Vec<u8> {
    let Shapes { terms, alternatives } = &model.shapes;
    let precedences = model.grammar.terminals.iter().map(|terminal| terminal.precedence);
    let levels: Vec<_> = precedences.map(|it| it.map_or(0, |it| it.level as u32 + 1)).collect();
    ShapeParts { terms, alternatives, kinds: &kinds(model), levels: &levels }.write()
}
