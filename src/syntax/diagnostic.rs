//! Problems found in a document, and the edits that fix them.

use serde::{Deserialize, Serialize};

use super::Span;

/// The stable name of a kind of problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Code {
    Syntax,
    Ambiguous,
    UnknownName,
    Type,
    RingMismatch,
    Math,
    Assertion,
    StaleResult,
    Limit,
    Import,
    Encoding,
    Internal,
}

impl Code {
    pub(crate) const ALL: [Code; 12] = [
        Code::Syntax,
        Code::Ambiguous,
        Code::UnknownName,
        Code::Type,
        Code::RingMismatch,
        Code::Math,
        Code::Assertion,
        Code::StaleResult,
        Code::Limit,
        Code::Import,
        Code::Encoding,
        Code::Internal,
    ];

    /// What a problem of this kind is, in a sentence.
    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Code::Syntax => "The text has no reading.",
            Code::Ambiguous => "The text has two readings.",
            Code::UnknownName => "A name is not defined.",
            Code::Type => "A value is of the wrong kind.",
            Code::RingMismatch => "Values of two rings are mixed.",
            Code::Math => "The question has no answer, or none that this version can give.",
            Code::Assertion => "An assertion is false.",
            Code::StaleResult => "A recorded result is not a right answer.",
            Code::Limit => "A limit on time, memory or size was reached.",
            Code::Import => "An imported file cannot be used.",
            Code::Encoding => "The file is not UTF-8 text.",
            Code::Internal => "This is a bug in ideal.",
        }
    }

    /// The name in reports.
    pub fn as_str(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::Ambiguous => "ambiguous",
            Code::UnknownName => "unknown-name",
            Code::Type => "type",
            Code::RingMismatch => "ring-mismatch",
            Code::Math => "math",
            Code::Assertion => "assertion",
            Code::StaleResult => "stale-result",
            Code::Limit => "limit",
            Code::Import => "import",
            Code::Encoding => "encoding",
            Code::Internal => "internal",
        }
    }
}

/// Whether a document is wrong, or only doubtful.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

/// Replaces `span` with `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// One way to mend a problem. Its edits do not overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub span: Span,
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    pub hint: Option<String>,
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { span, severity: Severity::Error, code, message: message.into(), hint: None, fixes: Vec::new() }
    }

    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.hint = Some(hint.into());
        self
    }

    /// Adds a fix that replaces `span` with `text`.
    pub fn with_fix(mut self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Diagnostic {
        self.fixes.push(Fix { title: title.into(), edits: vec![Edit { span, text: text.into() }] });
        self
    }

    /// Adds a fix, titled after its text, that replaces `span` with `text`.
    pub fn with_rewrite(self, span: Span, text: impl Into<String>) -> Diagnostic {
        let text = text.into();
        let short = text.chars().nth(60).is_none() && !text.contains(['\n', '\r']);
        let title = if short { format!("Write `{text}`") } else { format!("Write `{}`", excerpt(&text, 60)) };
        self.with_fix(title, span, text)
    }
}

/// `text` on one line, cut with an ellipsis after `limit` characters.
pub fn excerpt(text: &str, limit: usize) -> String {
    let mut spaced = text.split_whitespace().flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
    let mut line: String = spaced.by_ref().take(limit).collect();
    if spaced.next().is_some() {
        line.push('…');
    }
    line
}

/// `text` after edits that do not overlap.
pub fn apply_edits(text: &str, edits: &[Edit]) -> String {
    let mut ordered: Vec<&Edit> = edits.iter().collect();
    ordered.sort_by_key(|edit| edit.span);
    let mut result = String::with_capacity(text.len());
    let mut kept = 0;
    for edit in ordered {
        result.push_str(&text[kept..edit.span.start]);
        result.push_str(&edit.text);
        kept = edit.span.end;
    }
    result + &text[kept..]
}
