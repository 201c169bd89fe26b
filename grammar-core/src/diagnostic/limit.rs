//! Every limit that a grammar can pass, and its wording.

use crate::limits;
use std::fmt;

/// A bound in [`limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is documented in `limits`")]
pub enum Limit {
    BracketNesting,
    TermNesting,
    TypeParts,
    AlternativeSymbols,
    Expansion,
    Terminals,
    ParserStates,
    CanonicalStates,
    Splitting,
    Rewriting,
    PatternNodes,
    LexerStates,
    MaxDepth,
    ContextualTokens,
    ContextLength,
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (excess, bound, unit) = match self {
            Self::BracketNesting => ("brackets nest too deeply", limits::BRACKET_NESTING, "levels"),
            Self::TermNesting => ("this symbol nests too deeply", limits::TERM_NESTING, "levels"),
            Self::TypeParts => {
                ("this type is too long", limits::TYPE_PARTS, "references and brackets")
            }
            Self::AlternativeSymbols => {
                ("this alternative is too long", limits::ALTERNATIVE_SYMBOLS, "symbols")
            }
            Self::Expansion => {
                return write!(
                    out,
                    "the grammar expands too far here: the limits are {} productions,\n\
                     {} symbols, {} uses of templates, and {} bytes for one symbol written out",
                    limits::PRODUCTIONS,
                    limits::SYMBOLS,
                    limits::TEMPLATE_INSTANCES,
                    limits::TERM_TEXT,
                );
            }
            Self::Terminals => ("the grammar has too many tokens", limits::TERMINALS, "tokens"),
            Self::ParserStates => {
                return write!(
                    out,
                    "the parser's automaton is too large: the limits are {} states and {} transitions",
                    limits::PARSER_STATES,
                    limits::PARSER_TRANSITIONS,
                );
            }
            Self::CanonicalStates => {
                return write!(
                    out,
                    "the canonical LR(1) automaton is too large: the limits are {} states and {} transitions\n\
                     help: `%algorithm ielr` accepts the same grammars, at about the size of LALR(1)",
                    limits::CANONICAL_STATES,
                    limits::CANONICAL_TRANSITIONS,
                );
            }
            Self::Splitting => {
                return write!(
                    out,
                    "the IELR(1) automaton is too large: the limits are {} states, {} transitions and {} steps",
                    limits::PARSER_STATES,
                    limits::PARSER_TRANSITIONS,
                    limits::ANNOTATION_STEPS
                );
            }
            Self::Rewriting => (
                "the grammar grows too large as LL(1); try `%algorithm lalr`",
                limits::REWRITTEN_PRODUCTIONS,
                "productions",
            ),
            Self::PatternNodes => (
                "this pattern is too large with its repetitions written out",
                limits::PATTERN_NODES,
                "parts",
            ),
            Self::LexerStates => {
                return write!(
                    out,
                    "this pattern makes the lexer's automaton explode: the limits are {} states more than\n\
                     the patterns have parts, {} cells and {} steps",
                    limits::EXTRA_LEXER_STATES,
                    limits::LEXER_CELLS,
                    limits::LEXER_STEPS
                );
            }
            Self::ContextualTokens => {
                ("too many tokens are contextual", limits::CONTEXTUAL_TOKENS, "tokens")
            }
            Self::ContextLength => (
                "this context can be too long; write `{0,9}` for `*`",
                limits::CONTEXT_LENGTH,
                "bytes",
            ),
            Self::MaxDepth => ("this depth is too large", limits::LARGEST_MAX_DEPTH, "levels"),
        };
        write!(out, "{excess}: the limit is {bound} {unit}")
    }
}
