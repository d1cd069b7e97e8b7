//! Finds the twin of a field from its description, and copies elements to it and back.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::RingOps;

/// So many elements at a time pass through words that stay in L1.
pub(super) const STRIP_LEN: usize = 256;

/// What the macros below name.
pub mod macro_items {
    use frobenius_traits::{RingOps, Road};

    pub use super::super::twins::{Twin, Wide};
    pub use crate::binary::run_time::Packed;
    pub use crate::word::Modulus;

    pub const BITS: usize = 1;
    pub const ANY_RESIDUES: usize = 2;

    /// One of those two, or the bits of the prime's twin, or zero. The copy of this crate that
    /// `field!` runs has only twins of primes, and so builds sooner.
    pub const fn case(road: Road) -> usize {
        match road {
            Road::Bits if cfg!(feature = "simd") => BITS,
            Road::AnyResidues if cfg!(feature = "simd") => ANY_RESIDUES,
            Road::Residues(..=16) => 16,
            Road::Residues(17..=32) => 32,
            Road::Residues(bits @ 33..=576) => bits.next_multiple_of(64),
            Road::Residues(bits @ 577..=1024) => bits.next_multiple_of(256),
            _ => 0,
        }
    }

    /// Runs `body` if this is the ring's case. The compiler visits all that a dead `if const`
    /// mentions, which takes seconds for whole algorithms, but not what a `const` pointer leaves out.
    #[inline(always)]
    pub fn in_case<R: RingOps, const CASE: usize, T, F: FnOnce() -> Option<T>>(
        body: F,
    ) -> Option<T> {
        let run = const {
            let run: fn(F) -> Option<T> =
                if case(R::ROAD) == CASE { |body| body() } else { |_| None };
            run
        };
        run(body)
    }
}

/// Evaluates `$body`, an `Option`, with `$twin` bound to the twin of the prime field of `$ring`, or
/// gives `None`. Only the case that `$R::ROAD` names is compiled.
#[macro_export]
macro_rules! on_prime_twin {
    ($R:ident, $ring:expr, |$twin:ident| $body:expr) => {{
        use $crate::heavy::macro_items::{Modulus, Twin, Wide, case, in_case};
        $crate::on_prime_twin!($R, $ring, |$twin| $body;
            16 => Modulus<u16>, 32 => Modulus<u32>, 64 => Modulus<u64>, 128 => Wide<2>, 192 => Wide<3>,
            256 => Wide<4>, 320 => Wide<5>, 384 => Wide<6>, 448 => Wide<7>, 512 => Wide<8>,
            576 => Wide<9>, 768 => Wide<12>, 1024 => Wide<16>)
    }};
    ($R:ident, $ring:expr, |$twin:ident| $body:expr; $($bits:literal => $ty:ty),+) => {
        $(if const { case($R::ROAD) == $bits } {
            in_case::<$R, $bits, _, _>(|| {
                let $twin = <$ty as Twin>::of_prime($ring.characteristic());
                $body
            })
        } else)+ {
            None
        }
    };
}

/// Gives `Some($body)` with `$twin` bound to the twin of the field `$ring`, if it has one. A twin
/// has none, so `$body` may call the function that it stands in.
///
/// Each width that is chosen at run time compiles `$body` once more, so they are few.
#[macro_export]
macro_rules! on_twin {
    ($R:ident, $ring:expr, |$twin:ident| $body:expr) => {{
        use $crate::heavy::macro_items::{ANY_RESIDUES, BITS, Packed, Twin, Wide, case, in_case};
        if const { case($R::ROAD) == BITS } {
            in_case::<$R, BITS, _, _>(|| {
                let modulus = $crate::heavy::binary_modulus($ring)?;
                $crate::on_twin!(modulus.degree(), |$twin| $body;
                    1..=16 => Packed::<2>::new(modulus),
                    17..=64 => Packed::<8>::new(modulus),
                    65..=576 => Packed::<72>::new(modulus))
            })
        } else if const { case($R::ROAD) == ANY_RESIDUES } {
            in_case::<$R, ANY_RESIDUES, _, _>(|| {
                let p = $ring.characteristic();
                $crate::on_twin!(p.len(), |$twin| $body;
                    2..=4 => Wide::<4>::of_prime(p),
                    5..=6 => Wide::<6>::of_prime(p),
                    7..=9 => Wide::<9>::of_prime(p))
            })
        } else if const { case($R::ROAD) > 0 }
            && $ring.field_description().is_some_and(|description| description.degree == 1)
        {
            $crate::on_prime_twin!($R, $ring, |$twin| Some($body))
        } else {
            None
        }
    }};
    ($size:expr, |$twin:ident| $body:expr; $($sizes:pat => $new:expr),+) => {
        match $size {
            $($sizes => {
                let $twin = $new;
                Some($body)
            })+
            _ => None,
        }
    };
}

/// The same elements in another form of the field: a twin, or the field that it is the twin of.
pub fn convert<A: RingOps, B: RingOps>(from: &A, to: &B, values: &[A::Elem]) -> Vec<B::Elem> {
    let mut converted = vec![to.zero(); values.len()];
    convert_into(from, to, values, &mut converted);
    converted
}

pub(super) fn convert_into<A: RingOps, B: RingOps>(
    from: &A,
    to: &B,
    values: &[A::Elem],
    out: &mut [B::Elem],
) {
    let description = from.field_description().expect("a field with a twin has a description");
    let width = description.words(from.characteristic());
    let mut words = vec![0; values.len().min(STRIP_LEN) * width];
    for (values, out) in values.chunks(STRIP_LEN).zip(out.chunks_mut(STRIP_LEN)) {
        let words = &mut words[..values.len() * width];
        from.export_coordinates(values, words);
        to.import_coordinates(out, words);
    }
}
