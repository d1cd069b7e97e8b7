//! Base-case products: block by block, each modulo its `x^k - γ`. Blocks of one and two
//! coefficients run on SIMD.

use super::arithmetic::Arithmetic;
use super::dot;
use super::transform::{forward, inverse};
use super::twiddles::Plan;
use crate::barrier::wipe;
use crate::cpu::Portable;
use crate::lanes::{Lanes, Pair};
use crate::word::Word;

/// `sum += a·b`, on transforms.
pub(crate) fn add_product<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize>(
    lanes: L,
    sum: &mut [W; N],
    [a, b]: [&[W; N]; 2],
) {
    if const { P::BLOCK > 2 } {
        return add_long_products::<W, P, N>(sum, a, b);
    }
    if const { L::WIDTH == 1 && dot::by_pairs::<W, P, N>(1) } {
        return dot::add_product::<W, P, N>(sum, a, b);
    }
    lanes.enable(
        #[inline(always)]
        || {
            let field = Arithmetic::<W, L, P, N>::new(lanes);
            let (a, b) = (L::arrays(a).as_chunks().0, L::arrays(b).as_chunks().0);
            let (natural, split) =
                if P::BLOCK == 2 { (L::LOG_WIDTH + 1, L::LOG_WIDTH) } else { (0, 0) };
            field.map_pairs(
                sum,
                #[inline(always)]
                |i, sum| {
                    let a = field.reorder(field.load(&a[i]), natural, split);
                    let b = field.reorder(field.load(&b[i]), natural, split);
                    let (x, y) = field.reorder(field.product(i, a, b), split, natural);
                    (field.settle(field.add(sum.0, x), 3), field.settle(field.add(sum.1, y), 3))
                },
            );
        },
    );
}

/// `a *= b` modulo `x^N + 1`, which leaves `b` meaningless.
///
/// The transforms in between stay shuffled, and that of `a` unreduced.
pub(crate) fn multiply<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize>(
    lanes: L,
    a: &mut [W; N],
    b: &mut [W; N],
) {
    if const { P::BLOCK > 2 } {
        // This kernel cannot tell whether `a` is secret, so it always wipes the copy.
        let mut copy = core::mem::MaybeUninit::uninit();
        let first = copy.write(core::mem::replace(a, [W::default(); N]));
        forward::<W, L, P, N>(lanes, first);
        forward::<W, L, P, N>(lanes, b);
        add_long_products::<W, P, N>(a, first, b);
        wipe(&mut copy);
        return inverse::<W, L, P, N>(lanes, a);
    }
    let field = Arithmetic::<W, L, P, N>::new(lanes);
    if const { L::WIDTH == 1 && P::IS_SIGNED } {
        forward::<W, L, P, N>(lanes, a);
        forward::<W, L, P, N>(lanes, b);
        if const { dot::by_pairs::<W, P, N>(1) } {
            dot::multiply::<W, P, N>(a, b);
        } else {
            let b = L::arrays(b).as_chunks().0;
            field.map_pairs(
                a,
                #[inline(always)]
                |i, a| {
                    let (x, y) = b.get(i).map_or(a, |b| field.product(i, a, field.load(b)));
                    (field.settle(x, 2), field.settle(y, 2))
                },
            );
        }
        return inverse::<W, L, P, N>(lanes, a);
    }
    for values in [&mut *a, &mut *b] {
        lanes.enable(
            #[inline(always)]
            || field.forward_layers(values),
        );
    }
    lanes.enable(
        #[inline(always)]
        || {
            let (b, last) = (L::arrays(b).as_chunks().0, field.last_and_natural_order().0);
            field.map_pairs(
                a,
                #[inline(always)]
                |i, a| {
                    let b = field.settle_transformed(field.load(&b[i]));
                    let (a, b) = (
                        field.reorder(a, last, L::LOG_WIDTH),
                        field.reorder(b, last, L::LOG_WIDTH),
                    );
                    field.reorder(field.product(i, a, b), L::LOG_WIDTH, last)
                },
            );
            field.inverse_layers(a);
        },
    );
}

impl<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize> Arithmetic<W, L, P, N> {
    /// The product of the pairs with this index, for any `a` and a stored `b`, with the bound 2.
    ///
    /// Blocks of two have had all shuffles but the last, so their halves are in different vectors.
    #[inline(always)]
    fn product(&self, index: usize, a: Pair<L::Vector>, b: Pair<L::Vector>) -> Pair<L::Vector> {
        if const { P::BLOCK == 1 } {
            return (self.mul(a.0, b.0), self.mul(a.1, b.1));
        }
        let step = L::LOG_WIDTH.saturating_sub(1);
        let wrapped =
            self.mul_factor(a.1, self.factors(P::FORWARD, N / 2 + index * L::WIDTH, step));
        let low = self.add(self.mul(a.0, b.0), self.mul(wrapped, b.1));
        let high = self.add(self.mul(a.0, b.1), self.mul(a.1, b.0));
        (self.narrow(low, 4), self.narrow(high, 4))
    }
}

/// The schoolbook product, for blocks of any length.
fn add_long_products<W: Word, P: Plan<W, N>, const N: usize>(
    sum: &mut [W; N],
    a: &[W; N],
    b: &[W; N],
) {
    let (field, modulus) = (Arithmetic::<W, Portable, P, N>::new(Portable), P::MODULUS);
    let dot = |a: &[W], b: &[W]| {
        let products = a.iter().zip(b.iter().rev()).map(|(&a, &b)| modulus.montgomery(a, b));
        products.fold(W::default(), |sum, product| modulus.plus(sum, product))
    };
    for block in 0..1 << P::LAYERS {
        let start = block * P::BLOCK;
        let (a, b) = (&a[start..][..P::BLOCK], &b[start..][..P::BLOCK]);
        let gamma = field.factor(P::FORWARD, (1 << P::LAYERS) + block);
        for (k, sum) in sum[start..][..P::BLOCK].iter_mut().enumerate() {
            let wrapped = field.settle(field.mul_factor(dot(&a[k + 1..], &b[k + 1..]), gamma), 2);
            *sum = modulus.plus(*sum, modulus.plus(dot(&a[..=k], &b[..=k]), wrapped));
        }
    }
}
