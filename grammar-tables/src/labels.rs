//! The labels of rules, and where in the LR automaton each of those rules can begin.

use crate::Terminal;
use crate::bytes::{Integers, Reader, Writer};
use crate::lr::State;
use alloc::vec::Vec;

/// A labelled rule. Of two that fit one token, messages name the lower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label(pub u32);

/// What messages know about a labelled rule.
#[derive(Debug)]
pub struct LabelledRule<'a> {
    /// The label.
    pub text: &'a str,
    /// The terminals that the rule can begin with.
    pub first: Vec<u32>,
    /// The terminals that are all of the rule by themselves.
    pub whole: Vec<u32>,
}

/// A table of labels that is ready to be written.
#[derive(Debug)]
pub struct LabelParts<'a> {
    /// The rules, in the order of [`Label`].
    pub rules: Vec<LabelledRule<'a>>,
    /// The different sets of labels whose rules can begin in one state.
    pub sets: Vec<Vec<u32>>,
    /// For each row of the LR table, the index of its set.
    pub set_of_row: Vec<u32>,
}

impl LabelParts<'_> {
    /// The bytes that [`LabelTable::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        let mut texts = Vec::new();
        let mut text_ends = Vec::from([0]);
        for rule in &self.rules {
            texts.extend(rule.text.bytes());
            text_ends.push(texts.len() as u32);
        }
        writer.bytes(&texts);
        writer.integers(&text_ends);
        Lists::write(&mut writer, self.rules.iter().map(|rule| &rule.first));
        Lists::write(&mut writer, self.rules.iter().map(|rule| &rule.whole));
        Lists::write(&mut writer, self.sets.iter());
        writer.integers(&self.set_of_row);
        writer.0
    }
}

/// A packed table of labels.
#[derive(Clone, Copy, Debug)]
pub struct LabelTable<'a> {
    texts: &'a [u8],
    text_ends: Integers<'a>,
    first: Lists<'a>,
    whole: Lists<'a>,
    sets: Lists<'a>,
    set_of_row: Integers<'a>,
}

impl<'a> LabelTable<'a> {
    /// Opens what [`LabelParts::write`] wrote.
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            texts: reader.bytes(),
            text_ends: reader.integers(),
            first: Lists::read(&mut reader),
            whole: Lists::read(&mut reader),
            sets: Lists::read(&mut reader),
            set_of_row: reader.integers(),
        }
    }

    /// The labels of the rules that can begin in `state`, which has a row.
    pub fn beginning_in(&self, state: State) -> impl Iterator<Item = Label> {
        self.sets.get(self.set_of_row.get(state.0 as usize)).map(Label)
    }

    /// The words of `label`.
    pub fn text(&self, label: Label) -> &'a str {
        let start = self.text_ends.get(label.0 as usize) as usize;
        let end = self.text_ends.get(label.0 as usize + 1) as usize;
        str::from_utf8(&self.texts[start..end]).unwrap_or_default()
    }

    /// Whether the rule of `label` can begin with `terminal`.
    pub fn can_begin_with(&self, label: Label, terminal: Terminal) -> bool {
        self.first.get(label.0).any(|own| own == terminal.0)
    }

    /// Whether `terminal` alone is all of the rule of `label`.
    pub fn can_be(&self, label: Label, terminal: Terminal) -> bool {
        self.whole.get(label.0).any(|own| own == terminal.0)
    }
}

/// Lists of numbers, end to end.
#[derive(Clone, Copy, Debug)]
struct Lists<'a> {
    members: Integers<'a>,
    ends: Integers<'a>,
}

impl<'a> Lists<'a> {
    fn write<'list>(writer: &mut Writer, lists: impl Iterator<Item = &'list Vec<u32>>) {
        let mut members = Vec::new();
        let mut ends = Vec::from([0]);
        for list in lists {
            members.extend(list);
            ends.push(members.len() as u32);
        }
        writer.integers(&members);
        writer.integers(&ends);
    }

    const fn read(reader: &mut Reader<'a>) -> Self {
        Self { members: reader.integers(), ends: reader.integers() }
    }

    fn get(&self, list: u32) -> impl Iterator<Item = u32> {
        let places = self.ends.get(list as usize)..self.ends.get(list as usize + 1);
        places.map(|place| self.members.get(place as usize))
    }
}
