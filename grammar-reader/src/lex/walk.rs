//! Following a Lex scanner over every text, from one state to the next place where ours can be.
//!
//! Most matches of Lex are matches of ours, and a change of its state is a change of our mode. But
//! where a rule skips text and begins a start condition that returns no token, an *excursion*
//! begins, and our match goes on until the scanner leaves. All of a comment is then one match:
//!
//! ```text
//! "/*"           BEGIN(COMMENT);
//! <COMMENT>"*/"  BEGIN(INITIAL);      becomes     %skip r"/\*([^*]|\*+[^*/])*(\*+/?)?";
//! <COMMENT>.|\n  ;
//! ```
//!
//! `yymore` begins an excursion too. Only that kind can end in a token, whose text is thus `yytext`.
//!
//! Lex backs up to the longest match, and an automaton cannot. So each node of the walk has a list
//! of threads. The first reads on in the hope of a longer match. The second has taken the first's
//! best match so far and reads the next, and so on. When a thread matches, those after it are void.
//!
//! Lex counts a trailing context towards the longest match, and we do not. So a match that ends
//! inside another rule's context holds only if the rest of that context does not follow.

use super::automaton::{Automaton, Part};
use super::effect::Change;
use super::fault::{LexError, Obstacle, Problem};
use super::file::Condition;
use super::modes::Means;
use super::regex::Regex;
use super::scanner::{Outcome, RuleId, Scanner, State};
use grammar_core::collections::{Map, Set};
use grammar_core::lexer::{ClassId, DfaStateId};
use std::rc::Rc;

/// The most nodes of one walk.
const MOST_NODES: usize = 50_000;
/// The most threads of one node, and parts of the trailing contexts that they are inside.
const MOST_IN_NODE: usize = 2_000;

/// What must follow a match, or with `false` must not.
pub(super) type Context = Option<(Regex, bool)>;

/// A kind of match. Each becomes one pattern.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Kind {
    /// The rule that matches its start.
    pub(super) first: RuleId,
    /// After an excursion, the rule that returns its token.
    pub(super) last: Option<RuleId>,
    pub(super) context: Context,
    pub(super) outcome: Outcome,
    /// The mode after it.
    pub(super) next: State,
    pub(super) means: Means,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Match {
    pub(super) kind: Kind,
    /// False if an earlier rule matches the same text.
    pub(super) wins: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    at: DfaStateId,
    state: State,
    /// In an excursion, the rule that began it.
    opener: Option<RuleId>,
    /// What is left of each trailing context that it may be inside.
    tails: Vec<(RuleId, Regex)>,
    /// The last rule with a trailing context that was its best match.
    best_with_context: Option<RuleId>,
}

#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Node {
    threads: Vec<Thread>,
    /// What the text up to here is.
    pub(super) matches: Vec<Match>,
}

/// An automaton for all that our lexer matches in one mode. It starts at the first node.
#[derive(Default)]
pub(super) struct Walk {
    pub(super) nodes: Vec<Rc<Node>>,
    /// The transitions of each node.
    pub(super) edges: Vec<Vec<(ClassId, usize)>>,
    /// The nodes that have a transition to each.
    pub(super) sources: Vec<Vec<usize>>,
    /// The rules whose own pattern does not say where their match ends.
    pub(super) altered: Set<RuleId>,
    /// The rules that win somewhere.
    pub(super) winners: Set<RuleId>,
}

