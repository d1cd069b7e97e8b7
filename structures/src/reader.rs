//! What the readers of cycles and of equations share.

use alloc::format;

use frobenius_traits::Error;

/// A place in a text, which is never at a blank.
pub(crate) struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        Self { text, rest: text.trim_start() }
    }

    /// The next word, or the next other character. It is empty at the end.
    pub(crate) fn peek(&self) -> &'a str {
        let after = self.rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        &self.rest[..self.rest.ceil_char_boundary((self.rest.len() - after.len()).max(1))]
    }

    /// Moves past the next token, and past a `\` that continues a line.
    pub(crate) fn advance(&mut self) {
        self.rest = self.rest[self.peek().len()..].trim_start();
        while let Some(rest) = self.rest.strip_prefix("\\\n").or(self.rest.strip_prefix("\\\r")) {
            self.rest = rest.trim_start();
        }
    }

    /// Moves past `token`, if that comes next.
    pub(crate) fn take(&mut self, token: &str) -> bool {
        (self.peek() == token).then(|| self.advance()).is_some()
    }

    /// Moves past `token`, which must come next. `what` names it.
    pub(crate) fn require(&mut self, token: &str, what: &str) -> Result<(), Error> {
        if self.take(token) { Ok(()) } else { Err(self.expected(what)) }
    }

    pub(crate) fn expected(&self, what: &str) -> Error {
        let mut lines = self.text[..self.text.len() - self.rest.len()].rsplit('\n');
        let column = lines.next().unwrap_or_default().chars().count() + 1;
        Error::syntax(lines.count() + 1, column, format!("expected {what}"))
    }
}
