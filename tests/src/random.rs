//! Seeded random numbers and grammars.

use std::fmt::Write;

/// A xorshift* generator.
pub struct Random(u64);

impl Random {
    /// The same seed gives the same numbers everywhere.
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1)
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 >> 12;
        self.0 ^= self.0 << 25;
        self.0 ^= self.0 >> 27;
        (self.0.wrapping_mul(0x2545_F491_4F6C_DD1D) >> 33) as usize % bound
    }

    /// One of `choices`.
    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }
}

/// A symbol of a [`Bnf`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    /// A token of one character.
    Token(char),
    /// The rule at this index.
    Rule(usize),
}

/// A grammar that shares nothing with the product: the alternatives of each rule, from the start.
#[derive(Clone, Debug)]
pub struct Bnf(pub Vec<Vec<Vec<Letter>>>);

impl Bnf {
    /// The characters that grammars use.
    pub const TOKENS: [char; 4] = ['a', 'b', 'c', 'd'];

    /// A small grammar, which may have any fault.
    pub fn random(random: &mut Random) -> Self {
        let rules = 1 + random.below(4);
        let letter = |random: &mut Random| match random.below(5) {
            0..3 => Letter::Token(*random.pick(&Self::TOKENS)),
            _ => Letter::Rule(random.below(rules)),
        };
        let alternative =
            |random: &mut Random| (0..random.below(4)).map(|_| letter(random)).collect();
        Self(
            (0..rules)
                .map(|_| (0..=random.below(3)).map(|_| alternative(random)).collect())
                .collect(),
        )
    }

    /// The rules in the macro's syntax, with `action(n)` after the `n`th alternative.
    pub fn rules(&self, action: impl Fn(usize) -> String) -> String {
        self.rules_naming(|token| format!("'{token}'"), action)
    }

    /// The same, where `name` says how a token is written.
    pub fn rules_naming(
        &self,
        name: impl Fn(char) -> String,
        action: impl Fn(usize) -> String,
    ) -> String {
        let (mut text, mut count) = (String::new(), 0);
        for (rule, alternatives) in self.0.iter().enumerate() {
            for (index, alternative) in alternatives.iter().enumerate() {
                text += &if index == 0 { format!("r{rule} :") } else { " |".to_owned() };
                for letter in alternative {
                    let _ = match letter {
                        Letter::Token(token) => write!(text, " {}", name(*token)),
                        Letter::Rule(rule) => write!(text, " r{rule}"),
                    };
                }
                text += &action(count);
                count += 1;
            }
            text += " ;\n";
        }
        text
    }

    /// A sentence, or the start of one.
    pub fn sentence(&self, random: &mut Random) -> Vec<char> {
        let (mut tokens, mut pending) = (Vec::new(), vec![Letter::Rule(0)]);
        for _ in 0..40 {
            match pending.pop() {
                Some(Letter::Token(token)) => tokens.push(token),
                Some(Letter::Rule(rule)) => pending.extend(random.pick(&self.0[rule]).iter().rev()),
                None => break,
            }
        }
        tokens
    }

    /// The same, perhaps with one token changed.
    pub fn input(&self, random: &mut Random) -> String {
        let mut tokens = self.sentence(random);
        let (place, token) = (random.below(tokens.len() + 1), *random.pick(&Self::TOKENS));
        match random.below(4) {
            0 => tokens.insert(place, token),
            1 if place < tokens.len() => drop(tokens.remove(place)),
            _ => {}
        }
        tokens.into_iter().collect()
    }
}
