//! The code as a polynomial, as matrices, and as the values of polynomials.

use alloc::vec::Vec;

use frobenius_algorithms::Matrix;
use frobenius_polys::Poly;
use frobenius_traits::{Result, RingOps};

use super::ReedSolomonCodec;
use crate::GeneralizedReedSolomon;
use crate::linear::{cyclic_generator, power_rows};
use crate::storage::Storage;

impl<F: Clone + Eq, S: Storage<F>> ReedSolomonCodec<F, S> {
    /// The monic polynomial with the `n - k` roots, whose multiples are the codewords.
    #[must_use]
    pub fn generator_polynomial(&self) -> Poly<F, S::Field> {
        let field = self.storage.field();
        let coeffs = self.generator().iter().rev().cloned().chain([field.one()]);
        Poly::from_coeffs_in(field.clone(), coeffs.collect())
    }

    /// The k × n matrix `[I, P]`, which takes a message to its codeword.
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 2^28 entries.
    pub fn generator_matrix(&self) -> Result<Matrix<F, S::Field>> {
        cyclic_generator(self.storage.field(), self.n, self.generator())
    }

    /// The matrix whose row j gives the value of a word at the root `α^(b+j)`.
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 2^28 entries.
    pub fn parity_check_matrix(&self) -> Result<Matrix<F, S::Field>> {
        let field = self.storage.field();
        let descending = |base: F| {
            let powers = core::iter::successors(Some(field.one()), |a| Some(field.mul(a, &base)));
            let mut powers: Vec<F> = powers.take(self.n).collect();
            powers.reverse();
            powers
        };
        let first = descending(field.pow(&self.root, self.first_root));
        power_rows(field, self.parity_len(), first, &descending(self.root.clone()))
    }

    /// The same code, with the same codeword for each message, in the form that has
    /// [`list_decode`](GeneralizedReedSolomon::list_decode).
    #[must_use]
    pub fn to_generalized(&self) -> GeneralizedReedSolomon<F, S::Field> {
        let (field, root) = (self.storage.field().clone(), self.root.clone());
        GeneralizedReedSolomon::with_roots_in(field, self.n, self.k, root, self.first_root)
            .expect("the constructor has checked these")
    }
}
