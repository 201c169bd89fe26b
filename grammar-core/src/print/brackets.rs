//! The forms that put brackets around a value.

use super::sketch::Kept;
use super::{GoalId, Inversion};
use crate::collections::{Id, IdVec, components};
use crate::model::{ProductionId, Symbol, TerminalId, Type};
use crate::pack::number;
use grammar_tables::Rule;
use grammar_tables::print::{Bracket, Constructor, Form, Goal, Pattern, Step};

/// The most productions between a type and itself in brackets, as in `stmt`, `block`, `item+`, `item`.
const LONGEST_PATH: usize = 5;
/// The most forms that the search from one goal looks at.
const MOST_STEPS: usize = 10_000;

const PARENTHESES: &[[&str; 2]] = &[["(", ")"]];
const BLOCKS: &[[&str; 2]] = &[["{", "}"], ["begin", "end"], ["do", "end"], ["(", ")"]];

/// A search for the way from a goal, through one pair of brackets, to a goal of the same type.
struct Search<'a> {
    wanted: &'a Type,
    /// Whether the type is one of statements, which can be the only item of a block.
    allows_blocks: bool,
    steps: usize,
}

impl Inversion<'_> {
    /// Marks the forms by which a value can come back to its own goal, with more tokens around it.
    ///
    /// No rule derives just itself, so every way round has such a form. The search ends because it
    /// takes only a few of them for one value.
    pub(super) fn mark_transparent_brackets(&mut self) {
        let inner_goals = |form| passed_to(form).map(|(_, goal)| goal);
        let goals = self.table.goals.iter();
        let edges: IdVec<GoalId, Vec<_>> =
            goals.map(|forms| forms.iter().flat_map(inner_goals).collect()).collect();
        for component in components(&edges) {
            for goal in &component {
                for form in &mut self.table.goals[goal.index()] {
                    let id = ProductionId::from(form.production);
                    let symbols = &self.model.grammar.productions[id].symbols;
                    let adds_tokens = |position: usize| {
                        !self.nullable.all(&symbols[..position])
                            || !self.nullable.all(&symbols[position + 1..])
                    };
                    if passed_to(form).any(|(position, inner)| {
                        component.contains(&inner) && adds_tokens(position)
                    }) {
                        form.bracket = Bracket::Transparent;
                    }
                }
            }
        }
    }

    /// Where brackets make a node, as in `'(' expr ')' => Group`, adds a form that prints any value
    /// as if it stood in such a node.
    pub(super) fn add_wrapping_brackets(&mut self) {
        let model = self.model;
        for goal in 0..self.goals.len() {
            let wanted = &model.values.rule_types[self.goals[goal].0];
            if !matches!(wanted, Type::Node(_)) || !self.has_type(goal, wanted) {
                continue;
            }
            let mut search = Search { wanted, allows_blocks: self.is_statement(wanted), steps: 0 };
            let mut path = Vec::new();
            if !self.find_path(goal, false, &mut path, &mut search) {
                continue;
            }
            // Each form on the way gets a copy that takes the bare value, and hands it to the next.
            let mut inner = None;
            while let Some((mut form, position)) = path.pop() {
                form.pattern = Pattern::Hole(position as u32);
                form.bracket = Bracket::None;
                form.steps[position] = inner.unwrap_or(form.steps[position]);
                if path.is_empty() {
                    self.table.goals[goal].push(Form { bracket: Bracket::Wrapping, ..form });
                } else {
                    inner = Some(Step::Goal(Goal(self.table.goals.len() as u32)));
                    let rule = model.grammar.productions[ProductionId::from(form.production)].rule;
                    self.table.rules.push(Rule(number(rule)));
                    self.table.goals.push(vec![form]);
                }
            }
        }
    }

    fn has_type(&self, goal: usize, wanted: &Type) -> bool {
        let (rule, kept) = &self.goals[goal];
        self.model.values.rule_types[*rule] == *wanted && *kept == [Kept::WHOLE]
    }

    /// Whether the type can end in itself, as an `if` does, and has no infix or postfix operator.
    /// Around any other type, braces are more likely a set or a table than a block.
    fn is_statement(&self, wanted: &Type) -> bool {
        let values = &self.model.values;
        let is_own =
            |symbol: Option<&Symbol>| symbol.is_some_and(|&it| values.type_of(it) == wanted);
        let own = || {
            let all = self.model.grammar.live_productions().map(|(_, production)| production);
            all.filter(|it| values.rule_types[it.rule] == *wanted && it.symbols.len() > 1)
        };
        own().any(|it| is_own(it.symbols.last())) && !own().any(|it| is_own(it.symbols.first()))
    }

    /// Extends `path` from `goal` to its end. Each of its forms comes with the position of its hole.
    fn find_path(
        &self,
        goal: usize,
        is_enclosed: bool,
        path: &mut Vec<(Form, usize)>,
        search: &mut Search<'_>,
    ) -> bool {
        if !path.is_empty() && self.has_type(goal, search.wanted) {
            return is_enclosed;
        }
        if path.len() == LONGEST_PATH {
            return false;
        }
        for form in &self.table.goals[goal] {
            search.steps += 1;
            let is_free = form.bracket == Bracket::None && search.steps < MOST_STEPS;
            let Some(position) = only_hole(&form.pattern, search).filter(|_| is_free) else {
                continue;
            };
            let Some(inner) = goal_of(form.steps[position]) else { continue };
            let production = &self.model.grammar.productions[ProductionId::from(form.production)];
            let before = &production.symbols[..position];
            let after = &production.symbols[position + 1..];
            let encloses = !is_enclosed && self.is_pair(before, after, search);
            // Outside the brackets, a terminator would make a statement of some other kind.
            let adds_nothing = before.iter().chain(after).all(|&symbol| match is_enclosed {
                true => self.is_filler(symbol, search),
                false => self.nullable.contains(symbol),
            });
            if encloses || adds_nothing {
                path.push((form.clone(), position));
                if self.find_path(inner, is_enclosed || encloses, path, search) {
                    return true;
                }
                path.pop();
            }
        }
        false
    }

    /// Whether `symbol`, of which the tree keeps nothing, adds no meaning between brackets.
    fn is_filler(&self, symbol: Symbol, search: &Search<'_>) -> bool {
        let Symbol::Terminal(terminal) = symbol else { return self.nullable.contains(symbol) };
        let text = self.table.texts[terminal.index()].trim();
        // A line end is white space, and the tokens of `%indent` have no text.
        text.is_empty() || search.allows_blocks && text == ";"
    }

    /// Whether the symbols `before` and `after` a value are one pair of brackets.
    fn is_pair(&self, before: &[Symbol], after: &[Symbol], search: &Search<'_>) -> bool {
        let [Symbol::Terminal(open), after_open @ ..] = before else { return false };
        let [before_close @ .., Symbol::Terminal(close)] = after else { return false };
        let is = |terminal: TerminalId, text: &str| {
            self.table.texts[terminal.index()].eq_ignore_ascii_case(text)
        };
        let pairs = if search.allows_blocks { BLOCKS } else { PARENTHESES };
        pairs.iter().any(|[left, right]| is(*open, left) && is(*close, right))
            && after_open.iter().chain(before_close).all(|&it| self.is_filler(it, search))
    }
}

