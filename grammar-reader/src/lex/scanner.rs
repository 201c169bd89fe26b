//! The meaning of a Lex file: its rules with what they do.

use super::action::Actions;
use super::c::{self, Definitions};
use super::effect::{Change, Effect};
use super::fault::{Gap, Obstacle, Source};
use super::file::{self, Condition, File};
use super::regex::Regex;
use super::vocabulary::{Value, Vocabulary};
use crate::bison::Code;
use grammar_core::collections::Set;
use grammar_core::model::TerminalId;
use std::collections::BTreeSet;

/// A [`Rule`]. Of two that match the same text, the lower wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct RuleId(usize);

/// What becomes of some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Outcome {
    Skip,
    Token(TerminalId),
    /// A token that the parser never takes.
    Refused,
    /// The same, where the input ends in a start condition in which it must not.
    Unclosed,
    /// The same, for the rule on this line, which has a [`Gap`].
    Untranslated(usize),
}

#[derive(Clone)]
pub(super) struct Rule {
    /// Its line, unless it is Lex's default rule.
    pub(super) line: Option<usize>,
    pub(super) conditions: Vec<Condition>,
    pub(super) is_anchored: bool,
    pub(super) head: Regex,
    pub(super) context: Option<Regex>,
    pub(super) outcome: Outcome,
    pub(super) changes: Vec<Change>,
    /// Whether it calls `yymore`, so that its text is the start of the next match's.
    pub(super) keeps_text: bool,
    /// Whether it returns a token at which the parse fails, so that the next state does not matter.
    pub(super) is_final: bool,
}

/// What the scanner remembers between two matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub(super) condition: Condition,
    /// What `yy_push_state` has saved.
    pub(super) stack: Vec<Condition>,
    /// Whether rules with `^` can match: there are some, and a line starts here.
    pub(super) is_line_start: bool,
}

#[derive(Clone)]
pub(super) struct Scanner {
    rules: Vec<Rule>,
    /// For each start condition, its rules with `^`.
    anchored: Vec<Vec<RuleId>>,
    /// For each start condition, the line and the effect of its `<<EOF>>` rule.
    endings: Vec<Option<(usize, Effect)>>,
    /// The token that stands for the end of the input.
    pub(super) end: Option<TerminalId>,
    pub(super) gaps: BTreeSet<Gap>,
    /// Whether our stack of modes stands for that of `yy_push_state`. Then it can be of any depth,
    /// but no token can jump. Otherwise each content of Lex's stack is a mode.
    pub(super) shares_stack: bool,
}

impl std::ops::Index<RuleId> for Scanner {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }
}

impl Scanner {
    pub(super) fn of(file: &File<'_>, vocabulary: &Vocabulary<'_>) -> Self {
        let mut definitions = Definitions::default();
        for &(line, code) in file.code.iter().chain(&file.opening_code) {
            definitions.read(Source::Lex, line, code);
        }
        // A `yyerror` that stops the program is often in the Bison file.
        for Code { line, text } in &vocabulary.c_part.definitions {
            definitions.read(Source::Bison, *line, text);
        }
        let mut actions = Actions::new(file, vocabulary, &definitions);

        // Once an action has returned the end of the input, the scanner is in one more condition.
        let ended = Condition(file.conditions.len());
        let mut scanner = Self {
            rules: Vec::new(),
            anchored: vec![Vec::new(); ended.0 + 1],
            endings: vec![None; ended.0 + 1],
            end: vocabulary.end,
            shares_stack: false,
            gaps: file.gaps.iter().cloned().collect(),
        };
        for rule in &file.rules {
            let effect = actions.effect(&c::tokens(rule.action));
            scanner.add(file, vocabulary, rule, effect);
        }
        let unmatched = if file.refuses_unmatched { Outcome::Refused } else { Outcome::Skip };
        scanner.add_default((0..ended.0).map(Condition).collect(), unmatched);
        scanner.add_default(vec![ended], Outcome::Skip);

        if let Some((_, Effect { value: Ok(Value::Token(last)), .. })) = scanner.endings[0] {
            scanner.end =
                scanner.end.or((!vocabulary.is_refused(Value::Token(last))).then_some(last));
        }
        scanner.check_other_code(file, &definitions, &mut actions);
        scanner.check_parser(&vocabulary.c_part.actions, &mut actions);
        scanner
    }

