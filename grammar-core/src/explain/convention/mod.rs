//! What a person most likely means by an ambiguous grammar.
//!
//! In `a + b • * c`, two constructs compete for `b`. The finished production *holds* it, and the
//! next token *pulls* it. Each does so with a [`Rank`], which comes of the production's shape and
//! the spelling of its tokens. The higher rank gets the operand.

mod rank;
mod spelling;

pub(super) use rank::Rank;

use crate::collections::{BitSet, IdVec};
use crate::model::{Grammar, Production, ProductionId, RuleId, RuleKind, Symbol, TerminalId};
use crate::syntax;
use rank::Vocabulary;
use spelling::is_among;

/// Which way to decide where a person could mean either.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    Likelier,
    /// An unfamiliar operator groups to the right, an unfamiliar keyword is a tight prefix, and
    /// `if` takes a whole sequence.
    Other,
}

/// A grammar, prepared for telling the shapes of its productions.
pub(super) struct Shapes<'a> {
    grammar: &'a Grammar,
    spellings: IdVec<TerminalId, Option<String>>,
    vocabulary: Vocabulary,
    /// For each rule, itself and the rules that it can be just one of.
    pub(super) descendants: IdVec<RuleId, BitSet<RuleId>>,
}

impl<'a> Shapes<'a> {
    pub(super) fn new(source: &syntax::Grammar, grammar: &'a Grammar) -> Self {
        let mut shapes = Self {
            grammar,
            spellings: spelling::spellings(source, grammar),
            vocabulary: Vocabulary::default(),
            descendants: grammar.rules.ids().map(|rule| descendants(grammar, rule)).collect(),
        };
        shapes.vocabulary.tokens.extend(shapes.spellings.iter().flatten().cloned());
        for (id, _) in grammar.live_productions() {
            for operator in shapes.operators(id) {
                shapes.vocabulary.infixes.extend(shapes.spellings[operator].clone());
            }
        }
        shapes
    }

    /// Whether `terminal` has one of the `spellings`, which have spaces between them.
    pub(super) fn is_spelled(&self, terminal: TerminalId, spellings: &str) -> bool {
        self.spellings[terminal].as_ref().is_some_and(|own| is_among(own, spellings))
    }

    /// Whether `terminal` has many texts, as a name or a number has.
    pub(super) fn is_value(&self, terminal: TerminalId) -> bool {
        self.spellings[terminal].is_none()
    }

    /// Whether the two are rules of one kind of expression.
    pub(super) fn are_related(&self, one: RuleId, other: RuleId) -> bool {
        self.descendants[one].contains(other) || self.descendants[other].contains(one)
    }

    fn is_operand(&self, symbol: Symbol, of: &Production) -> bool {
        symbol.rule().is_some_and(|rule| self.are_related(rule, of.rule))
    }

    /// Whether `production` has an operand as its last symbol, and something before it.
    pub(super) fn ends_in_operand(&self, production: ProductionId) -> bool {
        let production = &self.grammar.productions[production];
        matches!(production.symbols[..], [_, .., last] if self.is_operand(last, production))
    }

    /// The tokens that can follow the operand with which `production` begins, if it does.
    pub(super) fn operators(&self, production: ProductionId) -> Vec<TerminalId> {
        let production = &self.grammar.productions[production];
        match production.symbols[..] {
            [first, ..] if !self.is_operand(first, production) => Vec::new(),
            [_, Symbol::Terminal(operator), ..] => vec![operator],
            [_, Symbol::Rule(rule), _, ..] => self.hidden_operators(rule).unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    /// The first tokens of `rule`, if it is only a choice of operators, as `op : '+' | '-'` is.
    pub(super) fn hidden_operators(&self, rule: RuleId) -> Option<Vec<TerminalId>> {
        let mut operators = Vec::new();
        for symbols in self.descendants[rule].iter().flat_map(|rule| self.alternatives(rule)) {
            match *symbols {
                [Symbol::Rule(_)] => {}
                [Symbol::Terminal(first)] | [Symbol::Terminal(first), Symbol::Terminal(_)]
                    if !self.is_value(first) =>
                {
                    operators.push(first);
                }
                _ => return None,
            }
        }
        Some(operators)
    }

    fn alternatives(&self, rule: RuleId) -> impl Iterator<Item = &'a [Symbol]> + use<'a> {
        let grammar = self.grammar;
        grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id].symbols[..])
    }

