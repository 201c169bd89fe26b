//! The cheapest derivation of a tree that the parser would find again.
//!
//! An LR parser finds a derivation if its table shifts each token, and reduces each production before
//! the token that follows it. For one value that depends only on the state in which its text begins,
//! and on the terminal after its text. So those make a *question*, whose answer is kept. The grammar
//! bounds the questions about one value, and so time is linear.
//!
//! Precedence needs no code here, since it is in the table. For `Mul(Add(a, b), c)`:
//!
//! | question | form | outcome |
//! |---|---|---|
//! | `Add` before `*` | `expr '+' expr` | The table shifts the `*` and does not reduce, so it fails |
//! | | `'(' expr ')'` | Asks for `Add` before `)`, where the first form does |
//!
//! A production's states follow from left to right, but the terminal after a symbol is known only
//! once the symbols to its right are derived. So those go from right to left, and an answer has a
//! derivation for each terminal that it can begin with.

use super::PrintError;
use super::derivation::{Cost, Derivation, Derivations, Element, Piece, offer};
use super::number_map::NumberMap;
use super::place::place;
use super::subject::Subject;
use grammar_runtime::__private::{ValueId, ValueKind};
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::print::{Bracket, Form, Goal, PrintTable, Step};
use grammar_tables::{Production, Terminal};
use std::ops::Range;

/// How hard the search tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// No brackets that make a node. If that serves, it is the best, and saves many questions.
    Least,
    /// One pair of brackets around a value, and any action of a fork. That nearly always serves.
    Usual,
    /// Several pairs, and one around all that meets a fork, where GLR may prefer another reading.
    Thorough,
}

/// The pairs that a thorough search allows beyond those that lead from one rule to another.
const SPARE_BRACKETS: u32 = 2;

