//! lrpar on the very productions and patterns that `grammar!` makes of a grammar.

use crate::Shape;
use cfgrammar::RIdx;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use grammar_core::analysis::reachable;
use grammar_core::collections::Id;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::model::{Grammar, Model, RuleKind, Symbol, TerminalKind};
use grammar_core::syntax::{Expression, Repeat};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{Lexeme, RTParserBuilder};
use lrtable::{Minimiser, StateTable};
use std::collections::{BTreeMap, HashMap};

pub struct Lrpar {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes<u32>>,
}

impl Lrpar {
    /// `source` is a Rust file that ends in its `grammar!`.
    pub fn of(source: &str) -> Self {
        let body = source
            .split_once("grammar! {")
            .and_then(|(_, rest)| rest.rsplit_once('}'))
            .expect("a grammar")
            .0;
        let mut diagnostics = Diagnostics::default();
        let span = proc_macro2::Span::call_site();
        let (written, _) =
            grammar_reader::rust::read(body.parse().expect("Rust"), span, &mut diagnostics);
        let model = grammar_core::prepare(&written, &mut diagnostics);
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &yacc(&model.grammar)).expect("a Yacc grammar");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("a table");
        let mut lexer = LRNonStreamingLexerDef::from_str(&lex(&model)).expect("a lexer");
        let ids: HashMap<_, _> =
            grammar.tokens_map().into_iter().map(|(name, id)| (name, id.0)).collect();
        lexer.set_rule_ids(&ids);
        Self { grammar, table, lexer }
    }

    /// The shape of the tree that it recovers, which is empty if it gives up.
    pub fn shape(&self, text: &str) -> Shape {
        let token = |token: DefaultLexeme| vec![(format!("t{}", token.tok_id()).into(), 0)];
        let node = |rule: RIdx<u32>, children: Vec<Shape>| {
            let mut shape = vec![(format!("r{}", rule.0).into(), children.len())];
            shape.extend(children.into_iter().flatten());
            shape
        };
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        parser.parse_map(&self.lexer.lexer(text), &token, &node).0.unwrap_or_default()
    }
}

fn name(symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(id) => format!("'t{}'", id.index()),
        Symbol::Rule(id) => format!("r{}", id.index()),
    }
}

fn yacc(grammar: &Grammar) -> String {
    let mut levels = BTreeMap::new();
    for (id, precedence) in
        grammar.terminals.entries().filter_map(|(id, it)| Some((id, it.precedence?)))
    {
        let keyword = precedence.associativity.keyword().replace("%precedence", "%nonassoc");
        *levels.entry(precedence.level).or_insert(keyword) +=
            &format!(" {}", name(Symbol::Terminal(id)));
    }
    let start = name(Symbol::Rule(grammar.entries[0].rule));
    let mut text =
        format!("%start {start}\n{}\n%%\n", levels.into_values().collect::<Vec<_>>().join("\n"));
    let reachable = reachable(grammar);
    for (id, it) in grammar.live_productions().filter(|(_, it)| {
        reachable.contains(it.rule) && grammar.rules[it.rule].kind != RuleKind::Accept
    }) {
        let symbols: Vec<_> = it.symbols.iter().copied().map(name).collect();
        let precedence = grammar
            .precedence_of(id)
            .and(it.precedence)
            .map(|token| format!("%prec {}", name(Symbol::Terminal(token))));
        text += &format!(
            "{} : {} {} ;\n",
            name(Symbol::Rule(it.rule)),
            symbols.join(" "),
            precedence.unwrap_or_default()
        );
    }
    text
}

fn lex(model: &Model) -> String {
    let literals =
        model.grammar.terminals.entries().filter_map(|(id, terminal)| match &terminal.kind {
            TerminalKind::Literal(literal) => {
                Some((regex(&Expression::Text(literal.text.clone())), Some(id)))
            }
            _ => None,
        });
    let patterns = model.lexicon.patterns.iter().map(|(pattern, terminal)| {
        (regex(pattern.expression.as_ref().expect("a pattern")), *terminal)
    });
    let line = |(regex, terminal): (String, Option<_>)| {
        format!("{regex} {}\n", terminal.map_or(";".to_owned(), |id| name(Symbol::Terminal(id))))
    };
    format!("%%\n{}\\s+ ;\n", literals.chain(patterns).map(line).collect::<String>())
}

fn regex(expression: &Expression) -> String {
    let escaped = |character: char| format!("\\U{:08X}", u32::from(character));
    let each = |parts: &[Expression]| parts.iter().map(regex).collect::<Vec<_>>();
    match expression {
        Expression::Text(text) => text.chars().map(escaped).collect(),
        Expression::Class(ranges) => {
            let range = |&(first, last): &(char, char)| escaped(first) + "-" + &escaped(last);
            format!("[{}]", ranges.iter().map(range).collect::<String>())
        }
        Expression::Sequence(parts) => each(parts).concat(),
        Expression::Choice(branches) => format!("(?:{})", each(branches).join("|")),
        Expression::Repeat(inner, Repeat { fewest, most, is_greedy }) => {
            let most = most.map(|most| most.to_string()).unwrap_or_default();
            format!("(?:{}){{{fewest},{most}}}{}", regex(inner), if *is_greedy { "" } else { "?" })
        }
    }
}
