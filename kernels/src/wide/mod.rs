//! Kernels for primes of several 64-bit limbs. Throughout, R is `2^(64·N)`.

#[cfg(x86_kernels)]
pub mod adx;
mod arithmetic;
mod character;
mod choices;
pub mod complex;
#[cfg(feature = "alloc")]
pub mod convolution;
pub(crate) mod halves;
mod inverse;
pub mod limbs;
mod primality;
mod prime;
pub mod products;
mod reductions;
mod registers;
pub mod slices;
pub mod sums;
#[cfg(test)]
mod tests;
mod text;
#[cfg(x86_kernels)]
pub(crate) mod vectors;

pub(crate) use self::choices::{divsteps, subtract_once};
pub use self::prime::{FixedPrime, Form, Prime};
pub use self::text::{hex_limbs, write_decimal};
use super::cpu::Portable;

/// A way to multiply N limbs by one (a *row*, as GMP's `addmul_1`), from which all products are
/// built.
pub trait Rows: Copy {
    /// `sum += a·b` in N limbs. Gives the limb above.
    fn add<const N: usize>(self, sum: &mut [u64; N], a: &[u64; N], b: u64) -> u64;

    /// [`add`](Self::add), to a sum that starts at zero.
    #[inline(always)]
    fn set<const N: usize>(self, product: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
        *product = [0; N];
        self.add(product, a, b)
    }

    /// [`add`](Self::add), for an `a` that was just computed, and need not go through memory.
    #[inline(always)]
    fn add_fresh<const N: usize>(self, sum: &mut [u64; N], a: [u64; N], b: u64) -> u64 {
        self.add(sum, &a, b)
    }

    /// `sum = 2·sum + Σ a[i]²·2^(128·i)`, which must fit: the last step of a square.
    #[inline(always)]
    fn double_and_add_squares<const N: usize>(self, sum: &mut sums::Double<N>, a: &[u64; N]) {
        products::double_and_add_squares(sum, a);
    }
}

impl Rows for Portable {
    #[inline(always)]
    fn add<const N: usize>(self, sum: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
        limbs::add_row(sum, a, b)
    }
}

/// Evaluates an expression with the fastest [`Rows`] of this CPU. The test is one load and one
/// branch that always goes the same way.
#[cfg(x86_kernels)]
#[macro_export]
macro_rules! with_rows {
    (|$rows:ident| $body:expr) => {
        match $crate::wide::adx::Adx::detect() {
            Some($rows) => $body,
            None => {
                let $rows = $crate::cpu::Portable;
                $crate::wide::Outcome::by_limbs($crate::cpu::Token::enable($rows, || $body))
            }
        }
    };
}

#[cfg(not(x86_kernels))]
#[macro_export]
macro_rules! with_rows {
    (|$rows:ident| $body:expr) => {{
        let $rows = $crate::cpu::Portable;
        $body
    }};
}

/// Reads the result of a call limb by limb. A wide copy of limbs that were just stored stalls on
/// store forwarding, for a third of the time of a product.
#[inline(always)]
pub fn by_limbs<const N: usize>(limbs: [u64; N]) -> [u64; N] {
    #[cfg(all(x86_kernels, not(debug_assertions)))]
    if const { N <= 9 } {
        return core::array::from_fn(|i| {
            let mut limb = limbs[i];
            // SAFETY: the assembly is empty.
            unsafe { core::arch::asm!("/* {} */", inout(reg) limb, options(pure, nomem, nostack)) };
            limb
        });
    }
    limbs
}

/// What [`with_rows!`] can give.
#[cfg(x86_kernels)]
pub trait Outcome {
    /// Reads the result of the call on the slow path [`by_limbs`]. Otherwise the two paths meet in
    /// memory.
    fn by_limbs(self) -> Self;
}

#[cfg(x86_kernels)]
impl<const N: usize> Outcome for [u64; N] {
    #[inline(always)]
    fn by_limbs(self) -> Self {
        by_limbs(self)
    }
}

#[cfg(x86_kernels)]
impl<const N: usize> Outcome for sums::Double<N> {
    #[inline(always)]
    fn by_limbs(self) -> Self {
        [self[0].by_limbs(), self[1].by_limbs()]
    }
}

#[cfg(x86_kernels)]
impl Outcome for () {
    #[inline(always)]
    fn by_limbs(self) {}
}

/// Calls `$kernel!((arguments); 1 2 … n-1)` if `$n` is from 2 to `$most`, and `$otherwise` if not.
/// Assembly needs its operands spelled out, and this compiles the one case that applies.
#[cfg(x86_kernels)]
macro_rules! for_length {
    ($n:ident <= $most:literal, $kernel:ident!$arguments:tt, $otherwise:expr) => {
        for_length!(@next $n <= $most, $kernel!$arguments, $otherwise, [] 1 2 3 4 5 6 7 8 9 10 11 12 13)
    };
    (@next $n:ident <= $most:literal, $kernel:ident!$arguments:tt, $otherwise:expr, [$($i:literal)*] $last:literal $($rest:literal)*) => {
        if const { $n == $last + 1 && $n <= $most } {
            $kernel!($arguments; $($i)* $last)
        } else {
            for_length!(@next $n <= $most, $kernel!$arguments, $otherwise, [$($i)* $last] $($rest)*)
        }
    };
    (@next $n:ident <= $most:literal, $kernel:ident!$arguments:tt, $otherwise:expr, $done:tt) => {
        $otherwise
    };
}
#[cfg(x86_kernels)]
use for_length;
