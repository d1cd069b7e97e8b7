use crate::{Error, EuclideanDomainOps, Result, RingOps, limbs};

/// The image of an integer, by doubling and adding.
pub fn from_i64<R: RingOps>(ring: &R, n: i64) -> R::Elem {
    let magnitude = from_limbs(ring, &[n.unsigned_abs()]);
    if n < 0 { ring.neg(&magnitude) } else { magnitude }
}

/// The image of a natural number, by doubling and adding.
pub fn from_limbs<R: RingOps>(ring: &R, n: &[u64]) -> R::Elem {
    let one = ring.one();
    limbs::bits(n).fold(ring.zero(), |high, bit| {
        let doubled = ring.add(&high, &high);
        if bit { ring.add(&doubled, &one) } else { doubled }
    })
}

/// `a / divisor`, where the divisor is a unit.
pub fn div_by_unit<R: RingOps>(ring: &R, a: &R::Elem, divisor: &R::Elem) -> Result<R::Elem> {
    crate::check_operands(ring, [a, divisor])?;
    match ring.inverse(divisor) {
        Some(inverse) => Ok(ring.mul(a, &inverse)),
        None if ring.is_zero(divisor) => Err(Error::DivisionByZero),
        None => Err(Error::NotDivisible),
    }
}

/// The normal gcd, by Euclid's algorithm, in O(n²) for degree n or for n words.
pub fn gcd<R: EuclideanDomainOps>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    let (mut a, mut b) = (a.clone(), b.clone());
    while let Ok(remainder) = ring.euclid_remainder(&a, &b) {
        (a, b) = (b, remainder);
    }
    ring.normalized(&a)
}
