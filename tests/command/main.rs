//! The `grammar` command.

mod bison;
mod columns;
mod explain;
mod failures;
mod language;
mod manual;
mod page;
mod reading;
mod textbook;
mod workbench;
