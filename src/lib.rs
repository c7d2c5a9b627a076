//! The library behind the `ideal` command.

mod algebra;
mod syntax;
