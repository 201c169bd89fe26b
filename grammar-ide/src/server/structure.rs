//! The requests about a file's structure: folds, selections and the outline.
//!
//! Two of the answers are nested JSON. Their depth is bounded, since serde recurses over it, and a
//! client that uses `serde_json` refuses more than 128 levels.

use super::documents::File;
use super::failure::Outcome;
use super::requests::Context;
use crate::{Fold, Heading, Kind};
use gen_lsp_types::{
    BaseSymbolInformation, DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse,
    FoldingRange, FoldingRangeKind, FoldingRangeParams, Range, SelectionRange,
    SelectionRangeParams, SymbolInformation, SymbolKind,
};
use grammar_runtime::Span;
use std::iter::Peekable;

const MOST_SELECTIONS: usize = 100;
/// Each takes two levels: an object and a list.
const DEEPEST_SYMBOL: usize = 50;

pub(super) fn folds(
    context: &Context<'_>,
    params: &FoldingRangeParams,
) -> Outcome<Vec<FoldingRange>> {
    let file = context.file(&params.text_document.uri)?;
    let convert = |fold: Fold| {
        let Range { start, end } = file.range(fold.span);
        FoldingRange {
            start_line: start.line,
            end_line: end.line,
            end_character: (!context.client.folds_whole_lines).then_some(end.character),
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            // With no start in it, all of the first line stays visible.
            ..FoldingRange::default()
        }
    };
    Ok(file.analysis.folds().into_iter().map(convert).collect())
}

pub(super) fn selections(
    context: &Context<'_>,
    params: &SelectionRangeParams,
) -> Outcome<Vec<SelectionRange>> {
    let file = context.file(&params.text_document.uri)?;
    Ok(params.positions.iter().map(|&it| selection(file, file.positions.offset(it))).collect())
}

/// The innermost ranges around `offset`, and the outermost.
fn selection(file: &File, offset: usize) -> SelectionRange {
    let mut spans = file.analysis.selections(offset);
    let outermost = spans.pop().unwrap_or(Span { start: offset, end: offset });
    spans.truncate(MOST_SELECTIONS - 1);
    let whole = SelectionRange { range: file.range(outermost), parent: None };
    spans.into_iter().rfold(whole, |parent, span| SelectionRange {
        range: file.range(span),
        parent: Some(Box::new(parent)),
    })
}

pub(super) fn symbols(
    context: &Context<'_>,
    params: &DocumentSymbolParams,
) -> Outcome<DocumentSymbolResponse> {
    let file = context.file(&params.text_document.uri)?;
    let headings = file.analysis.outline();
    Ok(if context.client.nests_symbols {
        nested(file, &mut headings.iter().peekable(), 0).into()
    } else {
        flat(file, &headings).into()
    })
}

/// Takes the next `headings` that lie at `depth` or below. At the limit, they stand side by side.
#[expect(deprecated, reason = "the type has no default to leave that field to")]
fn nested<'a>(
    file: &File,
    headings: &mut Peekable<impl Iterator<Item = &'a Heading>>,
    depth: usize,
) -> Vec<DocumentSymbol> {
    let mut symbols = Vec::new();
    while let Some(heading) = headings.next_if(|it| it.depth >= depth) {
        let children = (depth < DEEPEST_SYMBOL).then(|| nested(file, headings, depth + 1));
        symbols.push(DocumentSymbol {
            name: file.analysis.text()[heading.name].to_owned(),
            kind: symbol_kind(heading.kind),
            range: file.range(heading.span),
            selection_range: file.range(heading.name),
            children: children.filter(|children| !children.is_empty()),
            detail: None,
            tags: None,
            deprecated: None,
        });
    }
    symbols
}

#[expect(deprecated, reason = "the type has no default to leave that field to")]
fn flat(file: &File, headings: &[Heading]) -> Vec<SymbolInformation> {
    let mut containers = Vec::<&str>::new();
    let mut symbols = Vec::new();
    for heading in headings {
        let name = &file.analysis.text()[heading.name];
        containers.truncate(heading.depth);
        symbols.push(SymbolInformation {
            base_symbol_information: BaseSymbolInformation {
                name: name.to_owned(),
                kind: symbol_kind(heading.kind),
                container_name: containers.last().map(|&it| it.to_owned()),
                tags: None,
            },
            location: file.location(heading.span),
            deprecated: None,
        });
        containers.push(name);
    }
    symbols
}

fn symbol_kind(kind: Kind) -> SymbolKind {
    match kind {
        Kind::Constant => SymbolKind::Constant,
        Kind::Function | Kind::Macro => SymbolKind::Function,
        Kind::Method => SymbolKind::Method,
        Kind::Class | Kind::Type => SymbolKind::Class,
        Kind::Struct => SymbolKind::Struct,
        Kind::Enum => SymbolKind::Enum,
        Kind::Variant => SymbolKind::EnumMember,
        Kind::Interface => SymbolKind::Interface,
        Kind::Module => SymbolKind::Module,
        Kind::Field => SymbolKind::Field,
        Kind::Label => SymbolKind::Key,
        Kind::String => SymbolKind::String,
        Kind::Number => SymbolKind::Number,
        Kind::Operator => SymbolKind::Operator,
        _ => SymbolKind::Variable,
    }
}
