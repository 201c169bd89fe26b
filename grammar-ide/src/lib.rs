//! Editor support for the language of a `grammar!`.
//!
//! An [`Analysis`] is one parsed file, and its methods answer what an editor asks. Offsets and spans
//! count bytes. [`format()`] lays a text out, and `Server` serves all that to an editor.
//!
//! The manual is in `grammar-runtime`'s documentation, under `manual::editor` and `manual::formatting`.

mod analysis;
mod completion;
mod diagnostic;
mod edit;
mod fix;
mod folding;
mod format;
mod highlight;
mod lines;
mod names;
mod outline;
mod print;
mod rename;
mod selection;
mod walk;

pub use analysis::Analysis;
pub use completion::Completion;
pub use diagnostic::{Diagnostic, Severity};
pub use edit::Edit;
pub use fix::Fix;
pub use folding::Fold;
pub use format::{FormatError, Style, format};
pub use grammar_tables::marks::Kind;
pub use highlight::Highlight;
pub use names::{Definition, DefinitionId, Names, Occurrence};
pub use outline::Heading;
pub use print::{PrintError, print};
pub use rename::RenameError;

#[cfg(feature = "server")]
mod server;
#[cfg(feature = "server")]
pub use server::Server;
