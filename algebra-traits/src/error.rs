//! The one error type.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

/// A result whose error is an [`Error`].
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation refused its input. The caller's data is left as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    DivisionByZero,
    /// An element that had to be a unit is not.
    #[non_exhaustive]
    NotInvertible {
        /// Which element.
        what: &'static str,
    },
    /// A division that had to be exact leaves a remainder.
    NotDivisible,
    /// An equation, or a system of them, has no solution.
    #[non_exhaustive]
    NoSolution {
        /// What was to be solved.
        what: &'static str,
    },
    /// Zero has no factorisation.
    FactorOfZero,
    /// The modulus of a prime field is not a prime.
    NotPrime,
    /// The modulus of an extension field is reducible.
    #[cfg(feature = "alloc")]
    #[non_exhaustive]
    Reducible {
        /// One of its factors, as text.
        factor: String,
    },
    /// An inseparable polynomial has a coefficient with no p-th root in its field.
    NoPthRoot,
    /// The field has no root of unity of this order.
    #[non_exhaustive]
    NoRootOfUnity {
        /// The order that was asked for.
        order: u64,
    },
    /// The given root of unity has another order.
    #[non_exhaustive]
    WrongOrder {
        /// The order that it had to have.
        order: u64,
    },
    /// A slice has another length than the operation takes.
    #[non_exhaustive]
    LengthMismatch {
        /// The length that it takes.
        expected: usize,
        /// The length that it got.
        found: usize,
    },
    /// Two matrices have shapes that the operation cannot combine.
    #[non_exhaustive]
    ShapeMismatch {
        /// The rows and columns of the first.
        left: (usize, usize),
        /// The rows and columns of the second.
        right: (usize, usize),
    },
    /// Two points of an interpolation are equal.
    #[non_exhaustive]
    RepeatedPoint {
        /// The index of the first point that has an equal, from 0.
        first: usize,
        /// The index of that equal.
        second: usize,
    },
    /// The bytes are not the encoding of an element: a value in them is not reduced.
    NotCanonical,
    /// The operands belong to different run-time rings.
    RingMismatch,
    /// An exponent of a monomial does not fit its 32 bits.
    ExponentOverflow,
    /// An argument is outside the range that the operation is defined on.
    #[non_exhaustive]
    InvalidArgument {
        /// The rule that it breaks.
        rule: &'static str,
    },
    /// The work or its result would pass a stated limit.
    #[non_exhaustive]
    LimitExceeded {
        /// What is limited.
        what: &'static str,
        /// The most that is allowed.
        limit: u64,
    },
    /// A number is outside the range that it must lie in.
    #[non_exhaustive]
    OutOfRange {
        /// What it counts or points at.
        what: &'static str,
        /// The number.
        found: u64,
        /// The least that is allowed.
        least: u64,
        /// The most that is allowed.
        most: u64,
    },
    /// A number occurs twice in a list whose entries must be distinct.
    #[non_exhaustive]
    Repeated {
        /// What it points at.
        what: &'static str,
        /// The number.
        found: u64,
    },
    /// No codeword lies within the decoder's radius of the word.
    Uncorrectable,
    /// Too few shards are left to restore the others.
    #[non_exhaustive]
    TooFewShards {
        /// How many it takes.
        needed: usize,
        /// How many there are.
        found: usize,
    },
    /// The caller's callback asked to stop.
    Cancelled,
    /// A table, a relation or a map lacks a property that it must have.
    #[cfg(feature = "alloc")]
    #[non_exhaustive]
    Counterexample {
        /// What is wrong, such as "the subgroup is not normal".
        failure: &'static str,
        /// The elements that show it, as text.
        witness: String,
    },
    /// The text is not an expression of this ring.
    #[cfg(feature = "alloc")]
    #[non_exhaustive]
    Syntax {
        /// Where reading stopped.
        position: Position,
        /// What is wrong there.
        problem: String,
    },
}

/// A place in a text. Both numbers count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column within that line.
    pub column: usize,
}

/// Constructors, for the variants that may gain fields.
impl Error {
    /// An [`Error::NotInvertible`].
    pub const fn not_invertible(what: &'static str) -> Self {
        Self::NotInvertible { what }
    }

    /// An [`Error::NoSolution`].
    pub const fn no_solution(what: &'static str) -> Self {
        Self::NoSolution { what }
    }

    /// An [`Error::Reducible`].
    #[cfg(feature = "alloc")]
    pub const fn reducible(factor: String) -> Self {
        Self::Reducible { factor }
    }

    /// An [`Error::NoRootOfUnity`].
    pub const fn no_root_of_unity(order: u64) -> Self {
        Self::NoRootOfUnity { order }
    }

