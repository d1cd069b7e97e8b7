//! Every back end against the schoolbook product, and against the portable transform.

use frobenius_traits::{RingOps, Rng, seeded_rng};

use super::twiddles::Plan;
use super::{Constants, add_product, forward, inverse, multiply, with_lanes};
use crate::cpu::{Backend, Portable};
use crate::lanes::Lanes;
use crate::word::{FixedModulus, Modulus, Word};

fn check<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize>(lanes: L) {
    let (modulus, p, mut rng) = (P::MODULUS, P::MODULUS.limbs[0], seeded_rng(1));
    for round in 0..4 {
        // The largest words come nearest to the bounds.
        let mut word = || [p - 1, (p - 1) * (rng.next_u64() % 2), rng.next_u64() % p][round.min(2)];
        let [a, b]: [[W; N]; 2] = [(); 2].map(|()| [(); N].map(|()| W::truncate(word())));
        let mut expected = [modulus.zero(); N];
        for (i, j) in (0..N * N).map(|k| (k / N, k % N)) {
            let (sum, term) = (&mut expected[(i + j) % N], modulus.mul(&a[i], &b[j]));
            *sum = if i + j < N { modulus.add(sum, &term) } else { modulus.sub(sum, &term) };
        }
        let mut product = a;
        multiply::<W, L, P, N>(lanes, &mut product, &mut { b });
        assert_eq!(product, expected);

        let [mut first, mut second, mut sum] = [a, b, a];
        forward::<W, L, P, N>(lanes, &mut first);
        forward::<W, L, P, N>(lanes, &mut second);
        forward::<W, Portable, P, N>(Portable, &mut sum);
        assert_eq!(first, sum);
        add_product::<W, L, P, N>(lanes, &mut sum, [&first, &second]);
        inverse::<W, L, P, N>(lanes, &mut sum);
        assert_eq!(sum, core::array::from_fn(|i| modulus.add(&a[i], &expected[i])));
    }
}

#[test]
fn each_back_end_multiplies() {
    struct Prime<const P: u64>;

    macro_rules! cases {
        ($([$word:ty; $n:literal] $p:literal, $root:literal, $layers:literal;)*) => {$(
            impl FixedModulus<$word> for Prime<$p> {
                const MODULUS: &'static Modulus<$word> = &Modulus::<$word>::new($p);
            }
            for backend in Backend::available() {
                with_lanes!(backend, [$word; $n], |lanes| {
                    check::<$word, _, Constants<$word, Prime<$p>, $root, $layers>, $n>(lanes)
                });
            }
        )*};
    }
    cases! {
        [u16; 256usize] 3329, 17, 7;
        // A word that holds 5p, and one that has no room for lazy reduction.
        [u16; 128usize] 12289, 8340, 7;
        [u16; 64usize] 65521, 61640, 3;
        [u32; 256usize] 8_380_417, 1753, 8;
        [u32; 32usize] 2_013_265_921, 1_835_875_777, 4;
        [u64; 16usize] 0xffff_ffff_0000_0001, 64, 4;
    }
}
