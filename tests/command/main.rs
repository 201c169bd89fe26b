//! The `grammar` command.

mod bison;
mod columns;
mod explain;
mod failures;
mod fix;
mod glr;
mod idioms;
mod language;
mod manual;
mod operators;
mod page;
mod reading;
mod textbook;
mod workbench;
