//! The front end for the notations of textbooks, BNF and EBNF.