pub(super) fn from(
    mode: &State,
    scanner: &mut Scanner,
    automaton: &Automaton,
) -> Result<Walk, LexError> {
    let silent = scanner.silent_conditions();
    let mut walker = Walker { mode, scanner, automaton, silent, walk: Walk::default() };
    let start = Node { threads: vec![walker.thread(mode.clone(), None)], matches: Vec::new() };
    walker.walk.nodes.push(Rc::new(start));
    let mut numbers = Map::default();
    while let Some(node) = walker.walk.nodes.get(walker.walk.edges.len()).cloned() {
        let has_tails = node.threads.iter().any(|thread| !thread.tails.is_empty());
        // Most classes take every thread where some other class does.
        let mut known = Map::default();
        let mut edges = Vec::new();
        for (class, set) in automaton.classes.entries() {
            let character = set[0].0;
            let moves: Vec<_> = node.threads.iter().map(|it| walker.moved(it, class)).collect();
            if moves.iter().all(Option::is_none) {
                continue;
            }
            let telling = (has_tails || character == '\n').then_some(character);
            let target = known.entry((moves, telling)).or_insert_with_key(|(moves, _)| {
                let next = Rc::new(walker.step(&node, moves, character));
                *numbers.entry(next.clone()).or_insert_with(|| {
                    walker.walk.nodes.push(next);
                    walker.walk.nodes.len() - 1
                })
            });
            edges.push((class, *target));
        }
        walker.walk.edges.push(edges);
        let tails = node.threads.iter().flat_map(|thread| &thread.tails);
        let size = node.threads.len() + tails.clone().map(|(_, it)| it.size()).sum::<usize>();
        if walker.walk.nodes.len() > MOST_NODES || size > MOST_IN_NODE {
            let openers = node.threads.iter().filter_map(|thread| thread.opener);
            let line = openers.chain(tails.map(|it| it.0)).next().map(|it| walker.scanner.line(it));
            return Err(LexError { line: line.unwrap_or(1), problem: Problem::TooLarge });
        }
    }
    let mut walk = walker.walk;
    walk.sources = vec![Vec::new(); walk.nodes.len()];
    for (source, edges) in walk.edges.iter().enumerate() {
        edges.iter().for_each(|&(_, target)| walk.sources[target].push(source));
    }
    walk.sources.iter_mut().for_each(Vec::dedup);
    Ok(walk)
}

/// What follows a match of Lex.
enum After {
    /// Our match ends too, and the lexer goes to this mode.
    Mode(State, Means),
    /// Our match goes on, with the scanner in this state.
    Excursion(State),
}

struct Walker<'a> {
    mode: &'a State,
    scanner: &'a mut Scanner,
    automaton: &'a Automaton,
    /// The start conditions in which all text is skipped or refused.
    silent: Set<Condition>,
    walk: Walk,
}

