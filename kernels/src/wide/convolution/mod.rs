//! Products of polynomials modulo a wide prime, by multimodular NTTs, in O(n log n).
//!
//! The stored values are multiplied as integers, modulo enough word primes to know the result
//! exactly. So the field needs no roots of unity, and the transforms are those of word fields.

mod crt;
mod matrices;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Convolver, RingOps, Spectrum, parallel};

use self::crt::LOG_MAX_TERMS;
pub use self::crt::{Crt, Purpose};
pub use self::matrices::add_matrix_product;
use crate::convolution::{Plan as WordPlan, Purpose::Spectra};

/// Transforms that are used again pay from this length.
const MIN_LEN: usize = 64;

/// The hook `max_schoolbook_len`. A product of elements costs the square of their limbs, and their
/// transforms grow more slowly.
pub const fn max_schoolbook_len(limbs: usize) -> usize {
    match limbs {
        ..=2 => 96,
        3..=4 => 56,
        _ => 32,
    }
}

/// So many terms at a time are cut into digits, or recombined.
const STRIP_TERMS: usize = 256;

/// Whether this many terms repay threads. Each costs about as much as a few passes over 1 KiB.
fn is_worth_sharing(terms: usize) -> bool {
    parallel::pays_for(terms.saturating_mul(1 << 10))
}

/// An odd number of cache lines between rows spreads a column over the sets of the cache.
fn row_stride(len: usize) -> usize {
    len.next_multiple_of(8) | 8
}

/// An element that stores a number below its prime.
pub trait Stored: Send + Sync {
    /// Fills `limbs`, of which there are as many as the prime has, with that number.
    fn read(&self, limbs: &mut [u64]);

    /// The element that stores this number, which has as many limbs as the prime, or none.
    fn from_stored(limbs: &[u64]) -> Self;
}

/// Cyclic products of one length.
struct Plan {
    crt: Arc<Crt>,
    /// One for each word prime.
    convolvers: Vec<WordPlan<u64, u64>>,
}

/// The hook [`RingOps::convolver`]. `crt` is called only if the length is worth it.
pub fn convolver<E: Stored>(
    crt: impl FnOnce() -> Option<Arc<Crt>>,
    len: usize,
    terms: usize,
) -> Option<Box<dyn Convolver<E>>> {
    if !len.is_power_of_two() || len < MIN_LEN || len.max(terms) as u64 > 1 << LOG_MAX_TERMS {
        return None;
    }
    Some(Box::new(Plan::new(crt()?, len)))
}

/// The hook [`RingOps::convolve`].
pub fn convolve<E: Stored>(
    crt: impl FnOnce() -> Option<Arc<Crt>>,
    out: &mut [E],
    a: &[E],
    b: &[E],
) -> bool {
    let (shorter, full_len) = (a.len().min(b.len()), (a.len() + b.len()).saturating_sub(1));
    let wraps_badly = out.len() < full_len && !out.len().is_power_of_two();
    if shorter < MIN_LEN / 2 || a.len().max(b.len()) > out.len() || wraps_badly {
        return false;
    }
    let (out, padding) = out.split_at_mut(out.len().min(full_len));
    let Some(plan) = convolver(crt, out.len().next_power_of_two(), shorter) else { return false };
    let first = plan.transform(a);
    let second = (!core::ptr::eq(a, b)).then(|| plan.transform(b));
    plan.sum_of_products(out, 0, &[(&first, second.as_ref().unwrap_or(&first))]);
    padding.fill_with(|| E::from_stored(&[]));
    true
}

impl<E: Stored> Convolver<E> for Plan {
    fn transform(&self, coeffs: &[E]) -> Spectrum {
        Box::new(self.spectra(coeffs.len(), &|i, limbs| coeffs[i].read(limbs)))
    }

    fn sum_of_products(&self, out: &mut [E], first: usize, pairs: &[(&Spectrum, &Spectrum)]) {
        let rows = self.residues(first, out.len(), pairs);
        parallel::for_each_chunk_if(is_worth_sharing(out.len()), out, STRIP_TERMS, |strip, out| {
            let columns = strip * STRIP_TERMS..strip * STRIP_TERMS + out.len();
            self.crt.recombine(&rows, columns, &mut |i, limbs| out[i] = E::from_stored(limbs));
        });
    }
}

impl Plan {
    #[cfg_attr(on_demand, inline)]
    fn new(crt: Arc<Crt>, len: usize) -> Self {
        let convolvers =
            crt.channels.iter().map(|channel| WordPlan::own(&channel.prime, len, Spectra));
        Self { convolvers: convolvers.collect(), crt }
    }

    /// The transforms of `len` coefficients, which `read` writes the limbs of.
    #[cfg_attr(on_demand, inline)]
    fn spectra(&self, len: usize, read: &(dyn Fn(usize, &mut [u64]) + Sync)) -> Vec<Spectrum> {
        let digits = self.crt.digits(len, read);
        let mut spectra: Vec<Option<Spectrum>> = self.convolvers.iter().map(|_| None).collect();
        parallel::for_each_chunk_if(is_worth_sharing(len), &mut spectra, 1, |i, spectrum| {
            let mut row = vec![0; len];
            self.crt.channels[i].reduce(&mut row, &digits);
            spectrum[0] = Some(self.convolvers[i].transform(&row));
        });
        spectra.into_iter().flatten().collect()
    }

    /// A row for each word prime, with `len` terms of a sum of products from that of `x^first` up.
    #[cfg_attr(on_demand, inline)]
    fn residues(&self, first: usize, len: usize, pairs: &[(&Spectrum, &Spectrum)]) -> Vec<u64> {
        let stride = row_stride(len);
        let mut rows = vec![0; self.convolvers.len() * stride];
        parallel::for_each_chunk_if(is_worth_sharing(len), &mut rows, stride, |i, row| {
            let parts: Vec<_> = pairs.iter().map(|(a, b)| (part(a, i), part(b, i))).collect();
            self.convolvers[i].sum_of_products(&mut row[..len], first, &parts);
            let channel = &self.crt.channels[i];
            channel.prime.scale(&mut row[..len], &channel.factor);
        });
        rows
    }
}

/// The spectrum modulo word prime `i`.
fn part(spectrum: &Spectrum, i: usize) -> &Spectrum {
    &spectrum.downcast_ref::<Vec<Spectrum>>().expect("the spectrum comes from this convolver")[i]
}

/// [`Crt::new`] for a type, which has nowhere to keep it. Under `std` the last few are kept here.
#[cfg_attr(on_demand, inline)]
pub fn shared_crt(p: &[u64], excess_bits: usize, purpose: Purpose) -> Option<Arc<Crt>> {
    core::cfg_select! {
        feature = "std" => {
            use std::sync::{Mutex, PoisonError};

            const MAX_KEPT: usize = 16;
            static KEPT: Mutex<Vec<(usize, Purpose, Arc<Crt>)>> = Mutex::new(Vec::new());

            let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
            let wanted = (excess_bits, purpose, p);
            if let Some((.., crt)) = kept.iter().find(|k| (k.0, k.1, &k.2.p[..]) == wanted) {
                return Some(crt.clone());
            }
            let crt = Arc::new(Crt::new(p, excess_bits, purpose)?);
            kept.truncate(MAX_KEPT - 1);
            kept.insert(0, (excess_bits, purpose, crt.clone()));
            Some(crt)
        }
        _ => Crt::new(p, excess_bits, purpose).map(Arc::new),
    }
}
