//! The constructors, which check a key without showing it.

use frobenius_algorithms::buffers::carve;
use frobenius_algorithms::ct;
use frobenius_fields::{MaybeSecret, bare};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Error, Result, Static, ct_equal};

use super::{BLOCK, Goppa, blocks};
use crate::checks::{MAX_LEN, Size, check_range};
use crate::locator::differentiate;

/// Whether the key keeps a rule, and the rule.
type Rule = (Choice, &'static str);

impl<'a, F: CtField, const MAX_DEGREE: usize> Goppa<'a, F, MAX_DEGREE> {
    /// The code of a square-free polynomial, lowest term first, on a support of distinct elements
    /// that are not its roots. It shows which of those rules the key breaks, and no more.
    ///
    /// It compares all pairs of the support, in n²/2 products, so keep the code for many words.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a broken rule, a last coefficient of zero, or a field that is no
    /// GF(2^m) with m up to 32. [`Error::OutOfRange`] unless `1 <= t <= MAX_DEGREE` and
    /// `m·t < n <= 2^m`.
    pub fn new<T: MaybeSecret<F>>(polynomial: &'a [T], support: &'a [T]) -> Result<Self> {
        let (code, rules) = Self::checked(bare(polynomial), bare(support))?;
        let broken = rules.into_iter().find(|&(is_kept, _)| !bool::from(is_kept));
        broken.map_or(Ok(code), |(_, rule)| Err(Error::invalid_argument(rule)))
    }

    /// [`new`](Self::new) in constant time. It tells whether the key keeps the rules. If it does not,
    /// every use of the code fails.
    ///
    /// # Errors
    /// Those of [`new`](Self::new) that depend on the field and the lengths.
    pub fn ct_new<T: MaybeSecret<F>>(
        polynomial: &'a [T],
        support: &'a [T],
    ) -> Result<(Self, Choice)> {
        let (code, _) = Self::checked(bare(polynomial), bare(support))?;
        Ok((code, code.is_valid))
    }

    fn checked(polynomial: &'a [F], support: &'a [F]) -> Result<(Self, [Rule; 4])> {
        Size::new(F::CHARACTERISTIC, F::DEGREE).check_binary()?;
        let (n, t) = (support.len(), polynomial.len().saturating_sub(1));
        check_range("the degree of the Goppa polynomial", t, 1, MAX_DEGREE)?;
        let most = (1u64 << F::DEGREE).min(MAX_LEN as u64) as usize;
        check_range("the length n of a Goppa code over this field", n, F::DEGREE * t + 1, most)?;
        let code = Self { polynomial, support, is_valid: Choice::from(0) };
        let rules = Self::with_scratch(|polynomials, space| -> Result<[Rule; 4]> {
            let [derivative, gcd, work] = carve(polynomials, [t, t + 1, t + 1]);
            differentiate(&Static::new(), polynomial, derivative);
            let (common_degree, has_degree) = ct::gcd::<F, F>(polynomial, derivative, gcd, work)?;
            let [product, factors] = carve(space, [BLOCK; 2]);
            Ok([
                (has_degree, "the last coefficient of the Goppa polynomial must not be zero"),
                (
                    ct_equal(*common_degree.expose() as u64, 0),
                    "the Goppa polynomial must be square-free",
                ),
                (
                    code.has_no_root(product, factors)?,
                    "the support must hold no root of the Goppa polynomial",
                ),
                (code.has_no_repeat(product, factors), "the support must hold no element twice"),
            ])
        })?;
        let is_valid = rules.iter().fold(Choice::from(1), |all, &(is_kept, _)| all & is_kept);
        Ok((Self { is_valid, ..code }, rules))
    }

    fn has_no_root(&self, product: &mut [F], space: &mut [F]) -> Result<Choice> {
        product.fill(F::one());
        for block in blocks(self.support.len()) {
            F::mul_slice(product, self.evaluate(self.polynomial, block, space)?);
        }
        Ok(has_no_zero(product))
    }

    /// Multiplies all the differences, a block of products side by side.
    fn has_no_repeat(&self, product: &mut [F], space: &mut [F]) -> Choice {
        product.fill(F::one());
        for shift in 1..self.support.len() {
            for block in blocks(self.support.len() - shift) {
                let differences = &mut space[..block.len()];
                differences.copy_from_slice(&self.support[shift..][block.clone()]);
                F::sub_slice(differences, &self.support[block]);
                F::mul_slice(product, differences);
            }
        }
        has_no_zero(product)
    }
}

fn has_no_zero<F: CtField>(values: &[F]) -> Choice {
    !values.iter().fold(F::one(), |product, &value| product * value).ct_is_zero()
}
