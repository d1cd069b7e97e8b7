//! Products of polynomials modulo a word prime, by number-theoretic transforms (NTTs), in O(n log
//! n).
//!
//! A field with a root of unity of the right order is transformed itself. Any other multiplies its
//! stored words as integers, modulo enough auxiliary primes to know the product exactly, and
//! recombines it by the Chinese remainder theorem (CRT).

mod buffer;
mod multi_prime;
#[cfg(x86_kernels)]
mod narrow;
mod plan;
mod pointwise;
mod product;
mod tables;

use alloc::boxed::Box;

use frobenius_traits::{Convolver, RingOps, parallel, plain};

pub use self::buffer::Buffer;
pub use self::multi_prime::Auxiliary;
use self::multi_prime::count_for;
pub(crate) use self::plan::{Plan, Purpose};
use crate::cast::Transparent;
use crate::cpu::widest;
use crate::word::{Modulus, Word};

/// The primes that the transforms run modulo.
#[derive(Clone, Copy)]
enum Primes {
    Own,
    /// This many auxiliary primes of 30 bits.
    Narrow(usize),
    /// This many of 50 bits.
    Wide(usize),
}

impl Primes {
    /// The cheapest for transforms of length `len`, where no coefficient of the result is a sum of
    /// more than `terms` products.
    fn choose<W: Word>(field: &Modulus<W>, len: usize, terms: usize) -> Option<Self> {
        let largest = (field.limbs[0] - 1) as f64;
        let bound = terms as f64 * largest * largest;
        if has_root_of_order(field, len) {
            Some(Self::Own)
        } else {
            // Recombining several primes takes an odd p.
            let is_usable = |&count: &usize| count == 1 || field.limbs != [2];
            let narrow = count_for::<u32>(bound, len).filter(is_usable).map(Self::Narrow);
            narrow.or_else(|| count_for::<u64>(bound, len).filter(is_usable).map(Self::Wide))
        }
    }

    /// A product by transforms beats the schoolbook's once the shorter factor has this many terms.
    fn min_terms<W: Word>(self) -> usize {
        match self {
            Self::Own => 20,
            Self::Narrow(count) | Self::Wide(count) => {
                16 + count * if W::BITS < 64 { 16 } else { 6 }
            }
        }
    }

    /// The same where no transform is reused. Dot products of 64-bit words then last longer.
    fn min_unshared_terms<W: Word>(self) -> usize {
        match self {
            Self::Narrow(count) if W::BITS == 64 => 16 + 12 * count,
            Self::Wide(count) if W::BITS == 64 => 16 + 24 * count,
            _ => self.min_terms::<W>(),
        }
    }
}

/// The hook `max_schoolbook_len`.
pub(crate) fn max_schoolbook_len<W: Word>(field: &Modulus<W>) -> usize {
    let primes = if W::BITS == 64 { Primes::choose(field, 128, 64) } else { None };
    primes.map_or(0, Primes::min_unshared_terms::<W>).max(plain::MAX_SCHOOLBOOK_LEN)
}

/// Evaluates `$body` with `$plan` bound to the plan for these primes, whose type depends on them.
macro_rules! with_plan {
    ($primes:expr, $field:expr, $len:expr, $purpose:expr, |$plan:ident| $body:expr) => {
        match $primes {
            Primes::Own => {
                let $plan = Plan::own($field, $len, $purpose);
                $body
            }
            Primes::Narrow(count) => {
                let $plan = Plan::<_, u32>::auxiliary($field, count, $len, $purpose);
                $body
            }
            Primes::Wide(count) => {
                let $plan = Plan::<_, u64>::auxiliary($field, count, $len, $purpose);
                $body
            }
        }
    };
}

impl<W: Word> Modulus<W> {
    /// The hook [`RingOps::convolver`], for a type that wraps these words.
    pub fn convolver_for<T: Transparent<Word = W>>(
        &self,
        len: usize,
        terms: usize,
    ) -> Option<Box<dyn Convolver<T>>> {
        // Packed bits beat any transform of words.
        let primes = Primes::choose(self, len, terms).filter(|_| self.limbs != [2])?;
        // Operands of half the length are typical, and reuse saves about a third.
        if !len.is_power_of_two() || len < (3 * primes.min_terms::<W>() / 2).max(64) {
            return None;
        }
        Some(with_plan!(primes, self, len, Purpose::Spectra, |plan| Box::new(plan)))
    }
}

/// The hook [`RingOps::convolve`].
pub(crate) fn convolve<W: Word>(field: &Modulus<W>, out: &mut [W], a: &[W], b: &[W]) -> bool {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() || b.len() > out.len() {
        return false;
    }
    if crate::binary::packed::convolve(field, out, a, b) {
        return true;
    }
    let full_len = a.len() + b.len() - 1;
    if out.len() < full_len && !out.len().is_power_of_two() {
        return false;
    }
    let (out, padding) = out.split_at_mut(out.len().min(full_len));
    let len = out.len().next_power_of_two();
    match Primes::choose(field, len, a.len()) {
        Some(primes) if a.len() >= primes.min_unshared_terms::<W>() => {
            with_plan!(primes, field, len, Purpose::Product, |plan| plan.product(out, a, b));
        }
        _ if a.len() <= max_rows::<W>() => add_rows(field, out, a, b),
        _ => return false,
    }
    padding.fill(field.zero());
    true
}

/// Up to this many terms in the shorter factor, adding rows beats taking dot products. SIMD gains
/// the least on 64-bit words.
const fn max_rows<W: Word>() -> usize {
    if W::BITS < 64 { 64 } else { 12 }
}

/// The schoolbook product, as a sum of shifted multiples of `b`.
fn add_rows<W: Word>(field: &Modulus<W>, out: &mut [W], a: &[W], b: &[W]) {
    out.fill(field.zero());
    for (shift, coefficient) in a.iter().enumerate() {
        let wrapped = b.get(out.len() - shift..).unwrap_or_default();
        field.add_scaled(&mut out[shift..], coefficient, b);
        field.add_scaled(out, coefficient, wrapped);
    }
}

/// Whether a product of this length modulo several primes repays waking other threads. Its
/// transforms make some eight times the passes that one does.
pub fn is_worth_sharing<V>(len: usize) -> bool {
    parallel::pays_for(len.saturating_mul(8 * size_of::<V>()))
}

fn has_root_of_order<W: Word>(field: &Modulus<W>, power_of_two: usize) -> bool {
    power_of_two.trailing_zeros() <= (field.limbs[0] - 1).trailing_zeros()
}