    fn add(
        &mut self,
        file: &File<'_>,
        vocabulary: &Vocabulary<'_>,
        written: &file::Rule<'_>,
        effect: Effect,
    ) {
        let line = written.line;
        let Some(pattern) = &written.pattern else { return self.add_ending(file, written, effect) };
        let mut conditions = written.conditions.clone();
        if conditions.is_empty() {
            let all = file.conditions.iter().enumerate();
            conditions.extend(all.filter(|(_, it)| it.1).map(|(index, _)| Condition(index)));
        }
        if pattern.has_bytes {
            self.gaps.insert(Gap::in_lex(line, Obstacle::Bytes));
        }
        if effect.has_check && effect.value.is_ok() {
            self.gaps.insert(Gap::in_lex(line, Obstacle::Check));
        }
        // `yymore` is followed only where it gathers the text of another start condition.
        let is_away = match effect.changes.last() {
            Some(&change) => change != Change::Begin(Condition::INITIAL),
            None => !conditions.contains(&Condition::INITIAL),
        };
        let mut value = effect.value;
        if effect.keeps_text && !(is_away && value == Ok(Value::Nothing)) {
            value = value.and(Err(Obstacle::Uses("yymore".to_owned())));
        }
        if pattern
            .context
            .as_ref()
            .is_some_and(|it| it.matches_empty() || pattern.head.matches_empty())
        {
            value = Err(Obstacle::EmptyPart);
        }
        let mut rule = Rule {
            line: Some(line),
            conditions,
            is_anchored: pattern.is_anchored,
            // An empty match never wins, since the default rule matches one character.
            head: pattern.head.non_empty(),
            context: pattern.context.clone().filter(|context| !context.matches_empty()),
            outcome: Outcome::Refused,
            keeps_text: effect.keeps_text && value.is_ok(),
            is_final: match value {
                Ok(value) => value == Value::Failure || vocabulary.is_refused(value),
                // Its mode is worth having for whoever finishes the translation.
                Err(_) => effect.changes.is_empty(),
            },
            changes: effect.changes,
        };
        match value {
            Ok(Value::Nothing) => rule.outcome = Outcome::Skip,
            Ok(Value::Token(terminal)) => rule.outcome = Outcome::Token(terminal),
            Ok(Value::Invalid | Value::Failure) => {}
            Ok(Value::End) => {
                rule.outcome = Outcome::Skip;
                rule.changes = vec![Change::Begin(Condition(file.conditions.len()))];
            }
            // One rule for each character of the grammar comes before that for all the others.
            Ok(Value::FirstCharacter) => {
                for (&first, &terminal) in vocabulary.characters.iter().filter(|it| it.0.is_ascii())
                {
                    let head = Regex::sequence([Regex::character(first), rule.head.after(first)]);
                    self.push(Rule { head, outcome: Outcome::Token(terminal), ..rule.clone() });
                }
                rule.is_final = true;
            }
            Err(obstacle) => rule.outcome = self.untranslated(line, obstacle),
        }
        self.push(rule);
    }

    /// A rule that names no start condition is for all those that have no other.
    fn add_ending(&mut self, file: &File<'_>, rule: &file::Rule<'_>, effect: Effect) {
        if let Some(obstacle) =
            effect.value.clone().err().or(effect.has_check.then_some(Obstacle::Check))
        {
            self.untranslated(rule.line, obstacle);
        }
        for (index, ending) in self.endings[..file.conditions.len()].iter_mut().enumerate() {
            let is_left = rule.conditions.is_empty() && ending.is_none();
            if is_left || rule.conditions.contains(&Condition(index)) {
                *ending = Some((rule.line, effect.clone()));
            }
        }
    }

    fn add_default(&mut self, conditions: Vec<Condition>, outcome: Outcome) {
        self.push(Rule {
            line: None,
            conditions,
            is_anchored: false,
            head: Regex::any(),
            context: None,
            outcome,
            changes: Vec::new(),
            keeps_text: false,
            is_final: outcome == Outcome::Refused,
        });
    }

    fn push(&mut self, rule: Rule) {
        if rule.head == Regex::NOTHING || rule.context == Some(Regex::NOTHING) {
            return;
        }
        for condition in rule.conditions.iter().filter(|_| rule.is_anchored) {
            self.anchored[condition.0].push(RuleId(self.rules.len()));
        }
        self.rules.push(rule);
    }

    /// Lists the code that acts on the scanner from outside its actions.
    fn check_other_code(
        &mut self,
        file: &File<'_>,
        definitions: &Definitions,
        actions: &mut Actions<'_>,
    ) {
        let mut report = |source, line, name: &str| {
            let obstacle = Obstacle::OutsideRules(name.to_owned());
            self.gaps.insert(Gap { source, line, obstacle });
        };
        let hooks = ["YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"].into_iter().filter_map(|name| {
            definitions.macros.get(name).map(|it| (it.source, it.line, name, it.body.clone()))
        });
        let opening = file
            .opening_code
            .iter()
            .map(|&(line, code)| (Source::Lex, line, "yylex", c::tokens(&format!("\n{code}"))));
        for (source, line, name, code) in hooks.chain(opening) {
            if actions.effect(&code) != Effect::NONE {
                report(source, line, name);
            }
        }
        // The parser's actions may call these. One that only begins INITIAL makes a fresh start.
        let begins = |function: &c::Definition| {
            function.body.windows(3).any(|it| {
                let target = if it[1] == "(" { &it[2] } else { &it[1] };
                let is_change = ["BEGIN", "yy_push_state", "yy_pop_state"].contains(&&*it[0]);
                is_change && file.condition(target) != Some(Condition::INITIAL)
            })
        };
        for (name, function) in definitions.functions.iter() {
            if begins(function) && !actions.called.contains(name) {
                report(function.source, function.line, name);
            }
        }
    }

