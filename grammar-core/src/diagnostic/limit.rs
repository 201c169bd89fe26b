//! Every limit that a grammar can pass, and its wording.

use crate::limits::{
    ALTERNATIVE_SYMBOLS, ANNOTATION_STEPS, BRACKET_NESTING, CANONICAL_STATES,
    CANONICAL_TRANSITIONS, CONTEXT_LENGTH, CONTEXTUAL_TOKENS, EXTRA_LEXER_STATES,
    LARGEST_MAX_DEPTH, LARGEST_PREFERENCE, LEXER_CELLS, LEXER_STEPS, PARSER_STATES,
    PARSER_TRANSITIONS, PATTERN_NODES, PRODUCTIONS, REWRITTEN_PRODUCTIONS, SYMBOLS,
    TEMPLATE_INSTANCES, TERM_NESTING, TERM_TEXT, TERMINALS, TYPE_NESTING,
};
use thiserror::Error;

/// A bound in [`limits`](crate::limits).
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is documented in `limits`")]
pub enum Limit {
    #[error("brackets nest too deeply: the limit is {BRACKET_NESTING} levels")]
    BracketNesting,
    #[error("this symbol nests too deeply: the limit is {TERM_NESTING} levels")]
    TermNesting,
    #[error("this type nests too deeply: the limit is {TYPE_NESTING} references and brackets")]
    TypeNesting,
    #[error("this alternative is too long: the limit is {ALTERNATIVE_SYMBOLS} symbols")]
    AlternativeSymbols,
    #[error(
        "the grammar expands too far here: the limits are {PRODUCTIONS} productions,\n\
         {SYMBOLS} symbols, {TEMPLATE_INSTANCES} uses of templates, and {TERM_TEXT} bytes for one \
         symbol written out"
    )]
    Expansion,
    #[error("the grammar has too many tokens: the limit is {TERMINALS} tokens")]
    Terminals,
    #[error(
        "the parser's automaton is too large: the limits are {PARSER_STATES} states and \
         {PARSER_TRANSITIONS} transitions"
    )]
    ParserStates,
    #[error(
        "the canonical LR(1) automaton is too large: the limits are {CANONICAL_STATES} states and \
         {CANONICAL_TRANSITIONS} transitions\n\
         help: `%algorithm ielr` accepts the same grammars, at about the size of LALR(1)"
    )]
    CanonicalStates,
    #[error(
        "the IELR(1) automaton is too large: the limits are {PARSER_STATES} states, \
         {PARSER_TRANSITIONS} transitions and {ANNOTATION_STEPS} steps"
    )]
    Splitting,
    #[error(
        "the grammar grows too large as LL(1); try `%algorithm lalr`: the limit is \
         {REWRITTEN_PRODUCTIONS} productions"
    )]
    Rewriting,
    #[error(
        "this pattern is too large with its repetitions written out: the limit is {PATTERN_NODES} \
         parts"
    )]
    PatternNodes,
    #[error(
        "this pattern makes the lexer's automaton explode: the limits are {EXTRA_LEXER_STATES} \
         states more than\n\
         the patterns have parts, {LEXER_CELLS} cells and {LEXER_STEPS} steps"
    )]
    LexerStates,
    #[error("this depth is too large: the limit is {LARGEST_MAX_DEPTH} levels")]
    MaxDepth,
    #[error("this preference is too large: the limit is {LARGEST_PREFERENCE}")]
    Preference,
    #[error("too many tokens are contextual: the limit is {CONTEXTUAL_TOKENS} tokens")]
    ContextualTokens,
    #[error(
        "this context can be too long; write `{{0,9}}` for `*`: the limit is {CONTEXT_LENGTH} bytes"
    )]
    ContextLength,
}
