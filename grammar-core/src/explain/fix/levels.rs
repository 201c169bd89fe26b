//! Proposing precedence declarations.
//!
//! 1. Each token of the conflicts that has no level gets that of its rank on the `ladder`.
//! 2. The ranks say what each conflict should come to: its *wish*.
//! 3. Each alternative gets the least that grants its wishes: nothing if its last token does, else
//!    a level for that token, else a `%prec`, else a `%shift`.
//! 4. A conflict of another group that the new levels would happen to settle is kept from reducing.

use super::edit::{self, Edit};
use super::ladder::{Ladder, Level, Rung};
use super::ranks::{self, intended_line};
use crate::collections::{Map, Set, distinct};
use crate::diagnostic::Origin;
use crate::explain::convention::{Guess, Rank};
use crate::explain::group::{Form, Member, Sorter};
use crate::model::{ProductionId, TerminalId, Verdict};
use crate::syntax::{self, Associativity, Atom, Dialect, Name};
use std::collections::BTreeMap;

/// What the levels are to achieve.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub(super) guess: Guess,
    /// For the conflicts that are not between operators.
    pub(super) otherwise: Verdict,
}

/// What should become of a production when a token is next.
#[derive(Clone, Copy)]
struct Wish {
    production: ProductionId,
    terminal: TerminalId,
    /// The rank of the production.
    hold: Rank,
    verdict: Verdict,
}

/// The declarations that settle `group`, if any can. `taken` are names that other fixes declare.
pub(super) fn plan(
    source: &syntax::Grammar,
    sorter: &Sorter<'_>,
    group: &[Member<'_>],
    aim: Aim,
    taken: &Set<String>,
) -> Option<Vec<Edit>> {
    let pulls = ranks::pulls(sorter, group);
    let known = ranks::known_ranks(source, sorter, group, &pulls);
    let mut plan = Plan {
        source,
        sorter,
        taken,
        ladder: Ladder::new(&source.precedence, known, aim.guess),
        contested: sorter.table.conflicts().map(|(_, conflict)| conflict.terminal).collect(),
        pulls,
        tokens: Map::default(),
        marks: Map::default(),
        markers: BTreeMap::new(),
        sides: BTreeMap::new(),
        shifts: Vec::new(),
    };
    for (&terminal, &rank) in plan.pulls.iter() {
        if sorter.grammar.terminals[terminal].precedence.is_none() {
            plan.tokens.insert(terminal, plan.ladder.level(rank));
        }
    }
    let mut alternatives = BTreeMap::<Origin, Vec<Wish>>::new();
    for wish in plan.wishes(group, aim)? {
        let origin = sorter.grammar.productions[wish.production].origin;
        alternatives.entry(origin).or_default().push(wish);
    }
    for (&origin, wishes) in &alternatives {
        plan.grant(origin, wishes)?;
    }
    plan.spare_others(group)?;
    Some(plan.edits())
}

struct Plan<'a> {
    source: &'a syntax::Grammar,
    sorter: &'a Sorter<'a>,
    taken: &'a Set<String>,
    ladder: Ladder<'a>,
    /// The tokens of all the table's conflicts.
    contested: Set<TerminalId>,
    pulls: Map<TerminalId, Rank>,
    /// The tokens that get a level.
    tokens: Map<TerminalId, Level>,
    /// The alternatives that get a `%prec`.
    marks: Map<Origin, Level>,
    /// The new names that those refer to.
    markers: BTreeMap<Level, Atom>,
    /// The `%precedence` lines that get a side.
    sides: BTreeMap<usize, Associativity>,
    shifts: Vec<(ProductionId, TerminalId)>,
}

