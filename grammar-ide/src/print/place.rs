//! The way from the root of a tree to one of its values, for a message.

use super::subject::Subject;
use grammar_runtime::__private::{ValueId, ValueKind};
use grammar_tables::print::Constructor;

/// The most nodes that a place names. They are the innermost ones.
const MOST_NODES: usize = 8;

/// Such as `Program.body[2] > Stmt::If.test > Expr::Name.0`.
pub(super) fn place(subject: &Subject<'_>, value: ValueId) -> String {
    let mut parents = vec![None; subject.nothing.0];
    for parent in (0..subject.nothing.0).map(ValueId) {
        for (index, part) in subject.parts(parent).iter().enumerate() {
            parents[part.0] = Some((parent, index));
        }
    }
    let names = |value| match subject.kind(value) {
        ValueKind::Built(Constructor::Variant(id)) => {
            subject.table.variants[id as usize].split_first()
        }
        _ => None,
    };

    // From the value outwards. `path` is the way down from the next node to the last one named.
    let mut nodes = Vec::from_iter(names(value).map(|(name, _)| name.clone()));
    let mut path = String::new();
    for (parent, index) in std::iter::successors(parents[value.0], |(it, _)| parents[it.0]) {
        if nodes.len() == MOST_NODES {
            nodes.push("…".to_owned());
            break;
        }
        if let Some((name, fields)) = names(parent) {
            let field = fields.get(index).cloned().unwrap_or_else(|| index.to_string());
            nodes.push(format!("{name}.{field}{}", std::mem::take(&mut path)));
        } else if subject.kind(parent) == ValueKind::List {
            path = format!("[{index}]{path}");
        } else if subject.parts(parent).len() > 1 {
            path = format!(".{index}{path}");
        }
    }
    if nodes.is_empty() || !path.is_empty() {
        nodes.push(format!("tree{path}"));
    }
    nodes.reverse();
    nodes.join(" > ")
}
