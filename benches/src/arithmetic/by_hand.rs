//! Recursive descent over bytes.

pub fn parse(text: &str) -> Option<i64> {
    let mut parser = Parser { text, position: 0 };
    let value = parser.sum()?;
    parser.peek().is_none().then_some(value)
}

struct Parser<'input> {
    text: &'input str,
    position: usize,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<u8> {
        while self.text.as_bytes().get(self.position)?.is_ascii_whitespace() {
            self.position += 1;
        }
        Some(self.text.as_bytes()[self.position])
    }

    fn sum(&mut self) -> Option<i64> {
        let mut value = self.product()?;
        while let Some(operator @ (b'+' | b'-')) = self.peek() {
            self.position += 1;
            let term = self.product()?;
            value =
                if operator == b'+' { value.wrapping_add(term) } else { value.wrapping_sub(term) };
        }
        Some(value)
    }

    fn product(&mut self) -> Option<i64> {
        let mut value = self.factor()?;
        while self.peek() == Some(b'*') {
            self.position += 1;
            value = value.wrapping_mul(self.factor()?);
        }
        Some(value)
    }

    fn factor(&mut self) -> Option<i64> {
        let first = self.peek()?;
        let start = self.position;
        self.position += 1;
        match first {
            b'-' => Some(self.factor()?.wrapping_neg()),
            b'(' => {
                let value = self.sum()?;
                let is_closed = self.peek()? == b')';
                self.position += 1;
                is_closed.then_some(value)
            }
            b'0'..=b'9' => {
                while self.text.as_bytes().get(self.position).is_some_and(u8::is_ascii_digit) {
                    self.position += 1;
                }
                self.text[start..self.position].parse().ok()
            }
            _ => None,
        }
    }
}
