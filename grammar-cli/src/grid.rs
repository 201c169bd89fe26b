//! Tables of text, in each of the formats.

use crate::arguments::Format;
use crate::escape;
use serde_json::{Map, json};
use std::collections::HashSet;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// The most columns of a terminal that a cell is padded to, so that one huge cell does not make
/// every line huge.
const MOST_PADDED: usize = 1_000;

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
            for (column, text) in row {
                cells[*column] = text;
            }
            cells
        });
        [self.header.iter().map(String::as_str).collect()].into_iter().chain(rows)
    }

    pub(crate) fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Text => self.write_text(out),
            Format::Csv => self.write_csv(out),
            Format::Markdown => self.write_markdown(out),
            Format::Json => self.write_json(out),
        }
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let width_of = |cell: &str| escape::printable(cell).width().min(MOST_PADDED);
        let mut widths: Vec<_> = self.header.iter().map(|title| width_of(title)).collect();
        for (column, cell) in self.rows.iter().flatten() {
            widths[*column] = widths[*column].max(width_of(cell));
        }
        for cells in self.lines() {
            let mut line = String::new();
            for (cell, width) in cells.into_iter().zip(&widths) {
                // `format!` would pad by characters, and a character can take two columns or none.
                line += &escape::printable(cell);
                line.extend(std::iter::repeat_n(' ', width - width_of(cell)));
                line += "  ";
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        if !self.legend.is_empty() {
            writeln!(out, "\n{}", self.legend.join("\n"))?;
        }
        Ok(())
    }

    fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        for cells in self.lines() {
            let cells: Vec<_> = cells.into_iter().map(escape::csv).collect();
            write!(out, "{}\r\n", cells.join(","))?;
        }
        Ok(())
    }

    fn write_markdown(&self, out: &mut dyn Write) -> io::Result<()> {
        for (index, cells) in self.lines().enumerate() {
            let cells: Vec<_> = cells.into_iter().map(escape::markdown).collect();
            writeln!(out, "| {} |", cells.join(" | "))?;
            if index == 0 {
                writeln!(out, "|{}", "---|".repeat(cells.len()))?;
            }
        }
        self.legend.iter().try_for_each(|line| writeln!(out, "\n{}", escape::markdown(line)))
    }

    /// The titles, where one that an earlier column has too gets a number: `state (2)`.
    fn keys(&self) -> Vec<String> {
        let mut taken: HashSet<_> = self.header.iter().cloned().collect();
        let mut seen = HashSet::new();
        let key = |title: &String| {
            let mut numbered = (2..).map(|number| format!("{title} ({number})"));
            let is_repeated = !seen.insert(title.clone());
            let fresh = is_repeated.then(|| numbered.find(|key| taken.insert(key.clone())));
            fresh.flatten().unwrap_or_else(|| title.clone())
        };
        self.header.iter().map(key).collect()
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let keys = self.keys();
        let entry = |(column, text): &(usize, String)| (keys[*column].clone(), json!(text));
        let rows: Vec<Map<_, _>> =
            self.rows.iter().map(|row| row.iter().map(entry).collect()).collect();
        writeln!(out, "{}", json!({ "columns": keys, "rows": rows, "legend": self.legend }))
    }

    pub(crate) fn html(&self) -> String {
        let mut rows = String::new();
        for (row, cells) in self.lines().enumerate() {
            rows += "<tr>";
            for (column, text) in cells.into_iter().enumerate() {
                let tag = if row == 0 || column == 0 { "th" } else { "td" };
                rows += &format!("<{tag}>{}</{tag}>", escape::html(text));
            }
            rows += "</tr>";
        }
        format!("<div class=scroll tabindex=0><table>{rows}</table></div>")
    }
}
