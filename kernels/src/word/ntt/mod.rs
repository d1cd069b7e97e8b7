//! The NTT of [`plain::butterflies`](frobenius_traits::plain::butterflies), on SIMD.
//!
//! The *outer* layers, whose half-blocks are whole *units* of two vectors, run two at a time, as
//! radix-4 steps, and so keep four independent butterflies in flight. They go depth first, so that
//! all but the top few work within L1. The *inner* layers shuffle a pair of vectors between
//! butterflies.
//!
//! With `SPLIT`, Cooley–Tukey butterflies *split* blocks, which gives bit-reversed order. Without,
//! Gentleman–Sande butterflies *join* them: the transposed steps, backwards.

mod inner;

use super::arithmetic::Arithmetic;
use crate::lanes::{Lanes, Pair};
use crate::word::{Modulus, Word};

/// A block of this many bytes takes all its remaining layers before the next one starts.
const LEAF_BYTES: usize = 16 << 10;

/// A prepared table: the twiddle factors, and then their Shoup quotients, or whatever
/// `Arithmetic::prepare` gives in their place.
#[derive(Clone, Copy)]
pub struct Twiddles<'a, W> {
    factors: &'a [W],
    quotients: &'a [W],
}

impl<'a, W: Word> Twiddles<'a, W> {
    #[inline]
    pub(crate) fn new(table: &'a [W]) -> Self {
        let (factors, quotients) = table.split_at(table.len() / 2);
        Self { factors, quotients: &quotients[..factors.len()] }
    }

    /// The two words of factor k, each in all lanes.
    #[inline(always)]
    pub(crate) fn splat<L: Lanes<W>>(self, lanes: L, k: usize) -> Pair<L::Vector> {
        (lanes.splat(self.factors[k]), lanes.splat(self.quotients[k]))
    }
}

/// Two vectors of the widest back end.
pub(crate) const UNIT_BYTES: usize = 128;

/// Which block of a transform a slice is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Block {
    /// All of it. Only this block has stored values above its top layer; a part has working ones.
    Whole,
    /// The block with this number among those of its size.
    Part(usize),
}

impl Block {
    #[inline(always)]
    pub(crate) fn number(self) -> usize {
        if let Self::Part(k) = self { k } else { 0 }
    }

    #[inline]
    pub(crate) fn quarter(self, i: usize) -> Self {
        Self::Part(4 * self.number() + i)
    }
}

