//! Packing what the lexer needs beyond its DFA.

use super::{number, pairs};
use crate::lexer::{Dfa, MatcherId};
use crate::model::{Model, TerminalId};
use crate::syntax::{self, Algorithm, SnippetId};
use grammar_tables::Terminal;
use grammar_tables::features::{Acceptance, FeatureParts, Finish, Layout};
use grammar_tables::lexer::State;

/// The feature table and the user's functions that it numbers, if the grammar needs one.
pub fn pack_features(model: &Model, dfa: &Dfa) -> Option<(Vec<u8>, Vec<SnippetId>)> {
    let lexicon = &model.lexicon;
    let needs_care = dfa.matchers.iter().any(|matcher| matcher.needs_care);
    let adds_tokens = lexicon.layout.is_some() || lexicon.end.is_some();
    if !needs_care && !adds_tokens && lexicon.refinements.is_empty() {
        return None;
    }
    let packed = |terminal: TerminalId| Terminal(number(terminal));
    let code = |(pattern, _): &(syntax::Pattern, _)| {
        if let Some(syntax::Finish::Code(it)) = pattern.finish { Some(it) } else { None }
    };
    let finishers: Vec<_> = lexicon.patterns.iter().filter_map(code).collect();
    let acceptance = |&id: &MatcherId| {
        let matcher = &dfa.matchers[id];
        Acceptance {
            terminal: matcher.terminal.map(packed),
            context: matcher.context.map(|(start, is_wanted)| (State(start as u32), is_wanted)),
            finish: matcher.finish.as_ref().map(|finish| match finish {
                syntax::Finish::Nested(closer) => Finish::Nested(closer),
                syntax::Finish::Code(path) => {
                    Finish::Code(finishers.partition_point(|known| known < path))
                }
            }),
            mode: matcher.mode,
        }
    };
    let of_state = |state| match dfa.contenders(state) {
        all @ [first, ..] if dfa.matchers[*first].needs_care => {
            all.iter().map(acceptance).collect()
        }
        _ => Vec::new(),
    };
    let laid_out = model.grammar.terminals.ids().filter(|_| lexicon.layout.is_some());
    let parts = FeatureParts {
        brackets: laid_out.map(|id| pairs::bracket(&model.grammar, id)).collect(),
        acceptances: dfa.states.ids().map(of_state).collect(),
        contextual: lexicon.contextual.iter().copied().map(packed).collect(),
        end: lexicon.end.map(packed),
        soft: lexicon.soft.iter().map(|pair| pair.map(packed)).collect(),
        first_both_ways: (model.settings.algorithm() == Algorithm::Glr)
            .then_some(Terminal(model.grammar.terminals.len() as u32)),
        refinements: lexicon
            .refinements
            .iter()
            .map(|it| [it.base, it.refined].map(packed))
            .collect(),
        layout: lexicon
            .layout
            .map(|tokens| tokens.map(packed))
            .map(|[newline, indent, dedent]| Layout { newline, indent, dedent }),
    };
    Some((parts.write(), finishers))
}