impl Effort {
    fn most_brackets(self, table: &PrintTable) -> u32 {
        match self {
            Self::Least | Self::Usual => 1,
            Self::Thorough => {
                // The only way to a value's own form may lead through each of these goals.
                let is_transparent = |form: &Form| form.bracket == Bracket::Transparent;
                let goals = table.goals.iter().filter(|forms| forms.iter().any(is_transparent));
                goals.count().max(1) as u32 + SPARE_BRACKETS
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Question {
    value: ValueId,
    goal: Goal,
    state: State,
    next: Terminal,
    /// The pairs that are around the value already. Their bound keeps a question from asking itself.
    brackets: u32,
}

/// Why there is no derivation. Of several, the greatest is told, since a value fails if a part does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Blame {
    /// How far `value` is from the root.
    depth: u32,
    value: ValueId,
    /// Whether a form suits the value, and it is the parser's table that does not take it.
    has_form: bool,
}

impl Blame {
    /// No form suits `value`.
    fn unsuited(subject: &Subject<'_>, value: ValueId) -> Self {
        let value = subject.owner(value);
        Self { depth: subject.depth(value), value, has_form: false }
    }
}

/// Why a form gives no derivation.
enum Halt {
    /// Questions that come first have been put on the stack.
    Waiting,
    Failed(Option<Blame>),
}

struct Search<'a, 'tree> {
    subject: &'a mut Subject<'tree>,
    lr: &'static LrTable<'static>,
    effort: Effort,
    /// The most pairs around one value.
    most_brackets: u32,
    /// Each is a stretch of `found`.
    answers: NumberMap<Question, Result<Range<usize>, Blame>>,
    found: Vec<Derivation>,
    derivations: Derivations,
    /// The open questions, in place of recursion. One that must wait is worked out again later.
    stack: Vec<Question>,
}

/// The pieces of the best derivation of `subject`.
pub(super) fn derive(subject: &mut Subject<'_>, effort: Effort) -> Result<Vec<Piece>, PrintError> {
    let printer = subject.printer;
    let lr = &printer.grammar.recovery.language.parser;
    let step = subject.table.entries[printer.entry.0 as usize];
    let root = subject.root;
    let mut search = Search {
        most_brackets: effort.most_brackets(subject.table),
        subject,
        lr,
        effort,
        answers: NumberMap::default(),
        found: Vec::new(),
        derivations: Derivations::default(),
        stack: Vec::new(),
    };
    let end = [Derivation { first: Terminal::END, cost: Cost::default(), start: None }];
    let symbol = Symbol { step, value: root, state: lr.start(printer.entry), brackets: 0 };
    let outcome = loop {
        match search.prepend(symbol, root, &end) {
            Err(Halt::Waiting) => search.answer_all(),
            Err(Halt::Failed(blame)) => break Err(blame),
            Ok(all) => break all.into_iter().min_by_key(|it| it.cost).ok_or(None),
        }
    };
    let blame = match outcome {
        Ok(best) => return Ok(search.derivations.pieces(best.start, search.subject)),
        Err(blame) => blame.unwrap_or(Blame::unsuited(subject, root)),
    };
    let place = place(subject, blame.value);
    let is_empty_list =
        subject.kind(blame.value) == ValueKind::List && subject.parts(blame.value).is_empty();
    Err(match blame.has_form {
        true => PrintError::NoBrackets { place },
        false if is_empty_list => PrintError::EmptyList { place },
        false => PrintError::NoAlternative { place },
    })
}

/// A symbol of a form, with its value and the state before it.
#[derive(Clone, Copy)]
struct Symbol {
    step: Step,
    value: ValueId,
    state: State,
    brackets: u32,
}

impl Search<'_, '_> {
    fn answer_all(&mut self) {
        while let Some(&question) = self.stack.last() {
            if self.answers.contains_key(&question) || self.answer(question) {
                self.stack.pop();
            }
        }
    }

    /// Answers `question`, or returns `false` if others must come first.
    fn answer(&mut self, question: Question) -> bool {
        let mut best = Vec::new();
        let mut blame = None;
        let mut is_waiting = false;
        let links_before = self.derivations.len();
        for form in &self.subject.table.goals[question.goal.0 as usize] {
            match self.by_form(form, question) {
                Ok(all) => all.into_iter().for_each(|it| offer(&mut best, it)),
                Err(Halt::Waiting) => is_waiting = true,
                Err(Halt::Failed(cause)) => blame = blame.max(cause),
            }
        }
        if is_waiting {
            self.derivations.truncate(links_before);
            return false;
        }
        let own = Blame::unsuited(self.subject, question.value);
        let stretch = self.found.len()..self.found.len() + best.len();
        let answer = if best.is_empty() { Err(blame.unwrap_or(own)) } else { Ok(stretch) };
        self.found.extend(best);
        self.answers.insert(question, answer);
        true
    }

    fn by_form(&mut self, form: &Form, question: Question) -> Result<Vec<Derivation>, Halt> {
        let brackets = question.brackets + u32::from(form.bracket != Bracket::None);
        let is_ruled_out = self.effort == Effort::Least && form.bracket == Bracket::Wrapping;
        if is_ruled_out || brackets > self.most_brackets {
            return Err(Halt::Failed(None));
        }
        let values = self.subject.take_apart(form, question.value).ok_or(Halt::Failed(None))?;
        let owner = self.subject.owner(question.value);
        let refusal = Blame { has_form: true, ..Blame::unsuited(self.subject, owner) };

        // From left to right, the table must shift each token, and at the end it must reduce.
        let wrappings = u32::from(form.bracket == Bracket::Wrapping);
        let mut cost = Cost { wrappings, ..Cost::default() };
        let mut symbols = Vec::with_capacity(values.len());
        let mut state = question.state;
        for (&step, value) in form.steps.iter().zip(values) {
            let brackets = if value == question.value { brackets } else { 0 };
            symbols.push(Symbol { step, value, state, brackets });
            state = self.after(state, step, &mut cost).ok_or(Halt::Failed(Some(refusal)))?;
        }
        if !self.reduces(state, form.production, question.next, &mut cost) {
            return Err(Halt::Failed(Some(refusal)));
        }

        // Brackets leave a fork no rival that reaches out of them.
        if self.effort != Effort::Thorough || question.brackets > 0 {
            cost.forks = 0;
        }

        // From right to left, each symbol is derived before each terminal that the rest can begin with.
        let mut rests = vec![Derivation { first: question.next, cost, start: None }];
        for &symbol in symbols.iter().rev() {
            rests = self.prepend(symbol, owner, &rests)?;
        }
        for rest in &mut rests {
            let element = Element::Production(form.production);
            rest.start = Some(self.derivations.link(element, owner, rest.start));
        }
        Ok(rests)
    }

    /// The best derivations of `symbol`, which is a part of `owner`, and then one of the `rests`.
    fn prepend(
        &mut self,
        symbol: Symbol,
        owner: ValueId,
        rests: &[Derivation],
    ) -> Result<Vec<Derivation>, Halt> {
        let Symbol { step, value, state, brackets } = symbol;
        let Step::Goal(goal) = step else { return self.prepend_leaf(symbol, owner, rests) };
        let question =
            |rest: &Derivation| Question { value, goal, state, next: rest.first, brackets };
        let mut best = Vec::new();
        let mut blame = None;
        let open_before = self.stack.len();
        for rest in rests {
            match self.answers.get(&question(rest)) {
                None => self.stack.push(question(rest)),
                // An empty list fails as `item+` even where another production leaves that out.
                Some(Err(cause)) if self.subject.is_allowed_empty(cause.value) => {}
                Some(Err(cause)) => blame = blame.max(Some(*cause)),
                Some(Ok(stretch)) => {
                    for own in &self.found[stretch.clone()] {
                        let start =
                            self.derivations.link(Element::Inner(own.start), value, rest.start);
                        let cost = own.cost + rest.cost;
                        offer(&mut best, Derivation { first: own.first, cost, start: Some(start) });
                    }
                }
            }
        }
        if self.stack.len() > open_before {
            return Err(Halt::Waiting);
        }
        if best.is_empty() { Err(Halt::Failed(blame)) } else { Ok(best) }
    }

    fn prepend_leaf(
        &mut self,
        Symbol { step, value, .. }: Symbol,
        owner: ValueId,
        rests: &[Derivation],
    ) -> Result<Vec<Derivation>, Halt> {
        let text = || {
            let blame = Blame::unsuited(self.subject, value);
            self.subject.text(value, step).ok_or(Halt::Failed(Some(blame)))
        };
        let mut cost = Cost { tokens: 1, ..Cost::default() };
        let (first, value) = match step {
            Step::Fixed(terminal) => (Some(terminal), owner),
            Step::Token(terminal) => {
                cost.doubts = u32::from(!self.subject.is_token(terminal, &text()?));
                (Some(terminal), value)
            }
            Step::Written(_) | Step::Goal(_) => {
                let (first, _) = self.subject.printer.grammar.first_token(&text()?, None);
                // A text that begins with no token is for the check to refuse.
                (Some(first).filter(|&it| it >= Terminal::FIRST_DECLARED), value)
            }
        };
        let mut best = Vec::new();
        for rest in rests {
            let start = Some(self.derivations.link(Element::Leaf(step), value, rest.start));
            let first = first.unwrap_or(rest.first);
            offer(&mut best, Derivation { first, cost: cost + rest.cost, start });
        }
        Ok(best)
    }

    /// The state after the symbol of `step`, unless the table would not shift it.
    fn after(&self, state: State, step: Step, cost: &mut Cost) -> Option<State> {
        let rule = match step {
            Step::Fixed(terminal) | Step::Token(terminal) => {
                let shift = |action| if let Action::Shift(to) = action { Some(to) } else { None };
                return self.pick(state, terminal, cost, shift);
            }
            Step::Written(rule) => rule,
            Step::Goal(goal) => self.subject.table.rules[goal.0 as usize],
        };
        Some(self.lr.goto(state, rule))
    }

    fn reduces(
        &self,
        state: State,
        production: Production,
        next: Terminal,
        cost: &mut Cost,
    ) -> bool {
        let is_own = |action| (action == Action::Reduce(production)).then_some(());
        self.pick(state, next, cost, is_own).is_some()
    }

    /// What `wanted` makes of the action of this cell, or of one action of its fork.
    fn pick<T>(
        &self,
        state: State,
        terminal: Terminal,
        cost: &mut Cost,
        wanted: impl Fn(Action) -> Option<T>,
    ) -> Option<T> {
        match (self.lr.action(state, terminal), &self.subject.printer.forks) {
            (Action::Error, Some(forks)) => {
                cost.forks += 1;
                forks.actions(state, terminal).find_map(wanted)
            }
            (action, _) => wanted(action),
        }
    }
}
