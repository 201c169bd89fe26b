//! What the tests share: independent oracles, and a way to run a grammar without compiling Rust.

pub mod browser;
pub mod combined;
pub mod command;
pub mod corpus;
pub mod earley;
pub mod explanation;
pub mod loaded;
pub mod random;
pub mod spelled;

/// The manual's examples, which `cargo test` compiles and runs.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../../docs/reference.md")]
    struct Reference;
    #[doc = include_str!("../../docs/types.md")]
    struct Types;
    #[doc = include_str!("../../docs/glr.md")]
    struct Glr;
    #[doc = include_str!("../../docs/lexer.md")]
    struct Lexer;
    #[doc = include_str!("../../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../../docs/conflicts.md")]
    struct Conflicts;
    #[doc = include_str!("../../docs/migrating.md")]
    struct Migrating;
    #[doc = include_str!("../../docs/recipes.md")]
    struct Recipes;
    #[doc = include_str!("../../docs/course.md")]
    struct Course;
    #[doc = include_str!("../../docs/editor.md")]
    struct Editor;
    #[doc = include_str!("../../docs/formatting.md")]
    struct Formatting;
    #[doc = include_str!("../../docs/printing.md")]
    struct Printing;
}
