//! The library behind the `ideal` command.

mod algebra;
mod builtins;
mod syntax;
mod value;