    /// Whether `rule` grows only at its end, so that it is not ambiguous by itself.
    pub(super) fn is_list(&self, rule: RuleId) -> bool {
        let itself = Some(&Symbol::Rule(rule));
        self.alternatives(rule).any(|symbols| symbols.first() == itself)
            && self.alternatives(rule).all(|symbols| symbols.last() != itself)
    }

    /// Whether `production` ends an item of a list, and `terminal` separates its items.
    pub(super) fn is_separator(&self, production: ProductionId, terminal: TerminalId) -> bool {
        let Production { rule, symbols, .. } = &self.grammar.productions[production];
        let start = [Symbol::Rule(*rule), Symbol::Terminal(terminal)];
        let is_item = symbols.len() == 1 || symbols.starts_with(&start);
        is_item
            && self.is_list(*rule)
            && self.alternatives(*rule).any(|symbols| symbols.starts_with(&start))
    }

    fn infix(&self, terminal: TerminalId) -> Option<Rank> {
        self.vocabulary.infix(self.spellings[terminal].as_ref()?)
    }

    /// Whether `terminal` is spelled as an operator of logic or arithmetic.
    pub(super) fn is_infix_operator(&self, terminal: TerminalId) -> bool {
        self.infix(terminal).is_some_and(|rank| rank >= Rank::Or)
    }

    fn is_word(&self, terminal: TerminalId) -> bool {
        self.spellings[terminal].as_ref().is_some_and(|it| it.starts_with(char::is_alphabetic))
    }

    /// How tightly `terminal` pulls the operand before it into `production`, which begins with
    /// that.
    pub(super) fn pull(&self, production: ProductionId, terminal: TerminalId) -> Rank {
        let body = &self.grammar.productions[production];
        let infix = self.infix(terminal);
        match body.symbols[1..] {
            [only @ Symbol::Rule(rule)] => {
                let is_argument = |symbols: &[Symbol]| self.is_operand(symbols[0], body);
                let items = || self.alternatives(rule).filter(|symbols| symbols.len() == 1);
                let is_closed = |symbols: &[Symbol]| matches!(symbols, [.., Symbol::Terminal(_)]);
                if self.is_operand(only, body) || items().any(is_argument) {
                    Rank::Application
                } else if self.alternatives(rule).all(is_closed) {
                    Rank::Postfix
                } else {
                    infix.unwrap_or(Rank::Postfix)
                }
            }
            _ if self.is_spelled(terminal, "( [ { ?.") => Rank::Postfix,
            // Between two operands, a dot selects a member. Where operands can also stand side by
            // side or be starred, it composes or concatenates them instead.
            [_, last] if self.is_spelled(terminal, ".") && self.is_operand(last, body) => {
                let composes = self.alternatives(body.rule).any(|symbols| match *symbols {
                    [Symbol::Rule(_), Symbol::Terminal(last)] => self.is_spelled(last, "*"),
                    [Symbol::Rule(_), last] => self.is_operand(last, body),
                    _ => false,
                });
                if composes { Rank::Unfamiliar } else { Rank::Postfix }
            }
            [_, _, _, ..] if self.is_spelled(terminal, ".") => Rank::Postfix,
            [.., last] if self.is_operand(last, body) => infix.unwrap_or(Rank::Unfamiliar),
            _ if self.is_spelled(terminal, ". -> ::") => Rank::Postfix,
            // `e is null` and `e as T` have no second operand, but still the rank of their
            // operator.
            [.., Symbol::Terminal(last)] if !self.is_word(terminal) && !self.is_value(last) => {
                Rank::Postfix
            }
            _ => infix.unwrap_or(Rank::Postfix),
        }
    }

