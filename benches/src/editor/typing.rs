//! A real file, and someone who types in it.

use crate::programs;
use crate::random::Random;
use crate::syntax::Lua;
use std::ops::Range;

/// An edit that lies within one line, or removes that line.
pub struct Keystroke {
    pub start: Place,
    pub old_end: Place,
    pub new_end: Place,
    pub text: String,
    pub leaves_valid: bool,
}

/// The typed lines are ASCII, so a column is the same in every encoding.
#[derive(Clone, Copy)]
pub struct Place {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Keystroke {
    pub fn replaced(&self) -> Range<usize> {
        self.start.offset..self.old_end.offset
    }
}

/// Programs of Penlight and LuaRocks, each in a block of its own, that have so many `lines` in all.
pub fn file(lines: usize) -> String {
    let mut file = String::new();
    for program in programs::lua() {
        let body: String = program.lines().map(|line| format!("  {line}\n")).collect();
        let block = format!("do\n{body}end\n");
        if file.lines().count() + block.lines().count() <= lines {
            file += &block;
        }
    }
    let missing = lines - file.lines().count();
    file + &"\n".repeat(missing)
}

/// At so many random `places`, opens a line above one of the file's, types a copy of that, and
/// deletes it. Nothing closes a bracket, a string or a block by itself. A keystroke has `stride`
/// characters.
pub fn keystrokes(file: &str, places: usize, stride: usize) -> Vec<Keystroke> {
    let mut offset = 0;
    let mut lines = Vec::new();
    for (line, text) in file.split_inclusive('\n').enumerate() {
        if text.is_ascii() && !text.trim().is_empty() {
            lines.push((Place { offset, line, column: 0 }, text.trim_end()));
        }
        offset += text.len();
    }
    let mut random = Random(1);
    let mut keys: Vec<_> = (0..places).flat_map(|_| retype(random.pick(&lines), stride)).collect();
    let mut text = file.to_owned();
    for key in &mut keys {
        text.replace_range(key.replaced(), &key.text);
        key.leaves_valid = Lua::parse(&text).is_ok();
    }
    keys
}

fn retype((start, line): (Place, &str), stride: usize) -> Vec<Keystroke> {
    let at = |column| Place { offset: start.offset + column, column, ..start };
    let below =
        |length| Place { offset: start.offset + length + 1, line: start.line + 1, column: 0 };
    let key = |start, old_end, new_end, text: &str| Keystroke {
        start,
        old_end,
        new_end,
        text: text.to_owned(),
        leaves_valid: false,
    };
    // The editor indents the new line.
    let indentation = line.len() - line.trim_start().len();
    let opened = format!("{}\n", &line[..indentation]);
    let mut keys = vec![key(start, start, below(indentation), &opened)];
    for column in (indentation..line.len()).step_by(stride) {
        let end = line.len().min(column + stride);
        keys.push(key(at(column), at(column), at(end), &line[column..end]));
    }
    keys.push(key(start, below(line.len()), start, ""));
    keys
}
