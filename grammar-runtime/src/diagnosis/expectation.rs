//! What a message calls the tokens that could have come.

use crate::language::{TerminalName, Vocabulary};
use crate::recogniser::Context;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::labels::{Label, LabelTable};
use grammar_tables::lr::State;

/// With fewer operators than this, a message lists them.
const MANY_OPERATORS: usize = 8;

/// The labelled rules that can begin at one place, in the order of preference.
#[derive(Default)]
pub(crate) struct RulesHere {
    table: Option<&'static LabelTable<'static>>,
    labels: Vec<Label>,
}

impl RulesHere {
    /// The rules that can begin with one of the `expected` terminals, for this LR `parser`.
    pub(super) fn of(
        table: &'static LabelTable<'static>,
        parser: Context<'_>,
        expected: &[Terminal],
    ) -> Self {
        let mut labels = Vec::new();
        for &terminal in expected {
            let Some(frame) = parser.frame_before(terminal) else { continue };
            let predicted = table.beginning_in(State(frame.0));
            labels.extend(predicted.filter(|&label| table.can_begin_with(label, terminal)));
        }
        labels.sort();
        labels.dedup();
        Self { table: Some(table), labels }
    }

    /// The label of a rule that can begin with `terminal`.
    fn beginning_with(&self, terminal: Terminal) -> Option<&'static str> {
        self.first_label(|table, label| table.can_begin_with(label, terminal))
    }

    /// The label of a rule that `terminal` is all of.
    pub(crate) fn made_of(&self, terminal: Terminal) -> Option<&'static str> {
        self.first_label(|table, label| table.can_be(label, terminal))
    }

    fn first_label(&self, fits: impl Fn(&LabelTable<'_>, Label) -> bool) -> Option<&'static str> {
        let table = self.table?;
        self.labels.iter().find(|&&label| fits(table, label)).map(|&label| table.text(label))
    }
}

/// The words for the `expected` terminals of `parser`, each once.
pub(super) fn names(
    vocabulary: &Vocabulary,
    parser: Context<'_>,
    expected: &[Terminal],
    rules: &RulesHere,
) -> Vec<&'static str> {
    let is_unlabelled = |&terminal: &Terminal| rules.beginning_with(terminal).is_none();
    let operators =
        many_operators(vocabulary, parser, expected.iter().copied().filter(is_unlabelled));
    let mut listed: Vec<_> = expected.iter().filter(|it| !operators.contains(it)).collect();
    if !operators.is_empty() {
        listed.sort_by_key(|&&terminal| Purpose::of(vocabulary, terminal));
    }
    let mut names = Vec::new();
    for &terminal in listed {
        let name = rules.beginning_with(terminal).unwrap_or(vocabulary.name(terminal).label());
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names.extend((!operators.is_empty()).then_some("an operator"));
    names
}

/// What a token after an operand is for, by the conventions of its spelling.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Purpose {
    /// It ends a construct, or an item of a list.
    Ends,
    Unknown,
    /// It makes the operand longer, as a call or a field does.
    Extends,
}

impl Purpose {
    pub(crate) fn of(vocabulary: &Vocabulary, terminal: Terminal) -> Self {
        let name = vocabulary.name(terminal);
        match name.text() {
            Some(";" | "," | ")" | "]" | "}") => Self::Ends,
            Some("(" | "[" | "." | "?." | "?" | "::" | "++" | "--") => Self::Extends,
            None if terminal != Terminal::END && name.may_be_empty() => Self::Ends,
            _ => Self::Unknown,
        }
    }
}

/// The infix operators among `candidates`, if there are many.
///
/// They are literals, most of them signs, after each of which just the same tokens can come. That
/// takes in `and` and `or`, and is the same for every way to write the grammar and every table.
fn many_operators(
    vocabulary: &Vocabulary,
    parser: Context<'_>,
    candidates: impl Iterator<Item = Terminal>,
) -> Vec<Terminal> {
    let may_be_operator = |&terminal: &Terminal| {
        matches!(vocabulary.name(terminal), TerminalName::Literal(_))
            && Purpose::of(vocabulary, terminal) == Purpose::Unknown
    };
    let signs = |terminals: &[Terminal]| {
        let texts = terminals.iter().filter_map(|&terminal| vocabulary.name(terminal).text());
        texts.filter(|text| !text.contains(char::is_alphanumeric)).count()
    };
    let candidates: Vec<_> = candidates.filter(may_be_operator).collect();
    if candidates.len() < MANY_OPERATORS || 2 * signs(&candidates) < MANY_OPERATORS {
        return Vec::new();
    }

    let mut by_followers: Vec<_> = (candidates.into_iter())
        .filter_map(|terminal| Some((parser.after(terminal)?, terminal)))
        .map(|(stack, terminal)| {
            (vocabulary.allowed(stack.context(parser.table, parser.lower)), terminal)
        })
        .collect();
    by_followers.sort();
    let mut operators = Vec::new();
    for alike in by_followers.chunk_by(|left, right| left.0 == right.0) {
        let members: Vec<_> = alike.iter().map(|&(_, terminal)| terminal).collect();
        // Prefix operators can follow one another, and are no mere way to go on.
        let are_prefixes = members.iter().all(|member| alike[0].0.contains(member));
        // Levels of precedence can differ in the prefixes that they allow, so several groups count.
        if members.len() > 1 && 2 * signs(&members) >= members.len() && !are_prefixes {
            operators.extend(members);
        }
    }
    if operators.len() < MANY_OPERATORS { Vec::new() } else { operators }
}
