//! Which handler answers each request. A new one takes a line here and one in `capabilities`.

use super::capabilities::Client;
use super::documents::{Documents, File};
use super::failure::{Failure, Outcome, typed};
use super::{Server, completion, diagnostics, hover, navigation, semantic_tokens, structure};
use gen_lsp_types::{TextDocumentPositionParams, Uri};
use lsp_server::ErrorCode;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub(super) fn answer(context: &Context<'_>, method: &str, params: Value) -> Outcome<Value> {
    let call = Call { context, params };
    match method {
        "textDocument/codeAction" => call.to(diagnostics::quick_fixes),
        "textDocument/completion" => call.to(completion::complete),
        "textDocument/definition" => call.to(navigation::definition),
        "textDocument/documentHighlight" => call.to(navigation::highlights),
        "textDocument/documentSymbol" => call.to(structure::symbols),
        "textDocument/foldingRange" => call.to(structure::folds),
        "textDocument/hover" => call.to(hover::hover),
        "textDocument/prepareRename" => call.to(navigation::prepare_rename),
        "textDocument/references" => call.to(navigation::references),
        "textDocument/rename" => call.to(navigation::rename),
        "textDocument/selectionRange" => call.to(structure::selections),
        "textDocument/semanticTokens/full" => call.to(semantic_tokens::full),
        "textDocument/semanticTokens/range" => call.to(semantic_tokens::range),
        _ => Err(Failure::new(ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
    }
}

/// All that a handler can read.
pub(super) struct Context<'a> {
    pub(super) server: &'a Server,
    pub(super) client: &'a Client,
    pub(super) documents: &'a Documents,
}

impl Context<'_> {
    pub(super) fn file(&self, uri: &Uri) -> Outcome<&File> {
        self.documents.file(uri, self.server.grammar, self.client.encoding)
    }

    /// The file and the offset of a cursor.
    pub(super) fn cursor(&self, params: &TextDocumentPositionParams) -> Outcome<(&File, usize)> {
        let file = self.file(&params.text_document.uri)?;
        Ok((file, file.positions.offset(params.position)))
    }
}

struct Call<'a> {
    context: &'a Context<'a>,
    params: Value,
}

impl Call<'_> {
    fn to<Params: DeserializeOwned, Answer: Serialize>(
        self,
        handler: fn(&Context<'_>, &Params) -> Outcome<Answer>,
    ) -> Outcome<Value> {
        to_json(handler(self.context, &typed(self.params)?)?)
    }
}

pub(super) fn to_json(answer: impl Serialize) -> Outcome<Value> {
    serde_json::to_value(answer).map_err(|error| Failure::new(ErrorCode::InternalError, error))
}
