//! What a grammar says about printing its trees.

use super::{CodeId, Name, SnippetId};
use crate::collections::Map;
use crate::diagnostic::Origin;

/// The `%print` declarations, and what the printer can tell of the actions.
#[derive(Clone, Debug, Default)]
pub struct Printing {
    /// The place of the first `%print`. Without one there is no printer.
    pub origin: Option<Origin>,
    /// Each token or rule that has a function for its text.
    pub functions: Vec<(Name, SnippetId)>,
    /// The actions that can be undone.
    pub gists: Map<CodeId, Gist>,
}

/// All that a simple action does. The numbers are the positions of its terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gist {
    /// `$1`.
    Value(usize),
    /// `Rc::new($1)`, or the same with `Arc` or `Box`.
    Pointer(usize),
    /// `Vec::new()`.
    EmptyList,
    /// `vec![$1]`.
    OneItem(usize),
    /// `$1.push($2); $1`.
    Append {
        /// The list.
        list: usize,
        /// Its new last item.
        item: usize,
    },
    /// `$2.insert(0, $1); $2`.
    Prepend {
        /// The list.
        list: usize,
        /// Its new first item.
        item: usize,
    },
}
