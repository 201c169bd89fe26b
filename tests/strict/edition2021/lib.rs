//! Grammars that must build without a warning in edition 2021.

#![no_std]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    rust_2018_idioms,
    unused_qualifications
)]
#![deny(clippy::pedantic)]

extern crate alloc;

#[path = "../grammars.rs"]
pub mod grammars;
