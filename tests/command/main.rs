//! The `grammar` command.

mod bison;
mod columns;
mod editor;
mod explain;
mod failures;
mod fix;
mod glr;
mod idioms;
mod language;
mod lex;
mod manual;
mod notation;
mod operators;
mod page;
mod reading;
mod textbook;
mod workbench;
mod working;
