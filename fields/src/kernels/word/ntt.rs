//! The transform of [`plain::butterflies`](frobenius_traits::plain::butterflies), on vectors.
//!
//! The *outer* layers, whose half-blocks are whole vectors, run two at a time. They go depth
//! first, so that all but the top few work within the first cache. The *inner* layers shuffle a
//! pair of vectors between butterflies. `SPLIT` is the direction that gives bit-reversed order;
//! the other runs the transposed steps backwards.

use super::arithmetic::Arithmetic;
use crate::kernels::lanes::{Lanes, Pair};
use crate::word::{Modulus, Word};

/// A block of this many bytes takes all its remaining layers before the next one starts.
const LEAF_BYTES: usize = 16 << 10;

/// How many pairs of vectors go through the inner layers side by side, to hide their latency.
const GROUP: usize = 4;

/// A prepared table: the two words of factor k stand at index k of its two halves.
#[derive(Clone, Copy)]
pub(crate) struct Twiddles<'a, W> {
    factors: &'a [W],
    companions: &'a [W],
}

impl<'a, W> Twiddles<'a, W> {
    #[inline]
    pub(crate) fn new(table: &'a [W]) -> Self {
        let (factors, companions) = table.split_at(table.len() / 2);
        Self { factors, companions: &companions[..factors.len()] }
    }
}

/// Transforms the columns of `values`, which are stored values before and after.
pub(super) fn run<W: Word, L: Lanes<W>, A: Arithmetic<W, L>, const SPLIT: bool>(
    lanes: L,
    modulus: &Modulus<W>,
    values: &mut [W],
    columns: usize,
    table: Twiddles<'_, W>,
) {
    lanes.enable(
        #[inline(always)]
        || {
            let field = A::new(lanes, modulus);
            let table = Twiddles { companions: &table.companions[..table.factors.len()], ..table };
            Transform::<W, L, A, SPLIT> { lanes, field, table }.all_layers(values, columns.max(1));
        },
    );
}

#[derive(Clone, Copy)]
struct Transform<'a, W, L, A, const SPLIT: bool> {
    lanes: L,
    field: A,
    table: Twiddles<'a, W>,
}

