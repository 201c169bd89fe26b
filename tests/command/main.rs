//! The `grammar` command.

mod bison;
mod explain;
mod reading;
