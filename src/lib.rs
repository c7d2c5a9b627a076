//! The library behind the `ideal` command.

mod syntax;