    /// Lists the actions of the parser that change the start condition, or call what does.
    fn check_parser(&mut self, parser_actions: &[Code], actions: &mut Actions<'_>) {
        for Code { line, text } in parser_actions {
            if actions.may_change_condition(&c::tokens(text)) {
                let obstacle = Obstacle::BeginInParser;
                self.gaps.insert(Gap { source: Source::Bison, line: *line, obstacle });
            }
        }
    }

    /// Lists the rule on `line` among the gaps, and returns what becomes of its text.
    pub(super) fn untranslated(&mut self, line: usize, obstacle: Obstacle) -> Outcome {
        self.gaps.insert(Gap::in_lex(line, obstacle));
        Outcome::Untranslated(line)
    }

    /// Stops following `rule`. Returns whether that changes anything.
    pub(super) fn give_up(&mut self, rule: RuleId, obstacle: Obstacle) -> bool {
        let Some(line) = self[rule].line else { return false };
        let outcome = self.untranslated(line, obstacle);
        let rule = &mut self.rules[rule.0];
        rule.is_final = true;
        rule.keeps_text = false;
        let had_changes = !std::mem::take(&mut rule.changes).is_empty();
        std::mem::replace(&mut rule.outcome, outcome) != outcome || had_changes
    }

    pub(super) fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId(index), rule))
    }

    /// Each start condition, and once more with `true` if it has rules with `^`.
    pub(super) fn starts(&self) -> Vec<(Condition, bool)> {
        let conditions = (0..self.anchored.len()).map(Condition);
        let both = conditions.flat_map(|condition| [(condition, false), (condition, true)]);
        both.filter(|&(it, is_line_start)| !is_line_start || !self.anchored[it.0].is_empty())
            .collect()
    }

    /// The line to blame for what `rule` begins. The default rule begins something only by `^`.
    pub(super) fn line(&self, rule: RuleId) -> usize {
        let anchored = || self.rules.iter().find(|it| it.is_anchored)?.line;
        self[rule].line.or_else(anchored).unwrap_or(1)
    }

    pub(super) fn first_state(&self) -> State {
        let is_line_start = !self.anchored[0].is_empty();
        State { condition: Condition::INITIAL, stack: Vec::new(), is_line_start }
    }

    /// The state after a match that ends with `last` and makes `changes`.
    pub(super) fn after(
        &self,
        state: &State,
        changes: &[Change],
        last: char,
    ) -> Result<State, Obstacle> {
        let State { mut condition, mut stack, .. } = state.clone();
        for &change in changes {
            condition = match change {
                Change::Begin(next) => next,
                Change::Push(_) if stack.contains(&condition) => {
                    return Err(Obstacle::EndlessStack);
                }
                Change::Push(next) => {
                    stack.push(condition);
                    next
                }
                Change::Pop => stack.pop().ok_or(Obstacle::EmptyStack)?,
            };
        }
        let is_line_start = last == '\n' && !self.anchored[condition.0].is_empty();
        Ok(State { condition, stack, is_line_start })
    }

    /// The start conditions in which no text becomes a token, or a part of one.
    pub(super) fn silent_conditions(&self) -> Set<Condition> {
        let is_token = |outcome| matches!(outcome, Outcome::Token(_) | Outcome::Untranslated(_));
        let giving = self.rules.iter().filter(|rule| rule.keeps_text || is_token(rule.outcome));
        let giving: Set<_> = giving.flat_map(|rule| rule.conditions.iter().copied()).collect();
        let is_silent = |&condition: &Condition| {
            let state = State { condition, stack: Vec::new(), is_line_start: false };
            !giving.contains(&condition) && !matches!(self.ending(&state).0, Outcome::Token(_))
        };
        (0..self.anchored.len()).map(Condition).filter(is_silent).collect()
    }

    /// What the end of the input makes of the text that has led to `state`, and by which line.
    pub(super) fn ending(&self, state: &State) -> (Outcome, usize) {
        let mut state = state.clone();
        let mut last = (Outcome::Skip, 0);
        // An action that does not end the input is followed by that of the next start condition.
        for _ in 0..self.endings.len() {
            let Some((line, effect)) = &self.endings[state.condition.0] else { return last };
            match effect.value {
                Ok(Value::End) => return last,
                Ok(Value::Token(terminal)) if Some(terminal) == self.end => return last,
                Ok(Value::Token(terminal)) if last.0 == Outcome::Skip => {
                    last = (Outcome::Token(terminal), *line)
                }
                Ok(Value::Nothing) => last.1 = *line,
                Ok(_) => return (Outcome::Unclosed, *line),
                Err(_) if last.0 == Outcome::Skip => return (Outcome::Untranslated(*line), *line),
                Err(_) => return last,
            }
            let Ok(next) = self.after(&state, &effect.changes, ' ') else { break };
            state = next;
        }
        (Outcome::Unclosed, last.1)
    }
}