    /// An [`Error::WrongOrder`].
    pub const fn wrong_order(order: u64) -> Self {
        Self::WrongOrder { order }
    }

    /// An [`Error::LengthMismatch`].
    pub const fn length_mismatch(expected: usize, found: usize) -> Self {
        Self::LengthMismatch { expected, found }
    }

    /// An [`Error::ShapeMismatch`].
    pub const fn shape_mismatch(left: (usize, usize), right: (usize, usize)) -> Self {
        Self::ShapeMismatch { left, right }
    }

    /// An [`Error::RepeatedPoint`].
    pub const fn repeated_point(first: usize, second: usize) -> Self {
        Self::RepeatedPoint { first, second }
    }

    /// An [`Error::InvalidArgument`].
    pub const fn invalid_argument(rule: &'static str) -> Self {
        Self::InvalidArgument { rule }
    }

    /// An [`Error::LimitExceeded`].
    pub const fn limit_exceeded(what: &'static str, limit: u64) -> Self {
        Self::LimitExceeded { what, limit }
    }

    /// An [`Error::OutOfRange`].
    pub const fn out_of_range(what: &'static str, found: u64, least: u64, most: u64) -> Self {
        Self::OutOfRange { what, found, least, most }
    }

    /// An [`Error::Repeated`].
    pub const fn repeated(what: &'static str, found: u64) -> Self {
        Self::Repeated { what, found }
    }

    /// An [`Error::TooFewShards`].
    pub const fn too_few_shards(needed: usize, found: usize) -> Self {
        Self::TooFewShards { needed, found }
    }

    /// An [`Error::Counterexample`].
    #[cfg(feature = "alloc")]
    pub const fn counterexample(failure: &'static str, witness: String) -> Self {
        Self::Counterexample { failure, witness }
    }

    /// An [`Error::Syntax`].
    #[cfg(feature = "alloc")]
    pub const fn syntax(line: usize, column: usize, problem: String) -> Self {
        Self::Syntax { position: Position { line, column }, problem }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::NotInvertible { what } => write!(f, "{what} is not invertible"),
            Self::NotDivisible => f.write_str(
                "the division is not exact: the divisor is not invertible, and leaves a remainder",
            ),
            Self::NoSolution { what } => write!(f, "{what} has no solution"),
            Self::FactorOfZero => f.write_str("zero has no factorisation"),
            Self::NotPrime => f.write_str("the modulus is not prime"),
            #[cfg(feature = "alloc")]
            Self::Reducible { factor } => {
                write!(f, "the modulus is reducible: it has the factor {factor}")
            }
            Self::NoPthRoot => f.write_str(
                "the polynomial is inseparable, and a coefficient has no p-th root in its field",
            ),
            Self::NoRootOfUnity { order } => {
                write!(f, "the field has no root of unity of order {order}")
            }
            Self::WrongOrder { order } => write!(f, "the root does not have order exactly {order}"),
            Self::LengthMismatch { expected, found } => {
                write!(f, "expected a length of {expected}, found {found}")
            }
            Self::ShapeMismatch { left: (m, n), right: (r, s) } => {
                write!(f, "the shapes {m} × {n} and {r} × {s} do not match")
            }
            Self::RepeatedPoint { first, second } => {
                write!(
                    f,
                    "the points are not distinct: those at index {first} and {second} are equal"
                )
            }
            Self::NotCanonical => f.write_str("the encoding is not canonical: it is not reduced"),
            Self::RingMismatch => f.write_str("the operands belong to different rings"),
            Self::ExponentOverflow => f.write_str("an exponent passes the limit of 2^32 - 1"),
            Self::InvalidArgument { rule } => f.write_str(rule),
            Self::LimitExceeded { what, limit } => write!(f, "{what} passes the limit of {limit}"),
            Self::OutOfRange { what, found, least, most } => {
                write!(f, "{what} is out of range: expected {least} to {most}, found {found}")
            }
            Self::Repeated { what, found } => write!(f, "{what} {found} is repeated"),
            Self::Uncorrectable => f.write_str("the word has too many errors to be corrected"),
            Self::TooFewShards { needed, found } => {
                write!(f, "too few shards: expected at least {needed}, found {found}")
            }
            Self::Cancelled => f.write_str("the computation was cancelled"),
            #[cfg(feature = "alloc")]
            Self::Counterexample { failure, witness } => write!(f, "{failure}: {witness}"),
            #[cfg(feature = "alloc")]
            Self::Syntax { position, problem } => write!(f, "{position}: {problem}"),
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.line > 1 {
            write!(f, "line {}, ", self.line)?;
        }
        write!(f, "column {}", self.column)
    }
}

impl core::error::Error for Error {}
