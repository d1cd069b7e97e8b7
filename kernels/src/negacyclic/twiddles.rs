//! The twiddle factors, which the compiler works out from the prime and the root.

use core::marker::PhantomData;

use crate::signed::SIGNED_ROOM;
use crate::word::{FixedModulus, Modulus, Word};

/// The least `B/p` at which sums are left unreduced, where B is the range of a word.
pub(super) const LAZY_ROOM: u64 = 4;

/// Twiddle factors w, and beside them their quotients.
///
/// With room to be lazy these are the residue and its Shoup quotient `⌊w·B/p⌋`. Without, they are
/// the Montgomery form and its product with `1/p` modulo B.
pub(super) type Table<W, const N: usize> = [[W; N]; 2];

/// The constants of one transform. Layer l has the entries from `2^l` on, one for each factor.
pub(crate) trait Plan<W: Word, const N: usize> {
    const MODULUS: &'static Modulus<W>;
    const LAYERS: usize;
    /// The first entry is one. If blocks are longer than one coefficient, the entries after the last
    /// layer's are the γ of their moduli `x^k - γ`.
    const FORWARD: &'static Table<W, N>;
    /// The inverses. The first two entries are also divided by `2^LAYERS`.
    const INVERSE: &'static Table<W, N>;

    /// The root, of order `2^(LAYERS + 1)`.
    const ROOT: u64;
    /// The residues of [`FORWARD`](Self::FORWARD).
    const RESIDUES: [u128; N] =
        residues::<N>(Self::MODULUS.limbs[0] as u128, Self::ROOT as u128, Self::LAYERS)[0];
    /// Whether words have room for signed values and Plantard's product.
    const IS_SIGNED: bool = W::BITS <= 32 && Self::ROOM >= SIGNED_ROOM;

    /// The coefficients in a block.
    const BLOCK: usize = N >> Self::LAYERS;
    /// Values below this many times p fit a word.
    const ROOM: u64 = (u64::MAX >> (64 - W::BITS)) / Self::MODULUS.limbs[0];
}

/// The [`Plan`] for the prime of `F`.
pub(crate) struct Constants<W, F, const ROOT: u64, const LAYERS: usize>(PhantomData<(W, F)>);

/// The residues of [`Plan::FORWARD`] and [`Plan::INVERSE`].
const fn residues<const N: usize>(p: u128, root: u128, layers: usize) -> [[u128; N]; 2] {
    assert!(layers >= 1 && layers <= 16, "`Ntt` takes from 1 to 16 layers");
    let blocks = 1 << layers;
    assert!(N > 0 && N.is_multiple_of(blocks), "the length must be a multiple of 2^LAYERS");
    let ([mut forward, mut inverse], unused_bits) = ([[0; N]; 2], usize::BITS as usize - layers);
    let (mut power, mut exponent) = (1, 0);
    while exponent < 2 * blocks {
        if exponent < blocks {
            forward[exponent.reverse_bits() >> unused_bits] = power;
            inverse[(blocks - exponent).reverse_bits() >> unused_bits] = p - power;
        } else if exponent == blocks {
            assert!(p > 2 && power == p - 1, "the root of `Ntt` must have order 2^(LAYERS + 1)");
        }
        if exponent % 2 == 1 && N > blocks {
            forward[blocks + ((exponent / 2).reverse_bits() >> unused_bits)] = power;
        }
        (power, exponent) = (power * root % p, exponent + 1);
    }
    inverse[0] = p - (p >> layers);
    inverse[1] = inverse[1] * inverse[0] % p;
    [forward, inverse]
}

macro_rules! impl_plan {
    ($word:ty) => {
        impl<F: FixedModulus<$word>, const ROOT: u64, const LAYERS: usize>
            Constants<$word, F, ROOT, LAYERS>
        {
            const fn table<const N: usize>(direction: usize) -> Table<$word, N> {
                let p = F::MODULUS.p;
                let residues = residues::<N>(p as u128, ROOT as u128, LAYERS)[direction];
                let (mut table, mut i) = ([[0; N]; 2], 0);
                while i < N {
                    let shifted = residues[i] << <$word>::BITS;
                    (table[0][i], table[1][i]) = if (<$word>::MAX / p) as u64 >= LAZY_ROOM {
                        (residues[i] as $word, (shifted / p as u128) as $word)
                    } else {
                        let stored = (shifted % p as u128) as $word;
                        (stored, stored.wrapping_mul(F::MODULUS.p_inverse))
                    };
                    i += 1;
                }
                table
            }
        }

        // A prime with such a root is 1 modulo 4, so its elements are in Montgomery's form.
        impl<F: FixedModulus<$word>, const ROOT: u64, const LAYERS: usize, const N: usize>
            Plan<$word, N> for Constants<$word, F, ROOT, LAYERS>
        {
            const MODULUS: &'static Modulus<$word> = F::MODULUS;
            const LAYERS: usize = LAYERS;
            const ROOT: u64 = ROOT;
            const FORWARD: &'static Table<$word, N> = &Self::table(0);
            const INVERSE: &'static Table<$word, N> = &Self::table(1);
        }
    };
}

impl_plan!(u16);
impl_plan!(u32);
impl_plan!(u64);
