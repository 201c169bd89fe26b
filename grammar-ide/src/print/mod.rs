//! The printer.
//!
//! ```text
//! typed tree -> subject -> search -> derivation -> spelling -> check -> the formatter
//! ```
//!
//! The `subject` is the tree as plain values. The `search` finds the shortest derivation of it that
//! the parser's table agrees with, `spelling` joins its tokens, and `check` parses that text.

mod check;
mod derivation;
mod number_map;
mod place;
mod search;
mod spelling;
mod subject;

use crate::{Analysis, Style};
use derivation::Piece;
use grammar_runtime::__private::{Printer, Values};
use grammar_runtime::Printable;
use grammar_tables::print::PrintTable;
use search::Effort;
use subject::Subject;

/// Why a tree was not printed. Each `place` is the way to a value, such as
/// `Program.body[2] > Stmt::If.test > Expr::Name.0`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrintError {
    /// The text of a value is not its token, or its token's action makes another value of it.
    #[error("{place}: {text:?} would not be read back as this {token}")]
    #[non_exhaustive]
    Token {
        /// The value.
        place: String,
        /// The token, as the grammar writes it.
        token: String,
        /// The text of the value.
        text: String,
    },
    /// A list is empty where the grammar asks for an item.
    #[error("{place}: the grammar needs at least one item here")]
    #[non_exhaustive]
    EmptyList {
        /// The list.
        place: String,
    },
    /// No alternative that can stand at this place builds this value.
    #[error("{place}: no alternative that can stand here builds this value")]
    #[non_exhaustive]
    NoAlternative {
        /// The value.
        place: String,
    },
    /// A value would be grouped in another way, and the grammar has no brackets that prevent it.
    #[error("{place}: this needs brackets to be read back, and the grammar has none for it")]
    #[non_exhaustive]
    NoBrackets {
        /// The value.
        place: String,
    },
    /// The text was made, but the parser refuses it or reads it as another tree.
    #[error("{place}: the text would not be read back as this tree: {reason}")]
    #[non_exhaustive]
    Misread {
        /// The value at which the two first differ.
        place: String,
        /// What the parser makes of it.
        reason: String,
    },
}

/// The formatted text that `P` parses as `tree`, spans aside. The grammar needs `%print;`.
///
/// It has just the brackets that precedence needs. If the grammar's only brackets make a node of
/// their own, as `'(' expr ')' => Group` does, the text parses with that node for each added pair.
///
/// # Errors
///
/// The place of a value for which there is no such text.
pub fn print<P>(tree: &impl Printable<P>, style: Style) -> Result<String, PrintError> {
    fn printer_of<P, T: Printable<P>>(_: &T) -> Printer {
        T::__printer()
    }
    let printer = printer_of(tree);
    let table = PrintTable::read(printer.table);
    let mut values = Values::default();
    let root = tree.__view(&mut values);
    print_subject(&mut Subject::new(&printer, &table, values, root), style)
}

fn print_subject(subject: &mut Subject<'_>, style: Style) -> Result<String, PrintError> {
    let pieces = search::derive(subject, Effort::Least);
    let pieces = pieces.or_else(|_| search::derive(subject, Effort::Usual));
    let plain = match pieces.and_then(|pieces| checked_text(subject, &pieces)) {
        Ok(plain) => plain,
        Err(error @ PrintError::Token { .. }) => return Err(error),
        Err(error) => {
            let pieces = search::derive(subject, Effort::Thorough);
            pieces.and_then(|pieces| checked_text(subject, &pieces)).map_err(|_| error)?
        }
    };
    // The formatter refuses only to change a token, and then the plain text is still right.
    Ok(plain.format(style).unwrap_or_else(|_| plain.text().to_owned()))
}

/// A plain text of `pieces`, which is known to parse as those.
fn checked_text(subject: &Subject<'_>, pieces: &[Piece]) -> Result<Analysis, PrintError> {
    let (text, spans) = spelling::join(subject, pieces);
    let analysis = Analysis::new(subject.printer.grammar, text);
    check::compare(subject, pieces, &spans, analysis.tree())?;
    Ok(analysis)
}
