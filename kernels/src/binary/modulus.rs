//! The modulus of a binary field, and what follows from it at compile time.

use core::marker::PhantomData;

use super::bitwise::{add_high_part, add_product, add_shifted, bit, bit_len, divide, weight};
use crate::binary::clmul::spread;
use crate::binary::words::Words;

/// An irreducible polynomial over GF(2), as a type: the parameter of `Gf2m` and
/// `Gf2mVartime`.
///
/// A reducible modulus is an error when the program is built, though not under `cargo check`.
/// That test is complete for every modulus up to degree 256, and for trinomials and pentanomials
/// whose middle terms lie below half the degree, up to degree 1024. A modulus that would cost more
/// than those is only tested for roots.
pub trait BinaryModulus: 'static {
    /// The coefficients as the bits of little-endian words, the leading one included: `&[0x11b]`
    /// for `z^8 + z^4 + z^3 + z + 1`, and `&[0x87, 0, 1]` for `z^128 + z^7 + z^2 + z + 1`.
    const MODULUS: &'static [u64];

    /// The name of the generator in text.
    const NAME: &'static str = "z";

    /// Whether the modulus is already known to be irreducible, which skips the test.
    const CHECKED: bool = false;
}

/// The most loop turns that the test of irreducibility may take. The compiler stops at two million.
const TEST_BUDGET: usize = 900_000;

/// The constants of GF(2)\[z\]/(f) with `f = z^m + tail`, and its arithmetic in constants.
pub struct Modulus<M, const B: usize>(PhantomData<M>);

impl<M: BinaryModulus, const B: usize> Modulus<M, B> {
    /// The degree m.
    pub const DEGREE: usize = {
        let degree = bit_len(M::MODULUS).saturating_sub(1);
        assert!(degree > 0, "the modulus of a binary field must not be a constant");
        assert!(B == degree.div_ceil(8), "`BYTES` must be the degree divided by 8, rounded up");
        degree
    };

    /// Every constructor reads this, so that no element of a reducible modulus can exist.
    pub const CHECK: () = assert!(
        Self::DEGREE > 0 && (M::CHECKED || !Self::is_reducible()),
        "the modulus of a binary field is reducible"
    );

    /// `f - z^m`.
    pub const TAIL: Words<B> = {
        let mut tail = Words::ZERO;
        add_shifted(tail.get_mut(), M::MODULUS, 0);
        add_shifted(tail.get_mut(), &[1], Self::DEGREE);
        tail
    };

    /// `⌊z^2m / f⌋ - z^m`, for Barrett's reduction. It is the tail, if that has degree below m/2.
    pub const RECIPROCAL: Words<B> = Self::expansion(Self::TAIL);

    /// Bit i is the trace of `z^i`, which is the coefficient of `z^(-i-1)` in `f'/f`.
    pub const TRACES: Words<B> = {
        let (mut derivative, mut traces, mut i) = (Words::ZERO, Words::ZERO, 0);
        while i < Self::DEGREE {
            derivative.get_mut()[i / 64] |= bit(M::MODULUS, i + 1) << (i % 64);
            i += 2;
        }
        let expansion = Self::expansion(derivative);
        i = 0;
        while i < Self::DEGREE {
            traces.get_mut()[i / 64] |= bit(expansion.get(), Self::DEGREE - 1 - i) << (i % 64);
            i += 1;
        }
        traces
    };

    /// The generator z.
    pub const GENERATOR: Words<B> = Self::residue(&[2]);

    /// The square root of z. If `f = even² + z·odd²`, it is `even / odd`.
    pub const ROOT_OF_GENERATOR: Words<B> = {
        let (mut halves, mut i) = ([Words::<B>::ZERO; 2], 0);
        while i <= Self::DEGREE {
            halves[i % 2].get_mut()[i / 128] |= bit(M::MODULUS, i) << (i / 2 % 64);
            i += 1;
        }
        let inverse = Self::inverse(halves[1]);
        Self::mul(halves[0], inverse.expect("the modulus of a binary field is reducible"))
    };

    /// `⌊a·z^m / f⌋`: the first m digits of the fraction `a/f`.
    const fn expansion(a: Words<B>) -> Words<B> {
        let (mut dividend, mut quotient) = (Words::<B, 2>::ZERO, Words::ZERO);
        add_shifted(dividend.get_mut(), a.get(), Self::DEGREE);
        divide(dividend.get_mut(), M::MODULUS, quotient.get_mut());
        quotient
    }

