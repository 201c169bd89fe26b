//! What is common in this input: which tokens follow which, and where lines end.
//!
//! It is a model of the tokens by their last two neighbours, as in Campbell, Hindle and Amaral,
//! "Syntax Errors Just Aren't Natural" (2014), but it learns from the faulty input alone. So the
//! place that is being judged is taken out of the counts, or a mistake would vouch for itself.

use super::cost::Cost;
use crate::language::Vocabulary;
use crate::lexer::{Lexeme, Scanner};
use crate::line;
use crate::span::Span;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;
use grammar_tables::Terminal;

/// The tokens at the start of the input that are counted.
const COUNTED_TOKENS: usize = 20_000;
/// Fewer tokens than this show no habits to speak of.
const FORMING_TOKENS: usize = 100;
/// The counters that are tried for one key before it is given up.
const MOST_PROBES: usize = 8;
/// The bounds on the number of counters.
const FEWEST_COUNTERS: usize = 1 << 10;
const MOST_COUNTERS: usize = 1 << 18;
const COUNTERS_PER_BYTE: usize = 8;
/// The bytes of a token by which its text is known.
const SIGNIFICANT_BYTES: usize = 16;
/// A context counts for as much as the next shorter one once it has been seen this often.
const TRUSTED_COUNT: f32 = 5.0;
/// What is assumed of the share of tokens that begin a line, before any is counted.
const LINE_BREAKS: f32 = 0.25;

/// The kinds of token in their neighbourhood whose repeats can wait to be counted at one time.
const TALLIES: usize = 1 << 10;

/// A token, as the model sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Word {
    pub(super) terminal: Terminal,
    /// It is empty if the token is made up.
    pub(super) text: Span,
    pub(super) begins_line: bool,
}

/// The last two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Phrase {
    earlier: Terminal,
    last: Terminal,
    last_text: Span,
}

impl Phrase {
    pub(super) const START: Self =
        Self { earlier: Terminal::END, last: Terminal::END, last_text: Span::at(0) };

    pub(super) fn then(self, word: Word) -> Self {
        Self { earlier: self.last, last: word.terminal, last_text: word.text }
    }
}

/// One thing that happened, and ever more of what came before it.
struct Observation<const CONTEXTS: usize> {
    contexts: [u64; CONTEXTS],
    outcome: u64,
}

pub(super) struct Habits<'a> {
    input: &'a str,
    terminals: usize,
    counted_tokens: usize,
    /// How often each context came up, and each outcome in each context. It is a hash table with
    /// open addressing.
    counters: Vec<Counter>,
    /// The last answer of [`Self::cost_as_typed`]. All rivals ask the same in turn.
    last_typed: Cell<Option<(Phrase, Word, Cost)>>,
}

/// A token after two others, whatever their texts.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Trigram {
    earlier: Terminal,
    last: Terminal,
    terminal: Terminal,
    begins_line: bool,
}

/// How often a trigram has come again since it was counted.
#[derive(Clone, Copy)]
struct Tally {
    trigram: Trigram,
    repeats: u16,
}

#[derive(Clone, Copy, Default)]
struct Counter {
    /// Some more bits of its key.
    check: u16,
    count: u16,
}

impl<'a> Habits<'a> {
    /// A model that has seen nothing.
    pub(super) fn new(vocabulary: &Vocabulary, input: &'a str) -> Self {
        let size = input.len().saturating_mul(COUNTERS_PER_BYTE);
        let counters = vec![
            Counter::default();
            size.clamp(FEWEST_COUNTERS, MOST_COUNTERS).next_power_of_two()
        ];
        Self {
            input,
            terminals: vocabulary.names.len(),
            counted_tokens: 0,
            counters,
            last_typed: Cell::new(None),
        }
    }

