//! Orders that are chosen at run time, and their text.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt::{self, Display};
use core::str::FromStr;

use frobenius_traits::{Error, Result};

use super::{Grevlex, Grlex, Lex, MonomialOrder, check_count, weights};
use crate::notation;

/// How deep orders may nest in a text.
const MAX_NESTING: usize = 32;

const UNKNOWN: Error = Error::invalid_argument(
    "expected a monomial order: lex, grlex, grevlex, weighted(2,1; lex), matrix(1,1; 0,-1) \
     or block(1: lex; 2: grevlex)",
);

/// A monomial order that is chosen at run time.
///
/// As text it is `lex`, `grlex`, `grevlex`, `weighted(2,1; lex)`, `matrix(1,1; 0,-1)` or
/// `block(1: lex; 2: grevlex)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The first exponent that differs decides.
    Lex,
    /// The total degree decides, and then [`Lex`](Self::Lex).
    Grlex,
    /// The total degree decides, and then the last exponent that differs: the smaller wins.
    Grevlex,
    /// What [`Order::weighted`] makes.
    #[non_exhaustive]
    Weighted {
        /// One for each variable.
        weights: Vec<i32>,
        /// The order among monomials of equal weight.
        ties: Box<Order>,
    },
    /// What [`Order::matrix`] makes.
    #[non_exhaustive]
    Matrix {
        /// Each has a weight for each variable.
        rows: Vec<Vec<i32>>,
    },
    /// What [`Order::block`] makes.
    #[non_exhaustive]
    Block {
        /// How many variables each block has, and its order.
        blocks: Vec<(usize, Order)>,
    },
}

impl Order {
    /// The weighted degree decides, and then the order `ties`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a weight is negative, or [`Error::OutOfRange`] if `ties` is
    /// for another number of variables.
    pub fn weighted(weights: impl IntoIterator<Item = i32>, ties: Self) -> Result<Self> {
        let weights = Vec::from_iter(weights);
        let variables = weights.len();
        Self::Weighted { weights, ties: Box::new(ties) }.checked(variables)
    }

    /// The degree in the weights of the first row decides, then that in the second, and so on.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the columns are independent, and in each the first entry
    /// that is not zero is positive.
    pub fn matrix(rows: impl IntoIterator<Item: AsRef<[i32]>>) -> Result<Self> {
        let rows: Vec<Vec<i32>> = rows.into_iter().map(|row| row.as_ref().to_vec()).collect();
        let variables = rows.first().map_or(0, Vec::len);
        Self::Matrix { rows }.checked(variables)
    }

    /// Cuts the variables into blocks of these sizes, each with its order. The first block in which
    /// two monomials differ decides, so each block is eliminated before the next.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if an order is for another number of variables than its block has.
    pub fn block(blocks: impl IntoIterator<Item = (usize, Self)>) -> Result<Self> {
        let blocks = Vec::from_iter(blocks);
        let variables = total_size(&blocks);
        Self::Block { blocks }.checked(variables)
    }

    fn checked(self, variables: usize) -> Result<Self> {
        self.check(variables).map(|()| self)
    }

    /// Apart from `compare`, so that the three plain orders inline.
    #[inline(never)]
    fn compare_composite(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::Weighted { weights, ties } => {
                weights::compare(&[weights], a, b).then_with(|| ties.compare(a, b))
            }
            Self::Matrix { rows } => weights::compare(rows, a, b),
            Self::Block { blocks } => {
                let mut end = 0;
                let mut verdicts = blocks.iter().map(|(size, order)| {
                    end += size;
                    order.compare(&a[end - size..end], &b[end - size..end])
                });
                verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
            }
            plain => plain.compare(a, b),
        }
    }
}

fn total_size(blocks: &[(usize, Order)]) -> usize {
    blocks.iter().fold(0, |total, (size, _)| total.saturating_add(*size))
}

impl MonomialOrder for Order {
    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::Lex => Lex.compare(a, b),
            Self::Grlex => Grlex.compare(a, b),
            Self::Grevlex => Grevlex.compare(a, b),
            _ => self.compare_composite(a, b),
        }
    }

    fn check(&self, variables: usize) -> Result<()> {
        match self {
            Self::Lex | Self::Grlex | Self::Grevlex => Ok(()),
            Self::Weighted { weights, ties } => {
                weights::check_signs(&[weights], variables)?;
                ties.check(variables)
            }
            Self::Matrix { rows } => weights::check_matrix(rows, variables),
            Self::Block { blocks } => {
                check_count(variables, total_size(blocks), total_size(blocks))?;
                blocks.iter().try_for_each(|(size, order)| order.check(*size))
            }
        }
    }
}

impl FromStr for Order {
    type Err = Error;

    /// Also takes `deglex` and `degrevlex`, and any case. A weighted order's ties may be left out,
    /// and are then `grevlex`.
    fn from_str(text: &str) -> Result<Self> {
        read(&text.to_ascii_lowercase(), 0)
    }
}

fn read(text: &str, depth: usize) -> Result<Order> {
    if depth > MAX_NESTING {
        return Err(Error::limit_exceeded("the nesting of an order", MAX_NESTING as u64));
    }
    let (name, parts) = match text.trim().strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, inside)) => (name, split_parts(inside)),
        None => (text, vec![]),
    };
    let row = |text: &&str| -> Result<Vec<i32>> {
        text.split(',').map(|weight| weight.trim().parse().map_err(|_| UNKNOWN)).collect()
    };
    let block = |text: &&str| {
        let (size, order) = text.split_once(':').ok_or(UNKNOWN)?;
        Ok((size.trim().parse().map_err(|_| UNKNOWN)?, read(order, depth + 1)?))
    };
    match (name.trim(), &parts[..]) {
        ("lex", []) => Ok(Order::Lex),
        ("grlex" | "deglex", []) => Ok(Order::Grlex),
        ("grevlex" | "degrevlex", []) => Ok(Order::Grevlex),
        ("weighted", [weights]) => Order::weighted(row(weights)?, Order::Grevlex),
        ("weighted", [weights, ties]) => Order::weighted(row(weights)?, read(ties, depth + 1)?),
        ("matrix", [_, ..]) => Order::matrix(parts.iter().map(row).collect::<Result<Vec<_>>>()?),
        ("block", [_, ..]) => Order::block(parts.iter().map(block).collect::<Result<Vec<_>>>()?),
        _ => Err(UNKNOWN),
    }
}

/// Cuts at the semicolons outside all brackets.
fn split_parts(text: &str) -> Vec<&str> {
    let mut depth: isize = 0;
    let is_cut = |c: char| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        depth == 0 && c == ';'
    };
    text.split(is_cut).collect()
}

impl Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |row: &Vec<i32>| joined(row, ",");
        match self {
            Self::Lex => f.pad("lex"),
            Self::Grlex => f.pad("grlex"),
            Self::Grevlex => f.pad("grevlex"),
            Self::Weighted { weights, ties } => {
                notation::pad(f, format_args!("weighted({}; {ties})", row(weights)))
            }
            Self::Matrix { rows } => {
                notation::pad(f, format_args!("matrix({})", joined(rows.iter().map(row), "; ")))
            }
            Self::Block { blocks } => {
                let parts = blocks.iter().map(|(size, order)| format!("{size}: {order}"));
                notation::pad(f, format_args!("block({})", joined(parts, "; ")))
            }
        }
    }
}

fn joined(parts: impl IntoIterator<Item: Display>, separator: &str) -> String {
    Vec::from_iter(parts.into_iter().map(|part| format!("{part}"))).join(separator)
}
