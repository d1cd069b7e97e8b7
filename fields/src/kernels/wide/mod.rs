//! Kernels for primes of several limbs.

#[cfg(x86_kernels)]
pub(crate) mod adx;
mod choices;
pub(crate) mod halves;
pub(crate) mod sums;
#[cfg(x86_kernels)]
pub(crate) mod vectors;

pub(crate) use self::choices::{division_steps, subtract_once};
use super::cpu::Portable;
use crate::wide::{FpWide, limbs};

/// A way to multiply N limbs by one, from which all products are built.
pub(crate) trait Rows: Copy {
    /// `sum += a·b` in N limbs. Gives the limb above.
    fn add<const N: usize>(self, sum: &mut [u64; N], a: &[u64; N], b: u64) -> u64;

    /// [`add`](Self::add), to a sum that starts at zero.
    #[inline(always)]
    fn set<const N: usize>(self, product: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
        *product = [0; N];
        self.add(product, a, b)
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
macro_rules! with_rows {
    (|$rows:ident| $body:expr) => {
        core::cfg_select! {
            x86_kernels => {
                match $crate::kernels::wide::adx::Adx::detect() {
                    Some($rows) => $body,
                    None => {
                        let $rows = $crate::kernels::cpu::Portable;
                        $crate::kernels::wide::Outcome::by_limbs(
                            $crate::kernels::cpu::Token::enable($rows, || $body),
                        )
                    }
                }
            }
            _ => {{
                let $rows = $crate::kernels::cpu::Portable;
                $body
            }}
        }
    };
}
pub(crate) use with_rows;

/// What [`with_rows!`] can give.
#[cfg(x86_kernels)]
pub(crate) trait Outcome {
    /// Reads the result of the call on the slow path limb by limb. Otherwise the two paths meet in
    /// memory, and the fast one stalls on wide copies of the limbs that it has just stored.
    fn by_limbs(self) -> Self;
}

#[cfg(x86_kernels)]
impl<const N: usize> Outcome for [u64; N] {
    #[inline(always)]
    fn by_limbs(self) -> Self {
        core::array::from_fn(|i| {
            let mut limb = self[i];
            // SAFETY: the assembly is empty.
            unsafe { core::arch::asm!("/* {} */", inout(reg) limb, options(pure, nomem, nostack)) };
            limb
        })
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

/// The limbs that these elements store.
#[inline(always)]
pub(crate) fn unwrapped<M, const N: usize>(values: &[FpWide<M, N>]) -> &[[u64; N]] {
    // SAFETY: `FpWide` is `repr(transparent)` over its limbs.
    unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
}

/// [`unwrapped`], to write to.
#[cfg(x86_kernels)]
#[inline(always)]
pub(crate) fn unwrapped_mut<M, const N: usize>(values: &mut [FpWide<M, N>]) -> &mut [[u64; N]] {
    // SAFETY: `FpWide` is `repr(transparent)` over its limbs, and no unsafe code reads their value.
    unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
}

// SAFETY: a type has its own layout. This lets bare words through the hooks of word fields.
unsafe impl super::cast::Transparent for u64 {
    type Word = u64;
}
