//! A context-free grammar in plain BNF: all that the algorithms see.

use crate::collections::{BitSet, IdVec, id};
use crate::diagnostic::Origin;
use crate::syntax::{Associativity, Literal, Notation, Preference};
use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

id! {
    /// A terminal. The numbering is that of the packed tables.
    pub TerminalId
}
id! {
    /// A rule.
    pub RuleId
}
id! {
    /// A production.
    pub ProductionId
}

impl TerminalId {
    /// The end of the input.
    pub const END: Self = Self(grammar_tables::Terminal::END.0);
    /// Text that is no token.
    pub const INVALID: Self = Self(grammar_tables::Terminal::INVALID.0);
    /// The `error` token.
    pub const ERROR: Self = Self(grammar_tables::Terminal::ERROR.0);
}

impl From<grammar_tables::Terminal> for TerminalId {
    fn from(packed: grammar_tables::Terminal) -> Self {
        Self(packed.0)
    }
}

impl From<grammar_tables::Production> for ProductionId {
    fn from(packed: grammar_tables::Production) -> Self {
        Self(packed.0)
    }
}

/// A set of terminals.
pub type TerminalSet = BitSet<TerminalId>;

/// A context-free grammar.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// How its productions are shown.
    pub notation: Notation,
    /// The terminals.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// The productions. One that its rule does not list has been removed.
    pub productions: IdVec<ProductionId, Production>,
    /// Where a parse can start.
    pub entries: Vec<Entry>,
    /// The place of faults that concern the whole grammar.
    pub origin: Origin,
}

/// A terminal or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A rule.
    Rule(RuleId),
}

impl Symbol {
    /// The terminal, if it is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Rule(_) => None,
        }
    }

    /// The rule, if it is one.
    #[inline(always)]
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Terminal(_) => None,
        }
    }
}

/// A kind of token.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// How the grammar first writes it.
    pub name: String,
    /// What messages call it.
    pub label: Option<String>,
    /// Where it comes from.
    pub kind: TerminalKind,
    /// Its precedence.
    pub precedence: Option<Precedence>,
    /// Where it gets that precedence.
    pub ranked_at: Option<Origin>,
    /// Where the grammar first writes it.
    pub origin: Origin,
}

/// Where a terminal comes from.
#[derive(Clone, Debug)]
pub enum TerminalKind {
    /// Every grammar has it.
    Reserved,
    /// A literal in a rule.
    Literal(Literal),
    /// `%token`.
    Named,
    /// Only precedence declarations mention it, so no text matches it. It may be a literal.
    PrecedenceOnly(Option<Literal>),
    /// It stands in for something faulty, so that the rest can still be checked.
    Placeholder,
}

/// How tightly a terminal binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// Higher binds tighter.
    pub level: usize,
    /// How one level groups.
    pub associativity: Associativity,
}

/// The outcome of a choice between shifting and reducing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Take the token.
    Shift,
    /// Finish the production.
    Reduce,
    /// Do neither.
    Error,
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Rule {
    /// How the grammar writes it. For a helper that is its sugar, such as `stmt+`.
    pub name: String,
    /// What messages call it.
    pub label: Option<String>,
    /// Where it comes from.
    pub kind: RuleKind,
    /// Its productions.
    pub productions: Vec<ProductionId>,
    /// Where it is defined.
    pub origin: Origin,
}

impl Rule {
    pub(crate) fn unnamed(kind: RuleKind) -> Self {
        Self {
            name: String::new(),
            label: None,
            kind,
            productions: Vec::new(),
            origin: Origin::default(),
        }
    }
}

/// Where a rule comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The user wrote it.
    Written,
    /// A template with its arguments.
    Instance,
    /// A repetition or a list.
    Repetition,
    /// The rest of an alternative of this rule, which has too many expansions to write out.
    Tail(RuleId),
    /// The root above an entry rule.
    Accept,
}