    /// How tightly `production` holds the operand at its end. There is no one answer if a rule
    /// hides operators of several ranks.
    pub(super) fn hold(&self, production: ProductionId, guess: Guess) -> Option<Rank> {
        let body = &self.grammar.productions[production];
        let [first, .., before, Symbol::Rule(operand)] = body.symbols[..] else {
            return Some(self.hold_of_short(production, guess));
        };
        let last_token = before.terminal();
        if self.grammar.rules[body.rule].kind == RuleKind::Repetition {
            return Some(last_token.and_then(|token| self.infix(token)).unwrap_or(Rank::Binder));
        }
        if !self.ends_in_operand(production) {
            return Some(Rank::Binder);
        }
        let follows = |spellings| last_token.is_some_and(|it| self.is_spelled(it, spellings));
        let operators = self.operators(production);
        if let Some(&operator) = operators.first() {
            let rank = self.pull(production, operator);
            if rank == Rank::Postfix && follows("= := <-") {
                return Some(Rank::Assignment);
            }
            return operators.iter().all(|&it| self.pull(production, it) == rank).then_some(rank);
        }
        let rank = match first.terminal().filter(|&token| !self.is_value(token)) {
            Some(opener) => match self.opening(opener) {
                Some(rank) => rank,
                // With no `in`, a `let` is a statement.
                None if self.is_word(opener) && follows("= :=") => Rank::Control,
                None if self.is_word(opener) || follows(". -> =>") => Rank::Binder,
                None => Rank::Prefix,
            },
            None if follows("= :=") => Rank::Assignment,
            None if follows(". -> =>") => Rank::Binder,
            None => last_token.and_then(|token| self.infix(token)).unwrap_or(Rank::Control),
        };
        // Who writes `while e do statements` means all of them.
        let takes_sequence = self.is_list(operand) || guess == Guess::Other;
        Some(if rank == Rank::Control && takes_sequence { Rank::Binder } else { rank })
    }

    /// The same for a production of up to two symbols, or one that ends in a token.
    fn hold_of_short(&self, production: ProductionId, guess: Guess) -> Rank {
        let body = &self.grammar.productions[production];
        let is_repeated = self.grammar.rules[body.rule].kind == RuleKind::Repetition;
        match body.symbols[..] {
            [Symbol::Terminal(token), _] if is_repeated => {
                self.infix(token).unwrap_or(Rank::Binder)
            }
            _ if !self.ends_in_operand(production) => Rank::Binder,
            [Symbol::Terminal(token), _] if self.is_value(token) => Rank::Application,
            [Symbol::Terminal(token), _] => match self.opening(token) {
                Some(rank) => rank,
                None if self.is_word(token) && guess == Guess::Likelier => Rank::Control,
                None => Rank::Prefix,
            },
            [first, _] if self.is_operand(first, body) => Rank::Application,
            _ => Rank::Prefix,
        }
    }

    fn opening(&self, terminal: TerminalId) -> Option<Rank> {
        self.vocabulary.opening(self.spellings[terminal].as_ref()?)
    }
}

fn descendants(grammar: &Grammar, root: RuleId) -> BitSet<RuleId> {
    let mut found = BitSet::of(grammar.rules.len(), [root]);
    let mut pending = vec![root];
    while let Some(rule) = pending.pop() {
        // A list of one item is still no item.
        if grammar.rules[rule].kind == RuleKind::Repetition {
            continue;
        }
        for &id in &grammar.rules[rule].productions {
            if let [Symbol::Rule(only)] = grammar.productions[id].symbols[..]
                && found.insert(only)
            {
                pending.push(only);
            }
        }
    }
    found
}
