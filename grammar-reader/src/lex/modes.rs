//! Lex jumps from one start condition to another, and our modes are a stack.
//!
//! Only the top of the stack counts, so a push serves as any jump. A pop is better, since the stack
//! then stays small, but it is right only where the mode beneath is sure to be the one wanted.

use super::UNREACHED_MODE;
use super::file::File;
use super::scanner::State;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ModeId(pub(super) usize);

impl ModeId {
    pub(super) const MAIN: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Jump {
    pub(super) from: ModeId,
    pub(super) to: ModeId,
    pub(super) means: Means,
}

/// How a jump is to be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Means {
    /// In any way that leads to its mode.
    Any,
    /// Even if it leads to the same mode, since a pop will follow.
    Push,
    /// Whichever mode is beneath.
    Pop,
}

/// Those of `jumps` that can be pops.
pub(super) fn pops(jumps: &BTreeSet<Jump>) -> BTreeSet<Jump> {
    // Modes are numbered as they are found, so a jump back is one to a lower number.
    let mut pops: BTreeSet<_> =
        jumps.iter().copied().filter(|it| it.means == Means::Any && it.to < it.from).collect();
    // Each that fails becomes a push, which may make others fail.
    loop {
        let pushes: Vec<_> =
            jumps.difference(&pops).filter(|it| it.from != it.to).copied().collect();
        let before = pops.len();
        pops.retain(|pop| pushes.iter().all(|push| push.to != pop.from || push.from == pop.to));
        if pops.len() == before {
            return pops;
        }
    }
}

/// The name of each mode.
pub(super) fn names(modes: &[State], file: &File<'_>) -> Vec<String> {
    let mut names = vec!["main".to_owned()];
    for mode in &modes[1..] {
        let condition = file.conditions.get(mode.condition.0).map_or("ended", |it| it.0);
        let mut stem =
            condition.to_lowercase().replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        if !stem.starts_with(char::is_alphabetic) {
            stem.insert_str(0, "mode");
        }
        if mode.is_line_start {
            stem += "_at_line_start";
        }
        let name =
            fresh(&stem, |name| name != UNREACHED_MODE && !names.iter().any(|it| it == name));
        names.push(name);
    }
    names
}

/// `stem`, with a number if it takes one to be free.
pub(super) fn fresh(stem: &str, mut is_free: impl FnMut(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{stem}_{number}"));
    [stem.to_owned()].into_iter().chain(numbered).find(|name| is_free(name)).unwrap_or_default()
}
