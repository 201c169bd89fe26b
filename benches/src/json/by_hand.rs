//! Recursive descent over bytes. It checks as much as the others do.

use super::Value;

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut parser = Parser { text, position: 0 };
    let value = parser.value()?;
    parser.skip_space();
    (parser.position == text.len()).then_some(value)
}

struct Parser<'input> {
    text: &'input str,
    position: usize,
}

impl<'input> Parser<'input> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    fn eat(&mut self, wanted: impl Fn(u8) -> bool) -> Option<()> {
        self.peek().filter(|&byte| wanted(byte)).map(|_| self.position += 1)
    }

    fn skip_space(&mut self) {
        while self.eat(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).is_some() {}
    }

    fn punctuation(&mut self, wanted: u8) -> Option<()> {
        self.skip_space();
        self.eat(|byte| byte == wanted)
    }

    fn value(&mut self) -> Option<Value<'input>> {
        self.skip_space();
        match self.peek()? {
            b'"' => self.string().map(Value::String),
            b'[' => self.list(b']', Self::value).map(Value::Array),
            b'{' => self.list(b'}', Self::member).map(Value::Object),
            b'n' => self.word("null", Value::Null),
            b't' => self.word("true", Value::Bool(true)),
            b'f' => self.word("false", Value::Bool(false)),
            _ => self.number().map(Value::Number),
        }
    }

    fn word(&mut self, word: &str, value: Value<'input>) -> Option<Value<'input>> {
        let is_there = self.text.as_bytes()[self.position..].starts_with(word.as_bytes());
        self.position += word.len();
        is_there.then_some(value)
    }

    fn list<T>(&mut self, close: u8, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.position += 1;
        let mut items = Vec::new();
        while self.punctuation(close).is_none() {
            if !items.is_empty() {
                self.eat(|byte| byte == b',')?;
            }
            items.push(item(self)?);
        }
        Some(items)
    }

    fn member(&mut self) -> Option<(&'input str, Value<'input>)> {
        self.skip_space();
        let key = self.string()?;
        self.punctuation(b':')?;
        Some((key, self.value()?))
    }

    fn string(&mut self) -> Option<&'input str> {
        let start = self.position;
        self.eat(|byte| byte == b'"')?;
        loop {
            while self.eat(|byte| byte >= b' ' && byte != b'"' && byte != b'\\').is_some() {}
            if self.eat(|byte| byte == b'"').is_some() {
                return Some(&self.text[start..self.position]);
            }
            self.eat(|byte| byte == b'\\')?;
            if self.eat(|byte| b"\"\\/bfnrt".contains(&byte)).is_none() {
                self.eat(|byte| byte == b'u')?;
                (0..4).try_for_each(|_| self.eat(|byte| byte.is_ascii_hexdigit()))?;
            }
        }
    }

    fn digits(&mut self) -> Option<()> {
        self.eat(|byte| byte.is_ascii_digit())?;
        while self.eat(|byte| byte.is_ascii_digit()).is_some() {}
        Some(())
    }

    fn number(&mut self) -> Option<f64> {
        let start = self.position;
        self.eat(|byte| byte == b'-');
        self.eat(|byte| byte == b'0').or_else(|| self.digits())?;
        if self.eat(|byte| byte == b'.').is_some() {
            self.digits()?;
        }
        if self.eat(|byte| byte == b'e' || byte == b'E').is_some() {
            self.eat(|byte| byte == b'+' || byte == b'-');
            self.digits()?;
        }
        self.text[start..self.position].parse().ok()
    }
}
