//! What the editor can do, and what the server offers it.

use super::failure::{Failure, Outcome};
use super::positions::Encoding;
use super::{Server, semantic_tokens};
use crate::names::all_marks;
use gen_lsp_types::{
    CompletionOptions, InitializeResult, RenameOptions, SemanticTokensOptions, ServerCapabilities,
    TextDocumentSyncKind, TextDocumentSyncOptions,
};
use grammar_tables::marks::Mark;
use serde_json::Value;

#[derive(Default)]
pub(super) struct Client {
    pub(super) encoding: Encoding,
    pub(super) nests_symbols: bool,
    pub(super) folds_whole_lines: bool,
    prepares_rename: bool,
}

impl Client {
    /// It reads only what it needs, so that a client's slip elsewhere does no harm.
    pub(super) fn of(initialize: &Value) -> Outcome<Self> {
        let all = initialize.get("capabilities");
        let all = all.ok_or_else(|| Failure::invalid_params("missing field `capabilities`"))?;
        let can = |feature: &str, flag: &str| all["textDocument"][feature][flag] == true;
        // They are in the order of the client's preference.
        let names = all["general"]["positionEncodings"].as_array().into_iter().flatten();
        Ok(Self {
            encoding: names.filter_map(Value::as_str).find_map(Encoding::named).unwrap_or_default(),
            nests_symbols: can("documentSymbol", "hierarchicalDocumentSymbolSupport"),
            folds_whole_lines: can("foldingRange", "lineFoldingOnly"),
            prepares_rename: can("rename", "prepareSupport"),
        })
    }
}

pub(super) fn offer(server: &Server, client: &Client) -> InitializeResult {
    let marks = || all_marks(server.grammar.shapes);
    let defines = marks().any(|mark| matches!(mark, Mark::Define { .. }));
    let resolves = defines && marks().any(|mark| matches!(mark, Mark::Reference(_)));
    let outlines = defines || marks().any(|mark| matches!(mark, Mark::Outline(_)));

    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        ..TextDocumentSyncOptions::default()
    };
    let tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        full: Some(true.into()),
        range: Some(true.into()),
        ..SemanticTokensOptions::default()
    };
    // The protocol allows options here only if the client has said that it prepares.
    let rename = if client.prepares_rename {
        RenameOptions { prepare_provider: Some(true), ..RenameOptions::default() }.into()
    } else {
        true.into()
    };
    let capabilities = ServerCapabilities {
        position_encoding: Some(client.encoding.name().into()),
        text_document_sync: Some(sync.into()),
        semantic_tokens_provider: Some(tokens.into()),
        completion_provider: Some(CompletionOptions::default()),
        code_action_provider: Some(true.into()),
        document_formatting_provider: Some(true.into()),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        hover_provider: (defines || server.hover.is_some()).then(|| true.into()),
        document_symbol_provider: outlines.then(|| true.into()),
        definition_provider: resolves.then(|| true.into()),
        references_provider: resolves.then(|| true.into()),
        document_highlight_provider: resolves.then(|| true.into()),
        rename_provider: resolves.then_some(rename),
        ..ServerCapabilities::default()
    };
    InitializeResult { capabilities, server_info: None }
}
