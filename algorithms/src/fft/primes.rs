//! The search for primes whose fields have a transform of a given length.

use frobenius_fields::DynFp64;
use frobenius_traits::{Error, Result};

/// The primes below `2^bits` that have a root of unity of this order, from the largest down.
///
/// They are the primes `k·order + 1`. Finding the next takes O(bits) exact Miller–Rabin tests on
/// average. There may be none.
///
/// # Errors
/// [`Error::InvalidArgument`] if the order is zero, or `bits` is above 64.
pub fn fft_primes(order: u64, bits: u32) -> Result<impl Iterator<Item = u64> + Clone> {
    if order == 0 {
        return Err(Error::invalid_argument("the order of a root of unity must be positive"));
    }
    let unused_bits = u64::BITS
        .checked_sub(bits)
        .ok_or(Error::invalid_argument("an FFT prime must fit in 64 bits"))?;
    let multiples = u64::MAX.unbounded_shr(unused_bits).saturating_sub(1) / order;
    Ok((1..=multiples).rev().map(move |k| k * order + 1).filter(|&p| DynFp64::new(p).is_ok()))
}
