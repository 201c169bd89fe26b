//! The tokens of a grammar's text, and the several ways to print each sign.

use grammar_core::diagnostic::Origin;

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// As it is written, but with one spelling for each prime and sign.
    pub(super) text: String,
    pub(super) origin: Origin,
    /// What stands before it.
    pub(super) gap: Gap,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    /// Letters, digits and primes: one symbol, or several without spaces.
    Word,
    /// `<name>`, or ISO's `? name ?`.
    Bracketed,
    /// A terminal in quotes, with the text that it stands for.
    Quoted(String),
    /// `[a-z]`.
    Class,
    /// Punctuation. What no pass claims is a terminal.
    Mark,
    /// Punctuation that has proved to be EBNF.
    Operator,
    /// `%left`, or `%prec` with the tokens that belong to it.
    Keyword(Vec<Token>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    Space,
    /// Several spaces or a tab, as between columns.
    Wide,
    /// It is the first of its line.
    Line {
        indent: usize,
    },
}

impl Token {
    /// Whether it is one of these `marks`, which have spaces between them.
    pub(super) fn is(&self, marks: &str) -> bool {
        matches!(self.kind, Kind::Mark | Kind::Operator) && is_among(&self.text, marks)
    }

    pub(super) fn is_operator(&self, marks: &str) -> bool {
        matches!(self.kind, Kind::Operator) && self.is(marks)
    }

    pub(super) fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word)
    }

    pub(super) fn is_number(&self) -> bool {
        self.is_word() && self.text.chars().all(|it| it.is_ascii_digit())
    }

    /// Whether it is a symbol in every notation.
    pub(super) fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Bracketed | Kind::Quoted(_) | Kind::Class)
    }

    pub(super) fn is_glued(&self) -> bool {
        self.gap == Gap::None
    }

    pub(super) fn starts_line(&self) -> bool {
        matches!(self.gap, Gap::Line { .. })
    }

    /// One token for all of `tokens`.
    pub(super) fn joined(tokens: &[Self]) -> Self {
        let mut whole = tokens[0].clone();
        for token in &tokens[1..] {
            whole.text += if token.is_glued() { "" } else { " " };
            whole.text += &token.text;
            whole.origin = whole.origin.to(token.origin);
        }
        whole
    }
}

/// Whether `word` is among the `words`, which have spaces between them.
pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// The character that is typed for one that is printed.
pub(super) fn plain(character: char) -> char {
    match character {
        '’' | '′' | 'ʹ' | 'ʼ' | '´' | '‘' => '\'',
        '∣' | '│' | '¦' | '｜' => '|',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∗' => '*',
        'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'ℇ' | 'Ɛ' => 'ε',
        // The last two are the arrows of the fonts Symbol and Wingdings, as slides have them.
        '⟶' | '➔' | '➝' | '➞' | '⭢' | '🡪' | '🡒' | '↦' | '\u{F0AE}' | '\u{F0E0}' => {
            '→'
        }
        '⟹' => '⇒',
        '⟨' | '〈' | '‹' => '<',
        '⟩' | '〉' | '›' => '>',
        '⋯' => '…',
        other => other,
    }
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// The digit that `character` is a subscript of.
pub(super) fn subscript(character: char) -> Option<char> {
    char::from_digit(u32::from(character).checked_sub('₀'.into())?, 10)
}
