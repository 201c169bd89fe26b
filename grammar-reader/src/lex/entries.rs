//! The patterns of our lexer, in their order, and the modes that each is in.

use super::automaton::Automaton;
use super::eliminate;
use super::fault::{LexError, MOST_MODES, Obstacle, Problem};
use super::modes::{Jump, ModeId};
use super::regex::Regex;
use super::scanner::{Outcome, RuleId, Scanner, State};
use super::walk::{self, Context, Kind, Walk};
use grammar_core::collections::{Map, Set};
use std::collections::BTreeSet;

/// How often the translation starts again with some rules left out.
const MOST_ROUNDS: usize = 8;

/// One pattern of our lexer.
#[derive(Clone)]
pub(super) struct Entry {
    /// The rule at whose place it stands.
    pub(super) rule: RuleId,
    /// After an excursion, the rule that returns its token.
    last: Option<RuleId>,
    pub(super) regex: Regex,
    pub(super) context: Context,
    pub(super) outcome: Outcome,
    /// The modes that it is in, each with the one that it leads to.
    pub(super) jumps: BTreeSet<Jump>,
    /// Whether its pattern is not that of its rule.
    pub(super) is_derived: bool,
    /// The nodes of each mode's walk that it matches in. Entries compete where they share one.
    places: BTreeSet<(ModeId, usize)>,
}

impl Entry {
    pub(super) fn wants_context(&self) -> bool {
        matches!(self.context, Some((_, true)))
    }

    pub(super) fn competes_with(&self, other: &Self) -> bool {
        !self.places.is_disjoint(&other.places)
    }

    /// Whether one declaration can stand for both.
    fn can_join(&self, other: &Self) -> bool {
        let shares_mode =
            || self.jumps.iter().any(|own| other.jumps.iter().any(|jump| jump.from == own.from));
        let is_alike = self.outcome == other.outcome && self.context == other.context;
        is_alike && (self.jumps == other.jumps || (self.regex == other.regex && !shares_mode()))
    }

    fn join(&mut self, other: Self) {
        self.regex = Regex::choice([self.regex.clone(), other.regex]);
        self.jumps.extend(other.jumps);
        self.places.extend(other.places);
        self.is_derived |= other.is_derived;
    }
}

#[derive(Default)]
pub(super) struct Lexer {
    /// The state of the scanner that each mode stands for.
    pub(super) modes: Vec<State>,
    pub(super) entries: Vec<Entry>,
    /// The rules that match some text.
    pub(super) winners: Set<RuleId>,
}

pub(super) fn of(scanner: &mut Scanner) -> Result<Lexer, LexError> {
    let automaton = Automaton::of(scanner)?;
    let mut sharing = scanner.clone();
    sharing.shares_stack = true;
    let lexer = without_long_excursions(scanner, &automaton);
    // Where pushes have no bound, our own stack may do better. It cannot also track `^`.
    let is_endless = scanner.gaps.iter().any(|gap| gap.obstacle == Obstacle::EndlessStack);
    if is_endless
        && scanner.rules().all(|(_, rule)| !rule.is_anchored)
        && let Ok(shared) = without_long_excursions(&mut sharing, &automaton)
        && (lexer.is_err() || sharing.gaps.len() < scanner.gaps.len())
    {
        *scanner = sharing;
        return Ok(shared);
    }
    lexer
}

fn without_long_excursions(
    scanner: &mut Scanner,
    automaton: &Automaton,
) -> Result<Lexer, LexError> {
    let mut round = 1;
    loop {
        let (lexer, too_large) = attempt(scanner, automaton)?;
        if too_large.iter().len() == 0 {
            return Ok(lexer);
        }
        for &rule in too_large.iter() {
            if !scanner.give_up(rule, Obstacle::LongExcursion) || round == MOST_ROUNDS {
                let line = scanner.line(rule);
                return Err(LexError { line, problem: Problem::TooLarge });
            }
        }
        round += 1;
    }
}