    /// The residue of a polynomial of any length, by Horner's rule on its words.
    pub const fn residue(words: &[u64]) -> Words<B> {
        let (mut residue, mut i) = (Words::<B>::ZERO, words.len());
        while i > 0 {
            i -= 1;
            let mut next = Words::<B, 2>::ZERO;
            next.get_mut()[0] = words[i];
            add_shifted(next.get_mut(), residue.get(), 64);
            divide(next.get_mut(), M::MODULUS, &mut []);
            residue = Words::ZERO;
            add_shifted(residue.get_mut(), next.get(), 0);
        }
        residue
    }

    pub const fn add(mut a: Words<B>, b: Words<B>) -> Words<B> {
        add_shifted(a.get_mut(), b.get(), 0);
        a
    }

    pub const fn mul(a: Words<B>, b: Words<B>) -> Words<B> {
        let mut product = Words::ZERO;
        add_product(product.get_mut(), a.get(), b.get());
        Self::reduce(product)
    }

    pub const fn square(a: Words<B>) -> Words<B> {
        let (mut square, mut i) = (Words::ZERO, 0);
        let (from, to) = (a.get(), square.get_mut());
        while i < to.len() {
            to[i] = spread((from[i / 2] >> (i % 2 * 32)) as u32);
            i += 1;
        }
        Self::reduce(square)
    }

    pub const fn pow(a: Words<B>, exponent: u64) -> Words<B> {
        let (mut power, mut place) = (Self::residue(&[1]), u64::BITS - exponent.leading_zeros());
        while place > 0 {
            place -= 1;
            power = Self::square(power);
            if exponent >> place & 1 == 1 {
                power = Self::mul(power, a);
            }
        }
        power
    }

    /// Barrett's reduction, which costs little for a sparse modulus.
    const fn reduce(product: Words<B, 2>) -> Words<B> {
        let (mut quotient, mut excess) = (Words::<B>::ZERO, Words::<B, 2>::ZERO);
        add_high_part(quotient.get_mut(), product.get(), Self::DEGREE);
        add_product(excess.get_mut(), quotient.get(), Self::RECIPROCAL.get());
        add_high_part(quotient.get_mut(), excess.get(), Self::DEGREE);
        let mut remainder = Words::ZERO;
        add_shifted(remainder.get_mut(), product.get(), 0);
        add_product(remainder.get_mut(), quotient.get(), M::MODULUS);
        remainder
    }

    /// The inverse, if `a` is coprime to f.
    pub const fn inverse(a: Words<B>) -> Option<Words<B>> {
        super::bitwise::inverse(a, M::MODULUS)
    }

    /// Rabin's test: f is irreducible if it divides `z^(2^m) - z`, and is coprime to
    /// `z^(2^(m/ℓ)) - z` for each prime ℓ that divides m.
    const fn is_reducible() -> bool {
        let (m, terms) = (Self::DEGREE, weight(M::MODULUS));
        if m > 1 && (M::MODULUS[0] & 1 == 0 || terms % 2 == 0) {
            return true;
        }
        if m * (terms + weight(Self::RECIPROCAL.get()) + 10) * (m / 64 + 2) > TEST_BUDGET {
            return false;
        }
        let (mut power, mut i) = (Self::GENERATOR, 1);
        loop {
            power = Self::square(power);
            if i == m {
                return bit_len(Self::add(power, Self::GENERATOR).get()) != 0;
            }
            if m % i == 0
                && crate::word::is_prime((m / i) as u64)
                && Self::inverse(Self::add(power, Self::GENERATOR)).is_none()
            {
                return true;
            }
            i += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Bits<const F: u64>;

    impl<const F: u64> BinaryModulus for Bits<F> {
        const MODULUS: &'static [u64] = &[F];
    }

    #[test]
    fn each_kind_of_reducible_modulus_is_found() {
        // z(z + 1), (z + 1)(z² + z + 1) and (z² + z + 1)².
        assert!(Modulus::<Bits<0b110>, 1>::is_reducible());
        assert!(Modulus::<Bits<0b1001>, 1>::is_reducible());
        assert!(Modulus::<Bits<0b10101>, 1>::is_reducible());
        // Factors of degrees 2 and 3, and two of degree 3, which divide z^64 - z.
        assert!(Modulus::<Bits<0b11_0001>, 1>::is_reducible());
        assert!(Modulus::<Bits<0b111_1111>, 1>::is_reducible());
        assert!(!Modulus::<Bits<0b10>, 1>::is_reducible());
        assert!(!Modulus::<Bits<0b100_1001>, 1>::is_reducible());
    }
}
