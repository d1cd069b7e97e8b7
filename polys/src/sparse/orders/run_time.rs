//! Orders that are chosen at run time.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;

#[cfg(doc)]
use frobenius_traits::Error;
use frobenius_traits::Result;

use super::{Grevlex, Grlex, Lex, MonomialOrder, check_count, weights};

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
    /// The check of the rank takes O(n³) operations on integers.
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

    fn as_plain_order(&self) -> Option<Order> {
        matches!(self, Self::Lex | Self::Grlex | Self::Grevlex).then(|| self.clone())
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
