use crate::{FiniteFieldOps, RingOps, limbs};

/// `base` to the power whose bits are given, highest first, by squaring and multiplying.
pub fn pow<R: RingOps>(ring: &R, base: &R::Elem, bits: impl Iterator<Item = bool>) -> R::Elem {
    let mut bits = bits.skip_while(|&bit| !bit);
    if bits.next().is_none() {
        return ring.one();
    }
    bits.fold(base.clone(), |power, bit| {
        let squared = ring.square(&power);
        if bit { ring.mul(&squared, base) } else { squared }
    })
}

/// `base^⌊(p^degree - 1) / n⌋` for `n > 0`, in O(degree · log p) products and with no buffer for
/// the exponent.
///
/// Every base-p digit of `p^degree - 1` is `p - 1`. Long division by n gives the digits of the
/// exponent one at a time, each a small multiple of `⌊p/n⌋` plus a small number, and Horner's rule
/// puts them together.
pub fn pow_group_quotient<R: RingOps>(
    ring: &R,
    base: &R::Elem,
    p: &[u64],
    degree: usize,
    n: u64,
) -> R::Elem {
    let (wide_n, p_mod_n) = (u128::from(n), u128::from(limbs::rem(p, n)));
    if p_mod_n == 0 {
        // Then the exponent is p^degree / n - 1, whose digits are p/n - 1, p - 1, p - 1, ….
        let below = |n: u64| pow(ring, base, predecessor_quotient_bits(p, n));
        let digit = below(1);
        return (1..degree).fold(below(n), |high, _| ring.mul(&ring.pow_limbs(&high, p), &digit));
    }
    let stride = pow(ring, base, limbs::quotient_bits(p, n));
    let (mut power, mut carry) = (ring.one(), 0u128);
    for place in 0..degree {
        // carry·p + p - 1 = (carry + 1)·⌊p/n⌋·n + rest.
        let rest = (carry + 1) * p_mod_n - 1;
        let strides = ring.pow(&stride, carry as u64 + 1);
        let digit = ring.mul(&strides, &ring.pow(base, (rest / wide_n) as u64));
        power = if place == 0 { digit } else { ring.mul(&ring.pow_limbs(&power, p), &digit) };
        carry = rest % wide_n;
    }
    power
}

/// The bits of `p/n - 1`, where n divides p: those from the lowest one down are flipped.
fn predecessor_quotient_bits(p: &[u64], n: u64) -> impl Iterator<Item = bool> {
    let bits = limbs::quotient_bits(p, n).enumerate();
    let lowest_one = bits.clone().filter(|&(_, bit)| bit).last().map_or(0, |(i, _)| i);
    bits.map(move |(i, bit)| bit != (i >= lowest_one))
}

/// The p-th root in a finite field, where the Frobenius map has the degree as its order.
pub fn pth_root<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> R::Elem {
    (1..field.degree()).fold(a.clone(), |a, _| field.frobenius(&a))
}

/// The p-th root of `a`, if it lies in the prime field and so is its own.
pub fn pth_root_in_prime_field<R: RingOps>(ring: &R, a: &R::Elem) -> Option<R::Elem> {
    (ring.pow_limbs(a, ring.characteristic()) == *a).then(|| a.clone())
}
