//! Finds the twin of a field from its description, and copies elements to it and back.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::RingOps;

/// So many elements at a time pass through words that stay in L1.
pub(super) const STRIP_LEN: usize = 256;

/// What the macros below name.
pub mod macro_items {
    pub use frobenius_traits::Road;

    pub use super::super::twins::{Twin, Wide};
    pub use crate::binary::run_time::Packed;
    pub use crate::word::Modulus;

    /// The copy of this crate that `field!` runs has none, and so builds sooner.
    pub const HAS_TWINS: bool = cfg!(feature = "simd");
}

/// Evaluates `$body`, an `Option`, with `$twin` bound to the twin of the prime field of `$ring`, or
/// gives `None`. Only the case that `$R::ROAD` names is compiled.
#[macro_export]
macro_rules! on_prime_twin {
    ($R:ident, $ring:expr, |$twin:ident| $body:expr) => {{
        use $crate::heavy::macro_items::{Modulus, Road, Twin, Wide};
        $crate::on_prime_twin!($R, $ring, |$twin| $body;
            1..=16 => Modulus<u16>, 17..=32 => Modulus<u32>, 33..=64 => Modulus<u64>,
            65..=128 => Wide<2>, 129..=192 => Wide<3>, 193..=256 => Wide<4>, 257..=320 => Wide<5>,
            321..=384 => Wide<6>, 385..=448 => Wide<7>, 449..=512 => Wide<8>, 513..=576 => Wide<9>,
            577..=768 => Wide<12>, 769..=1024 => Wide<16>)
    }};
    ($R:ident, $ring:expr, |$twin:ident| $body:expr; $($bits:pat => $ty:ty),+) => {
        $(if const { matches!($R::ROAD, Road::Residues($bits)) } {
            let $twin = <$ty as Twin>::of_prime($ring.characteristic());
            $body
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
        use $crate::heavy::macro_items::{self as items, Packed, Road, Twin, Wide};
        if const { items::HAS_TWINS && matches!($R::ROAD, Road::Bits) } {
            $crate::heavy::binary_modulus($ring).and_then(|modulus| {
                $crate::on_twin!(modulus.degree(), |$twin| $body;
                    1..=16 => Packed::<2>::new(modulus),
                    17..=64 => Packed::<8>::new(modulus),
                    65..=576 => Packed::<72>::new(modulus))
            })
        } else if const { items::HAS_TWINS && matches!($R::ROAD, Road::AnyResidues) } {
            let p = $ring.characteristic();
            $crate::on_twin!(p.len(), |$twin| $body;
                2..=4 => Wide::<4>::of_prime(p),
                5..=6 => Wide::<6>::of_prime(p),
                7..=9 => Wide::<9>::of_prime(p))
        } else if const { matches!($R::ROAD, Road::Residues(_)) }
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
