//! The `grammar` command.

mod bison;
mod reading;
