//! The file that a grammar came from, and places in it.

use grammar_core::diagnostic::Origin;
use grammar_reader::bison::Extras;
use grammar_reader::rust::Fragments;
use std::ops::Range;

pub(crate) struct File {
    pub(crate) name: String,
    /// Decoding has turned CRLF and a lone CR into `\n`.
    pub(crate) text: String,
    line_starts: Vec<usize>,
    pub(crate) host: Host,
}

/// What a front end keeps beside the grammar.
pub(crate) enum Host {
    Rust(Box<Fragments>),
    Bison(Box<Extras>),
}

impl File {
    pub(crate) fn new(name: String, text: String, host: Host) -> Self {
        let after_breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = [0].into_iter().chain(after_breaks).collect();
        Self { name, text, line_starts, host }
    }

    pub(crate) fn range(&self, origin: Origin) -> Range<usize> {
        match &self.host {
            Host::Bison(_) => origin.bytes(),
            Host::Rust(fragments) => {
                let (first, last) = fragments.spans(origin);
                first.byte_range().start..last.byte_range().end
            }
        }
    }

    /// The line that holds `offset`, from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line on which `origin` starts.
    pub(crate) fn line_of(&self, origin: Origin) -> usize {
        self.line(self.range(origin).start)
    }

    /// The column of `offset`, in characters and from 1.
    pub(crate) fn column(&self, offset: usize) -> usize {
        self.text[self.line_start(offset)..offset].chars().count() + 1
    }

    /// `range`, widened to whole lines, without the last one's break.
    pub(crate) fn whole_lines(&self, range: Range<usize>) -> Range<usize> {
        let next_line = self.line_starts.get(self.line(range.end));
        self.line_start(range.start)..next_line.map_or(self.text.len(), |start| start - 1)
    }

    fn line_start(&self, offset: usize) -> usize {
        self.line_starts[self.line(offset) - 1]
    }
}
