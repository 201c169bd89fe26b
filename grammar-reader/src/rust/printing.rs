//! `%print`, and the actions that are simple enough for a printer to undo.

use super::cursor::Cursor;
use super::phrase::Phrase;
use super::{Parsed, Piece, Placeholder, Reader};
use grammar_core::diagnostic::Origin;
use grammar_core::syntax::{Gist, Read};
use proc_macro2::Delimiter;
use quote::ToTokens;
use syn::parse::Parse;

impl Reader<'_> {
    /// What follows `%print`: nothing, or `NAME = function`.
    pub(super) fn print(&mut self, cursor: &mut Cursor, keyword: Origin) -> Parsed<()> {
        self.grammar.printing.origin.get_or_insert(keyword);
        if cursor.at_item_end() {
            return Ok(());
        }
        let name = self.name(cursor, "`;`, or the name of a token or a rule")?;
        if !cursor.eat("=") {
            return Err(self.expected(cursor, "`=` and the path of a function"));
        }
        if cursor.word().is_none() && !cursor.at("::") && !cursor.at("<") {
            return Err(self.expected(cursor, "the path of a function"));
        }
        let function = self.phrase(cursor, Phrase::Path, syn::ExprPath::parse)?;
        let function = self.fragments.snippets.push(function.into_token_stream());
        self.grammar.printing.functions.push((name, function));
        Ok(())
    }
}

/// No action with a gist has more pieces than this, in any one pair of brackets.
const MOST_PIECES: usize = 16;

/// What the action that is made of `pieces` does, if it is one of the usual few.
pub(super) fn gist(pieces: &[Piece]) -> Option<Gist> {
    let mut text = String::new();
    let mut values = Vec::new();
    spell(pieces, &mut text, &mut values)?;
    let paths = ["::", "std::", "alloc::", "rc::", "sync::", "boxed::", "vec::"];
    let text = paths.iter().fold(&*text, |text, path| text.strip_prefix(path).unwrap_or(text));
    Some(match (text, &values[..]) {
        ("$" | "$$=$" | "$$=$;", &[value]) => Gist::Value(value),
        ("Rc::new($)" | "Arc::new($)" | "Box::new($)", &[value]) => Gist::Pointer(value),
        ("Vec::new()" | "vec![]", []) => Gist::EmptyList,
        ("vec![$]", &[item]) => Gist::OneItem(item),
        ("$$.push($)" | "$$.push($);", &[item]) => Gist::Append { list: 0, item },
        ("$.push($);$", &[list, item, result]) if list == result => Gist::Append { list, item },
        ("$.insert(0,$);$", &[list, item, result]) if list == result => {
            Gist::Prepend { list, item }
        }
        _ => return None,
    })
}

/// Writes `pieces` without blanks and with `$` for each value, whose position goes to `values`.
fn spell(pieces: &[Piece], text: &mut String, values: &mut Vec<usize>) -> Option<()> {
    if pieces.len() > MOST_PIECES {
        return None;
    }
    for piece in pieces {
        match piece {
            Piece::Token(token) => *text += &token.to_string(),
            Piece::Placeholder(Placeholder::Result, _) => *text += "$$",
            &Piece::Placeholder(Placeholder::Read(Read::Value(position)), _) => {
                text.push('$');
                values.push(position);
            }
            Piece::Group(delimiter, _, inner) => {
                let (open, close) = match delimiter {
                    Delimiter::Parenthesis => ('(', ')'),
                    Delimiter::Bracket => ('[', ']'),
                    Delimiter::Brace | Delimiter::None => return None,
                };
                text.push(open);
                spell(inner, text, values)?;
                text.push(close);
            }
            Piece::Placeholder(..) | Piece::Message(_) => return None,
        }
    }
    Some(())
}
