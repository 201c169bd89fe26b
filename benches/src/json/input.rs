//! Random documents, some indented and some compact, with no schema in common.

use crate::random::Random;

pub fn generate(bytes: usize) -> String {
    let mut writer = Writer { text: String::from("[null"), random: Random(1), is_indented: false };
    while writer.text.len() < bytes {
        writer.is_indented = writer.random.below(2) == 0;
        writer.text += ",\n";
        writer.container(['{', '}'], 0);
    }
    writer.text + "]"
}

struct Writer {
    text: String,
    random: Random,
    is_indented: bool,
}

impl Writer {
    fn value(&mut self, depth: usize) {
        match self.random.below(if depth < 5 { 20 } else { 16 }) {
            0..7 => self.string(6),
            7..11 => self.text += &self.random.number(8).to_string(),
            11..14 => {
                let (sign, exponent) = (
                    self.random.pick(&["", "", "-"]),
                    self.random.pick(&["", "", "", "e-7", "E+12"]),
                );
                self.text +=
                    &format!("{sign}{}.{}{exponent}", self.random.number(4), self.random.number(6));
            }
            14..16 => self.text += self.random.pick(&["true", "false", "null"]),
            16..18 => self.container(['[', ']'], depth),
            _ => self.container(['{', '}'], depth),
        }
    }

    fn container(&mut self, [open, close]: [char; 2], depth: usize) {
        self.text.push(open);
        for index in 0..self.random.below(9) {
            self.text += if index > 0 { "," } else { "" };
            self.line(depth + 1);
            if open == '{' {
                self.string(1);
                self.text += if self.is_indented { ": " } else { ":" };
            }
            self.value(depth + 1);
        }
        self.line(depth);
        self.text.push(close);
    }

    fn line(&mut self, depth: usize) {
        if self.is_indented {
            self.text += &format!("\n{}", "  ".repeat(depth));
        }
    }

    fn string(&mut self, most_words: usize) {
        self.text.push('"');
        for word in 0..=self.random.below(most_words) {
            if word > 0 {
                let is_plain = self.random.below(10) > 0;
                self.text += if is_plain {
                    " "
                } else {
                    self.random.pick(&["\\n", "\\\"", "\\u00e9", "é", "日本"])
                };
            }
            for _ in 0..2 + self.random.below(9) {
                self.text.push((b'a' + self.random.below(26) as u8) as char);
            }
        }
        self.text.push('"');
    }
}
