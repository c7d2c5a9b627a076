//! Why a value could not be computed.

use serde::{Deserialize, Serialize};

use super::Value;
use crate::algebra::MathError;
use crate::syntax::Code;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Failure {
    pub code: Code,
    pub message: String,
    pub hint: Option<String>,
}

pub type Fallible<T> = Result<T, Failure>;

impl Failure {
    pub fn new(code: Code, message: impl Into<String>) -> Failure {
        Failure { code, message: message.into(), hint: None }
    }

    /// The question has no answer.
    pub fn math(message: impl Into<String>) -> Failure {
        Failure::new(Code::Math, message)
    }

    pub fn mistyped(message: impl Into<String>) -> Failure {
        Failure::new(Code::Type, message)
    }

    /// `wanted` is a noun with its article.
    pub fn expected(wanted: &str, found: &Value) -> Failure {
        let shown = if found.is_scalar() { format!(", `{}`", found.brief()) } else { String::new() };
        Failure::mistyped(format!("expected {wanted}, but this is {}{shown}", found.noun()))
    }

    pub(super) fn function_shown() -> Failure {
        Failure::mistyped("a function has no value to show").with_hint("call it, as in `f(1)`")
    }

    /// A recorded result is wrong for this reason.
    pub fn stale(reason: impl Into<String>) -> Failure {
        Failure::new(Code::StaleResult, reason)
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Failure {
        self.hint = Some(hint.into());
        self
    }
}

impl From<MathError> for Failure {
    fn from(error: MathError) -> Failure {
        Failure { code: Code::Math, message: error.message, hint: error.hint }
    }
}
