//! Why the calculator gives no answer.

use std::fmt;

/// The lines of an answer. None is printed unless all are known.
pub(crate) type Answer = Result<Vec<String>, Refusal>;

#[derive(Debug)]
pub(crate) struct Refusal(String);

impl Refusal {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }

    /// An error in reading `text`, with enough of it to tell which argument it was.
    pub(crate) fn in_text(text: &str, error: &frobenius::Error) -> Self {
        const SHOWN: usize = 40;
        let start: String = text.trim().chars().take(SHOWN).collect();
        let cut = if start.len() < text.trim().len() { "…" } else { "" };
        Self(format!("in {start:?}{cut}: {error}"))
    }
}

impl From<frobenius::Error> for Refusal {
    fn from(error: frobenius::Error) -> Self {
        Self(error.to_string())
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
