//! Systems of polynomials as text.

mod split;

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;
use core::str::FromStr;

use frobenius_fields::Z;
use frobenius_polys::{MPoly, MPolyRing, MonomialOrder};
use frobenius_traits::{Error, Position, Result, Ring, RingOps, Zero, text};

use self::split::{position, split, trimmed};

/// A list of polynomials that was read from text, and has no ring yet.
///
/// The polynomials stand one a line, or are separated by commas or semicolons, and the whole list
/// may be in square brackets. `#` starts a comment, and blank lines are skipped. A line continues
/// within brackets, and after an operator or `\`. One that starts with a sign continues the line
/// before it if lines of the list end in commas.
///
/// If the first line holds only names and the second only a number, they are the variables and the
/// characteristic, as in the files of msolve.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    text: String,
    header: Option<Header>,
    polynomials: Vec<Range<usize>>,
}

/// The variables and the characteristic.
type Header = (Vec<String>, Z);

impl System {
    /// The variables that the text declares, largest first.
    pub fn variables(&self) -> Option<&[String]> {
        self.header.as_ref().map(|(variables, _)| &variables[..])
    }

    /// The characteristic that the text declares.
    pub fn characteristic(&self) -> Option<&Z> {
        self.header.as_ref().map(|(_, characteristic)| characteristic)
    }

    /// The distinct names in the polynomials, sorted.
    ///
    /// # Errors
    /// Those of [`text::names`], with positions in the whole text.
    pub fn names(&self) -> Result<Vec<String>> {
        let names = BTreeSet::from_iter(self.each(text::names)?.into_iter().flatten());
        Ok(names.into_iter().collect())
    }

    /// The polynomials, in `ring`. A text of characteristic 0 can be read modulo any prime.
    ///
    /// # Errors
    /// [`Error::Syntax`] with the line and column of what cannot be read, such as an undeclared
    /// variable; [`Error::LimitExceeded`]; or [`Error::Counterexample`] if the text declares a
    /// characteristic that is neither 0 nor the ring's.
    pub fn polynomials<R: RingOps, O: MonomialOrder>(
        &self,
        ring: &MPolyRing<R, O>,
    ) -> Result<Vec<MPoly<R::Elem, R, O>>> {
        let actual = Z::from_limbs(ring.characteristic());
        if let Some(declared) = self.characteristic().filter(|&p| !p.is_zero() && *p != actual) {
            if !declared.is_prime() {
                let failure = "the system's characteristic is not prime";
                return Err(Error::counterexample(failure, declared.to_string()));
            }
            let witness = format!("it declares {declared}, and the ring has {actual}");
            return Err(Error::counterexample("the system has another characteristic", witness));
        }
        self.each(|text| ring.parse(text))
    }

    /// Reads each polynomial, and moves the position of an error to the whole text.
    fn each<T>(&self, read: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
        let locate = |error: Error, start: usize| {
            let Position { line, column } = position(&self.text, start);
            match error {
                Error::Syntax {
                    position: Position { line: 1, column: inner }, problem, ..
                } => Error::syntax(line, column + inner - 1, problem),
                Error::Syntax { position: inner, problem, .. } => {
                    Error::syntax(line + inner.line - 1, inner.column, problem)
                }
                Error::LimitExceeded { .. } => error,
                _ => Error::syntax(line, column, error.to_string()),
            }
        };
        let read = |range: &Range<usize>| {
            read(&self.text[range.clone()]).map_err(|error| locate(error, range.start))
        };
        self.polynomials.iter().map(read).collect()
    }
}

impl FromStr for System {
    type Err = Error;

    /// Finds the header, and where each polynomial stands, in linear time.
    ///
    /// # Errors
    /// [`Error::Syntax`] for two commas with nothing between them, a square bracket out of place,
    /// or a line that may or may not continue the one before it.
    fn from_str(source: &str) -> Result<Self> {
        let text = source.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let (header, start) = header(&text)?.unzip();
        let polynomials = split(&text, start.unwrap_or(0), header.is_some())?;
        Ok(Self { text, header, polynomials })
    }
}

/// The header, and the byte at which the polynomials start.
fn header(source: &str) -> Result<Option<(Header, usize)>> {
    let mut end = 0;
    let lines = source.split_inclusive('\n').map(|line| {
        end += line.len();
        trimmed(line.split('#').next().unwrap_or_default())
    });
    let mut lines = lines.filter(|line| !line.is_empty());
    let (Some(first), Some(second)) = (lines.next(), lines.next()) else { return Ok(None) };
    let names = Vec::from_iter(first.split_terminator(',').map(trimmed));
    if !names.iter().all(|name| text::is_name(name)) || !second.bytes().all(|b| b.is_ascii_digit())
    {
        return Ok(None);
    }
    Ok(Some(((names.into_iter().map(String::from).collect(), second.parse()?), end)))
}
