//! Grammars as courses print them.
