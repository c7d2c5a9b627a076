//! A value, with what the function that made it has to say about it.

use std::sync::Arc;

use super::{Fallible, Layout, Value, Warning};
use crate::picture::Picture;

/// Passes a right answer, and fails on any other with the reason.
pub type Definition = Arc<dyn Fn(&Value) -> Fallible<()> + Send + Sync>;

/// Notes follow a value through names and functions, and are lost by any operation on it.
#[derive(Clone, Default)]
pub struct Notes {
    /// For an answer that is not unique: what a recorded result is checked against.
    pub definition: Option<Definition>,
    /// Another way to show the value, such as a Betti table.
    pub layout: Option<Layout>,
    /// The steps of `explain`.
    pub steps: Vec<String>,
    pub picture: Option<Picture>,
}

#[derive(Clone)]
pub struct Answer {
    pub value: Value,
    pub notes: Option<Arc<Notes>>,
    /// The doubts that came up in the call that gave the value. The caller takes them.
    pub warnings: Vec<Warning>,
}

impl From<Value> for Answer {
    fn from(value: Value) -> Answer {
        Answer { value, notes: None, warnings: Vec::new() }
    }
}
