//! What `grammar import` writes for a Lex file.

use crate::escape;
use grammar_reader::lex::{Line, Source, Translation, UNREACHED_MODE};
use std::io::{self, Write};

const PREAMBLE: &str = "\
// Imported from a Bison grammar and its Lex file. Each token gives its text, and each rule has the
// type `()`, until you give them types and actions. Numbers in comments are lines of the Lex file.";

const GAPS: &str = "\
// Some lines are not translated. Where such a rule of the Lex file has a token `UNTRANSLATED_…`,
// its text is a syntax error until you say what it is.";

pub(super) fn write_preamble(lexer: &Translation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{PREAMBLE}")?;
    if !lexer.gaps.is_empty() {
        writeln!(out, "{GAPS}")?;
    }
    for gap in &lexer.gaps {
        let file = match gap.source {
            Source::Lex => "",
            Source::Bison => " of the Bison file",
        };
        let obstacle = gap.obstacle.to_string();
        writeln!(out, "//   line {}{file}: {}", gap.line, escape::comment(&obstacle))?;
    }
    Ok(())
}

pub(super) fn write_lines(lexer: &Translation, out: &mut dyn Write) -> io::Result<()> {
    for line in &lexer.lines {
        match line {
            Line::Code(code) => writeln!(out, "    {code}")?,
            Line::Comment(text) => writeln!(out, "    // {}", escape::comment(text).trim_end())?,
            Line::Blank => writeln!(out)?,
        }
    }
    writeln!(out)
}

/// Keeps the tokens with these `names` from matching anything.
pub(super) fn write_unreached(names: &[&str], out: &mut dyn Write) -> io::Result<()> {
    if names.is_empty() {
        return Ok(());
    }
    writeln!(
        out,
        "    // No translated rule returns these, so they are in a mode that nothing enters."
    )?;
    writeln!(out, "    %mode {UNREACHED_MODE} : {};", names.join(" | "))
}
