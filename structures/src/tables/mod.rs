//! Finite structures of any signature, given by the tables of their operations.

mod congruences;
mod equations;
mod laws;
mod maps;
mod partition;
mod search;
mod tuples;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use frobenius_traits::{Error, Result};

pub use self::laws::Law;
pub use self::partition::Partition;
use self::tuples::Tuples;
use crate::joined;
use crate::limits::{MAX_ENTRIES, MAX_SIZE, at_most, check_indices, check_size};
use crate::reader::Reader;

/// A table of a higher arity is too large even for two elements.
const MAX_ARITY: usize = MAX_ENTRIES.ilog2() as usize;

/// The elements `0..n`, each with a label, and named operations of any arity on them. One of arity
/// 0 is a constant.
///
/// A map between structures is the list of its values. Their operations correspond by position, so
/// they must have the same arities, and may differ in name.
///
/// # Errors
/// An index that is no element gives [`Error::OutOfRange`], and signatures that differ give
/// [`Error::InvalidArgument`]. A list or a search gives [`Error::LimitExceeded`] if it passes one
/// of the [`limits`](crate::limits).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteStructure {
    labels: Vec<String>,
    operations: Vec<Operation>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Operation {
    name: String,
    arity: usize,
    /// The last argument changes fastest.
    table: Vec<usize>,
}

impl FiniteStructure {
    /// A set with these labels, such as `0..n`, and no operations yet. It has at most [`MAX_SIZE`].
    pub fn new(labels: impl IntoIterator<Item: Display>) -> Result<Self> {
        let labels = labels.into_iter().take(MAX_SIZE + 1);
        let labels: Vec<String> = labels.map(|label| label.to_string()).collect();
        check_size(labels.len())?;
        Ok(Self { labels, operations: Vec::new() })
    }

    /// This with one more operation, whose `table` has the last argument changing fastest.
    ///
    /// # Errors
    /// [`Error::Counterexample`] if it is not closed, [`Error::LengthMismatch`],
    /// [`Error::LimitExceeded`] above [`MAX_ENTRIES`], or [`Error::InvalidArgument`] unless the name
    /// is new, and is one word or one symbol other than `( ) , =`.
    pub fn with_table(mut self, name: &str, arity: usize, table: Vec<usize>) -> Result<Self> {
        let is_token =
            Reader::new(name).peek() == name && !["", "(", ")", ",", "="].contains(&name);
        if !is_token || self.position(name).is_some() {
            return Err(Error::invalid_argument(
                "expected a new word or symbol to name an operation",
            ));
        }
        let len = self.table_len(arity)?;
        if table.len() != len {
            return Err(Error::length_mismatch(len, table.len()));
        }
        let operation = Operation { name: name.into(), arity, table };
        if let Some(place) = operation.table.iter().position(|&value| value >= self.size()) {
            return Err(Error::counterexample(
                "the table is not closed",
                self.entry(&operation, place),
            ));
        }
        self.operations.push(operation);
        Ok(self)
    }

    /// [`with_table`](Self::with_table) for a binary operation, whose value at `(a, b)` is
    /// `rows[a][b]`.
    pub fn with_rows(self, name: &str, rows: &[impl AsRef<[usize]>]) -> Result<Self> {
        let mut lengths = rows.iter().map(|row| row.as_ref().len()).chain([rows.len()]);
        if let Some(len) = lengths.find(|&len| len != self.size()) {
            return Err(Error::length_mismatch(self.size(), len));
        }
        self.with_table(name, 2, rows.iter().flat_map(AsRef::as_ref).copied().collect())
    }

    /// [`with_table`](Self::with_table) for the values of a function.
    pub fn with_operation(
        self,
        name: &str,
        arity: usize,
        mut operation: impl FnMut(&[usize]) -> usize,
    ) -> Result<Self> {
        let mut table = Vec::with_capacity(self.table_len(arity)?);
        let mut tuples = Tuples::all(self.size(), arity);
        while let Some(arguments) = tuples.advance() {
            table.push(operation(arguments));
        }
        self.with_table(name, arity, table)
    }