impl<W: Word, L: Lanes<W>, A: Arithmetic<W, L>, const SPLIT: bool> Transform<'_, W, L, A, SPLIT> {
    /// A block at depth d has `len >> d` words, and splits into the blocks 2k and 2k + 1 below.
    #[inline(always)]
    fn all_layers(self, values: &mut [W], columns: usize) {
        let len = values.len();
        let (mut layers, mut outer) = (0, 0);
        while len >> layers > columns {
            layers += 1;
            outer += usize::from((len >> layers).is_multiple_of(L::WIDTH));
        }
        if layers == 0 {
            return;
        }
        // An odd layer goes on top, where its only factor is one.
        let top = outer % 2;
        let mut leaf_depth = top;
        while leaf_depth < outer && size_of_val(values) >> leaf_depth > LEAF_BYTES {
            leaf_depth += 2;
        }
        let (leaf_len, passes) = (len >> leaf_depth, outer / 2);

        if SPLIT {
            self.top(values, outer);
        }
        for leaf in 0..1usize << leaf_depth {
            let (start, end) = (leaf * leaf_len, (leaf + 1) * leaf_len);
            let first_block = leaf << (outer - leaf_depth);
            if !SPLIT {
                self.inner(&mut values[start..end], len >> outer, first_block, layers - outer);
            }
            for pass in 0..passes {
                let depth = top + 2 * if SPLIT { pass } else { passes - 1 - pass };
                // A block above the leaves splits before its first leaf, and joins after its last.
                let (up, down) =
                    (leaf_depth.saturating_sub(depth), depth.saturating_sub(leaf_depth));
                if (leaf + usize::from(!SPLIT)).trailing_zeros() as usize >= up {
                    let blocks = &mut values[(leaf >> up << up) * leaf_len..][..leaf_len << up];
                    self.two_layers(blocks, len >> depth, leaf >> up << down, depth == 0);
                }
            }
            if SPLIT {
                self.inner(&mut values[start..end], len >> outer, first_block, layers - outer);
            }
        }
        if !SPLIT {
            self.top(values, outer);
        }
    }

    /// The top layer and the change of form beside it, unless a pair of layers does those.
    #[inline(always)]
    fn top(self, values: &mut [W], outer: usize) {
        let lanes = self.lanes;
        if outer == 0 {
            self.change_form(values, SPLIT);
        } else if outer % 2 == 1 {
            let (low, high) = values.split_at_mut(values.len() / 2);
            for (low, high) in L::arrays_mut(low).iter_mut().zip(L::arrays_mut(high)) {
                let pair = (self.before_top(lanes.load(low)), self.before_top(lanes.load(high)));
                let (x, y) = self.butterfly(pair, None, true);
                lanes.store(low, self.after_top(x));
                lanes.store(high, self.after_top(y));
            }
        }
    }

    #[inline(always)]
    fn before_top(self, x: L::Vector) -> L::Vector {
        if SPLIT { self.field.enter(x) } else { x }
    }

    #[inline(always)]
    fn after_top(self, x: L::Vector) -> L::Vector {
        if SPLIT { x } else { self.field.leave_product(x) }
    }

    /// Two layers on blocks of `size` words, numbered from `k`.
    #[inline(always)]
    fn two_layers(self, blocks: &mut [W], size: usize, mut k: usize, is_top: bool) {
        let lanes = self.lanes;
        let (mut rest, quarter) = (L::arrays_mut(blocks), size / (4 * L::WIDTH));
        while let Some(block) = rest.split_off_mut(..4 * quarter) {
            let (low, high) = block.split_at_mut(2 * quarter);
            let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
            let quarters = a.iter_mut().zip(b).zip(c.iter_mut().zip(d));
            let last = Some(self.factor(2 * k + 1));
            if k == 0 {
                for ((a, b), (c, d)) in quarters {
                    let mut x = [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)];
                    if is_top {
                        x = [
                            self.before_top(x[0]),
                            self.before_top(x[1]),
                            self.before_top(x[2]),
                            self.before_top(x[3]),
                        ];
                    }
                    x = self.radix_4(x, [None, None, last]);
                    if is_top {
                        x = [
                            self.after_top(x[0]),
                            self.after_top(x[1]),
                            self.after_top(x[2]),
                            self.after_top(x[3]),
                        ];
                    }
                    self.store_4([a, b, c, d], x);
                }
            } else {
                let factors = [Some(self.factor(k)), Some(self.factor(2 * k)), last];
                for ((a, b), (c, d)) in quarters {
                    let x = [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)];
                    self.store_4([a, b, c, d], self.radix_4(x, factors));
                }
            }
            k += 1;
        }
    }

    #[inline(always)]
    fn store_4(self, [a, b, c, d]: [&mut L::Array; 4], x: [L::Vector; 4]) {
        self.lanes.store(a, x[0]);
        self.lanes.store(b, x[1]);
        self.lanes.store(c, x[2]);
        self.lanes.store(d, x[3]);
    }

    /// Takes the factors of a block and of its two halves.
    #[inline(always)]
    fn radix_4(
        self,
        [a, b, c, d]: [L::Vector; 4],
        [whole, low, high]: [Option<Pair<L::Vector>>; 3],
    ) -> [L::Vector; 4] {
        if SPLIT {
            let (a, c) = self.butterfly((a, c), whole, true);
            let (b, d) = self.butterfly((b, d), whole, false);
            let (a, b) = self.butterfly((a, b), low, false);
            let (c, d) = self.butterfly((c, d), high, false);
            [a, b, c, d]
        } else {
            let (a, b) = self.butterfly((a, b), low, false);
            let (c, d) = self.butterfly((c, d), high, false);
            let (a, c) = self.butterfly((a, c), whole, true);
            let (b, d) = self.butterfly((b, d), whole, true);
            [a, b, c, d]
        }
    }

    /// One butterfly. No factor means one.
    #[inline(always)]
    fn butterfly(
        self,
        (x, y): Pair<L::Vector>,
        factor: Option<Pair<L::Vector>>,
        shrink: bool,
    ) -> Pair<L::Vector> {
        let field = self.field;
        let (x, y) = if SPLIT { (x, y) } else { field.join(x, y) };
        let x = if shrink { field.shrink(x) } else { x };
        let y = match factor {
            Some(factor) => field.mul(y, factor),
            None => field.mul_by_one(y),
        };
        if SPLIT { field.split(x, y) } else { (x, y) }
    }

    #[inline(always)]
    fn factor(self, k: usize) -> Pair<L::Vector> {
        (self.lanes.splat(self.table.factors[k]), self.lanes.splat(self.table.companions[k]))
    }

    /// The last `layers` layers on blocks of `size` words, numbered from `k`, and the change of
    /// form beside them.
    #[inline(always)]
    fn inner(self, blocks: &mut [W], size: usize, k: usize, layers: usize) {
        if const { L::WIDTH > 1 } && size == L::WIDTH && blocks.len() >= 2 * GROUP * L::WIDTH {
            let groups = L::arrays_mut(blocks).as_chunks_mut::<2>().0.as_chunks_mut::<GROUP>().0;
            for (i, group) in groups.iter_mut().enumerate() {
                self.shuffled_layers(group, k + 2 * GROUP * i, layers as u32);
            }
            return;
        }
        if !SPLIT {
            self.change_form(blocks, true);
        }
        for layer in 0..if L::WIDTH > 1 { layers } else { 0 } {
            let depth = if SPLIT { layer } else { layers - 1 - layer };
            self.ragged_layer(blocks, size >> depth, k << depth);
        }
        if SPLIT {
            self.change_form(blocks, false);
        }
    }

    /// The inner layers on blocks of one vector each, numbered from `k`.
    #[inline(always)]
    fn shuffled_layers(self, group: &mut [[L::Array; 2]; GROUP], k: usize, layers: u32) {
        let (lanes, field) = (self.lanes, self.field);
        let mut pairs =
            [(field.enter(lanes.splat(W::default())), lanes.splat(W::default())); GROUP];
        for (pair, [x, y]) in pairs.iter_mut().zip(&*group) {
            let (x, y) = (lanes.load(x), lanes.load(y));
            *pair = if SPLIT { (x, y) } else { (field.enter(x), field.enter(y)) };
        }
        // The steps are written out, so that each is compiled for its own shuffle.
        macro_rules! each_step {
            ($($step:literal)* => $method:ident) => {$(
                if const { $step < L::LOG_WIDTH } && $step < layers {
                    self.$method(&mut pairs, $step, k);
                }
            )*};
        }
        let all = layers == L::LOG_WIDTH;
        if SPLIT {
            each_step!(0 1 2 3 4 => shuffled_layer);
            if all {
                self.shuffle_all(&mut pairs, L::LOG_WIDTH, k);
            } else {
                each_step!(4 3 2 1 0 => unshuffle_all);
            }
        } else {
            if all {
                self.unshuffle_all(&mut pairs, L::LOG_WIDTH, k);
            } else {
                each_step!(0 1 2 3 4 => shuffle_all);
            }
            each_step!(4 3 2 1 0 => shuffled_layer);
        }
        for ((x, y), [low, high]) in pairs.into_iter().zip(group) {
            lanes.store(low, if SPLIT { field.leave(x) } else { x });
            lanes.store(high, if SPLIT { field.leave(y) } else { y });
        }
    }

    #[inline(always)]
    fn shuffled_layer(self, pairs: &mut [Pair<L::Vector>; GROUP], step: u32, k: usize) {
        let (lanes, count) = (self.lanes, 2usize << step);
        let factors = &self.table.factors[k << step..][..GROUP * count];
        let companions = &self.table.companions[k << step..][..GROUP * count];
        // Splitting has room for two layers after the outer ones. Joining shrinks last, so that
        // the outer layers get small values.
        let shrink = if SPLIT { step == 2 } else { step.is_multiple_of(2) };
        if SPLIT {
            self.shuffle_all(pairs, step, k);
        }
        for (i, pair) in pairs.iter_mut().enumerate() {
            let factor = lanes.spread(step, &factors[i * count..]);
            let companion = lanes.spread(step, &companions[i * count..]);
            *pair = self.butterfly(*pair, Some((factor, companion)), shrink);
        }
        if !SPLIT {
            self.unshuffle_all(pairs, step, k);
        }
    }

    #[inline(always)]
    fn shuffle_all(self, pairs: &mut [Pair<L::Vector>; GROUP], step: u32, _: usize) {
        for pair in pairs {
            *pair = self.lanes.shuffle(step, *pair);
        }
    }

    #[inline(always)]
    fn unshuffle_all(self, pairs: &mut [Pair<L::Vector>; GROUP], step: u32, _: usize) {
        for pair in pairs {
            *pair = self.lanes.unshuffle(step, *pair);
        }
    }

    /// One layer on blocks whose halves are not whole vectors: short transforms, and odd numbers
    /// of columns.
    #[inline(always)]
    fn ragged_layer(self, mut blocks: &mut [W], size: usize, mut k: usize) {
        while let Some(block) = blocks.split_off_mut(..size) {
            let (low, high) = block.split_at_mut(size / 2);
            for (low, high) in low.chunks_mut(L::WIDTH).zip(high.chunks_mut(L::WIDTH)) {
                let pair = (self.load_padded(low), self.load_padded(high));
                let (x, y) = self.butterfly(pair, Some(self.factor(k)), true);
                self.store_cut(low, x);
                self.store_cut(high, y);
            }
            k += 1;
        }
    }

    #[inline(always)]
    fn change_form(self, values: &mut [W], entering: bool) {
        for chunk in values.chunks_mut(L::WIDTH) {
            let x = self.load_padded(chunk);
            self.store_cut(chunk, if entering { self.field.enter(x) } else { self.field.leave(x) });
        }
    }

    #[inline(always)]
    fn load_padded(self, words: &[W]) -> L::Vector {
        if let [whole] = L::arrays(words) {
            return self.lanes.load(whole);
        }
        let mut padded = L::Array::default();
        padded.as_mut()[..words.len()].copy_from_slice(words);
        self.lanes.load(&padded)
    }

    #[inline(always)]
    fn store_cut(self, words: &mut [W], x: L::Vector) {
        if let [whole] = L::arrays_mut(words) {
            return self.lanes.store(whole, x);
        }
        let mut padded = L::Array::default();
        self.lanes.store(&mut padded, x);
        words.copy_from_slice(&padded.as_ref()[..words.len()]);
    }
}
