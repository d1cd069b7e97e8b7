//! The inverse in a ring of fixed-size polynomials.

use frobenius_fields::{FixedCoefficient, Secret, bare, bare_mut};
use frobenius_polys::fixed::{FixedModulus, FixedPoly};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Within};

use super::euclid::inverse_mod;

/// The inverse of `a` in its ring, or zero if there is none, and whether there is one.
///
/// This is [`inverse_mod`], in O(N²), with its scratch space on the stack: `5·N` elements.
pub fn inverse<F: CtField, T: FixedCoefficient<Bare = F>, const N: usize, M: FixedModulus<F, N>>(
    a: &FixedPoly<T, N, M>,
) -> (FixedPoly<T, N, M>, Choice) {
    // The modulus and the scratch space take 4N + 3 elements.
    if const { N >= 3 } { with_room::<F, T, N, M, 5>(a) } else { with_room::<F, T, N, M, 7>(a) }
}

fn with_room<F, T, const N: usize, M, const ROWS: usize>(
    a: &FixedPoly<T, N, M>,
) -> (FixedPoly<T, N, M>, Choice)
where
    F: CtField,
    T: FixedCoefficient<Bare = F>,
    M: FixedModulus<F, N>,
{
    const { assert!(M::GAP > 0, "the degree of a modulus must be at least 1") };
    let mut room = Secret::new([[F::zero(); ROWS]; N]);
    let (modulus, scratch) = bare_mut::<[F; ROWS], _>(&mut room).as_flattened_mut().cut_mut(N + 1);
    modulus.put(N, F::one());
    for (exponent, coefficient) in M::term_values() {
        modulus.update(exponent, |sum| *sum += coefficient);
    }
    let mut inverse = FixedPoly::<T, N, M>::zero();
    let out = bare_mut::<F, T>(&mut inverse[..]);
    let exists = inverse_mod(bare(&a[..]), modulus, out, scratch).unwrap_or(Choice::from(0));
    out.iter_mut().for_each(|c| c.conditional_assign(&F::zero(), !exists));
    (inverse, exists)
}
