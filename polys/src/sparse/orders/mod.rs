//! Orders on monomials. The first variable is the largest.
//!
//! [`Order`] is chosen at run time. The types here are chosen at compile time: they have no size,
//! and their comparisons are inlined.

mod fixed;
mod run_time;
mod text;
mod weights;

use alloc::vec;
use core::cmp::Ordering;
use core::fmt::Debug;

use frobenius_traits::{Error, Result};

pub use self::fixed::{Block, Grevlex, Grlex, Lex, Matrix, WeightRows, Weighted};
pub use self::run_time::Order;

/// A total order on monomials that multiplication keeps, and in which 1 is the least.
pub trait MonomialOrder: Clone + Eq + Debug + Send + Sync + 'static {
    /// Compares two monomials, given as equally many exponents.
    #[must_use]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering;

    /// Refuses to order monomials in this many variables, if it cannot. A ring asks when it is
    /// made. The default checks that each variable is larger than 1.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`], or [`Error::OutOfRange`] for a wrong number of variables.
    fn check(&self, variables: usize) -> Result<()> {
        let (one, mut variable) = (vec![0; variables], vec![0; variables]);
        for i in 0..variables {
            variable[i] = 1;
            if self.compare(&variable, &one).is_le() {
                return Err(Error::invalid_argument(
                    "expected a monomial order: each variable must be larger than 1",
                ));
            }
            variable[i] = 0;
        }
        Ok(())
    }

    /// This as lex, grlex or grevlex, whose monomials can be compared as single integers.
    #[doc(hidden)]
    fn as_plain_order(&self) -> Option<Order> {
        None
    }
}

#[inline]
pub(super) fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().map(|&exponent| u64::from(exponent)).sum()
}

/// Refuses a ring of `variables`, where an order is made for `least` to `most`.
fn check_count(variables: usize, least: usize, most: usize) -> Result<()> {
    if (least..=most).contains(&variables) {
        return Ok(());
    }
    let what = "the number of variables for this monomial order";
    Err(Error::out_of_range(what, variables as u64, least as u64, most as u64))
}
