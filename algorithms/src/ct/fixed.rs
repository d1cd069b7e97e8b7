//! The inverse in a ring of fixed-size polynomials.

use frobenius_fields::{FixedCoefficient, bare, bare_mut};
use frobenius_kernels::cast::with_room;
use frobenius_polys::fixed::{FixedModulus, FixedPoly};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Within};

use super::euclid::inverse_mod;

/// The inverse of `a` in its ring, or zero if there is none, and whether there is one.
///
/// This is [`inverse_mod`], in O(N²), with its scratch space on the stack: `4·N + 3` elements.
pub fn inverse<F: CtField, T: FixedCoefficient<Bare = F>, const N: usize, M: FixedModulus<F, N>>(
    a: &FixedPoly<T, N, M>,
) -> (FixedPoly<T, N, M>, Choice) {
    const { assert!(M::GAP > 0, "the degree of a modulus must be at least 1") };
    let mut inverse = FixedPoly::<T, N, M>::zero();
    let out = bare_mut::<F, T>(&mut inverse[..]);
    let exists = with_room::<F, N, 4, 3, _>(F::zero(), |room| {
        let (modulus, scratch) = room.cut_mut(N + 1);
        modulus.put(N, F::one());
        for (exponent, coefficient) in M::term_values() {
            modulus.update(exponent, |sum| *sum += coefficient);
        }
        inverse_mod(bare(&a[..]), modulus, out, scratch).unwrap_or(Choice::from(0))
    });
    out.iter_mut().for_each(|c| c.conditional_assign(&F::zero(), !exists));
    (inverse, exists)
}
