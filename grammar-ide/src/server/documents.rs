//! The texts that are open in the editor.
//!
//! After a change that cannot be applied, a document is *lost*: its text is dropped, since every
//! answer and every further edit would be wrong. A whole new text brings it back.

use super::failure::{Failure, Outcome, typed};
use super::positions::{Encoding, Positions};
use crate::{Analysis, Edit};
use gen_lsp_types::{
    DidOpenTextDocumentParams, Location, Range, TextDocumentItem, TextEdit, Uri, WorkspaceEdit,
};
use grammar_runtime::__private::Reflection;
use grammar_runtime::Span;
use serde_json::Value;
use std::cell::OnceCell;
use std::collections::HashMap;

const LOST: &str =
    "the language server has missed a change of this file; close it and open it again";

#[derive(Default)]
pub(super) struct Documents {
    open: HashMap<Uri, Document>,
    /// Those whose diagnostics are due.
    changed: Vec<Uri>,
}

struct Document {
    version: i32,
    /// It is `None` while the document is lost.
    text: Option<String>,
    file: OnceCell<File>,
}

/// One version of a document, parsed.
pub(super) struct File {
    pub(super) uri: Uri,
    pub(super) analysis: Analysis,
    pub(super) positions: Positions,
}

impl Documents {
    pub(super) fn open(&mut self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.set(uri, version, Some(text));
    }

    pub(super) fn close(&mut self, uri: Uri) {
        self.open.remove(&uri);
        self.note_change(uri);
    }

    /// The parameters are read piece by piece, to know which document a faulty change was for.
    pub(super) fn change(&mut self, params: &Value, encoding: Encoding) -> Outcome<()> {
        let identifier = &params["textDocument"];
        let uri = typed::<Uri>(identifier["uri"].clone()).inspect_err(|_| self.lose_all())?;
        let document = self.open.get_mut(&uri).ok_or_else(|| not_open(&uri))?;
        let version = typed(identifier["version"].clone()).unwrap_or(document.version);
        match changed_text(document.text.take(), &params["contentChanges"], encoding) {
            Ok(text) => self.set(uri, version, Some(text)),
            Err(failure) => {
                self.set(uri, version, None);
                return Err(failure);
            }
        }
        Ok(())
    }

    /// For a change that does not tell which document it was for.
    pub(super) fn lose_all(&mut self) {
        let all: Vec<_> = self.open.iter().map(|(uri, it)| (uri.clone(), it.version)).collect();
        for (uri, version) in all {
            self.set(uri, version, None);
        }
    }

    fn set(&mut self, uri: Uri, version: i32, text: Option<String>) {
        self.open.insert(uri.clone(), Document { version, text, file: OnceCell::new() });
        self.note_change(uri);
    }

    fn note_change(&mut self, uri: Uri) {
        if !self.changed.contains(&uri) {
            self.changed.push(uri);
        }
    }

    pub(super) fn take_changed(&mut self) -> Vec<Uri> {
        std::mem::take(&mut self.changed)
    }

    /// The version of a document, if it is open.
    pub(super) fn version(&self, uri: &Uri) -> Option<i32> {
        Some(self.open.get(uri)?.version)
    }

    /// A document as it is now. The first call after a change parses it.
    pub(super) fn file(
        &self,
        uri: &Uri,
        grammar: Reflection,
        encoding: Encoding,
    ) -> Outcome<&File> {
        let document = self.open.get(uri).ok_or_else(|| not_open(uri))?;
        let text = document.text.as_ref().ok_or_else(|| Failure::refusal(LOST))?;
        Ok(document.file.get_or_init(|| File {
            uri: uri.clone(),
            analysis: Analysis::new(grammar, text.clone()),
            positions: Positions::of(text, encoding),
        }))
    }
}

fn not_open(uri: &Uri) -> Failure {
    Failure::invalid_params(format!("{uri} is not open"))
}

fn changed_text(text: Option<String>, changes: &Value, encoding: Encoding) -> Outcome<String> {
    let changes = changes.as_array();
    let changes = changes.ok_or_else(|| Failure::invalid_params("there is no list of changes"))?;
    let mut draft = text.map(|text| Draft::new(text, encoding));
    for change in changes {
        // The protocol's own type would take a change with a faulty range for a whole text.
        let range: Option<Range> = typed(change["range"].clone())?;
        let new: String = typed(change["text"].clone())?;
        match (range, &mut draft) {
            (Some(range), Some(draft)) => draft.replace(range, &new)?,
            (Some(_), None) => {}
            (None, _) => draft = Some(Draft::new(new, encoding)),
        }
    }
    draft.map(|draft| draft.text).ok_or_else(|| Failure::refusal(LOST))
}

/// A text between the changes of one message.
struct Draft {
    text: String,
    encoding: Encoding,
    /// Those of an earlier text, which is the same before the offset `intact`. Editors send a large
    /// replacement from its last place to its first, so that one table serves for all.
    positions: Positions,
    intact: usize,
}

impl Draft {
    fn new(text: String, encoding: Encoding) -> Self {
        Self { positions: Positions::of(&text, encoding), text, encoding, intact: usize::MAX }
    }

    fn replace(&mut self, range: Range, new: &str) -> Outcome<()> {
        let Range { start, end } = range;
        if (end.line, end.character) < (start.line, start.character) {
            return Err(Failure::invalid_params("a range ends before it starts"));
        }
        if self.positions.offset(end) >= self.intact {
            self.positions = Positions::of(&self.text, self.encoding);
        }
        if self.positions.splits_character(start) || self.positions.splits_character(end) {
            return Err(Failure::invalid_params("a range cuts a character in two"));
        }
        let span = self.positions.span(range);
        self.text.replace_range(span.start..span.end, new);
        self.intact = span.start;
        Ok(())
    }
}

impl File {
    pub(super) fn range(&self, span: Span) -> Range {
        self.positions.range(span)
    }

    pub(super) fn location(&self, span: Span) -> Location {
        Location { uri: self.uri.clone(), range: self.range(span) }
    }

    pub(super) fn text_edit(&self, edit: Edit) -> TextEdit {
        TextEdit { range: self.range(edit.span), new_text: edit.text }
    }

    pub(super) fn workspace_edit(&self, edits: Vec<Edit>) -> WorkspaceEdit {
        let edits = edits.into_iter().map(|edit| self.text_edit(edit)).collect();
        let changes = HashMap::from([(self.uri.clone(), edits)]);
        WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() }
    }
}
