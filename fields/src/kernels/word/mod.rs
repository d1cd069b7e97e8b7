//! The kernels of word prime fields: each is written once, over [`Lanes`] and an [`Arithmetic`].

mod arithmetic;
mod bit_reverse;
#[cfg(x86_kernels)]
mod float;
mod goldilocks;
#[cfg(all(feature = "alloc", x86_kernels))]
pub(crate) mod matrix;
mod ntt;
#[cfg(any(x86_kernels, neon_kernels))]
pub(crate) mod packed;
mod slices;
#[cfg(feature = "numbers")]
pub(crate) mod sparse;
#[cfg(test)]
mod tests;

use frobenius_traits::Direction;

use self::arithmetic::{Arithmetic, Full, Lazy, Tight};
pub(crate) use self::ntt::{Block, Piece, Twiddles, UNIT_BYTES};
use super::cpu::{Backend, Portable};
use super::lanes::Lanes;
use crate::word::{Form, Modulus, Word};

/// A slice hook with its arguments, all in stored form. Paired slices have one length.
pub(crate) enum Job<'a, W> {
    Dot(&'a mut W, &'a [W], &'a [W]),
    Add(&'a mut [W], &'a [W]),
    Sub(&'a mut [W], &'a [W]),
    Mul(&'a mut [W], &'a [W]),
    Scale(&'a mut [W], W),
    AddScaled(&'a mut [W], W, &'a [W]),
    SwapAndCombine(&'a mut [W], &'a mut [W], W, [W; 2]),
    PrepareTwiddles(&'a mut [W]),
    Butterflies(Piece<'a, W>, Twiddles<'a, W>, Direction),
    BitReverse(&'a mut [W]),
}

impl<W> Job<'_, W> {
    /// Whether this works element by element on less than one vector.
    #[cfg(any(x86_kernels, neon_kernels))]
    fn is_shorter_than(&self, width: usize) -> bool {
        match self {
            Self::Add(out, _) | Self::Sub(out, _) | Self::Mul(out, _) => out.len() < width,
            Self::Scale(out, _) | Self::AddScaled(out, ..) => out.len() < width,
            Self::SwapAndCombine(out, ..) => out.len() < width,
            _ => false,
        }
    }
}

macro_rules! entry_point {
    ($name:ident, $word:ty, $on_vectors:ident) => {
        pub(crate) fn $name(backend: Backend, modulus: &Modulus<$word>, job: Job<'_, $word>) {
            match backend {
                #[cfg(x86_kernels)]
                Backend::Avx512(lanes) if !job.is_shorter_than(64 / size_of::<$word>()) => {
                    $on_vectors(lanes, modulus, job);
                }
                #[cfg(x86_kernels)]
                Backend::Avx2(lanes) if !job.is_shorter_than(32 / size_of::<$word>()) => {
                    $on_vectors(lanes, modulus, job);
                }
                #[cfg(neon_kernels)]
                Backend::Neon(cpu) if !job.is_shorter_than(16 / size_of::<$word>()) => {
                    on_integers(<$word as super::lanes::NeonWord>::lanes(cpu), modulus, job);
                }
                _ => on_integers(Portable, modulus, job),
            }
        }
    };
}

entry_point!(run_u16, u16, on_integers);
entry_point!(run_u32, u32, on_integers);
entry_point!(run_u64, u64, on_64_bit_lanes);

#[cfg(x86_kernels)]
fn on_64_bit_lanes(
    lanes: impl super::lanes::FloatLanes + super::lanes::Halves,
    modulus: &Modulus<u64>,
    job: Job<'_, u64>,
) {
    match job {
        Job::Dot(..) | Job::Add(..) | Job::Sub(..) | Job::BitReverse(_) => {}
        Job::Mul(..) if modulus.is_goldilocks() => {}
        _ if modulus.is_goldilocks() => {
            return with_factors::<_, _, goldilocks::Goldilocks<_>>(lanes, modulus, job);
        }
        _ if modulus.bits() > float::MAX_BITS || modulus.form != Form::Montgomery => {}
        Job::Mul(out, values) => return float::mul(lanes, modulus, out, values),
        _ => return with_factors::<_, _, float::Float<_>>(lanes, modulus, job),
    }
    on_integers(lanes, modulus, job);
}

fn on_integers<W: Word, L: Lanes<W>>(lanes: L, modulus: &Modulus<W>, job: Job<'_, W>) {
    match job {
        Job::Dot(sum, a, b) => *sum = slices::dot(lanes, modulus, a, b),
        Job::Add(out, values) => slices::add(lanes, modulus, out, values),
        Job::Sub(out, values) => slices::sub(lanes, modulus, out, values),
        Job::Mul(out, values) => match modulus.form {
            Form::Montgomery if const { W::BITS == 64 } && modulus.is_goldilocks() => {
                slices::mul_goldilocks(lanes, modulus, out, values);
            }
            Form::Montgomery => slices::mul_montgomery(lanes, modulus, out, values),
            Form::Mersenne => slices::mul_mersenne(lanes, modulus, out, values),
            Form::Two => slices::mul_bits(lanes, out, values),
        },
        Job::BitReverse(values) => bit_reverse::run(lanes, values),
        _ => match W::BITS - modulus.bits() {
            // Each way costs build time, and only in 32 bits do popular primes need this one.
            1 if const { W::BITS == 32 } => with_factors::<W, L, Tight<W, L>>(lanes, modulus, job),
            0 | 1 => with_factors::<W, L, Full<W, L>>(lanes, modulus, job),
            _ => with_factors::<W, L, Lazy<W, L>>(lanes, modulus, job),
        },
    }
}

/// Runs a job that multiplies by prepared factors.
fn with_factors<W: Word, L: Lanes<W>, A: Arithmetic<W, L>>(
    lanes: L,
    modulus: &Modulus<W>,
    job: Job<'_, W>,
) {
    match job {
        Job::Scale(values, factor) => slices::scale::<W, L, A>(lanes, modulus, values, factor),
        Job::AddScaled(sum, factor, values) => {
            slices::add_scaled::<W, L, A>(lanes, modulus, sum, factor, values);
        }
        Job::SwapAndCombine(pivot, row, mask, factors) => {
            slices::swap_and_combine::<W, L, A>(lanes, modulus, [pivot, row], mask, factors);
        }
        Job::PrepareTwiddles(table) => {
            let (factors, companions) = table.split_at_mut(table.len() / 2);
            for (factor, companion) in factors.iter_mut().zip(companions) {
                (*factor, *companion) = A::prepare(modulus, *factor);
            }
        }
        Job::Butterflies(piece, table, Direction::ToBitReversed) => {
            ntt::run::<W, L, A, true>(lanes, modulus, piece, table);
        }
        Job::Butterflies(piece, table, Direction::FromBitReversed) => {
            ntt::run::<W, L, A, false>(lanes, modulus, piece, table);
        }
        _ => unreachable!("this job has no prepared factor"),
    }
}
