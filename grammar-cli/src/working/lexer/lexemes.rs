//! An input's tokens, each with its place and its text.

use crate::arguments::Format;
use crate::grid::Grid;
use crate::workbench::Token;
use crate::working::sheet::Sheet;
use crate::working::{Budget, Worked};
use grammar_core::model::Grammar;

pub(crate) fn lexemes(
    grammar: &Grammar,
    tokens: &[Token],
    text: &str,
    format: Format,
    budget: &Budget,
) -> Worked<Grid> {
    let mut sheet = Sheet::new(["at", "token", "lexeme"], budget);
    let mut line = 1;
    let mut column = 1;
    let mut characters = text.char_indices().peekable();
    for token in tokens {
        while let Some((_, character)) = characters.next_if(|&(at, _)| at < token.span.start) {
            let is_lone_return = character == '\r' && !matches!(characters.peek(), Some((_, '\n')));
            column += 1;
            if character == '\n' || is_lone_return {
                line += 1;
                column = 1;
            }
        }
        let lexeme = &text[token.span];
        // A program gets the very text. A reader could not see white space without the quotes.
        let is_visible = lexeme.trim() == lexeme && !lexeme.contains(char::is_control);
        let is_exact = is_visible || matches!(format, Format::Json | Format::Csv);
        sheet.line([
            format!("{line}:{column}"),
            grammar.terminals[token.terminal].name.clone(),
            if is_exact { lexeme.to_owned() } else { format!("{lexeme:?}") },
        ])?;
    }
    Ok(sheet.finish())
}
