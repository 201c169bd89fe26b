//! Reading an action, in two passes.
//!
//! `placeholder` finds `$1`, `@$` and their kin among the tokens. That reaches into macro calls, and
//! keeps half-typed code as it is, for an editor to complete. With the placeholders replaced the
//! action is Rust, and `meaning` reads off its syntax tree what it does with them.

mod meaning;
mod placeholder;
mod strings;

use super::cursor::is_punct;
use super::printing::gist;
use super::{Code, Piece, Placeholder, Reader, ResultStart};
use grammar_core::diagnostic::{Fault, Warning};
use grammar_core::syntax::{Action, Read, SnippetId, Term};
use meaning::{Meaning, SpanChange, Use};
use placeholder::Scan;
use proc_macro2::{Delimiter, Group, Span};

/// What an action can refer to.
#[derive(Clone, Copy)]
pub(super) enum Scope<'a> {
    Token,
    External(SnippetId),
    Terms(&'a [Term]),
}

/// `$1`, or a token's value.
const FIRST: Read = Read::Value(0);

impl Reader<'_> {
    pub(super) fn action(&mut self, body: &Group, scope: Scope<'_>) -> Action {
        let mut scan = Scan::new(self, scope);
        let pattern = if let Scope::External(pattern) = scope { Some(pattern) } else { None };
        if pattern.is_some() {
            scan.read(FIRST, Span::call_site());
        }
        let mut pieces = scan.pieces(body);
        let meaning = Meaning::of(&pieces);
        meaning.mark_messages(&mut pieces);
        drop_final_result(&mut pieces);

        let has_first = matches!(scope, Scope::Terms([_, ..]));
        let reads_first = scan.reads.iter().any(|&(read, _)| read == FIRST);
        let result_start = match meaning.first_use_of_result {
            Some(Use::Read) if has_first => ResultStart::First,
            // An action that takes `$1` itself does not expect `$$` to have taken it.
            Some(Use::ReadInMacro) if has_first && !reads_first => ResultStart::First,
            Some(Use::MacroArgument) if has_first && !reads_first => ResultStart::FirstIfItFits,
            _ => ResultStart::Unset,
        };
        if let Some(place) = scan.result.filter(|_| result_start != ResultStart::Unset) {
            scan.read(FIRST, place);
        }
        let Scan { reads, result, takes_notes, .. } = scan;
        self.check_span_change(meaning.span_change);
        let gist = gist(&pieces);
        let code = Code {
            span: body.span(),
            final_dot: meaning.final_dot,
            pieces,
            result,
            result_start,
            pattern,
            takes_notes,
            attributes: None,
        };
        let gives_string = meaning.gives_string(matches!(scope, Scope::Token));
        let code = self.fragments.code.push(code);
        if let Some(gist) = gist {
            self.grammar.printing.gists.insert(code, gist);
        }
        Action { code, reads, gives_string }
    }

    /// In Bison, assigning to `@$` changes the span that other actions see. Here it is a copy.
    fn check_span_change(&mut self, change: Option<SpanChange>) {
        let Some(SpanChange { place, may_be_read }) = change else { return };
        let origin = self.fragments.origin(place);
        if may_be_read {
            self.diagnostics.warn(origin, Warning::SpanIsACopy);
        } else {
            self.diagnostics.report(origin, Fault::SpanAssigned);
        }
    }
}

/// `…; $$` is the same as `…;`.
fn drop_final_result(pieces: &mut Vec<Piece>) {
    let [before @ .., Piece::Placeholder(Placeholder::Result, _)] = pieces.as_slice() else {
        return;
    };
    let follows_statement = match before.last() {
        None | Some(Piece::Group(Delimiter::Brace, ..)) => true,
        Some(Piece::Token(token)) => is_punct(token, ';'),
        Some(_) => false,
    };
    if follows_statement {
        pieces.pop();
    }
}
