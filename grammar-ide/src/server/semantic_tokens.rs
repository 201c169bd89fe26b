//! Highlights as the protocol's semantic tokens.

use super::documents::File;
use super::failure::Outcome;
use super::positions::narrow;
use super::requests::Context;
use crate::{Highlight, Kind};
use gen_lsp_types::{
    Position, Range, SemanticToken, SemanticTokens, SemanticTokensLegend, SemanticTokensParams,
    SemanticTokensRangeParams,
};
use grammar_runtime::Span;

/// The standard types, each with the kinds that get it. Punctuation gets none.
const TYPES: [(&str, &[Kind]); 20] = [
    ("keyword", &[Kind::Keyword]),
    ("operator", &[Kind::Operator]),
    ("string", &[Kind::String]),
    ("number", &[Kind::Number]),
    ("regexp", &[Kind::Regex]),
    ("comment", &[Kind::Comment]),
    ("variable", &[Kind::Name, Kind::Variable, Kind::Constant]),
    ("parameter", &[Kind::Parameter]),
    ("function", &[Kind::Function]),
    ("method", &[Kind::Method]),
    ("class", &[Kind::Class]),
    ("struct", &[Kind::Struct]),
    ("enum", &[Kind::Enum]),
    ("enumMember", &[Kind::Variant]),
    ("interface", &[Kind::Interface]),
    ("type", &[Kind::Type]),
    ("namespace", &[Kind::Module]),
    ("property", &[Kind::Field]),
    ("label", &[Kind::Label]),
    ("macro", &[Kind::Macro]),
];

const MODIFIERS: [&str; 2] = ["declaration", "readonly"];
const DECLARATION: u32 = 1 << 0;
const READONLY: u32 = 1 << 1;

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.iter().map(|&(name, _)| name.into()).collect(),
        token_modifiers: MODIFIERS.iter().map(|&name| name.into()).collect(),
    }
}

pub(super) fn full(
    context: &Context<'_>,
    params: &SemanticTokensParams,
) -> Outcome<SemanticTokens> {
    let file = context.file(&params.text_document.uri)?;
    Ok(tokens(file, Span { start: 0, end: file.analysis.text().len() }))
}

pub(super) fn range(
    context: &Context<'_>,
    params: &SemanticTokensRangeParams,
) -> Outcome<SemanticTokens> {
    let file = context.file(&params.text_document.uri)?;
    Ok(tokens(file, file.positions.span(params.range)))
}

/// The tokens that overlap `wanted`, each placed by its distance from the one before.
fn tokens(file: &File, wanted: Span) -> SemanticTokens {
    let overlaps = |span: &Span| span.start < wanted.end && wanted.start < span.end;
    let mut data = Vec::new();
    let mut last = Position::default();
    for highlight in file.analysis.highlights().iter().filter(|it| overlaps(&it.span)) {
        let number = TYPES.iter().position(|(_, kinds)| kinds.contains(&highlight.kind));
        let Some(number) = number else { continue };
        for piece in by_line(file, highlight.span).filter(overlaps) {
            let Range { start, end } = file.range(piece);
            let origin = if start.line == last.line { last.character } else { 0 };
            data.push(SemanticToken {
                delta_line: start.line - last.line,
                delta_start: start.character - origin,
                length: end.character - start.character,
                token_type: narrow(number),
                token_modifiers_bitset: modifiers(highlight),
            });
            last = start;
        }
    }
    SemanticTokens { result_id: None, data }
}

/// The parts of `span` on each of its lines. Few editors take a token of several.
fn by_line(file: &File, span: Span) -> impl Iterator<Item = Span> {
    let lines = &file.positions.lines;
    let numbers = lines.number(span.start)..=lines.number(span.end);
    let part =
        move |line: Span| Span { start: line.start.max(span.start), end: line.end.min(span.end) };
    numbers.filter_map(|number| lines.get(number)).map(part).filter(|it| it.start < it.end)
}

fn modifiers(highlight: &Highlight) -> u32 {
    let declaration = if highlight.is_definition { DECLARATION } else { 0 };
    let readonly = if highlight.kind == Kind::Constant { READONLY } else { 0 };
    declaration | readonly
}
