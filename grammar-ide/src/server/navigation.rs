//! The requests about the name at the cursor: its definition, its uses, and a new name for it.

use super::documents::File;
use super::failure::{Failure, Outcome};
use super::requests::Context;
use crate::Occurrence;
use gen_lsp_types::{
    DefinitionParams, DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, Location,
    PrepareRenameParams, Range, ReferenceParams, RenameParams, WorkspaceEdit,
};

pub(super) fn definition(
    context: &Context<'_>,
    params: &DefinitionParams,
) -> Outcome<Option<Location>> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    Ok(file.analysis.names().definition_at(offset).map(|it| file.location(it.span)))
}

pub(super) fn references(
    context: &Context<'_>,
    params: &ReferenceParams,
) -> Outcome<Vec<Location>> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    let is_wanted = |it: &&Occurrence| params.context.include_declaration || !it.is_definition;
    Ok(namesakes(file, offset).filter(is_wanted).map(|it| file.location(it.span)).collect())
}

pub(super) fn highlights(
    context: &Context<'_>,
    params: &DocumentHighlightParams,
) -> Outcome<Vec<DocumentHighlight>> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    let highlight = |it: &Occurrence| {
        // The marks do not tell whether a reference reads or assigns.
        let kind = if it.is_definition {
            DocumentHighlightKind::Write
        } else {
            DocumentHighlightKind::Text
        };
        DocumentHighlight { range: file.range(it.span), kind: Some(kind) }
    };
    Ok(namesakes(file, offset).map(highlight).collect())
}

/// The names that stand for the same as that at `offset`. Unknown ones, such as Lua's globals, do so
/// if they are spelled alike.
fn namesakes(file: &File, offset: usize) -> impl Iterator<Item = &Occurrence> {
    let names = file.analysis.names();
    let text = file.analysis.text();
    let meaning = move |it: &Occurrence| (it.definition, it.namespace, &text[it.span]);
    let wanted = names.at(offset).map(meaning);
    names.occurrences().iter().filter(move |it| Some(meaning(it)) == wanted)
}

pub(super) fn prepare_rename(
    context: &Context<'_>,
    params: &PrepareRenameParams,
) -> Outcome<Range> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    Ok(file.range(file.analysis.renamable(offset).map_err(Failure::refusal)?))
}

pub(super) fn rename(context: &Context<'_>, params: &RenameParams) -> Outcome<WorkspaceEdit> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    let edits = file.analysis.rename(offset, &params.new_name).map_err(Failure::refusal)?;
    Ok(file.workspace_edit(edits))
}