    /// See [`super::walker::Evidence::for_input`].
    pub(super) fn for_input(self, input: &str) -> Habits<'_> {
        let Self { terminals, counted_tokens, counters, last_typed, .. } = self;
        Habits { input, terminals, counted_tokens, counters, last_typed }
    }

    /// Counts the tokens of the input.
    pub(super) fn learn(&mut self, vocabulary: &Vocabulary) {
        let mut scanner = Scanner::new(&vocabulary.lexer, self.input);
        let mut phrase = Phrase::START;
        // Few trigrams make up most of a text, and each bears on many counters.
        let mut tallies = vec![None::<Tally>; TALLIES];
        for _ in 0..COUNTED_TOKENS {
            let Lexeme { terminal, span } = scanner.next_blindly(&vocabulary.lexer);
            let begins_line = line::ends_between(self.input, phrase.last_text.end, span.start);
            let word = Word { terminal, text: span, begins_line };
            let Phrase { earlier, last, .. } = phrase;
            let trigram = Trigram { earlier, last, terminal, begins_line };
            let Observation { contexts: [.., after_two, after_text], outcome } =
                self.token(phrase, word);
            let slot = (mix(after_two, outcome) >> (u64::BITS - TALLIES.ilog2())) as usize;
            match &mut tallies[slot] {
                Some(tally) if tally.trigram == trigram => tally.repeats += 1,
                other => {
                    // The first one cannot wait, since keys get their counters in turn.
                    self.count_trigram(trigram, 1);
                    if let Some(old) = other.replace(Tally { trigram, repeats: 0 }) {
                        self.count_trigram(old.trigram, old.repeats);
                    }
                }
            }
            self.count(&[after_text], outcome, 1);
            if terminal == Terminal::END {
                break;
            }
            self.counted_tokens += 1;
            phrase = phrase.then(word);
        }
        for tally in tallies.into_iter().flatten() {
            self.count_trigram(tally.trigram, tally.repeats);
        }
    }

    pub(super) fn are_formed(&self) -> bool {
        self.counted_tokens >= FORMING_TOKENS
    }

    /// The surprise at `word` after `phrase`. `typed` is what the input has in their place.
    pub(super) fn cost(&self, phrase: Phrase, word: Word, typed: Option<(Phrase, Word)>) -> Cost {
        let of_line_break = self.probability(
            if word.begins_line { LINE_BREAKS } else { 1.0 - LINE_BREAKS },
            &line_break(phrase, word),
            typed.map(|(phrase, word)| line_break(phrase, word)),
        );
        let of_token = self.probability(
            1.0 / self.terminals as f32,
            &self.token(phrase, word),
            typed.map(|(phrase, word)| self.token(phrase, word)),
        );
        Cost::of_probability(of_line_break * of_token)
    }

    /// The surprise at `word` after `phrase`, where the input has just these.
    pub(super) fn cost_as_typed(&self, phrase: Phrase, word: Word) -> Cost {
        let known = self.last_typed.get().filter(|last| (last.0, last.1) == (phrase, word));
        let cost = known.map_or_else(|| self.cost(phrase, word, Some((phrase, word))), |it| it.2);
        self.last_typed.set(Some((phrase, word, cost)));
        cost
    }

    /// The surprise at `terminal` in a random place.
    pub(super) fn rarity(&self, terminal: Terminal) -> Cost {
        let seen = || Observation { contexts: [ANY_TOKEN], outcome: terminal.0.into() };
        Cost::of_probability(self.probability(1.0 / self.terminals as f32, &seen(), Some(seen())))
    }

    fn token(&self, phrase: Phrase, word: Word) -> Observation<5> {
        let Span { start, end } = phrase.last_text;
        let text = self.input.as_bytes().get(start..end).unwrap_or_default();
        let after_gap = mix(ANY_TOKEN, u64::from(word.begins_line) + GAPS);
        let after_one = mix(after_gap, u64::from(phrase.last.0) + NEIGHBOURS);
        let after_two = mix(after_one, u64::from(phrase.earlier.0) + NEIGHBOURS);
        let significant = text.iter().take(SIGNIFICANT_BYTES);
        let after_text =
            significant.fold(mix(after_two, GAPS), |hash, &byte| mix(hash, byte.into()));
        Observation {
            contexts: [ANY_TOKEN, after_gap, after_one, after_two, after_text],
            outcome: word.terminal.0.into(),
        }
    }

    /// Counts `trigram` so many `times`, in all contexts but that of the last token's text.
    fn count_trigram(&mut self, trigram: Trigram, times: u16) {
        if times == 0 {
            return;
        }
        let Trigram { earlier, last, terminal, begins_line } = trigram;
        let phrase = Phrase { earlier, last, ..Phrase::START };
        let word = Word { terminal, text: Span::at(0), begins_line };
        let gap = line_break(phrase, word);
        self.count(&gap.contexts, gap.outcome, times);
        let Observation { contexts: [textless @ .., _], outcome } = self.token(phrase, word);
        self.count(&textless, outcome, times);
    }

    #[inline]
    fn count(&mut self, contexts: &[u64], outcome: u64, times: u16) {
        for &context in contexts {
            for key in [context, mix(context, outcome)] {
                if let Some(index) = self.find(key) {
                    let count = self.counters[index].count.saturating_add(times);
                    self.counters[index] = Counter { check: check(key), count };
                }
            }
        }
    }

    /// Each context corrects the estimate of the shorter one, the more so the more often it was
    /// seen. `own` is not counted.
    fn probability<const CONTEXTS: usize>(
        &self,
        mut estimate: f32,
        seen: &Observation<CONTEXTS>,
        own: Option<Observation<CONTEXTS>>,
    ) -> f32 {
        for (level, &context) in seen.contexts.iter().enumerate() {
            let own = own.as_ref().filter(|own| own.contexts[level] == context);
            let count = |key, is_own: bool| {
                let count = self.find(key).map_or(0, |index| self.counters[index].count);
                f32::from(count.saturating_sub(is_own.into()))
            };
            let all = count(context, own.is_some());
            let is_own_outcome = own.is_some_and(|own| own.outcome == seen.outcome);
            let alike = count(mix(context, seen.outcome), is_own_outcome).min(all);
            estimate = (alike + TRUSTED_COUNT * estimate) / (all + TRUSTED_COUNT);
        }
        estimate
    }

    /// The index of the counter for `key`, or of the unused one that is to be it.
    fn find(&self, key: u64) -> Option<usize> {
        let size = self.counters.len();
        let first = (key >> (u64::BITS - size.ilog2())) as usize;
        (first..first + MOST_PROBES).map(|index| index & (size - 1)).find(|&index| {
            let counter = self.counters[index];
            counter.count == 0 || counter.check == check(key)
        })
    }
}

fn check(key: u64) -> u16 {
    (key >> (u64::BITS - MOST_COUNTERS.ilog2() - u16::BITS)) as u16
}

/// The hashes of the empty contexts, from which the others are made.
const ANY_TOKEN: u64 = mix(1, 0);
const ANY_GAP: u64 = mix(2, 0);
/// These keep the parts of a context apart from each other, and from outcomes.
const GAPS: u64 = 1 << 32;
const NEIGHBOURS: u64 = 2 << 32;

fn line_break(phrase: Phrase, word: Word) -> Observation<3> {
    let after_one = mix(ANY_GAP, u64::from(phrase.last.0) + NEIGHBOURS);
    let after_two = mix(after_one, u64::from(phrase.earlier.0) + NEIGHBOURS);
    Observation { contexts: [ANY_GAP, after_one, after_two], outcome: word.begins_line.into() }
}

/// Multiplicative hashing, whose high bits are the good ones.
const fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(29) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
