//! Fitting messages into 100 columns, once the compiler has put its `warning: ` before them.

const WIDTH: usize = 90;
/// The most names in a list.
const LISTED: usize = 12;

/// `lines`, each broken at spaces. A continued line is indented further.
pub(super) fn wrapped(lines: &[impl AsRef<str>]) -> String {
    let mut text = String::new();
    for line in lines.iter().flat_map(|line| line.as_ref().split('\n')) {
        let indent = line.len() - line.trim_start().len();
        let mut column = 0;
        for (index, word) in line.split(' ').enumerate() {
            let width = word.chars().count();
            if column > indent + 4 && column + 1 + width > WIDTH {
                text.truncate(text.trim_end_matches(' ').len());
                column = indent + 4;
                text += &format!("\n{:column$}", "");
            } else if index > 0 {
                text.push(' ');
                column += 1;
            }
            text += word;
            column += width;
        }
        text.push('\n');
    }
    text.pop();
    text
}

/// `a`, `a and b`, `a, b and c`, or the first few and a count.
pub(super) fn listed(names: &[String]) -> String {
    match names {
        [] => "nothing".to_owned(),
        [only] => only.clone(),
        [most @ .., last] if most.len() <= LISTED => format!("{} and {last}", most.join(", ")),
        all => format!("{} and {} more", all[..LISTED].join(", "), all.len() - LISTED),
    }
}