impl Plan<'_> {
    fn level_of_token(&self, terminal: TerminalId) -> Option<Level> {
        let written = self.sorter.grammar.terminals[terminal].precedence;
        written.map(|it| Level::written(it.level)).or_else(|| self.tokens.get(&terminal).copied())
    }

    fn level_of_production(&self, production: ProductionId) -> Option<Level> {
        let body = &self.sorter.grammar.productions[production];
        self.marks.get(&body.origin).copied().or_else(|| self.level_of_token(body.precedence?))
    }

    /// What becomes of `terminal` after a production at `level`.
    fn verdict(&self, level: Level, terminal: TerminalId) -> Option<Verdict> {
        let rank = self.pulls.get(&terminal).copied().unwrap_or(Rank::Tail);
        self.ladder.verdict(level, self.level_of_token(terminal)?, rank)
    }

    fn wishes(&self, group: &[Member<'_>], aim: Aim) -> Option<Vec<Wish>> {
        let Sorter { table, shapes, .. } = *self.sorter;
        let holds = ranks::holds(self.sorter, group, aim.guess)?;
        let line_of = |&id| (id, intended_line(self.source, self.sorter, id));
        let lines: Map<_, _> = holds.keys().map(line_of).collect();
        let between_operators = |production, terminal| {
            let hold = holds[&production];
            match (lines[&production], hold, self.pulls.get(&terminal)) {
                _ if shapes.is_separator(production, terminal) => Some(Verdict::Reduce),
                (Some(line), ..) => self.verdict(Level::written(line), terminal),
                // These two hold wherever the written lines leave room for their ranks.
                (None, Rank::Application, Some(Rank::Application)) => Some(Verdict::Reduce),
                (None, Rank::Binder, _) => Some(Verdict::Shift),
                (None, ..) => self.verdict(self.ladder.level(hold), terminal),
            }
        };
        let mut verdicts = Map::default();
        for Member { conflict, form, .. } in group {
            for &production in &conflict.reductions {
                let verdict = match form {
                    Form::Operator => between_operators(production, conflict.terminal)?,
                    _ => aim.otherwise,
                };
                verdicts.insert((production, conflict.terminal), verdict);
            }
        }
        // A level that a production has only by chance has settled some choices already. They are
        // decided anew, or `|x| a | b` would keep the level of the infix `|`.
        for &(production, terminal) in &table.settled {
            let is_by_chance = lines.get(&production) == Some(&None)
                && shapes.ends_in_operand(production)
                && self.sorter.grammar.productions[production].shifts.is_empty();
            if is_by_chance && let Some(verdict) = between_operators(production, terminal) {
                verdicts.insert((production, terminal), verdict);
            }
        }
        let wish = |((production, terminal), verdict)| Wish {
            production,
            terminal,
            hold: holds[&production],
            verdict,
        };
        Some(verdicts.into_iter().map(wish).collect())
    }

    /// Gives the alternative at `origin` what grants its `wishes`.
    fn grant(&mut self, origin: Origin, wishes: &[Wish]) -> Option<()> {
        // Groups and inline rules give an alternative several productions, each with its own token.
        let mut by_own_token = Map::default();
        for wish in wishes.iter().filter(|it| self.level_of_production(it.production).is_none()) {
            if let Some(token) = self.free_token(wish.production) {
                by_own_token.entry(token).or_insert_with(|| self.ladder.level(wish.hold));
            }
        }
        let own_level = |wish: &Wish| {
            let token = self.sorter.grammar.productions[wish.production].precedence?;
            self.level_of_production(wish.production).or(by_own_token.get(&token).copied())
        };
        let grants =
            |level: Level, wish: &Wish| self.verdict(level, wish.terminal) == Some(wish.verdict);
        let denied = wishes.iter().find(|wish| !own_level(wish).is_some_and(|it| grants(it, wish)));

        let mark = denied.filter(|wish| self.can_mark(wish.production)).and_then(|denied| {
            let places = [self.ladder.level(denied.hold)].into_iter();
            let mut places = places.chain(self.ladder.places(denied.hold));
            let level = places.find(|&level| wishes.iter().all(|wish| grants(level, wish)))?;
            Some((level, denied.hold))
        });
        match mark {
            Some((level, rank)) => self.mark(origin, level, rank),
            None => self.tokens.extend(by_own_token),
        }
        wishes.iter().try_for_each(|&wish| self.complete(wish))
    }

    /// Adds what `wish` still lacks once the levels are given: a side for its line, or a `%shift`.
    fn complete(&mut self, wish: Wish) -> Option<()> {
        let level = self.level_of_production(wish.production);
        let Some(level) = level.filter(|&it| self.verdict(it, wish.terminal) == Some(wish.verdict))
        else {
            self.shifts.push((wish.production, wish.terminal));
            let can_shift = self.source.dialect == Dialect::Macro;
            return (can_shift && wish.verdict == Verdict::Shift).then_some(());
        };
        if level.rung == Rung::Written
            && Some(level) == self.level_of_token(wish.terminal)
            && self.source.precedence[level.line].associativity == Associativity::Unspecified
        {
            self.sides.insert(level.line, self.ladder.side(*self.pulls.get(&wish.terminal)?));
        }
        Some(())
    }

    /// The token that gives `production` its level, if one for it would read well and do no harm.
    fn free_token(&self, production: ProductionId) -> Option<TerminalId> {
        let shapes = self.sorter.shapes;
        let token = self.sorter.grammar.productions[production].precedence?;
        let is_odd = shapes.is_value(token) || shapes.is_spelled(token, "( ) [ ] { }");
        let is_free = !self.contested.contains(&token) && (!is_odd || !self.can_mark(production));
        is_free.then_some(token)
    }

    fn can_mark(&self, production: ProductionId) -> bool {
        let origin = self.sorter.grammar.productions[production].origin;
        edit::alternative(self.source, origin).is_some_and(|it| it.precedence.is_none())
            && intended_line(self.source, self.sorter, production).is_none()
    }

    /// Gives the alternative at `origin` a `%prec` with a new name for `level`.
    fn mark(&mut self, origin: Origin, level: Level, rank: Rank) {
        self.marks.insert(origin, level);
        if self.markers.contains_key(&level) {
            return;
        }
        let stem = match (level.rung, rank) {
            (Rung::Before(Rank::Postfix), _) => "TIGHT",
            (_, Rank::Binder) => "LOOSEST",
            (_, Rank::Control) => "LOOSE",
            (_, Rank::Application) => "APPLY",
            (_, Rank::Prefix | Rank::Not | Rank::LooseNot) => "UNARY",
            _ => "INFIX",
        };
        let grammar = self.sorter.grammar;
        let is_used = |name: &String| {
            self.taken.contains(name)
                || self.markers.values().any(|marker| marker.spelling() == name)
                || grammar.terminals.iter().any(|terminal| terminal.name == *name)
                || self.source.rules.iter().any(|rule| rule.name.text == *name)
        };
        let mut text = stem.to_owned();
        let mut number = 1;
        while is_used(&text) {
            number += 1;
            text = format!("{stem}_{number}");
        }
        self.markers.insert(level, Atom::Name(Name { text, origin }));
    }

    /// A level is for the whole grammar. Where a new one settles a conflict outside `group`, the
    /// parser must go on, as that conflict's own fix would have it.
    fn spare_others(&mut self, group: &[Member<'_>]) -> Option<()> {
        let Sorter { grammar, table, shapes, .. } = *self.sorter;
        let own: Set<_> = group.iter().map(|it| (it.state, it.conflict.terminal)).collect();
        for (state, conflict) in table.conflicts().filter(|(_, conflict)| conflict.has_shift) {
            let terminal = conflict.terminal;
            if own.contains(&(state, terminal)) {
                continue;
            }
            for &production in &conflict.reductions {
                let level = self.level_of_production(production);
                let verdict = level.and_then(|level| self.verdict(level, terminal));
                if matches!(verdict, None | Some(Verdict::Shift))
                    || shapes.is_separator(production, terminal)
                {
                    continue;
                }
                let wish =
                    Wish { production, terminal, hold: Rank::Binder, verdict: Verdict::Shift };
                match self.source.dialect {
                    Dialect::Macro => self.complete(wish)?,
                    Dialect::Bison => {
                        self.grant(grammar.productions[production].origin, &[wish])?
                    }
                }
            }
        }
        Some(())
    }

    fn edits(self) -> Vec<Edit> {
        let grammar = self.sorter.grammar;
        let mut lines = BTreeMap::<Level, Vec<Atom>>::new();
        for terminal in distinct(self.tokens.keys().copied()) {
            lines.entry(self.tokens[&terminal]).or_default().push(edit::atom(grammar, terminal));
        }
        for (&level, marker) in &self.markers {
            lines.entry(level).or_default().push(marker.clone());
        }
        let declare = |(Level { line, rung }, tokens)| match rung {
            Rung::Written => Edit::JoinLevel { line, tokens },
            Rung::Before(rank) => {
                // A side matters only on a line with a token that can come next.
                let is_here =
                    |&token: &TerminalId| self.level_of_token(token) == Some(Level { line, rung });
                let has_side = self.pulls.keys().any(is_here);
                let side =
                    if has_side { self.ladder.side(rank) } else { Associativity::Unspecified };
                Edit::NewLevel { before: line, side, tokens }
            }
        };
        let mut edits: Vec<_> = lines.into_iter().map(declare).collect();
        edits.extend(self.sides.iter().map(|(&line, &side)| Edit::Associate { line, side }));
        for (&alternative, level) in self.marks.iter() {
            edits.push(Edit::Prec { alternative, token: self.markers[level].clone() });
        }
        edits.extend(edit::shifts(grammar, &self.shifts));
        edits
    }
}
