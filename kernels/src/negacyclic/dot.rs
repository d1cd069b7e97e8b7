//! Sums of products of transforms, at double width and with one reduction.

use super::twiddles::Plan;
use crate::cpu::with_avx2;
use crate::signed::{Fraction, Pairs, Short, canonical, with_pairs};
use crate::unrolled::unroll;
use crate::word::{Word, long_product};

/// Whether [`Pairs`] can sum so many products. A stored value is twice a centred one.
pub(super) const fn by_pairs<W: Word, P: Plan<W, N>, const N: usize>(terms: usize) -> bool {
    let fits =
        matches!(Short::new(P::MODULUS.limbs[0]), Some(short) if 8 * terms <= short.capacity);
    fits && W::BITS == 16 && P::BLOCK <= 2 && N.is_multiple_of(16)
}

/// `sum = Σ a·b`, if such a sum fits two words.
#[inline(always)]
pub(super) fn dot<W: Word, P: Plan<W, N>, const N: usize, const K: usize>(
    sum: &mut [W; N],
    terms: &[[&[W; N]; 2]; K],
) -> bool {
    if const { by_pairs::<W, P, N>(K) } {
        let mut pointers = [[core::ptr::null(); 2]; K];
        unroll!(for k in 0..K => pointers[k] = [terms[k][0].as_ptr(), terms[k][1].as_ptr()]);
        // SAFETY: all have N words.
        unsafe { on_pairs::<W, P, N, K, false>(sum.as_mut_ptr(), pointers) };
    } else if const { P::IS_SIGNED && W::BITS == 32 && P::BLOCK == 1 && K as u64 <= P::ROOM } {
        with_avx2(
            #[inline(always)]
            || on_words::<W, P, N, K>(sum, *terms),
        );
    } else {
        return false;
    }
    true
}

/// `sum += a·b`, where [`by_pairs`].
#[inline(always)]
pub(super) fn add_product<W: Word, P: Plan<W, N>, const N: usize>(
    sum: &mut [W; N],
    a: &[W; N],
    b: &[W; N],
) {
    // SAFETY: all have N words.
    unsafe { on_pairs::<W, P, N, 1, true>(sum.as_mut_ptr(), [[a.as_ptr(), b.as_ptr()]]) }
}

/// `a *= b`, where [`by_pairs`].
#[inline(always)]
pub(super) fn multiply<W: Word, P: Plan<W, N>, const N: usize>(a: &mut [W; N], b: &[W; N]) {
    let a = a.as_mut_ptr();
    // SAFETY: both have N words.
    unsafe { on_pairs::<W, P, N, 1, false>(a, [[a, b.as_ptr()]]) }
}

/// The stored γ of each block of two, and a zero.
const fn gammas<W: Word, P: Plan<W, N>, const N: usize>() -> [u16; N] {
    let (residues, mut table, mut i) = (P::RESIDUES, [0; N], 0);
    while i < N / 2 {
        table[2 * i] = ((residues[N / 2 + i] << 16) % P::MODULUS.limbs[0] as u128) as u16;
        i += 1;
    }
    table
}

/// # Safety
/// Each pointer has N words. A factor may be the output itself.
#[inline(always)]
unsafe fn on_pairs<W: Word, P: Plan<W, N>, const N: usize, const K: usize, const ADDS: bool>(
    out: *mut W,
    terms: [[*const W; 2]; K],
) {
    if const { !by_pairs::<W, P, N>(K) } {
        unreachable!("each caller has asked `by_pairs`");
    }
    // SAFETY: the words are `u16`, and N of them are whole vectors.
    with_pairs!(|cpu| unsafe { sum_pairs::<_, W, P, N, K, ADDS>(cpu, out.cast(), terms) });
}

#[inline(always)]
unsafe fn sum_pairs<
    C: Pairs,
    W: Word,
    P: Plan<W, N>,
    const N: usize,
    const K: usize,
    const ADDS: bool,
>(
    cpu: C,
    out: *mut u16,
    terms: [[*const W; 2]; K],
) {
    let modulus = const { &Short::or_wrapping(P::MODULUS.limbs[0]) };
    let mut i = 0;
    while i < N {
        // SAFETY: a vector starts at i.
        unsafe {
            let [mut first, mut second, mut cross] = [cpu.no_sums(); 3];
            unroll!(for k in 0..K => {
                let (a, b) = (cpu.load(terms[k][0].add(i).cast()), cpu.load(terms[k][1].add(i).cast()));
                first = cpu.multiply_add(first, a, cpu.and(b, cpu.splat([!0, 0])));
                second = cpu.multiply_add(second, a, cpu.and(b, cpu.splat([0, !0])));
                cross = cpu.multiply_add(cross, a, cpu.swap(b));
            });
            if const { P::BLOCK == 2 } {
                let gamma = cpu.load(const { &gammas::<W, P, N>() }.as_ptr().add(i));
                first = cpu.multiply_add(first, cpu.montgomery([second; 2], modulus), gamma);
                second = cross;
            }
            let sum = cpu.montgomery([first, second], modulus);
            let sum = if ADDS { cpu.add(sum, cpu.load(out.add(i))) } else { sum };
            cpu.store(out.add(i), cpu.canonical(sum, modulus.one, modulus.p));
        }
        i += C::WORDS;
    }
}

/// For blocks of one word of 32 bits. The sum is below `p·B`, so it reduces to between `-p` and p.
#[inline(always)]
fn on_words<W: Word, P: Plan<W, N>, const N: usize, const K: usize>(
    out: &mut [W; N],
    terms: [[&[W; N]; 2]; K],
) {
    let (p, one) =
        const { (P::MODULUS.limbs[0] as u32, Fraction::new(1, P::MODULUS.limbs[0], 32)) };
    let mut i = 0;
    while i < N {
        let mut sum = 0u64;
        unroll!(for k in 0..K => sum = sum.wrapping_add(terms[k][0][i].into().wrapping_mul(terms[k][1][i].into())));
        let quotient = (sum as u32).wrapping_mul(P::MODULUS.p_inverse.into() as u32);
        out[i] = canonical(
            ((sum >> 32) as u32).wrapping_sub(long_product(quotient, p).1) as i32,
            one,
            p,
        );
        i += 1;
    }
}
