//! The FFT over a prime field that gives its residues, on a copy of them.
//!
//! A transform is linear, so it takes residues as if they were its stored forms. Only the twiddle
//! factors are encoded, once.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::panic::RefUnwindSafe;

use frobenius_traits::{Butterflies, Direction, Ring, RingOps, Road, Static};

use super::odd::{exported, import};
use super::twin_choice::convert;
use super::twins::Twin;
use crate::on_prime_twin;
use crate::wide::FixedPrime;

/// [`Ring::copying_butterflies`], for a word prime, or for the prime `M` where it has SIMD kernels.
pub fn butterflies<F: Ring, M: FixedPrime<N>, const N: usize>(
    twiddles: &[F],
) -> Option<Butterflies<F>> {
    if const { matches!(F::ROAD, Road::Residues(..=64)) } {
        return on_word_twin::<Static<F>>(twiddles);
    }
    #[cfg(x86_kernels)]
    if const { crate::wide::vectors::has_kernels(N) && F::CHARACTERISTIC.len() == N } {
        let vectors = crate::wide::vectors::Vectors::detect::<N>()?;
        // Those kernels store the residues of a pseudo-Mersenne prime as they are.
        (M::PRIME.form == crate::wide::Form::Montgomery).then_some(())?;
        let twin = super::twins::Wide::<N>::of_prime(F::CHARACTERISTIC);
        let mut table = spread(&Static::<F>::new(), &twin, twiddles, 2);
        vectors.prepare_twiddles::<M, N>(&mut table);
        return Some(copying::<_, super::twins::Wide<N>>(
            Static::new(),
            move |values, columns, way| {
                vectors.butterflies::<M, N>(values, columns, &table, way);
            },
        ));
    }
    None
}

fn on_word_twin<R: RingOps + Default + RefUnwindSafe>(
    twiddles: &[R::Elem],
) -> Option<Butterflies<R::Elem>> {
    fn on<R: RingOps + RefUnwindSafe, T: Twin<Elem: RefUnwindSafe> + RefUnwindSafe>(
        ring: R,
        twin: T,
        twiddles: &[R::Elem],
    ) -> Butterflies<R::Elem> {
        let mut table = spread(&ring, &twin, twiddles, twin.twiddle_entries());
        twin.prepare_twiddles(&mut table);
        copying::<R, T>(ring, move |values, columns, way| {
            twin.butterflies(values, columns, &table, way)
        })
    }
    let ring = R::default();
    on_prime_twin!(R, ring, |twin| Some(on(ring, twin, twiddles)))
}

/// The twiddle factors in the twin, with room to prepare them.
fn spread<R: RingOps, T: Twin>(
    ring: &R,
    twin: &T,
    twiddles: &[R::Elem],
    entries: usize,
) -> Vec<T::Elem> {
    let mut table = convert(ring, twin, twiddles);
    table.resize(entries * twiddles.len(), twin.zero());
    table
}

fn copying<R: RingOps + RefUnwindSafe, T: Twin>(
    ring: R,
    run: impl Fn(&mut [T::Elem], usize, Direction) + Send + Sync + RefUnwindSafe + 'static,
) -> Butterflies<R::Elem> {
    Arc::new(move |values, columns, direction| {
        let mut residues = exported::<R, T>(&ring, 1, values);
        run(&mut residues, columns, direction);
        import::<R, T>(&ring, 1, values, &residues);
    })
}
