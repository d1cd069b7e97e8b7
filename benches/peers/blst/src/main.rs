//! blst's fields of BLS12-381. Arguments: the work, and the length of a chain of operations.
//!
//! Elements pass as the little-endian 64-bit limbs of their residues.

use blst::{blst_fp, blst_fp2, blst_fp6, blst_fp12, blst_fr};
use peer_protocol::{answer, argument, input, serve};

trait Element: Copy + Default {
    const LIMBS: usize;

    fn read(limbs: &[u64]) -> Self;
    fn write(&self) -> Vec<u64>;
}

macro_rules! prime_field {
    ($element:ty, $limbs:literal, $read:path, $write:path) => {
        impl Element for $element {
            const LIMBS: usize = $limbs;

            fn read(limbs: &[u64]) -> Self {
                let mut element = Self::default();
                // SAFETY: the slice has all the limbs that are read.
                unsafe { $read(&mut element, limbs[..$limbs].as_ptr()) };
                element
            }

            fn write(&self) -> Vec<u64> {
                let mut limbs = vec![0; $limbs];
                // SAFETY: the vector has room for all the limbs.
                unsafe { $write(limbs.as_mut_ptr(), self) };
                limbs
            }
        }
    };
}

prime_field!(blst_fr, 4, blst::blst_fr_from_uint64, blst::blst_uint64_from_fr);
prime_field!(blst_fp, 6, blst::blst_fp_from_uint64, blst::blst_uint64_from_fp);

macro_rules! extension {
    ($element:ty, $field:ident: [$base:ty; $degree:literal]) => {
        impl Element for $element {
            const LIMBS: usize = $degree * <$base>::LIMBS;

            fn read(limbs: &[u64]) -> Self {
                Self {
                    $field: std::array::from_fn(|i| <$base>::read(&limbs[i * <$base>::LIMBS..])),
                }
            }

            fn write(&self) -> Vec<u64> {
                self.$field.iter().flat_map(Element::write).collect()
            }
        }
    };
}

extension!(blst_fp2, fp: [blst_fp; 2]);
extension!(blst_fp6, fp2: [blst_fp2; 3]);
extension!(blst_fp12, fp6: [blst_fp6; 2]);

/// Reads x and y, and times a chain of steps that each replace x.
fn chain<E: Element>(step: impl Fn(*mut E, &E)) {
    let (limbs, len): (Vec<u64>, usize) = (input(), argument(2));
    let (mut x, y) = (E::read(&limbs), E::read(&limbs[E::LIMBS..]));
    let run = |x: &mut E| (0..len).for_each(|_| step(x, &y));
    run(&mut x);
    answer(x.write());
    serve(|| run(&mut x));
}

/// Times the pairing of the two generators.
fn pairing() {
    // SAFETY: blst gives pointers to its constants.
    let (p, q) =
        unsafe { (&*blst::blst_p1_affine_generator(), &*blst::blst_p2_affine_generator()) };
    let work = || blst_fp12::miller_loop(q, p).final_exp();
    input::<u64>();
    answer(work().write());
    serve(work);
}

fn main() {
    // SAFETY: the pointers are to whole elements, and blst lets an output be an input too.
    unsafe {
        match argument::<String>(1).as_str() {
            "fr-product" => chain(|x, y| blst::blst_fr_mul(x, x, y)),
            "fq-product" => chain(|x, y| blst::blst_fp_mul(x, x, y)),
            "fq2-product" => chain(|x, y| blst::blst_fp2_mul(x, x, y)),
            "fq12-product" => chain(|x, y| blst::blst_fp12_mul(x, x, y)),
            "fq-inverse" => chain(|x, y| {
                blst::blst_fp_inverse(x, x);
                blst::blst_fp_add(x, x, y);
            }),
            "pairing" => pairing(),
            other => panic!("unknown work: {other}"),
        }
    }
}
