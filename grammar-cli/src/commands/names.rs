//! Writing a grammar's symbols and productions so that they can be read again.

use grammar_core::collections::IdVec;
use grammar_core::model::{Grammar, Production, RuleId, Symbol, TerminalId, TerminalKind};
use grammar_core::syntax::Notation;
use std::collections::{BTreeMap, HashSet};

pub(crate) struct Names {
    terminals: IdVec<TerminalId, String>,
    rules: IdVec<RuleId, String>,
}

impl Names {
    /// Names that are identifiers stay. The others become identifiers that nothing else has.
    pub(crate) fn of(grammar: &Grammar) -> Self {
        let written = grammar
            .terminals
            .iter()
            .map(|it| &it.name)
            .chain(grammar.rules.iter().map(|it| &it.name));
        let mut taken: HashSet<_> = written.cloned().collect();
        let mut kept = HashSet::new();
        let mut identifier = |name: &str| {
            let is_course = grammar.notation != Notation::Yacc;
            let replaced = if is_course { in_words(name) } else { name.to_owned() };
            let replaced = replaced
                .replace("$@", "action_")
                .replace(['*', '+'], "_list")
                .replace(|it: char| !it.is_alphanumeric(), "_");
            if replaced == name && kept.insert(replaced.clone()) {
                return replaced;
            }
            let stem = match replaced.trim_matches('_') {
                stem if stem.starts_with(char::is_alphabetic) => stem.to_owned(),
                stem => format!("symbol_{stem}"),
            };
            let candidates =
                [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}_{number}")));
            candidates.into_iter().find(|candidate| taken.insert(candidate.clone())).unwrap_or(stem)
        };
        let terminals = grammar.terminals.iter().map(|terminal| match &terminal.kind {
            TerminalKind::Literal(literal) | TerminalKind::PrecedenceOnly(Some(literal)) => {
                let mut characters = literal.text.chars();
                let quoted = match (characters.next(), characters.next()) {
                    (Some(only), None) if literal.spelling.starts_with('\'') => format!("{only:?}"),
                    _ => format!("{:?}", literal.text),
                };
                if literal.ignores_case() { quoted + "i" } else { quoted }
            }
            _ => identifier(&terminal.name),
        });
        let terminals = terminals.collect();
        Self { terminals, rules: grammar.rules.iter().map(|rule| identifier(&rule.name)).collect() }
    }

    /// The same, but terminals keep their spelling.
    pub(crate) fn for_rules(grammar: &Grammar) -> Self {
        Self {
            terminals: grammar.terminals.iter().map(|terminal| terminal.name.clone()).collect(),
            ..Self::of(grammar)
        }
    }

    /// The precedence declarations.
    pub(crate) fn levels(&self, grammar: &Grammar) -> Vec<String> {
        let mut levels = BTreeMap::new();
        for (id, terminal) in grammar.terminals.entries() {
            let Some(precedence) = terminal.precedence else { continue };
            let keyword = precedence.associativity.keyword();
            let line = levels.entry(precedence.level).or_insert_with(|| keyword.to_owned());
            *line += &format!(" {}", self.terminals[id]);
        }
        levels.into_values().collect()
    }

    pub(crate) fn alternative(&self, production: &Production) -> String {
        let mut words: Vec<_> = production.symbols.iter().map(|&symbol| self.get(symbol)).collect();
        if words.is_empty() {
            words.push("%empty");
        }
        let last = production.symbols.iter().rev().find_map(|symbol| symbol.terminal());
        // The last terminal gives its precedence without being named.
        if let Some(token) = production.precedence.filter(|&token| Some(token) != last) {
            words.extend(["%prec", &self.terminals[token]]);
        }
        for &token in production.shifts.iter() {
            words.extend(["%shift", &self.terminals[token]]);
        }
        for &token in production.reduces.iter() {
            words.extend(["%reduce", &self.terminals[token]]);
        }
        let preference = (production.preference.0 != 0).then(|| production.preference.to_string());
        words.extend(preference.as_deref());
        words.join(" ")
    }

    pub(crate) fn get(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Rule(rule) => &self.rules[rule],
        }
    }
}

/// A course's name in plain words: `E_prime` for `E'`, `S1` for `S₁`, `term_list` for `(+ term)+`.
fn in_words(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    let digit = |it: char| char::from_digit(u32::from(it).checked_sub('₀'.into())?, 10);
    let plain: String = stem.chars().map(|it| digit(it).unwrap_or(it)).collect();
    let is_in_word = |it: char| it.is_alphabetic() || it.is_ascii_digit() || it == '_';
    let mut words: Vec<_> = plain.split(|it| !is_in_word(it)).filter(|it| !it.is_empty()).collect();
    words.extend(name.ends_with(['*', '+']).then_some("list"));
    words.extend(name[stem.len()..].chars().map(|_| "prime"));
    words.join("_")
}
