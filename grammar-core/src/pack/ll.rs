//! Packing an LL table: the productions become a program, and the table picks places in it.

use super::matrix::{self, SparseRow};
use super::number;
use crate::collections::{IdVec, Map};
use crate::ll::Table;
use crate::model::{Grammar, ProductionId, RuleId, Symbol};
use grammar_tables::ll::{Address, Codes, Instruction, LlParts};
use grammar_tables::{Production, Rule, Terminal};

/// The LL grammar as the drivers see it: only what a parse can reach, with its rules renumbered.
#[derive(Debug)]
pub struct Program {
    /// The rule of each entry.
    pub entries: Vec<Rule>,
    /// The rules.
    pub rules: Vec<Prediction>,
}

/// One rule of a [`Program`].
#[derive(Debug)]
pub struct Prediction {
    /// The rule of the table that it comes from.
    pub source: RuleId,
    /// The terminals that pick each production, and its instructions. None for an error.
    pub cases: Vec<(Vec<Terminal>, Option<Vec<Instruction>>)>,
    /// The instructions for any other terminal, unless that is an error.
    pub default: Option<Vec<Instruction>>,
}

impl Program {
    /// Compiles `table`.
    pub fn of(table: &Table) -> Self {
        let grammar = &table.marked.grammar;
        let mut compiler = Compiler {
            table,
            numbers: IdVec::filled(grammar.rules.len(), None),
            order: Vec::new(),
        };
        let entries: Vec<_> =
            grammar.entries.iter().map(|entry| compiler.number(entry.rule)).collect();
        let mut rules = Vec::new();
        while let Some(&source) = compiler.order.get(rules.len()) {
            let row = &table.rows[source];
            let chosen =
                row.choices.iter().filter(|(id, set)| Some(*id) != row.default && !set.is_empty());
            let mut cases: Vec<(Vec<_>, _)> = chosen
                .map(|(id, set)| {
                    (set.iter().map(|on| Terminal(number(on))).collect(), Some(compiler.body(*id)))
                })
                .collect();
            if !row.errors.is_empty() {
                cases.push((row.errors.iter().map(|&on| Terminal(number(on))).collect(), None));
            }
            rules.push(Prediction {
                source,
                cases,
                default: row.default.map(|id| compiler.body(id)),
            });
        }
        Self { entries, rules }
    }

    /// Packs the program of `grammar`.
    pub fn pack(&self, grammar: &Grammar) -> Vec<u8> {
        let codes = Codes {
            terminals: grammar.terminals.len() as u32,
            productions: grammar.productions.len() as u32,
            rules: self.rules.len() as u32,
        };
        let mut code = vec![codes.encode(Instruction::Error)];
        let mut addresses = Map::default();
        let mut place = |body: Option<&[Instruction]>| {
            let Some(body) = body else { return Address::ERROR.0 };
            *addresses.entry(body.to_vec()).or_insert_with(|| {
                code.extend(body.iter().map(|&instruction| codes.encode(instruction)));
                (code.len() - body.len()) as u32
            })
        };
        let starts: Vec<_> = self
            .entries
            .iter()
            .map(|&rule| place(Some(&[Instruction::Call(rule), Instruction::Accept])))
            .collect();
        let row = |rule: &Prediction| {
            let mut cells = Vec::new();
            for (terminals, body) in &rule.cases {
                let address = place(body.as_deref());
                cells.extend(terminals.iter().map(|terminal| (terminal.0, address)));
            }
            cells.sort();
            SparseRow { default: place(rule.default.as_deref()), cells }
        };
        let predictions =
            matrix::pack(&self.rules.iter().map(row).collect::<Vec<_>>(), grammar.terminals.len());
        let lengths: Vec<_> =
            grammar.productions.iter().map(|production| production.symbols.len() as u32).collect();
        LlParts { codes, starts, lengths, code, predictions }.write()
    }
}

struct Compiler<'a> {
    table: &'a Table,
    numbers: IdVec<RuleId, Option<Rule>>,
    order: Vec<RuleId>,
}

impl Compiler<'_> {
    fn number(&mut self, rule: RuleId) -> Rule {
        *self.numbers[rule].get_or_insert_with(|| {
            self.order.push(rule);
            Rule(self.order.len() as u32 - 1)
        })
    }

    fn body(&mut self, id: ProductionId) -> Vec<Instruction> {
        let marked = &self.table.marked;
        let instruction = |&symbol: &Symbol| match (symbol, marked.marker(symbol)) {
            (_, Some(production)) => Instruction::Reduce(Production(number(production))),
            (Symbol::Terminal(terminal), _) => Instruction::Match(Terminal(number(terminal))),
            (Symbol::Rule(rule), _) => Instruction::Call(self.number(rule)),
        };
        let mut body: Vec<_> =
            marked.grammar.productions[id].symbols.iter().map(instruction).collect();
        match body.last_mut() {
            Some(last @ &mut Instruction::Call(rule)) => *last = Instruction::Jump(rule),
            _ => body.push(Instruction::Return),
        }
        body
    }
}
