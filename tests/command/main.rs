//! The `grammar` command.

mod bison;
mod explain;
mod language;
mod manual;
mod page;
mod reading;
mod textbook;
mod workbench;