/// The goals to which `form` may hand the very value that it was given, each with its position.
fn passed_to(form: &Form) -> impl Iterator<Item = (usize, GoalId)> {
    let passes_on = match &form.pattern {
        Pattern::Hole(_) | Pattern::Any => true,
        Pattern::Built(Constructor::Tuple, parts) => parts.is_empty(),
        _ => false,
    };
    let steps = form.steps.iter().enumerate().filter(move |_| passes_on);
    steps.filter_map(|(position, &step)| Some((position, GoalId::new(goal_of(step)?))))
}

fn goal_of(step: Step) -> Option<usize> {
    if let Step::Goal(goal) = step { Some(goal.0 as usize) } else { None }
}

/// The position of the one symbol that `pattern` holds, if it adds no more than nodes around that.
fn only_hole(pattern: &Pattern, search: &Search<'_>) -> Option<usize> {
    match pattern {
        Pattern::Hole(position) => Some(*position as usize),
        // A list in parentheses is a tuple or a call, and no mere grouping.
        Pattern::Built(Constructor::Append, _) if !search.allows_blocks => None,
        Pattern::Built(_, parts) => {
            let is_blank = |part: &&Pattern| match part {
                Pattern::Built(Constructor::Variant(_), _) => false,
                Pattern::Built(_, inner) => search.allows_blocks && inner.is_empty(),
                _ => **part == Pattern::Any,
            };
            let mut rest = parts.iter().filter(|part| !is_blank(part));
            only_hole(rest.next().filter(|_| rest.next().is_none())?, search)
        }
        Pattern::Any | Pattern::Text(_) => None,
    }
}