/// Some of the butterflies of a transform. Below the last layer, values are in stored form.
pub enum Piece<'a, W> {
    /// All layers of a block, which has this many columns.
    Layers(&'a mut [W], usize, Block),
    /// The top two layers of a block, on whole units at one offset in each of its quarters.
    Quarters([&'a mut [W]; 4], Block),
    /// What [`Block::Whole`] does above its top layer: the change between the two forms.
    Form(&'a mut [W]),
}

#[doc(alias("NTT", "Cooley-Tukey", "Gentleman-Sande"))]
pub(super) fn run<W: Word, L: Lanes<W>, A: Arithmetic<W, L>, const SPLIT: bool>(
    lanes: L,
    modulus: &Modulus<W>,
    piece: Piece<'_, W>,
    table: Twiddles<'_, W>,
) {
    lanes.enable(
        #[inline(always)]
        || {
            let field = A::new(lanes, modulus);
            let table = Twiddles { quotients: &table.quotients[..table.factors.len()], ..table };
            let transform = Transform::<W, L, A, SPLIT> { lanes, field, table };
            match piece {
                Piece::Layers(values, columns, block) => {
                    transform.all_layers(values, columns.max(1), block)
                }
                Piece::Quarters(quarters, block) => transform.quarters(quarters, block),
                Piece::Form(values) => transform.change_form(values, SPLIT),
            }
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
    fn all_layers(self, values: &mut [W], columns: usize, root: Block) {
        let len = values.len();
        let (mut layers, mut outer) = (0, 0);
        while len >> layers > columns {
            layers += 1;
            outer += usize::from((len >> layers).is_multiple_of(2 * L::WIDTH));
        }
        if layers == 0 {
            return;
        }
        // An odd layer goes on top, where it has only one factor.
        let top = outer % 2;
        let mut leaf_depth = top;
        while leaf_depth < outer && size_of_val(values) >> leaf_depth > LEAF_BYTES {
            leaf_depth += 2;
        }
        let (leaf_len, passes) = (len >> leaf_depth, outer / 2);

        if SPLIT {
            self.top(values, outer, root);
        }
        for leaf in 0..1usize << leaf_depth {
            let (start, end) = (leaf * leaf_len, (leaf + 1) * leaf_len);
            let number = (root.number() << leaf_depth) + leaf;
            let first_block = number << (outer - leaf_depth);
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
                    let is_top = depth == 0 && root == Block::Whole;
                    self.two_layers(blocks, len >> depth, number >> up << down, is_top);
                }
            }
            if SPLIT {
                self.inner(&mut values[start..end], len >> outer, first_block, layers - outer);
            }
        }
        if !SPLIT {
            self.top(values, outer, root);
        }
    }

    /// Runs the top layer if the number of outer layers is odd, and converts between the stored
    /// and the working form. If that number is even, a pair of layers does both.
    #[inline(always)]
    fn top(self, values: &mut [W], outer: usize, root: Block) {
        if outer == 0 && root == Block::Whole {
            self.change_form(values, SPLIT);
        } else if outer % 2 == 1 {
            let (low, high) = values.split_at_mut(values.len() / 2);
            let factor = Some(self.factor(root.number()));
            for (low, high) in Self::units(low).iter_mut().zip(Self::units(high)) {
                let pair = (self.load(low), self.load(high));
                let (x, y) = match root {
                    Block::Whole => self.top_butterflies(pair),
                    Block::Part(_) => self.butterflies(pair, factor, true),
                };
                self.store(low, x);
                self.store(high, y);
            }
        }
    }

    #[inline(always)]
    fn quarters(self, [a, b, c, d]: [&mut [W]; 4], block: Block) {
        let k = block.number();
        let factors =
            [Some(self.factor(k)), Some(self.factor(2 * k)), Some(self.factor(2 * k + 1))];
        let low = Self::units(a).iter_mut().zip(Self::units(b));
        for ((a, b), (c, d)) in low.zip(Self::units(c).iter_mut().zip(Self::units(d))) {
            self.radix_4([a, b, c, d], factors, block == Block::Whole);
        }
    }

    /// Two layers on blocks of `size` words, numbered from `k`.
    #[inline(always)]
    fn two_layers(self, blocks: &mut [W], size: usize, mut k: usize, is_top: bool) {
        let (mut rest, quarter) = (Self::units(blocks), size / (8 * L::WIDTH));
        while let Some(block) = rest.split_off_mut(..4 * quarter) {
            let (low, high) = block.split_at_mut(2 * quarter);
            let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
            let quarters = a.iter_mut().zip(b).zip(c.iter_mut().zip(d));
            let last = Some(self.factor(2 * k + 1));
            if k == 0 {
                for ((a, b), (c, d)) in quarters {
                    self.radix_4([a, b, c, d], [None, None, last], is_top);
                }
            } else {
                let factors = [Some(self.factor(k)), Some(self.factor(2 * k)), last];
                for ((a, b), (c, d)) in quarters {
                    self.radix_4([a, b, c, d], factors, false);
                }
            }
            k += 1;
        }
    }

    /// Takes the factors of a block and of its two halves.
    #[inline(always)]
    fn radix_4(
        self,
        places: [&mut [L::Array; 2]; 4],
        [whole, low, high]: [Option<Pair<L::Vector>>; 3],
        is_top: bool,
    ) {
        let (mut a, mut b) = (self.load(places[0]), self.load(places[1]));
        let (mut c, mut d) = (self.load(places[2]), self.load(places[3]));
        if !SPLIT {
            (a, b) = self.butterflies((a, b), low, false);
            (c, d) = self.butterflies((c, d), high, false);
        }
        if is_top {
            (b, d) = self.top_butterflies((b, d));
            (a, c) = self.top_butterflies((a, c));
        } else {
            (b, d) = self.butterflies((b, d), whole, !SPLIT);
            (a, c) = self.butterflies((a, c), whole, true);
        }
        if SPLIT {
            (a, b) = self.butterflies((a, b), low, false);
            (c, d) = self.butterflies((c, d), high, false);
        }
        self.store(places[0], a);
        self.store(places[1], b);
        self.store(places[2], c);
        self.store(places[3], d);
    }

    #[inline(always)]
    fn units(words: &mut [W]) -> &mut [[L::Array; 2]] {
        L::arrays_mut(words).as_chunks_mut().0
    }

    #[inline(always)]
    fn load(self, [x, y]: &[L::Array; 2]) -> Pair<L::Vector> {
        (self.lanes.load(x), self.lanes.load(y))
    }

    #[inline(always)]
    fn store(self, [low, high]: &mut [L::Array; 2], (x, y): Pair<L::Vector>) {
        self.lanes.store(low, x);
        self.lanes.store(high, y);
    }

    #[inline(always)]
    fn butterflies(
        self,
        (x, y): Pair<Pair<L::Vector>>,
        factor: Option<Pair<L::Vector>>,
        shrink: bool,
    ) -> Pair<Pair<L::Vector>> {
        let first = self.butterfly((x.0, y.0), factor, shrink);
        let second = self.butterfly((x.1, y.1), factor, shrink);
        ((first.0, second.0), (first.1, second.1))
    }

    #[inline(always)]
    fn top_butterflies(self, (x, y): Pair<Pair<L::Vector>>) -> Pair<Pair<L::Vector>> {
        let (first, second) = (self.top_butterfly((x.0, y.0)), self.top_butterfly((x.1, y.1)));
        ((first.0, second.0), (first.1, second.1))
    }

    /// A Cooley–Tukey butterfly if `SPLIT`, else a Gentleman–Sande one. `None` is the twiddle 1.
    #[inline(always)]
    fn butterfly(
        self,
        (x, y): Pair<L::Vector>,
        factor: Option<Pair<L::Vector>>,
        shrink: bool,
    ) -> Pair<L::Vector> {
        let field = self.field;
        let (x, y) = if SPLIT { (x, y) } else { field.join(x, y) };
        let y = match factor {
            Some(factor) => field.mul(y, factor),
            None => field.mul_by_one(y),
        };
        let x = if shrink { field.shrink(x) } else { x };
        if SPLIT { field.split(field.before_split(x), y) } else { (x, y) }
    }

    /// A butterfly of the top layer, which splits stored values or joins into them.
    #[inline(always)]
    fn top_butterfly(self, (x, y): Pair<L::Vector>) -> Pair<L::Vector> {
        let field = self.field;
        if SPLIT {
            return field.split(field.enter(x), field.enter(y));
        }
        let (x, y) = self.butterfly((x, y), None, true);
        (field.leave_product(x), field.leave_product(y))
    }

    #[inline(always)]
    fn factor(self, k: usize) -> Pair<L::Vector> {
        self.table.splat(self.lanes, k)
    }
}
