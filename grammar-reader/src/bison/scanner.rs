//! The tokens of a Bison file. C code is skipped with just enough care to find its end.

use grammar_core::diagnostic::{Diagnostic, Fault, Origin};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Name,
    Number,
    /// With its escapes resolved.
    Character(String),
    String(String),
    /// `%word`.
    Directive,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    /// `%%`.
    Separator,
    Colon,
    Semicolon,
    Bar,
    Equals,
    /// Bison takes it for a space, and warns.
    Comma,
    /// The end of the file, or the second `%%`.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) origin: Origin,
}

/// The tokens up to the epilogue. The last is `End`.
pub(super) fn scan(source: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut scanner = Scanner { source, start: 0, position: 0 };
    let (mut tokens, mut separators) = (Vec::new(), 0);
    loop {
        scanner.skip_blanks()?;
        let mut kind = scanner.token()?;
        separators += usize::from(kind == Kind::Separator);
        if separators == 2 {
            kind = Kind::End;
        }
        let is_last = kind == Kind::End;
        tokens.push(Token {
            kind,
            text: &source[scanner.start..scanner.position],
            origin: scanner.origin(),
        });
        if is_last {
            return Ok(tokens);
        }
    }
}

struct Scanner<'a> {
    source: &'a str,
    /// Where the token in hand starts.
    start: usize,
    position: usize,
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '-')
}

