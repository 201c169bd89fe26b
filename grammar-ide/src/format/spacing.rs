//! Whether there is a space between two parts of a node that stand on one line.

use super::parts::{Part, Role};
use super::sort::{Sort, Sorts};
use super::structure::Structure;

/// Whether `right` goes on from the operand `left`, as arguments, an index or an operator do. Then it
/// cannot stand alone, so its rule cannot begin with a name or a number.
pub(super) fn goes_on(
    structure: &Structure,
    left: &Part<'_>,
    right: &Part<'_>,
    first: Option<Sort>,
) -> bool {
    let follows_operand = match left.role {
        Role::Operand | Role::Closer | Role::Postfix => true,
        // Python's `else:`.
        Role::Keyword => first == Some(Sort::Colon) || !left.node.is_leaf(),
        _ => false,
    };
    let can_stand_alone = |rule| structure.edges.of_rule(rule).first.meets(Sorts::OPERANDS);
    follows_operand && !right.rule().is_some_and(can_stand_alone)
}

/// `first` is the sort of the first token of `right`.
pub(super) fn has_space(
    left: &Part<'_>,
    right: &Part<'_>,
    first: Option<Sort>,
    goes_on: bool,
) -> bool {
    let is_angled = || {
        let text = right.node.text();
        text.starts_with('<') && (text.ends_with('>') || matches!(right.role, Role::Opener(_)))
    };
    match (left.role, right.role) {
        (Role::Opener(_), Role::Closer) => false,
        (Role::Opener(_), _) => left.is_padded,
        (_, Role::Closer) => right.is_padded,
        _ if matches!(first, Some(Sort::Comma | Sort::Semicolon)) => false,
        (_, Role::Postfix) => false,
        (Role::Separator, _) => true,
        // `- -x` would look like a decrement, even in a language that has none.
        (Role::Prefix, _) if matches!(left.node.text(), "-" | "+") => {
            right.node.text().starts_with(left.node.text())
        }
        (Role::Prefix | Role::Member, _) | (_, Role::Member | Role::Colon) => false,
        (Role::Colon | Role::Infix, _) | (_, Role::Infix) => true,
        _ => {
            !(goes_on
                && (matches!(first, Some(Sort::Opener | Sort::Dot | Sort::Colon)) || is_angled()))
        }
    }
}
