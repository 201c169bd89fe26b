//! The working that a course asks for.
