//! The error of a question that has no answer.

/// Why the input has no answer, as a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MathError {
    pub message: String,
    pub hint: Option<String>,
}

pub type MathResult<T> = Result<T, MathError>;

impl MathError {
    pub fn new(message: impl Into<String>) -> MathError {
        MathError { message: message.into(), hint: None }
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> MathError {
        self.hint = Some(hint.into());
        self
    }
}