/// One way to match a rule.
#[derive(Clone, Debug)]
pub struct Production {
    /// Its rule.
    pub rule: RuleId,
    /// Its symbols.
    pub symbols: Vec<Symbol>,
    /// The terminal whose precedence it has: that of `%prec`, else its last.
    pub precedence: Option<TerminalId>,
    /// The terminals of `%shift`, which it gives way to.
    pub shifts: Vec<TerminalId>,
    /// The labelled `%inline` rules that are written out in it.
    pub inlined: Vec<Inlined>,
    /// The terminals of `%reduce`, before which it beats every other action.
    pub reduces: Vec<TerminalId>,
    /// What it adds to the score of a reading, under `glr`.
    pub preference: Preference,
    /// The alternative that it comes from.
    pub origin: Origin,
}

/// A use of an `%inline` rule that has a label.
#[derive(Clone, Debug)]
pub struct Inlined {
    /// The rule, with its arguments if it is a template.
    pub name: Rc<str>,
    /// What messages call it.
    pub label: Rc<str>,
    /// The symbols of the production that it became.
    pub symbols: Range<usize>,
}

/// A rule at which a parse can start.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The rule.
    pub rule: RuleId,
    /// The production `$accept : rule`.
    pub accept: ProductionId,
}

impl Grammar {
    /// An empty set of this grammar's terminals.
    pub fn no_terminals(&self) -> TerminalSet {
        BitSet::new(self.terminals.len())
    }

    /// The productions that have not been removed, rule by rule.
    pub fn live_productions(&self) -> impl Iterator<Item = (ProductionId, &Production)> {
        let ids = self.rules.iter().flat_map(|rule| &rule.productions);
        ids.map(|&id| (id, &self.productions[id]))
    }

    /// The same grammar with nothing that settles a conflict.
    pub fn without_precedence(&self) -> Self {
        let mut grammar = self.clone();
        grammar.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
        for production in grammar.productions.iter_mut() {
            production.shifts.clear();
            production.reduces.clear();
        }
        grammar
    }

    /// The precedence of `production`.
    pub fn precedence_of(&self, production: ProductionId) -> Option<Precedence> {
        self.terminals[self.productions[production].precedence?].precedence
    }

    /// What `%reduce`, `%shift` or precedence makes of the choice between `production` and `terminal`.
    pub fn verdict(&self, production: ProductionId, terminal: TerminalId) -> Option<Verdict> {
        if self.productions[production].reduces.contains(&terminal) {
            return Some(Verdict::Reduce);
        }
        if self.productions[production].shifts.contains(&terminal) {
            return Some(Verdict::Shift);
        }
        let (own, next) = (self.precedence_of(production)?, self.terminals[terminal].precedence?);
        match (own.level.cmp(&next.level), next.associativity) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Verdict::Shift),
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                Some(Verdict::Reduce)
            }
            (Ordering::Equal, Associativity::None) => Some(Verdict::Error),
            (Ordering::Equal, Associativity::Unspecified) => None,
        }
    }

    /// How the grammar writes `symbol`.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// `rule : symbols`, with a dot before the symbol at `dot`.
    pub fn show(&self, production: ProductionId, dot: Option<usize>) -> String {
        let Production { rule, symbols, .. } = &self.productions[production];
        let mut words = match self.rules[*rule].kind {
            RuleKind::Tail(host) => {
                vec![self.rules[host].name.as_str(), self.notation.arrow(), "…"]
            }
            _ => vec![self.rules[*rule].name.as_str(), self.notation.arrow()],
        };
        let first = words.len();
        words.extend(symbols.iter().map(|&symbol| self.name(symbol)));
        if words.len() == 2 {
            words.push(self.notation.empty());
            words.extend(dot.map(|_| "•"));
        } else if let Some(dot) = dot {
            words.insert(first + dot, "•");
        }
        words.join(" ")
    }
}
