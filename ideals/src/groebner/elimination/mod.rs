//! The linear algebra of F4, which is all of it that depends on the field.

mod blocks;
mod dense;
mod height;
mod lift;
mod limbs;
mod rational;
mod rows;

use alloc::boxed::Box;
use alloc::vec::Vec;

use frobenius_kernels::heavy;
use frobenius_traits::{FieldOps, GcdDomainOps, Result, RingOps};

pub(super) use self::blocks::{ByBlocks, BySlices};
pub(super) use self::rational::ByPrimes;
use super::macaulay::Macaulay;
use super::options::Stage;
pub(super) use super::polynomials::Row;

pub(super) type Coeff<E> = <<E as Eliminator>::Ring as RingOps>::Elem;

/// Takes the stage and the number of primes so far, and fails if the work is to end.
pub(super) type Report<'a> = &'a dyn Fn(Stage, usize) -> Result<()>;

/// Tells whether a vector is independent of those that it was given before.
pub(super) type IndependenceTest<C> = Box<dyn FnMut(&[C]) -> bool>;

/// Linear algebra over the field of fractions of a ring. Polynomials and rows are
/// [`normalised`](super::polynomials::normalised): monic over a field, and primitive over Z.
pub(super) trait Eliminator {
    type Ring: GcdDomainOps;

    fn ring(&self) -> &Self::Ring;

    /// Reduces the targets by the pivots. Gives the reduced echelon form of the remainders, exactly.
    fn echelon(
        &mut self,
        matrix: &Macaulay,
        coeffs: &[Vec<Coeff<Self>>],
        report: Report<'_>,
    ) -> Result<Vec<Row<Coeff<Self>>>>;

    /// On any given vectors, it may miss an independence in finitely many attempts.
    fn independence_test(&mut self, attempt: usize) -> Result<IndependenceTest<Coeff<Self>>>;
}

/// Gaussian elimination, one vector at a time.
fn exact_independence_test<R: FieldOps>(field: R) -> IndependenceTest<R::Elem> {
    let mut rows: Vec<(usize, Vec<R::Elem>)> = Vec::new();
    Box::new(move |vector| {
        let mut rest = vector.to_vec();
        for (pivot, row) in &rows {
            let factor = field.neg(&rest[*pivot]);
            if !field.is_zero(&factor) {
                heavy::add_scaled(&field, &mut rest[*pivot..], &factor, row);
            }
        }
        let Some(pivot) = rest.iter().position(|c| !field.is_zero(c)) else { return false };
        let (inverse, mut row) = (field.normalizer(&rest[pivot]), rest.split_off(pivot));
        field.scale(&mut row, &inverse);
        rows.push((pivot, row));
        true
    })
}
