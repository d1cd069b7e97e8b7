//! Products modulo a run-time prime of up to 576 bits, on the arithmetic of wide primes.
//!
//! Residues are stored as they are, so one more Montgomery product, with R², makes up for each
//! division by R. A whole slice needs only one such product.

use alloc::boxed::Box;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::ResidueBig;
use frobenius_kernels::wide::Prime;
use frobenius_kernels::wide::convolution::Stored;
use frobenius_kernels::with_rows;

/// A sum of products is reduced once for this many terms, which are copied to the stack.
const STRIP_LEN: usize = 16;

/// The methods of [`RingOps`](frobenius_traits::RingOps) with these names.
pub(super) trait FixedWidth: Send + Sync + RefUnwindSafe + UnwindSafe {
    fn add(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig;
    fn sub(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig;
    fn mul(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig;
    fn dot(&self, a: &[ResidueBig], b: &[ResidueBig]) -> ResidueBig;
    fn add_scaled(&self, sum: &mut [ResidueBig], factor: &ResidueBig, values: &[ResidueBig]);
}

/// The arithmetic for an odd `p`, in the least of a few widths that holds it.
#[cfg_attr(on_demand, inline)]
pub(super) fn new(p: &[u64]) -> Option<Box<dyn FixedWidth>> {
    fn padded<const N: usize>(p: &[u64]) -> Box<dyn FixedWidth> {
        Box::new(Prime::<N>::new(core::array::from_fn(|i| p.get(i).copied().unwrap_or(0))))
    }
    match p.len() {
        ..=4 => Some(padded::<4>(p)),
        5..=6 => Some(padded::<6>(p)),
        7..=9 => Some(padded::<9>(p)),
        _ => None,
    }
}

#[inline(always)]
fn limbs<const N: usize>(a: &ResidueBig) -> [u64; N] {
    let mut limbs = [0; N];
    a.read(&mut limbs);
    limbs
}

#[inline(never)]
fn montgomery<const N: usize>(prime: &Prime<N>, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    with_rows!(|rows| prime.montgomery(rows, a, b))
}

impl<const N: usize> FixedWidth for Prime<N> {
    fn add(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        ResidueBig::from_stored(&self.plus(&limbs(a), &limbs(b)))
    }

    fn sub(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        ResidueBig::from_stored(&self.minus(&limbs(a), &limbs(b)))
    }

    fn mul(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        let product = montgomery(self, &limbs(a), &limbs(b));
        ResidueBig::from_stored(&montgomery(self, &self.r_squared, &product))
    }

    fn dot(&self, a: &[ResidueBig], b: &[ResidueBig]) -> ResidueBig {
        let (mut sum, mut x, mut y) = ([0; N], [[0; N]; STRIP_LEN], [[0; N]; STRIP_LEN]);
        for (a, b) in a.chunks(STRIP_LEN).zip(b.chunks(STRIP_LEN)) {
            let len = a.len().min(b.len());
            for i in 0..len {
                (x[i], y[i]) = (limbs(&a[i]), limbs(&b[i]));
            }
            sum = self.plus(&sum, &with_rows!(|rows| self.montgomery_dot(rows, &x[..len], &y)));
        }
        ResidueBig::from_stored(&montgomery(self, &self.r_squared, &sum))
    }

    fn add_scaled(&self, sum: &mut [ResidueBig], factor: &ResidueBig, values: &[ResidueBig]) {
        let factor = montgomery(self, &self.r_squared, &limbs(factor));
        for (sum, value) in sum.iter_mut().zip(values) {
            let product = montgomery(self, &factor, &limbs(value));
            *sum = ResidueBig::from_stored(&self.plus(&limbs(sum), &product));
        }
    }
}
