//! Sends a job to the kernel for its SIMD back end and its prime.
//!
//! A *family* is the kernels for the primes that share an [`Arithmetic`]. A modulus holds its own,
//! so a prime that is known at compile time brings no other into the program.

use frobenius_traits::Direction;

use super::arithmetic::{Arithmetic, Full, Lazy, Tight};
use super::{Job, bit_reverse, ntt, slices};
use crate::cpu::{Backend, Portable};
use crate::lanes::Lanes;
use crate::word::{Modulus, Word};

/// Runs the jobs that [`Job::needs_family`].
pub(crate) type Family<W> = fn(Backend, &Modulus<W>, Job<'_, W>);

/// Writes functions that hand a job to one of two others: the first on x86 SIMD, the second
/// elsewhere.
macro_rules! dispatchers {
    ($($(#[$attribute:meta])* $name:ident: $word:ty = $on_x86:expr, $elsewhere:expr;)*) => {$(
        $(#[$attribute])*
        pub(crate) fn $name(backend: Backend, modulus: &Modulus<$word>, job: Job<'_, $word>) {
            #[cfg(x86_kernels)]
            let backend = match backend {
                Backend::Avx512(_) if job.is_shorter_than(64 / size_of::<$word>()) => {
                    crate::cpu::Avx2::detect().map_or(Backend::Portable, Backend::Avx2)
                }
                _ => backend,
            };
            match backend {
                #[cfg(x86_kernels)]
                Backend::Avx512(lanes) => $on_x86(lanes, modulus, job),
                #[cfg(x86_kernels)]
                Backend::Avx2(lanes) if !job.is_shorter_than(32 / size_of::<$word>()) => {
                    $on_x86(lanes, modulus, job)
                }
                #[cfg(neon_kernels)]
                Backend::Neon(cpu) if !job.is_shorter_than(16 / size_of::<$word>()) => {
                    $elsewhere(<$word as crate::lanes::NarrowWord<_>>::lanes(cpu), modulus, job)
                }
                #[cfg(wasm_kernels)]
                Backend::Simd128(cpu) if !job.is_shorter_than(16 / size_of::<$word>()) => {
                    $elsewhere(<$word as crate::lanes::NarrowWord<_>>::lanes(cpu), modulus, job)
                }
                _ => $elsewhere(Portable, modulus, job),
            }
        }
    )*};
}

/// [`dispatchers!`], by their two kinds of [`Arithmetic`].
macro_rules! families {
    ($($(#[$attribute:meta])* $name:ident: $word:ty = $on_x86:ty, $elsewhere:ty;)*) => {
        dispatchers! {$(
            $(#[$attribute])*
            $name: $word = with_family::<_, _, $on_x86>, with_family::<_, _, $elsewhere>;
        )*}
    };
}

// The families for 30 and 50 bits serve the auxiliary primes of every long product, so they are
// always compiled here.
families! {
    #[cfg_attr(on_demand, inline)]
    up_to_14_bits: u16 = Lazy<_, _>, Lazy<_, _>;
    #[cfg_attr(on_demand, inline)]
    up_to_16_bits: u16 = Full<_, _>, Full<_, _>;

    up_to_30_bits: u32 = Lazy<_, _>, Lazy<_, _>;
    #[cfg_attr(on_demand, inline)]
    up_to_31_bits: u32 = Tight<_, _>, Tight<_, _>;
    #[cfg_attr(on_demand, inline)]
    up_to_32_bits: u32 = Full<_, _>, Full<_, _>;

    up_to_50_bits: u64 = super::float::Float<_>, Lazy<_, _>;
    #[cfg_attr(on_demand, inline)]
    up_to_62_bits: u64 = Lazy<_, _>, Lazy<_, _>;
    #[cfg_attr(on_demand, inline)]
    goldilocks: u64 = super::goldilocks::Goldilocks<_>, Full<_, _>;
    #[cfg_attr(on_demand, inline)]
    up_to_64_bits: u64 = Full<_, _>, Full<_, _>;
}

#[inline]
pub(crate) const fn family_u16(p: u16) -> Family<u16> {
    if p >> 14 == 0 { up_to_14_bits } else { up_to_16_bits }
}

#[inline]
pub(crate) const fn family_u32(p: u32) -> Family<u32> {
    match p.leading_zeros() {
        0 => up_to_32_bits,
        1 => up_to_31_bits,
        _ => up_to_30_bits,
    }
}

#[inline]
pub(crate) const fn family_u64(p: u64) -> Family<u64> {
    match p.ilog2() + 1 {
        ..=50 => up_to_50_bits,
        51..=62 => up_to_62_bits,
        _ if p == super::GOLDILOCKS => goldilocks,
        _ => up_to_64_bits,
    }
}

// These run the jobs that need no family.
dispatchers! {
    #[cfg_attr(on_demand, inline)]
    run_u16: u16 = without_family, without_family;
    run_u32: u32 = without_family, without_family;
    run_u64: u64 = without_family, without_family;
}

fn without_family<W: Word, L: Lanes<W>>(lanes: L, modulus: &Modulus<W>, job: Job<'_, W>) {
    match job {
        Job::Dot(sum, a, b) => *sum = slices::dot(lanes, modulus, a, b),
        Job::Add(out, values) => slices::add(lanes, modulus, out, values),
        Job::Sub(out, values) => slices::sub(lanes, modulus, out, values),
        Job::BitReverse(values) => bit_reverse::run(lanes, values),
        _ => unreachable!("this job needs a family"),
    }
}

fn with_family<W: Word, L: Lanes<W>, A: Arithmetic<W, L>>(
    lanes: L,
    modulus: &Modulus<W>,
    job: Job<'_, W>,
) {
    match job {
        Job::Mul(out, values) => A::mul_slice(lanes, modulus, out, values),
        Job::Scale(values, factor) => slices::scale::<W, L, A>(lanes, modulus, values, factor),
        Job::AddScaled(sum, factor, values) => {
            slices::add_scaled::<W, L, A>(lanes, modulus, sum, factor, values);
        }
        Job::SwapAndCombine(pivot, row, mask, factors) => {
            slices::swap_and_combine::<W, L, A>(lanes, modulus, [pivot, row], mask, factors);
        }
        Job::PrepareTwiddles(table) => {
            let (factors, quotients) = table.split_at_mut(table.len() / 2);
            for (factor, quotient) in factors.iter_mut().zip(quotients) {
                (*factor, *quotient) = A::prepare(modulus, *factor);
            }
        }
        Job::Butterflies(piece, table, Direction::ToBitReversed) => {
            ntt::run::<W, L, A, true>(lanes, modulus, piece, table);
        }
        Job::Butterflies(piece, table, Direction::FromBitReversed) => {
            ntt::run::<W, L, A, false>(lanes, modulus, piece, table);
        }
        _ => unreachable!("this job needs no family"),
    }
}
