//! Where one symbol ends and the next begins: `if-stmt` is one, and `aSb` is three.

use super::guess::{Guesses, Question};
use super::head::name_length;
use super::layout::Written;
use super::rule::is_empty_word;
use super::symbols::{Symbols, is_letter};
use super::token::{Gap, Kind, Token, is_among, subscript};
use super::{Read, refuse};
use grammar_core::collections::Set;
use grammar_core::diagnostic::{Fault, Origin};

/// The words that courses use as terminals, even among rules without spaces.
const USUAL: &str = "id num int if then else while do for begin end true false not and or real \
    float char bool boolean digit letter number ident identifier name var const print read write \
    return other stmt expr string array of to let in nil null atom op relop addop mulop eof error \
    integer void case repeat until div mod xor lit literal val type fun sin cos";
/// The most characters of a name like `A12''`.
const LONGEST_LETTER: usize = 8;

/// Makes one token of each name that has hyphens or spaces in it.
pub(super) fn join(tokens: &mut Vec<Token>, symbols: &Symbols) {
    let all = std::mem::take(tokens);
    let mut rest = all.as_slice();
    while !rest.is_empty() {
        let is_rule =
            |&length: &usize| symbols.rule(&Token::joined(&rest[..length]).text).is_some();
        // `string-literal` is one terminal, but `id-id` and `expr-term` are subtractions.
        let hyphenated = &rest[..name_length(rest, false)];
        let is_part = |it: &Token| symbols.rule(&it.text).is_none();
        let is_terminal = !symbols.are_letters()
            && hyphenated.iter().step_by(2).all(is_part)
            && hyphenated.iter().any(|it| !is_letter(&it.text))
            && hyphenated.first().map(|it| &it.text) != hyphenated.last().map(|it| &it.text);
        let length = (2..=name_length(rest, true)).rev().find(is_rule);
        let length = length.unwrap_or(if is_terminal { hyphenated.len() } else { 1 });
        tokens.push(Token::joined(&rest[..length]));
        rest = &rest[length..];
    }
}

/// Refuses the `CB → BC` of a grammar that has `S → aSBC`. A rule `CB` would be used somewhere.
pub(super) fn check_context_free(rules: &[Written], symbols: &Symbols) -> Read<()> {
    const LONGEST_CONTEXT: usize = 3;
    let words = || rules.iter().flat_map(|rule| &rule.body).filter(|it| it.is_word());
    let used: Set<_> = words().map(|word| word.text.as_str()).collect();
    let holds_start =
        |it: &&Token| symbols.rule_of(it).is_none() && it.text.contains(&rules[0].name.text);
    let letters: Set<_> = words().filter(holds_start).flat_map(|it| it.text.chars()).collect();
    let is_several = |name: &&Token| {
        let Token { text, .. } = name;
        (text.len() <= LONGEST_CONTEXT && !is_letter(text) && !used.contains(text.as_str()))
            && text.chars().all(|it| letters.contains(&it))
    };
    let mut names = rules.iter().map(|rule| &rule.name).filter(|_| is_letter(&rules[0].name.text));
    let Some(name) = names.find(is_several) else { return Ok(()) };
    let place = "has several symbols before its arrow, so the grammar is not context-free";
    refuse(name.origin, Fault::Misplaced { what: "this rule", place })
}

/// Makes several tokens of each word that is several symbols.
pub(super) fn split(rules: &mut [Written], symbols: &Symbols, guesses: &mut Guesses) {
    let splitter = Splitter::new(rules, symbols);
    for rule in rules {
        for token in std::mem::take(&mut rule.body) {
            if !splitter.is_open(&token) {
                rule.body.push(token);
                continue;
            }
            // `E → E₁ + T` tells two uses of one rule apart.
            let stem = token.text.trim_end_matches(|it| subscript(it).is_some());
            if symbols.rule(stem).is_some() {
                guesses.add(Question::Subscript, token.origin, &token.text);
                rule.body.push(Token { text: stem.to_owned(), ..token });
                continue;
            }
            let pieces = splitter.pieces(&token.text);
            if pieces.len() > 1 {
                guesses.add(Question::Split, token.origin, &token.text);
            }
            rule.body.extend(parts(&token, &pieces));
        }
    }
}

/// A token for each of the `pieces` of `word`.
fn parts(word: &Token, pieces: &[&str]) -> Vec<Token> {
    // A printed prime is longer than the one that stands for it, so then the places are not known.
    let has_places = word.origin.bytes().len() == word.text.len();
    let mut offset = word.origin.bytes().start;
    let part = |(index, piece): (usize, &&str)| {
        let own = Origin::of_bytes(offset..offset + piece.len());
        offset += piece.len();
        Token {
            kind: Kind::Word,
            text: (*piece).to_owned(),
            origin: if has_places { own } else { word.origin },
            gap: if index == 0 { word.gap } else { Gap::None },
        }
    };
    pieces.iter().enumerate().map(part).collect()
}

