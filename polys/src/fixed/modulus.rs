//! The moduli of fixed-size polynomials, as types.

use frobenius_fields::{Coefficient, FixedCoefficient, WordPrimeField};
use frobenius_traits::Ring;

use super::FixedPoly;

/// A monic polynomial of degree `N` over `F`, as a type. It need not be irreducible.
///
/// A product modulo it takes O(N^1.59), and O(N) more for each term, and `4·N` elements of stack.
/// Modulo a prime below 13,107 or a power of two up to 2^16, a sparse modulus sums products of
/// 16-bit words, on up to 20·N bytes of stack. On bare metal that is by default 8·N bytes, and O(N²).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a modulus of degree {N} over `{F}`",
    note = "a `FixedPoly` has `*` only with a modulus: `Cyclic`, `Negacyclic`, `Ntt` or your own"
)]
pub trait FixedModulus<F: Ring + Copy, const N: usize>: Sized {
    /// The terms below `x^N`, each an exponent and a coefficient, in any order.
    const TERMS: &'static [(usize, Coefficient<F>)];

    /// How far the next term lies below `x^N`. Reading this checks the exponents.
    #[doc(hidden)]
    const GAP: usize = {
        let (mut gap, mut i) = (N, 0);
        while i < Self::TERMS.len() {
            let exponent = Self::TERMS[i].0;
            assert!(exponent < N, "the terms of a modulus must be below its degree");
            if N - exponent < gap {
                gap = N - exponent;
            }
            i += 1;
        }
        gap
    };

    /// The terms as elements. Only the name of a generator can panic, so code for that is left out
    /// unless a term has one.
    #[doc(hidden)]
    #[inline]
    fn term_values() -> impl Iterator<Item = (usize, F)> + Clone {
        Self::TERMS.iter().map(|&(exponent, coefficient)| match coefficient {
            Coefficient::Integer(n) => (exponent, F::from_i64(n)),
            Coefficient::Element(value) => (exponent, value()),
            _ if const { names_generator(Self::TERMS) } => (exponent, coefficient.value()),
            _ => (exponent, F::zero()),
        })
    }

    #[doc(hidden)]
    #[inline]
    fn multiply<T: FixedCoefficient<Bare = F>>(
        a: &mut FixedPoly<T, N, Self>,
        b: &FixedPoly<T, N, Self>,
    ) {
        // That kernel takes a step for each term in every `GAP` coefficients.
        if const { F::HAS_FIXED_MODULAR_PRODUCT && Self::TERMS.len() <= Self::GAP } {
            F::fixed_modular_product(a.bare_mut(), b.bare(), Self::term_values(), Self::GAP);
        } else {
            a.mul_and_reduce(b);
        }
    }
}

const fn names_generator<F>(terms: &[(usize, Coefficient<F>)]) -> bool {
    let mut i = 0;
    while i < terms.len() && matches!(terms[i].1, Coefficient::Integer(_) | Coefficient::Element(_))
    {
        i += 1;
    }
    i < terms.len()
}

/// The modulus `x^N - 1`.
#[derive(Clone, Copy, Debug)]
pub enum Cyclic {}

impl<F: Ring + Copy, const N: usize> FixedModulus<F, N> for Cyclic {
    const TERMS: &'static [(usize, Coefficient<F>)] = &[(0, Coefficient::Integer(-1))];
}

/// The modulus `x^N + 1`, over any ring. [`Ntt`] is faster where the field has a root for it.
#[derive(Clone, Copy, Debug)]
pub enum Negacyclic {}

impl<F: Ring + Copy, const N: usize> FixedModulus<F, N> for Negacyclic {
    const TERMS: &'static [(usize, Coefficient<F>)] = &[(0, Coefficient::Integer(1))];
}

/// The modulus `x^N + 1`, with a [transform](super::Transformed) that splits it into `2^LAYERS`
/// factors. Products go through the transform.
///
/// FIPS 203 has `Ntt<17, 7>`, and FIPS 204 has `Ntt<1753, 8>`. It is an error when the program is
/// built unless `LAYERS` is from 1 to 16, `2^LAYERS` divides N, and `ROOT^(2^LAYERS)` is -1.
#[derive(Clone, Copy, Debug)]
pub enum Ntt<const ROOT: u64, const LAYERS: usize> {}

impl<F: WordPrimeField, const N: usize, const ROOT: u64, const LAYERS: usize> FixedModulus<F, N>
    for Ntt<ROOT, LAYERS>
{
    const TERMS: &'static [(usize, Coefficient<F>)] = &[(0, Coefficient::Integer(1))];

    #[inline]
    fn multiply<T: FixedCoefficient<Bare = F>>(
        a: &mut FixedPoly<T, N, Self>,
        b: &FixedPoly<T, N, Self>,
    ) {
        F::negacyclic_multiply::<N, ROOT, LAYERS>(a.bare_mut(), b.clone().bare_mut());
    }
}
