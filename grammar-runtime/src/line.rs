//! Where tokens lie on their lines, as evidence of what was meant.

/// How far back the start of a line is looked for, so that one huge line costs no more than others.
const LONGEST_LINE: usize = 256;
const TAB_WIDTH: usize = 8;

/// Where the line of `offset` starts, if it does so near enough.
fn start(input: &str, offset: usize) -> Option<usize> {
    let from = offset.saturating_sub(LONGEST_LINE);
    match input.as_bytes().get(from..offset)?.iter().rposition(is_break) {
        Some(index) => Some(from + index + 1),
        None => (from == 0).then_some(0),
    }
}

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Whether a line ends between the offsets `from` and `to`.
pub(crate) fn ends_between(input: &str, from: usize, to: usize) -> bool {
    let from = from.max(to.saturating_sub(LONGEST_LINE));
    input.as_bytes().get(from..to).is_some_and(|gap| gap.iter().any(is_break))
}

/// Whether only indentation comes before `offset` on its line.
pub(crate) fn begins_at(input: &str, offset: usize) -> bool {
    let is_blank = |start| input.as_bytes()[start..offset].iter().all(u8::is_ascii_whitespace);
    start(input, offset).is_some_and(is_blank)
}

/// The indentation of the line of `offset`, in columns.
pub(crate) fn indentation_at(input: &str, offset: usize) -> Option<usize> {
    Some(indentation(&input.as_bytes()[start(input, offset)?..offset]))
}

/// The columns of blank space that `line` begins with.
pub(crate) fn indentation(line: &[u8]) -> usize {
    let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.fold(0, |column, &byte| match byte {
        b'\t' => (column + 1).next_multiple_of(TAB_WIDTH),
        _ => column + 1,
    })
}
