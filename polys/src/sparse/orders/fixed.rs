//! Orders that are chosen at compile time.

use core::cmp::Ordering;
use core::fmt::Debug;

use frobenius_traits::Result;

use super::{MonomialOrder, Order, check_count, degree, weights};

/// The first exponent that differs decides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lex;

/// The total degree decides, and then [`Lex`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Grlex;

/// The total degree decides, and then the last exponent that differs: the smaller wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Grevlex;

/// `A` on the first `N` variables decides, and then `B` on the others. So it eliminates the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Block<const N: usize, A = Grevlex, B = Grevlex>(pub A, pub B);

/// The weights of a [`Weighted`] or [`Matrix`] order.
pub trait WeightRows: Clone + Eq + Debug + Send + Sync + 'static {
    /// Each row has a weight for each variable. A variable's first that is not zero is positive.
    const ROWS: &[&[i32]];
}

/// The weighted degrees decide, row by row, and then the order `Ties`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Weighted<W, Ties = Grevlex>(pub W, pub Ties);

/// The weighted degrees decide, row by row. The rows have as high a rank as there are variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Matrix<W>(pub W);

impl MonomialOrder for Lex {
    fn as_plain_order(&self) -> Option<Order> {
        Some(Order::Lex)
    }

    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        a.cmp(b)
    }

    fn check(&self, _: usize) -> Result<()> {
        Ok(())
    }
}

impl MonomialOrder for Grlex {
    fn as_plain_order(&self) -> Option<Order> {
        Some(Order::Grlex)
    }

    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        degree(a).cmp(&degree(b)).then_with(|| a.cmp(b))
    }

    fn check(&self, _: usize) -> Result<()> {
        Ok(())
    }
}

impl MonomialOrder for Grevlex {
    fn as_plain_order(&self) -> Option<Order> {
        Some(Order::Grevlex)
    }

    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
    }

    fn check(&self, _: usize) -> Result<()> {
        Ok(())
    }
}

impl<const N: usize, A: MonomialOrder, B: MonomialOrder> MonomialOrder for Block<N, A, B> {
    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.0.compare(&a[..N], &b[..N]).then_with(|| self.1.compare(&a[N..], &b[N..]))
    }

    fn check(&self, variables: usize) -> Result<()> {
        check_count(variables, N, u32::MAX as usize)?;
        self.0.check(N)?;
        self.1.check(variables - N)
    }
}

impl<W: WeightRows, Ties: MonomialOrder> MonomialOrder for Weighted<W, Ties> {
    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        weights::compare(W::ROWS, a, b).then_with(|| self.1.compare(a, b))
    }

    fn check(&self, variables: usize) -> Result<()> {
        weights::check_signs(W::ROWS, variables)?;
        self.1.check(variables)
    }
}

impl<W: WeightRows> MonomialOrder for Matrix<W> {
    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        weights::compare(W::ROWS, a, b)
    }

    fn check(&self, variables: usize) -> Result<()> {
        weights::check_matrix(W::ROWS, variables)
    }
}
