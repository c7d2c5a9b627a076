//! Tests that run the `ideal` binary, or a peer beside it.

mod documents;
mod support;