/// The lexer, and the rules for which it lacks a pattern because that would be too large.
fn attempt(scanner: &mut Scanner, automaton: &Automaton) -> Result<(Lexer, Set<RuleId>), LexError> {
    let mut lexer = Lexer { modes: vec![scanner.first_state()], ..Lexer::default() };
    let mut too_large = Set::default();
    let mut from = ModeId::MAIN;
    while let Some(mode) = lexer.modes.get(from.0).cloned() {
        match scanner.ending(&mode) {
            (Outcome::Unclosed, _) if can_refuse_end(scanner) => {}
            (Outcome::Token(_) | Outcome::Unclosed, line) => {
                scanner.untranslated(line, Obstacle::EndInMode);
            }
            _ => {}
        }
        let walk = walk::from(&mode, scanner, automaton)?;
        lexer.winners.extend(walk.winners.iter().copied());
        let kinds = kinds(&walk);
        let mut kinds_of_rule = Map::<RuleId, usize>::default();
        kinds.keys().for_each(|kind| *kinds_of_rule.entry(kind.first).or_default() += 1);
        for (kind, (nodes, _)) in kinds.iter().filter(|(_, (_, wins))| *wins) {
            let rule = kind.first;
            let is_derived = walk.altered.contains(&rule) || kinds_of_rule.get(&rule) != Some(&1);
            let regex = match is_derived {
                false => Some(scanner[rule].head.clone()),
                true if too_large.contains(&rule) => None,
                true => eliminate::texts(&walk, nodes, automaton).filter(is_readable),
            };
            let Some(regex) = regex else {
                too_large.insert(rule);
                continue;
            };
            let line = scanner.line(rule);
            let to =
                lexer.mode(&kind.next).ok_or(LexError { line, problem: Problem::TooManyModes })?;
            lexer.entries.push(Entry {
                rule,
                last: kind.last,
                regex,
                context: kind.context.clone(),
                outcome: kind.outcome,
                jumps: BTreeSet::from([Jump { from, to, means: kind.means }]),
                is_derived,
                places: nodes.iter().map(|&node| (from, node)).collect(),
            });
        }
        from.0 += 1;
    }
    // With its context a rule is longer than any other that matches the same text, so it goes first.
    lexer.entries.sort_by_key(|entry| (!entry.wants_context(), entry.rule, entry.last));
    lexer.join(|one, other| {
        (one.rule, one.last) == (other.rule, other.last) && one.regex == other.regex
    });
    if can_refuse_end(scanner) {
        lexer.refuse_unclosed_ends(scanner);
    }
    Ok((lexer, too_large))
}

/// Whether the last match can tell that the input ends in a mode where it must not. An empty input
/// has no match, and a pop of a shared stack does not know its mode.
fn can_refuse_end(scanner: &Scanner) -> bool {
    !scanner.shares_stack && scanner.ending(&scanner.first_state()).0 != Outcome::Unclosed
}

/// Each kind of match, with its nodes and whether it wins in any.
fn kinds(walk: &Walk) -> Map<&Kind, (Vec<usize>, bool)> {
    let mut kinds = Map::<_, (Vec<usize>, bool)>::default();
    for (index, node) in walk.nodes.iter().enumerate() {
        for found in &node.matches {
            let (nodes, wins) = kinds.entry(&found.kind).or_default();
            nodes.push(index);
            *wins |= found.wins;
        }
    }
    kinds
}

/// Whether `grammar!` takes it, which bounds its nesting.
fn is_readable(regex: &Regex) -> bool {
    crate::regex::parse(&regex.to_string(), false).is_ok()
}

impl Lexer {
    fn mode(&mut self, state: &State) -> Option<ModeId> {
        let index = self.modes.iter().take_while(|known| *known != state).count();
        if index == self.modes.len() {
            self.modes.push(state.clone());
        }
        (index < MOST_MODES).then_some(ModeId(index))
    }

    /// Before each entry that leads to a mode in which the input must not end, puts one that refuses
    /// the same text if nothing follows it.
    fn refuse_unclosed_ends(&mut self, scanner: &Scanner) {
        let is_open = |mode: &State| scanner.ending(mode).0 == Outcome::Unclosed;
        let open: Vec<_> = self.modes.iter().map(is_open).collect();
        for entry in std::mem::take(&mut self.entries) {
            let into_open = entry.jumps.iter().filter(|jump| open[jump.to.0]);
            let jumps: BTreeSet<_> =
                into_open.map(|&jump| Jump { to: jump.from, ..jump }).collect();
            let is_taken = matches!(entry.outcome, Outcome::Skip | Outcome::Token(_));
            if is_taken && !entry.wants_context() && !jumps.is_empty() {
                self.entries.push(Entry {
                    context: Some((Regex::any(), false)),
                    outcome: Outcome::Unclosed,
                    jumps,
                    is_derived: true,
                    ..entry.clone()
                });
            }
            self.entries.push(entry);
        }
    }

    /// Makes one entry of each two that `is_wanted`, where their order to the others allows it.
    pub(super) fn join(&mut self, is_wanted: impl Fn(&Entry, &Entry) -> bool) {
        let mut joined: Vec<Entry> = Vec::new();
        'entries: for mut entry in std::mem::take(&mut self.entries) {
            for index in (0..joined.len()).rev() {
                let (earlier, between) = (&joined[index], &joined[index + 1..]);
                if !(earlier.can_join(&entry) && is_wanted(earlier, &entry)) {
                    continue;
                }
                if !between.iter().any(|other| other.competes_with(&entry)) {
                    joined[index].join(entry);
                    continue 'entries;
                }
                if !between.iter().any(|other| other.competes_with(earlier)) {
                    let mut earlier = joined.remove(index);
                    (earlier.rule, earlier.last) = (entry.rule, entry.last);
                    earlier.join(entry);
                    entry = earlier;
                    break;
                }
            }
            joined.push(entry);
        }
        self.entries = joined;
    }
}
