//! Tables of text, in each of the formats.

use crate::arguments::Format;
use crate::picture::escaped;
use std::io::{self, Write};

#[derive(Default)]
pub(crate) struct Grid {
    pub(crate) header: Vec<String>,
    /// The cells that are not empty, each with its column.
    pub(crate) rows: Vec<Vec<(usize, String)>>,
    /// What explains the cells, such as the numbered productions.
    pub(crate) legend: Vec<String>,
}

impl Grid {
    /// The header and the rows, with every cell.
    fn lines(&self) -> impl Iterator<Item = Vec<&str>> {
        let rows = self.rows.iter().map(|row| {
            let mut cells = vec![""; self.header.len()];
            row.iter().for_each(|(column, text)| cells[*column] = text);
            cells
        });
        [self.header.iter().map(String::as_str).collect()].into_iter().chain(rows)
    }

    pub(crate) fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let joined = |cells: Vec<&str>, quote: fn(&str) -> String, between| {
            cells.into_iter().map(quote).collect::<Vec<_>>().join(between)
        };
        match format {
            Format::Text => self.write_text(out),
            Format::Csv => {
                self.lines().try_for_each(|cells| write!(out, "{}\r\n", joined(cells, csv, ",")))
            }
            Format::Markdown => {
                for (index, cells) in self.lines().enumerate() {
                    let rule = if index == 0 {
                        format!("|{}\n", "---|".repeat(cells.len()))
                    } else {
                        String::new()
                    };
                    write!(out, "| {} |\n{rule}", joined(cells, markdown, " | "))?;
                }
                self.legend.iter().try_for_each(|line| writeln!(out, "\n{}", markdown(line)))
            }
            Format::Json => {
                let object = |row: &Vec<(usize, String)>| {
                    row.iter()
                        .map(|(column, text)| (self.header[*column].clone(), text.as_str().into()))
                        .collect()
                };
                let rows: Vec<serde_json::Map<_, _>> = self.rows.iter().map(object).collect();
                writeln!(
                    out,
                    "{}",
                    serde_json::json!({ "columns": self.header, "rows": rows, "legend": self.legend })
                )
            }
        }
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut widths: Vec<_> = self.header.iter().map(|title| title.chars().count()).collect();
        self.rows
            .iter()
            .flatten()
            .for_each(|(column, text)| widths[*column] = widths[*column].max(text.chars().count()));
        for cells in self.lines() {
            let line: String = cells
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| format!("{:1$}  ", printable(cell), width.min(1_000)))
                .collect();
            writeln!(out, "{}", line.trim_end())?;
        }
        self.legend.iter().enumerate().try_for_each(|(index, line)| {
            writeln!(out, "{}{line}", if index == 0 { "\n" } else { "" })
        })
    }

    pub(crate) fn html(&self) -> String {
        let row = |(index, cells): (usize, Vec<&str>)| {
            let tag = |column| if index == 0 || column == 0 { "th" } else { "td" };
            format!(
                "<tr>{}</tr>",
                cells
                    .iter()
                    .enumerate()
                    .map(|(at, text)| format!("<{0}>{1}</{0}>", tag(at), escaped(text)))
                    .collect::<String>()
            )
        };
        format!(
            "<div class=scroll tabindex=0><table>{}</table></div>",
            self.lines().enumerate().map(row).collect::<String>()
        )
    }
}

pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}

/// A spreadsheet would run a cell that starts like a formula, unless an apostrophe comes first.
fn csv(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if text.contains(['"', ',', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

fn markdown(text: &str) -> String {
    let escape = |character: char| {
        ("\\`*_[]<>|&~$#!".contains(character).then_some('\\')).into_iter().chain([character])
    };
    printable(text).chars().flat_map(escape).collect()
}
