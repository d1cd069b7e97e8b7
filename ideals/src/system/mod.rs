//! Systems of polynomials as text.

mod split;

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;
use core::str::FromStr;

use frobenius_integers::Z;
use frobenius_polys::{MPoly, MPolyRing, MonomialOrder};
use frobenius_traits::text::characters::is_blank;
use frobenius_traits::text::{self, Syntax};
use frobenius_traits::{Error, Position, Result, Ring, RingOps, Static, Zero};

use self::split::{position, split, split_at_commas};

/// A list of polynomials that was read from text, and has no ring yet.
///
/// The polynomials stand one a line, or are separated by commas or semicolons, and the whole list
/// may be in brackets or braces. An equation `f = g` stands for `f - g`. `#` starts a comment, and
/// blank lines are skipped. A line continues within brackets, and after an operator or `\`. One that
/// starts with a sign continues the line before it if lines of the list end in commas.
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
    #[must_use]
    pub fn variables(&self) -> Option<&[String]> {
        self.header.as_ref().map(|(variables, _)| &variables[..])
    }

    /// The characteristic that the text declares.
    #[must_use]
    pub fn characteristic(&self) -> Option<&Z> {
        self.header.as_ref().map(|(_, characteristic)| characteristic)
    }

    /// The distinct names in the polynomials, sorted.
    ///
    /// # Errors
    /// Those of [`text::names`], with positions in the whole text.
    pub fn names(&self) -> Result<Vec<String>> {
        self.free_names(&Static::<Z>::new(), &Syntax::new())
    }

    /// Those of the [`names`](Self::names) that `base` does not have, in this syntax.
    ///
    /// # Errors
    /// The same.
    pub fn free_names<R: RingOps>(&self, base: &R, syntax: &Syntax) -> Result<Vec<String>> {
        let syntax = syntax.clone().with_equations();
        let names = self.each(|text| syntax.free_names(base, text))?;
        Ok(BTreeSet::from_iter(names.into_iter().flatten()).into_iter().collect())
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
        self.polynomials_with(ring, &Syntax::new())
    }

    /// [`polynomials`](Self::polynomials), in this syntax.
    ///
    /// # Errors
    /// The same.
    pub fn polynomials_with<R: RingOps, O: MonomialOrder>(
        &self,
        ring: &MPolyRing<R, O>,
        syntax: &Syntax,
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
        let syntax = syntax.clone().with_equations();
        self.each(|text| ring.parse_with(text, &syntax))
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
    /// [`Error::Syntax`] for two commas with nothing between them, a list that is not closed at the end,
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
        line.split('#').next().unwrap_or_default().trim_matches(is_blank)
    });
    let mut lines = lines.filter(|line| !line.is_empty());
    let (Some(first), Some(second)) = (lines.next(), lines.next()) else { return Ok(None) };
    if !second.bytes().all(|b| b.is_ascii_digit()) {
        return Ok(None);
    }
    let names = split_at_commas(first).into_iter().map(|name| Some(text::name(name)?.into_owned()));
    let Some(names) = names.collect() else { return Ok(None) };
    Ok(Some(((names, second.parse()?), end)))
}
