//! Every bound on the size of a grammar. `docs/reference.md` lists them for users.

/// Brackets inside one another, anywhere in the macro's input.
pub const BRACKET_NESTING: usize = 128;
/// Groups, repetitions and template calls inside one another.
pub const TERM_NESTING: usize = 64;
/// References, brackets and lists of generic arguments inside one another in a type.
pub const TYPE_NESTING: usize = 40;
/// The stack that syn may need for one piece of Rust. The compiler gives a macro 8 MB.
pub const SYN_STACK_KILOBYTES: usize = 2_400;
/// Symbols in one alternative.
pub const ALTERNATIVE_SYMBOLS: usize = 256;
/// Bytes of one symbol, written out with its templates' arguments.
pub const TERM_TEXT: usize = 32_768;
/// Distinct uses of templates.
pub const TEMPLATE_INSTANCES: usize = 5_000;
/// Productions after all expansion.
pub const PRODUCTIONS: usize = 50_000;
/// Symbols in all productions, and in all the expansions that lead to them.
pub const SYMBOLS: usize = 1_000_000;
/// Terms in the shape of one alternative, after which no more `%inline` rules are written out in it.
pub const SHAPE_TERMS: usize = 2_000;
/// Terminals.
pub const TERMINALS: usize = 10_000;
/// States of an LR automaton.
pub const PARSER_STATES: usize = 50_000;
/// Transitions of an LR automaton.
pub const PARSER_TRANSITIONS: usize = 5_000_000;
/// Nodes that one pattern adds to the lexer's NFA, with counted repetitions written out.
pub const PATTERN_NODES: usize = 20_000;
/// States of the lexer's DFA, beyond one for each node of its NFA.
pub const EXTRA_LEXER_STATES: usize = 4_000;
/// NFA nodes visited while the lexer's DFA is built.
pub const LEXER_STEPS: usize = 20_000_000;
/// Cells of the lexer's table.
pub const LEXER_CELLS: usize = 4_000_000;
/// The depth limit of a grammar without `%max_depth`.
pub const DEFAULT_MAX_DEPTH: usize = 10_000;
/// The largest `%max_depth`.
pub const LARGEST_MAX_DEPTH: usize = 100_000_000;
/// Calls in progress in a `descent` parser without `%max_depth`.
pub const DEFAULT_DESCENT_DEPTH: usize = 2_500;
/// States of a canonical LR(1) automaton.
pub const CANONICAL_STATES: usize = 20_000;
/// Transitions of a canonical LR(1) automaton.
pub const CANONICAL_TRANSITIONS: usize = 1_000_000;
/// Kernel items and conditions that IELR(1) traces back to a predecessor, or compares states by.
pub const ANNOTATION_STEPS: usize = 10_000_000;
/// Productions of a grammar that is rewritten for LL(1).
pub const REWRITTEN_PRODUCTIONS: usize = 200_000;
/// Symbols that left factoring writes out to settle one choice.
pub const UNFOLDING_STEPS: usize = 10_000;
/// Symbols that it writes out in all.
pub const ALL_UNFOLDING_STEPS: usize = 200_000;
/// Tokens in `%contextual`.
pub const CONTEXTUAL_TOKENS: usize = 64;
/// Bytes that a trailing context can match.
pub const CONTEXT_LENGTH: usize = 1_024;
/// The number after `%prefer` or `%avoid`.
pub const LARGEST_PREFERENCE: usize = 1_000_000;
/// Generic parameters of a parser, with `'input`.
pub const GENERICS: usize = 32;
/// Steps of Earley's algorithm on one input.
pub const EARLEY_STEPS: usize = 50_000_000;