impl Scanner<'_> {
    fn rest(&self) -> &str {
        &self.source[self.position..]
    }

    fn origin(&self) -> Origin {
        Origin::of_bytes(self.start..self.position)
    }

    fn next(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.position += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.position += if found { text.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.position +=
            self.rest().find(|character| !wanted(character)).unwrap_or(self.rest().len());
    }

    fn unclosed(start: usize, what: &'static str) -> Diagnostic {
        Diagnostic { origin: Origin::of_bytes(start..start + 1), fault: Fault::Unclosed { what } }
    }

    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            // Ctrl-Z ends some DOS files.
            self.eat_while(|character| {
                character.is_whitespace() || matches!(character, '\u{1A}' | '\u{FEFF}')
            });
            if self.eat("#line ") {
                self.eat_while(|character| character != '\n');
            } else if !self.comment()? {
                self.start = self.position;
                return Ok(());
            }
        }
    }

    fn comment(&mut self) -> Result<bool, Diagnostic> {
        let start = self.position;
        if self.eat("//") {
            self.eat_while(|character| character != '\n');
        } else if self.eat("/*") {
            self.position +=
                self.rest().find("*/").ok_or_else(|| Self::unclosed(start, "comment"))? + 2;
        }
        Ok(self.position > start)
    }

    fn token(&mut self) -> Result<Kind, Diagnostic> {
        if self.eat("_(\"") {
            let text = self.quoted('"')?;
            self.eat(")");
            return Ok(Kind::String(text));
        }
        let Some(first) = self.next() else { return Ok(Kind::End) };
        Ok(match first {
            ':' => Kind::Colon,
            ';' => Kind::Semicolon,
            '|' => Kind::Bar,
            '=' => Kind::Equals,
            ',' => Kind::Comma,
            '\'' => Kind::Character(self.quoted('\'')?),
            '"' => Kind::String(self.quoted('"')?),
            '{' => self.code().map(|()| Kind::Code)?,
            '<' => self.tag().map(|()| Kind::Tag)?,
            '[' => self.reference().map(|()| Kind::Reference)?,
            '%' if self.eat("%") => Kind::Separator,
            '%' if self.eat("{") => self.prologue().map(|()| Kind::Prologue)?,
            '%' if self.eat("?") => Kind::Directive,
            '%' | '_' | '.' | 'a'..='z' | 'A'..='Z' => {
                self.eat_while(is_in_name);
                if first == '%' { Kind::Directive } else { Kind::Name }
            }
            '0'..='9' => {
                self.eat_while(|character| character.is_ascii_alphanumeric());
                Kind::Number
            }
            other => {
                let fault = Fault::Expected {
                    what: "a name, a literal or a declaration",
                    found: format!("{other:?}"),
                };
                return Err(Diagnostic { origin: self.origin(), fault });
            }
        })
    }

    fn quoted(&mut self, quote: char) -> Result<String, Diagnostic> {
        let mut text = String::new();
        loop {
            match self.next() {
                Some(character) if character == quote => return Ok(text),
                Some('\\') => text.push(self.escape()?),
                None | Some('\n') => return Err(Self::unclosed(self.start, "literal")),
                Some(character) => text.push(character),
            }
        }
    }

    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.position - 1;
        let letter = self.rest().chars().next();
        let mut number = |skipped: usize, radix, most| {
            let digits = self.rest()[skipped..]
                .chars()
                .take(most)
                .take_while(|it| it.is_digit(radix))
                .count();
            let value = u32::from_str_radix(&self.rest()[skipped..skipped + digits], radix);
            self.position += skipped + digits;
            value.ok().and_then(char::from_u32)
        };
        let character = match letter {
            Some('0'..='7') => number(0, 8, 3),
            Some('x' | 'U') => number(1, 16, 8),
            Some('u') => number(1, 16, 4),
            _ => self.next().and_then(|letter| {
                "\x07\x08\x0C\n\r\t\x0B\\'\"?".chars().nth("abfnrtv\\'\"?".find(letter)?)
            }),
        };
        character.ok_or_else(|| Diagnostic {
            origin: Origin::of_bytes(start..self.position),
            fault: Fault::Expected {
                what: "an escape of C",
                found: format!("`{}`", self.source[start..self.position].trim_end()),
            },
        })
    }

    /// The rest of `[name]`.
    fn reference(&mut self) -> Result<(), Diagnostic> {
        let start = self.start;
        self.skip_blanks()?;
        let has_name =
            self.rest().starts_with(|it: char| it.is_ascii_alphabetic() || "_.".contains(it));
        self.eat_while(|character| has_name && is_in_name(character));
        self.skip_blanks()?;
        if !(has_name && self.eat("]")) {
            let found =
                self.next().map_or("the end of the file".to_owned(), |it| format!("`{it}`"));
            let what =
                "one name in the brackets (Bison has no optional parts; write a rule for one)";
            return Err(Diagnostic {
                origin: self.origin(),
                fault: Fault::Expected { what, found },
            });
        }
        self.start = start;
        Ok(())
    }

    fn tag(&mut self) -> Result<(), Diagnostic> {
        let mut depth = 1;
        while depth > 0 {
            if !self.eat("->") {
                let character =
                    self.next().ok_or_else(|| Self::unclosed(self.start, "type tag"))?;
                depth += i64::from(character == '<') - i64::from(character == '>');
            }
        }
        Ok(())
    }

    fn code(&mut self) -> Result<(), Diagnostic> {
        let mut depth = 1_usize;
        loop {
            // `<%` and `%>` are C's digraphs for the braces, but only a real one ends the action.
            if self.eat("<%") {
                depth += 1;
            } else if self.eat("%>") {
                depth = depth.saturating_sub(1);
            } else if !self.eat("<<") {
                match self.code_character()?.ok_or_else(|| Self::unclosed(self.start, "`{`"))? {
                    '{' => depth += 1,
                    '}' if depth <= 1 => return Ok(()),
                    '}' => depth -= 1,
                    _ => {}
                }
            }
        }
    }

    fn prologue(&mut self) -> Result<(), Diagnostic> {
        while !self.eat("%}") {
            self.code_character()?.ok_or_else(|| Self::unclosed(self.start, "`%{`"))?;
        }
        Ok(())
    }

    /// The next character of C, where a whole comment or literal counts as one space.
    fn code_character(&mut self) -> Result<Option<char>, Diagnostic> {
        let is_line_comment = self.rest().starts_with("//");
        if self.comment()? {
            // In C, a backslash at the end of a line joins the next to it.
            while is_line_comment
                && self.source[..self.position].trim_end_matches([' ', '\t']).ends_with('\\')
                && self.eat("\n")
            {
                self.eat_while(|character| character != '\n');
            }
            return Ok(Some(' '));
        }
        let character = self.next();
        let Some(quote @ ('"' | '\'')) = character else { return Ok(character) };
        // A quote that its line does not close is no literal: C++ has `1'000`.
        let after_quote = self.position;
        loop {
            match self.next() {
                Some('\\') => _ = self.next(),
                Some(character) if character == quote => break,
                None | Some('\n') => break self.position = after_quote,
                Some(_) => {}
            }
        }
        Ok(Some(' '))
    }
}