impl Walker<'_> {
    fn thread(&self, state: State, opener: Option<RuleId>) -> Thread {
        let at = self.automaton.start(&state);
        Thread { at, state, opener, tails: Vec::new(), best_with_context: None }
    }

    fn moved(&self, thread: &Thread, class: ClassId) -> Option<DfaStateId> {
        self.automaton.dfa.states[thread.at].next[class]
    }

    /// The node after `character`, which takes the threads of `node` to `moves`.
    fn step(&mut self, node: &Node, moves: &[Option<DfaStateId>], character: char) -> Node {
        let mut next = Node::default();
        // The contexts that this thread or an earlier one is in the middle of.
        let mut unfinished = Vec::new();
        for (thread, at) in node.threads.iter().zip(moves) {
            let Some(at) = *at else { continue };
            let tails =
                thread.tails.iter().map(|(rule, it)| (*rule, it.after(character).non_empty()));
            let tails = tails.filter(|(_, tail)| *tail != Regex::NOTHING);
            let mut thread = Thread {
                at,
                tails: Set::from_iter(tails).iter().cloned().collect(),
                ..thread.clone()
            };
            let earlier_is_unfinished = !unfinished.is_empty();
            unfinished.extend(thread.tails.iter().cloned());
            for rule in self.automaton.matched(at, Part::Head) {
                let Some(context) = self.scanner[rule].context.clone() else { continue };
                // A pattern cannot both want one context and forbid another. Nor need it, where
                // the other is the same context of a shorter match of the same rule.
                let is_rival = |(other, tail): &(RuleId, Regex)| *other != rule || *tail != context;
                if earlier_is_unfinished || unfinished.iter().any(is_rival) {
                    self.leave_out(rule, Obstacle::RivalContexts);
                }
                thread.tails.push((rule, context.clone()));
                self.add_winner(&mut next, &thread, rule, Some((context, true)), character);
            }

            let matched = self.automaton.matched(at, Part::Whole);
            let after = self.add_matches(&mut next, &mut thread, &matched, &unfinished, character);
            // A thread that is where an earlier one is can never match before it.
            if next.threads.iter().all(|earlier| earlier.at != at) {
                next.threads.push(thread);
            }
            if !matched.is_empty() {
                next.threads.extend(after);
                break;
            }
        }
        next
    }

    /// Adds what the rules that have `matched` make of the text. Returns the thread that reads on,
    /// if an excursion begins or goes on.
    fn add_matches(
        &mut self,
        node: &mut Node,
        thread: &mut Thread,
        matched: &[RuleId],
        unfinished: &[(RuleId, Regex)],
        last: char,
    ) -> Option<Thread> {
        let &winner = matched.first()?;
        let has_context = self.scanner[winner].context.is_some();
        let rival = Regex::choice(unfinished.iter().map(|(_, tail)| tail.clone()));
        let is_plain = !has_context && rival == Regex::NOTHING;
        let mut after = None;
        if has_context {
            // Of two contexts after one text we take the earlier rule's, and Lex the longer.
            if thread.best_with_context.replace(winner).is_some_and(|shorter| shorter < winner) {
                self.leave_out(winner, Obstacle::RivalContexts);
            }
        } else {
            let context = (!is_plain).then_some((rival, false));
            after = self.add_winner(node, thread, winner, context, last);
        }
        for &rule in matched {
            if self.scanner[rule].context.is_some() {
                continue;
            }
            // A loser may keep the text in its pattern, which stays simple, if the winner is sure.
            if !is_plain {
                self.walk.altered.extend(thread.opener.is_none().then_some(rule));
            } else if rule != winner {
                let (kind, _) = self.kind(thread, rule, None, last, false);
                if thread.opener.is_none() || kind.last.is_some() {
                    node.matches.push(Match { kind, wins: false });
                }
            }
        }
        after.map(|state| self.thread(state, thread.opener.or(Some(winner))))
    }

    /// Returns the state in which an excursion goes on.
    fn add_winner(
        &mut self,
        node: &mut Node,
        thread: &Thread,
        rule: RuleId,
        context: Context,
        last: char,
    ) -> Option<State> {
        let (kind, away) = self.kind(thread, rule, context, last, true);
        node.matches.push(Match { kind, wins: true });
        self.walk.winners.insert(rule);
        self.walk.altered.extend(thread.opener);
        away
    }

    /// The kind of the match of `rule` that ends with `last`, and the state of any excursion then.
    fn kind(
        &mut self,
        thread: &Thread,
        rule: RuleId,
        context: Context,
        last: char,
        wins: bool,
    ) -> (Kind, Option<State>) {
        let (outcome, after) = match self.after(thread, rule, &context, last) {
            Ok(after) => (self.scanner[rule].outcome, after),
            Err(obstacle) => {
                let outcome = if wins { self.leave_out(rule, obstacle) } else { Outcome::Refused };
                (outcome, After::Mode(self.mode.clone(), Means::Any))
            }
        };
        let first = thread.opener.unwrap_or(rule);
        match after {
            After::Mode(next, means) => {
                let last = thread.opener.filter(|_| outcome != Outcome::Skip).map(|_| rule);
                (Kind { first, last, context, outcome, next, means }, None)
            }
            // Every character continues an excursion, so only the end of the input stops it here.
            After::Excursion(state) => {
                let (outcome, _) = self.scanner.ending(&state);
                let next = self.mode.clone();
                (Kind { first, last: None, context, outcome, next, means: Means::Any }, Some(state))
            }
        }
    }

    fn after(
        &self,
        thread: &Thread,
        rule: RuleId,
        context: &Context,
        last: char,
    ) -> Result<After, Obstacle> {
        let rule = &self.scanner[rule];
        let stay = |means| Ok(After::Mode(self.mode.clone(), means));
        if rule.is_final {
            return stay(Means::Any);
        }
        let next = match self.scanner.after(&thread.state, &rule.changes, last) {
            Ok(next) => next,
            Err(obstacle) if !self.scanner.shares_stack => return Err(obstacle),
            Err(Obstacle::EmptyStack) if rule.changes == [Change::Pop] => return stay(Means::Pop),
            Err(_) => return Err(Obstacle::EndlessStack),
        };

        // An excursion cannot go on after a context, since it would have to read that again.
        let wants_context = matches!(context, Some((_, true)));
        if rule.keeps_text && wants_context {
            return Err(Obstacle::Uses("yymore".to_owned()));
        }
        let is_silent = |state: &State| self.silent.contains(&state.condition);
        let is_away = is_silent(&next) && !is_silent(self.mode);
        if rule.outcome == Outcome::Skip && !wants_context && (rule.keeps_text || is_away) {
            return Ok(After::Excursion(next));
        }

        if !self.scanner.shares_stack || next == *self.mode {
            Ok(After::Mode(next, Means::Any))
        } else if next.stack == [self.mode.condition] {
            Ok(After::Mode(State { stack: Vec::new(), ..next }, Means::Push))
        } else {
            Err(Obstacle::EndlessStack)
        }
    }

    fn leave_out(&mut self, rule: RuleId, obstacle: Obstacle) -> Outcome {
        self.scanner.untranslated(self.scanner.line(rule), obstacle)
    }
}
