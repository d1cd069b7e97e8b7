//! Primality of integers of any size.

use dashu_int::UBig;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops::SquareRootRem;

use frobenius_kernels::{miller_rabin, word};

/// Whether `n` is prime. Below 2^64 that is proved. Above, it is the Baillie–PSW test, which no
/// known composite passes.
#[cfg_attr(on_demand, inline)]
pub(crate) fn is_prime(n: &UBig) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return word::is_prime(word);
    }
    if (2..200u32).any(|divisor| n % divisor == 0) {
        return false;
    }
    let ring = MontgomeryRepr::new(n.clone());
    is_strong_probable_prime(n, &ring) && is_strong_lucas_probable_prime(n, &ring)
}

/// Writes an even `n > 0` as `odd·2^twos`.
fn odd_part(n: UBig) -> (UBig, usize) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// The Miller–Rabin test to the base 2.
#[cfg_attr(on_demand, inline)]
fn is_strong_probable_prime(n: &UBig, ring: &MontgomeryRepr) -> bool {
    let (odd, twos) = odd_part(n - 1u8);
    let (one, minus_one) = (ring.reduce(1u8), -ring.reduce(1u8));
    miller_rabin! {
        x = ring.reduce(2u8).pow(&odd), twos, is_one: x == one, is_minus_one: x == minus_one,
        square: x.sqr()
    }
}

/// Lucas's test with Selfridge's parameters: P = 1, and the first discriminant of 5, -7, 9, …
/// that is no square modulo `n`.
#[cfg_attr(on_demand, inline)]
fn is_strong_lucas_probable_prime(n: &UBig, ring: &MontgomeryRepr) -> bool {
    if n.sqrt_rem().1.is_zero() {
        return false;
    }
    // Each discriminant D is 1 modulo 4, so (D/n) = (n/|D|).
    let mut symbols =
        (5u32..).step_by(2).map(|size| (size, word::jacobi((n % size).into(), size.into())));
    let Some((size, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return false };
    let discriminant = if size % 4 == 1 { size.cast_signed() } else { -size.cast_signed() };

    let (odd, twos) = odd_part(n + 1u8);
    let (u, v, q_power) = ring.lucas_uv(1, (1 - discriminant) / 4, &odd);
    let doublings =
        core::iter::successors(Some((v, q_power)), |(v, q)| Some((v.sqr() - q - q, q.sqr())));
    u.is_zero() || doublings.take(twos).any(|(v, _)| v.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lucas_test_passes_primes_and_the_published_pseudoprimes_only() {
        let passes =
            |n: u64| is_strong_lucas_probable_prime(&n.into(), &MontgomeryRepr::new(n.into()));
        let odd = (1001..30_000).step_by(2);
        assert!(
            odd.filter(|&n| passes(n) != word::is_prime(n))
                .eq([5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199])
        );
    }

    #[test]
    fn knows_the_mersenne_primes() {
        // For a prime k, even a composite 2^k - 1 passes Miller's test to the base 2.
        let exponents = (60..700).filter(|&k| is_prime(&UBig::ones(k)));
        assert!(exponents.eq([61, 89, 107, 127, 521, 607]));
    }
}