    /// The number of elements.
    #[must_use]
    pub fn size(&self) -> usize {
        self.labels.len()
    }

    /// The labels of the elements.
    #[must_use]
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The name and the arity of each operation.
    pub fn signature(&self) -> impl Iterator<Item = (&str, usize)> {
        self.operations.iter().map(|operation| (operation.name.as_str(), operation.arity))
    }

    /// The value of the operation with this name.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is none, [`Error::LengthMismatch`] or
    /// [`Error::OutOfRange`].
    pub fn apply(&self, name: &str, arguments: &[usize]) -> Result<usize> {
        let unknown = Error::invalid_argument("no operation has this name");
        let operation = &self.operations[self.position(name).ok_or(unknown)?];
        if arguments.len() != operation.arity {
            return Err(Error::length_mismatch(operation.arity, arguments.len()));
        }
        check_indices(arguments, self.size())?;
        Ok(self.value(operation, arguments.iter().copied()))
    }

    /// The direct product, in which the pair `(a, b)` is the element `a·other.size() + b`.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.check_signature(other)?;
        let (n, a) = (other.size(), self.labels.iter());
        let pairs = a.flat_map(|a| other.labels.iter().map(move |b| format!("({a}, {b})")));
        self.derive(pairs, |i, pairs| {
            let left = self.value(&self.operations[i], pairs.iter().map(|pair| pair / n));
            left * n + other.value(&other.operations[i], pairs.iter().map(|pair| pair % n))
        })
    }

    /// A structure of the same signature, from the value of each operation by its position.
    fn derive(
        &self,
        labels: impl IntoIterator<Item: Display>,
        value: impl Fn(usize, &[usize]) -> usize,
    ) -> Result<Self> {
        self.signature().enumerate().try_fold(Self::new(labels)?, |derived, (i, (name, arity))| {
            derived.with_operation(name, arity, |arguments| value(i, arguments))
        })
    }

    /// A row of the table of a binary operation.
    pub(crate) fn row(&self, operation: usize, a: usize) -> &[usize] {
        &self.operations[operation].table[a * self.size()..][..self.size()]
    }

    fn value(&self, operation: &Operation, arguments: impl IntoIterator<Item = usize>) -> usize {
        operation.table[arguments.into_iter().fold(0, |place, a| place * self.size() + a)]
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.operations.iter().position(|operation| operation.name == name)
    }

    /// The number of arguments in all entries of the tables, which is what a pass over them costs.
    fn argument_count(&self) -> usize {
        self.operations.iter().map(|f| f.arity * f.table.len()).sum()
    }

    fn table_len(&self, arity: usize) -> Result<usize> {
        let arity = at_most("the arity", arity, MAX_ARITY)? as u32;
        at_most("the number of entries in a table", self.size().saturating_pow(arity), MAX_ENTRIES)
    }

    fn check_signature(&self, other: &Self) -> Result<()> {
        let agree =
            self.operations.iter().map(|f| f.arity).eq(other.operations.iter().map(|f| f.arity));
        agree.then_some(()).ok_or(Error::invalid_argument("the structures differ in signature"))
    }

    /// The arguments at one place of a table.
    fn arguments(&self, operation: &Operation, place: usize) -> impl Iterator<Item = usize> {
        let n = self.size();
        (0..operation.arity as u32).rev().map(move |digit| place / n.pow(digit) % n)
    }

    /// One place of a table as text: `a * b = c` or `f(a) = b`.
    fn entry(&self, operation: &Operation, place: usize) -> String {
        let (name, value) = (&operation.name, operation.table[place]);
        let value = self.labels.get(value).cloned().unwrap_or_else(|| value.to_string());
        match &Vec::from_iter(self.arguments(operation, place).map(|a| &self.labels[a]))[..] {
            [] => format!("{name} = {value}"),
            [a, b] if !name.starts_with(char::is_alphanumeric) => {
                format!("{a} {name} {b} = {value}")
            }
            arguments => format!("{name}({}) = {value}", joined(arguments, ", ")),
        }
    }
}