struct Splitter<'a> {
    symbols: &'a Symbols,
    /// Whether some alternative has a space between two of its symbols.
    is_spaced: bool,
    /// Whether some word holds a rule, so that the writer does run symbols together.
    is_run_together: bool,
    /// The terminals of one character that are certain.
    letters: Set<String>,
}

impl<'a> Splitter<'a> {
    fn new(rules: &[Written], symbols: &'a Symbols) -> Self {
        let is_space = |pair: &[Token]| {
            !pair[1].is_glued()
                && pair.iter().all(|it| !it.is("|") && !matches!(it.kind, Kind::Keyword(_)))
        };
        let is_spaced = rules.iter().any(|rule| rule.body.windows(2).any(is_space));
        let mut splitter =
            Self { symbols, is_spaced, is_run_together: false, letters: Set::default() };
        for token in rules.iter().flat_map(|rule| &rule.body).filter(|it| it.is_word()) {
            if token.text.chars().count() == 1 {
                splitter.letters.insert(token.text.clone());
            } else if splitter.is_open(token) && splitter.holds_rules(&token.text) {
                splitter.is_run_together = true;
                let pieces = splitter.cut(&token.text, true);
                splitter.letters.extend(pieces.into_iter().map(str::to_owned));
            }
        }
        splitter
    }

    /// Whether `token` is a word whose meaning nothing has settled.
    fn is_open(&self, token: &Token) -> bool {
        token.is_word()
            && self.symbols.rule(&token.text).is_none()
            && !self.symbols.is_confirmed(&token.text)
            && !is_empty_word(&token.text)
    }

    fn pieces<'w>(&self, word: &'w str) -> Vec<&'w str> {
        if self.holds_rules(word) {
            return self.cut(word, true);
        }
        let letters = self.cut(word, false);
        // `ab` in `S → a S b | ab`.
        let are_known = letters.iter().all(|&it| self.letters.contains(it));
        let is_alphabet = word.chars().all(|it| "abcd01".contains(it));
        let hints = [!self.is_spaced, self.is_run_together, is_alphabet];
        let is_likely = !is_usual(word) && hints.into_iter().filter(|&hint| hint).count() >= 2;
        let is_several = self.symbols.are_letters() && (are_known || is_likely);
        if is_several && !word.contains(['_', '-']) { letters } else { vec![word] }
    }

    /// Whether `word` is like `aSb`, and not like `THEN` or `False` beside rules `T` and `F`.
    fn holds_rules(&self, word: &str) -> bool {
        let pieces = self.cut(word, false);
        let is_rule = |piece: &&str| self.symbols.rule(piece).is_some();
        let is_capital = |piece: &&str| piece.starts_with(char::is_uppercase);
        if pieces.len() == 1 || !pieces.iter().any(is_rule) || pieces.contains(&"_") {
            return false;
        }
        if pieces.iter().all(is_rule) {
            return self.symbols.are_letters() || !self.is_spaced;
        }
        let capitals_are_rules = pieces.iter().any(is_capital)
            && pieces.iter().copied().filter(is_capital).all(|it| is_rule(&it));
        let is_capitalised = pieces.len() > 3 && !pieces[1..].iter().any(is_capital);
        match (self.is_spaced, self.symbols.are_letters()) {
            _ if is_usual(word) => false,
            (false, true) => true,
            (false, false) | (true, true) => capitals_are_rules && !is_capitalised,
            (true, false) => false,
        }
    }

    /// `word` as rules and single letters, each with its primes and subscripts.
    fn cut<'w>(&self, word: &'w str, keeps_usual_words: bool) -> Vec<&'w str> {
        let mut pieces = Vec::new();
        let mut rest = word;
        let is_mark = |it: char| it == '\'' || subscript(it).is_some();
        while let Some(first) = rest.chars().next() {
            let ends = rest.char_indices().map(|(at, it)| at + it.len_utf8()).take(LONGEST_LETTER);
            let is_known = |&end: &usize| {
                let start = &rest[..end];
                let is_whole = !rest[end..].starts_with(is_mark);
                // In `ifEthenS` a word reaches from one rule to the next.
                let is_run = !rest[end..].starts_with(char::is_lowercase)
                    && !word[..word.len() - rest.len()].ends_with(char::is_lowercase);
                let is_word = is_run && is_among(start, USUAL) || self.symbols.is_confirmed(start);
                let is_rule = is_letter(start) && self.symbols.rule(start).is_some();
                is_whole && (is_rule || (keeps_usual_words && is_word))
            };
            let letter = || rest.len() - rest[first.len_utf8()..].trim_start_matches(is_mark).len();
            let (piece, after) = rest.split_at(ends.filter(is_known).last().unwrap_or_else(letter));
            pieces.push(piece);
            rest = after;
        }
        pieces
    }
}

fn is_usual(word: &str) -> bool {
    is_among(&word.to_lowercase(), USUAL)
}
