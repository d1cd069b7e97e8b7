//! Cyclic convolutions of one length, by NTTs modulo one prime or several.
//!
//! A polynomial is laid out as a matrix of m columns, and the transforms run down the columns. The
//! inverse transform uses the forward root, to share its table, and so gives its rows in reverse.
//! The product of two rows is written in reverse too. In the end the coefficient of `x^i`, times
//! the number of rows, stands at the index `m - 1 - i` modulo the length.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_traits::{Convolver, Direction, RingOps, Spectrum, parallel};

use super::buffer::Buffer;
use super::multi_prime::{Auxiliary, Recombination};
use super::pointwise::{self, STRIP_LEN};
use super::product::{Load, Product, Second};
use super::tables::{self, Table};
use super::{is_worth_sharing, widest};
use crate::cast::{Transparent, words, words_mut};
use crate::word::Job;
use crate::word::transform::Transforms;
use crate::word::{Modulus, Word};

/// Multiplies words `W` of a field modulo `x^len - 1`, by transforms on words `V`.
pub(crate) struct Plan<W: Word, V: Word> {
    len: usize,
    /// The number m of columns. It is 1 for a [`Convolver`].
    width: usize,
    channels: Vec<Channel<W, V>>,
    readout: Readout<W, V>,
}

/// What a plan is for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    /// [`Plan::product`].
    Product,
    /// The methods of [`Convolver`].
    Spectra,
}

impl Purpose {
    fn width<V: Word>(self, prime: &Modulus<V>, len: usize) -> usize {
        match self {
            Self::Product => pointwise::row_width(prime, len),
            Self::Spectra => 1,
        }
    }
}

/// The transforms modulo one prime.
struct Channel<W, V: Word> {
    prime: Modulus<V>,
    table: Table<V>,
    /// Brings words of the field below the prime.
    load: fn(&Modulus<V>, &mut [V], &[W]),
    /// What the results are scaled by.
    factor: V,
}

/// How the scaled results of the channels become stored values of the field.
enum Readout<W, V> {
    /// They are stored values already.
    Stored,
    /// They are integers, to be reduced by scaling them with this factor in this field.
    Integers(Modulus<V>, V),
    Digits(Recombination, fn(&Recombination, &mut [W], &[V], usize)),
}

impl<W: Word, V: Word> Channel<W, V> {
    /// One that copies its input, and whose products come out times `factor`.
    fn new(prime: &Modulus<V>, height: usize, factor: V) -> Self {
        let p = prime.limbs[0];
        let height_inverse = prime.encode(V::truncate(p - ((p - 1) >> height.ilog2())));
        let factor = prime.mul(&factor, &height_inverse);
        Self {
            prime: *prime,
            table: tables::get(prime, height),
            load: |_, to, from| convert(to, from),
            factor,
        }
    }

    /// Fills `row` from the coefficient at `first` on, and with zeros past the last.
    fn fill(&self, row: &mut [V], coeffs: &[W], first: usize, factor: Option<&V>) {
        let coeffs = coeffs.get(first..).unwrap_or_default();
        let (start, padding) = row.split_at_mut(coeffs.len().min(row.len()));
        (self.load)(&self.prime, start, coeffs);
        if let Some(factor) = factor {
            self.prime.scale(start, factor);
        }
        padding.fill(V::default());
    }

    fn forward(&self, row: &mut [V], coeffs: &[W]) {
        assert!(coeffs.len() <= row.len(), "the operand is longer than the transform");
        self.fill(row, coeffs, 0, None);
        self.prime.butterflies(row, 1, &self.table, Direction::ToBitReversed);
    }

    fn backward(&self, row: &mut [V]) {
        self.prime.butterflies(row, 1, &self.table, Direction::FromBitReversed);
    }
}

fn convert<W: Word, V: Word>(to: &mut [V], from: &[W]) {
    widest(
        #[inline(always)]
        || crate::word::convert(to, from),
    );
}

fn reduce<W: Word, V: Auxiliary>(prime: &Modulus<V>, to: &mut [V], from: &[W]) {
    widest(
        #[inline(always)]
        || {
            let prime = *prime;
            for (to, &word) in to.iter_mut().zip(from) {
                *to = V::reduce(&prime, word);
            }
        },
    );
}

impl<W: Word> Plan<W, W> {
    pub(crate) fn own(field: &Modulus<W>, len: usize, purpose: Purpose) -> Self {
        let width = purpose.width(field, len);
        Self {
            len,
            width,
            channels: vec![Channel::new(field, len / width, field.one())],
            readout: Readout::Stored,
        }
    }
}

impl<W: Word, V: Auxiliary> Plan<W, V> {
    /// With the first `count` primes of `V`.
    pub(super) fn auxiliary(
        field: &Modulus<W>,
        count: usize,
        len: usize,
        purpose: Purpose,
    ) -> Self {
        let width = purpose.width(&V::PRIMES[0], len);
        let channel = |(prime, &digit_factor): (&Modulus<V>, &u64)| {
            // The words are taken as stored values, so their product needs one more encoding.
            let factor = prime.encode(prime.encode(V::truncate(digit_factor)));
            if field.limbs <= prime.limbs {
                return Channel::new(prime, len / width, factor);
            }
            // It needs two more where `reduce` divides each operand by the range of a word.
            let factor = if W::BITS < 64 { factor } else { prime.encode(prime.encode(factor)) };
            Channel { load: reduce, ..Channel::new(prime, len / width, factor) }
        };
        let channels =
            V::PRIMES.iter().zip(&V::DIGIT_FACTORS[count - 1]).take(count).map(channel).collect();
        let readout = if count == 1 {
            // The integer is a sum of products of stored values, so it needs one decoding.
            let target = V::modulus(V::truncate(field.limbs[0]));
            Readout::Integers(target, target.from_limbs(&[field.decode(W::truncate(1)).into()]))
        } else {
            Readout::Digits(Recombination::new::<W, V>(field, count), Recombination::write)
        };
        Self { len, width, channels, readout }
    }
}

impl<W: Word, V: Word> Plan<W, V> {
    /// Writes the first terms of `a·b`. A thread finishes one prime before the next, so that its
    /// data stays in the cache.
    pub(super) fn product(&self, out: &mut [W], a: &[W], b: &[W]) {
        let rows = self.each_channel(|_, channel, row| {
            let (is_square, factor) = (core::ptr::eq(a, b), &channel.factor);
            // The shorter operand has the fewest words to scale.
            let first: Load<'_, V> =
                &|start, run| channel.fill(run, a, start, (!is_square).then_some(factor));
            let other: Load<'_, V> = &|start, run| channel.fill(run, b, start, None);
            let product = Product {
                transforms: Transforms::new(&channel.prime, self.width, &channel.table),
                second: if is_square { Second::Multiple(factor) } else { Second::Other(other) },
            };
            product.run(row, &mut Buffer::new(self.len), first);
        });
        self.read(out, 0, &rows);
    }

    fn is_shared(&self) -> bool {
        is_worth_sharing::<V>(self.len)
    }

    /// A row for each channel, as `fill` writes it.
    fn each_channel(&self, fill: impl Fn(usize, &Channel<W, V>, &mut [V]) + Sync) -> Buffer<V> {
        let mut rows = Buffer::new(self.channels.len() * self.len);
        parallel::for_each_chunk_if(self.is_shared(), &mut rows, self.len, |i, row| {
            fill(i, &self.channels[i], row)
        });
        rows
    }

    /// The indices of the `count` terms from that of `x^first` up: those below `x^m`, and then the
    /// others. Both descend.
    fn places(&self, first: usize, count: usize) -> [Range<usize>; 2] {
        let low_end = self.width.saturating_sub(first);
        let (low, end) = (low_end.min(count), self.len + self.width - first.max(self.width));
        [low_end - low..low_end, end - (count - low)..end]
    }

    /// Fills `out` with the terms from that of `x^first` up, from rows that are scaled.
    fn read(&self, out: &mut [W], first: usize, rows: &[V]) {
        let [lowest, higher] = self.places(first, out.len());
        let (start, out) = out.split_at_mut(lowest.len());
        self.read_reversed(start, &rows[lowest.start..]);
        parallel::for_each_chunk_if(self.is_shared(), out, STRIP_LEN, |i, strip| {
            self.read_reversed(strip, &rows[higher.end - i * STRIP_LEN - strip.len()..]);
        });
    }

    /// Fills `out`, which is at most a strip, from the first words of each row, in reverse.
    fn read_reversed(&self, out: &mut [W], rows: &[V]) {
        match &self.readout {
            Readout::Stored => convert(out, rows),
            Readout::Integers(target, decoder) => {
                let strip = &mut [V::default(); STRIP_LEN][..out.len()];
                strip.copy_from_slice(&rows[..out.len()]);
                // These words are unreduced, which the kernel takes and `scale`'s plain loop does not.
                target.run(Job::Scale(strip, *decoder));
                convert(out, strip);
            }
            Readout::Digits(target, write) => write(target, out, rows, self.len),
        }
        widest(
            #[inline(always)]
            || out.reverse(),
        );
    }
}

impl<T: Transparent<Word: Word>, V: Word> Convolver<T> for Plan<T::Word, V> {
    fn transform(&self, coeffs: &[T]) -> Spectrum {
        debug_assert!(self.width == 1, "this plan is for one product");
        let coeffs = words(coeffs);
        Box::new(self.each_channel(|_, channel, row| channel.forward(row, coeffs)))
    }

    fn sum_of_products(&self, out: &mut [T], first: usize, pairs: &[(&Spectrum, &Spectrum)]) {
        let pairs: Vec<_> = pairs.iter().map(|(a, b)| [rows_of(a), rows_of(b)]).collect();
        let wanted = self.places(first, out.len());
        let rows = self.each_channel(|i, channel, row| {
            pointwise::sum_of_products(&channel.prime, row, &pairs, i * self.len);
            channel.backward(row);
            for places in wanted.clone() {
                channel.prime.scale(&mut row[places], &channel.factor);
            }
        });
        self.read(words_mut(out), first, &rows);
    }
}

fn rows_of<V: Word>(spectrum: &Spectrum) -> &[V] {
    spectrum.downcast_ref::<Buffer<V>>().expect("the spectrum comes from this convolver")
}

#[cfg(test)]
mod tests {
    use frobenius_traits::{Rng, seeded_rng};

    use super::*;

    /// Rows of the largest words, times rows of their like, make the largest sums.
    #[test]
    fn products_by_rows_agree_with_the_schoolbook() {
        let mut rng = seeded_rng(2);
        for (p, len) in
            [(1_073_738_753, 128), (1_073_738_753, 512), (257, 256), (998_244_353, 1 << 16)]
        {
            let field = Modulus::<u32>::new(p);
            let plan = Plan::own(&field, len, Purpose::Product);
            let random: Vec<u32> = (0..len).map(|_| rng.next_u32() % p).collect();
            // The plan scales the first operand by the inverse of the height.
            let largest = field.mul(&(p - 1), &field.from_i64((len / plan.width) as i64));
            let extreme = (&vec![largest; plan.width][..], &vec![p - 1; plan.width][..]);
            let short = &random[..40];
            for (a, b) in [(&random[1..30], &random[..]), (short, short), extreme] {
                let (mut expected, mut found) = (vec![0; len], vec![0; len]);
                super::super::add_rows(&field, &mut expected, a, b);
                for wanted in [1, 7, 17, len] {
                    plan.product(&mut found[..wanted], a, b);
                    assert!(found[..wanted] == expected[..wanted], "{p} {len} {wanted}");
                }
            }
        }
    }

    /// Products reach the wide primes only at millions of terms.
    #[test]
    fn every_count_of_auxiliary_primes_gives_the_same_product() {
        let mut rng = seeded_rng(1);
        for (p, least_counts) in
            [(3, [1, 1]), (65_521, [2, 1]), ((1 << 31) - 1, [3, 2]), (u64::MAX - 58, [5, 3])]
        {
            let field = Modulus::<u64>::new(p);
            let a: Vec<u64> =
                (0..40).map(|i| if i < 20 { p - 1 } else { rng.next_u64() % p }).collect();
            let (mut expected, mut found) = ([0; 64], [0; 64]);
            super::super::add_rows(&field, &mut expected, &a[..30], &a);
            for count in least_counts[0]..=5 {
                Plan::<u64, u32>::auxiliary(&field, count, 64, Purpose::Product).product(
                    &mut found,
                    &a[..30],
                    &a,
                );
                assert_eq!(found, expected, "{p} {count}");
            }
            for count in least_counts[1]..=5 {
                Plan::<u64, u64>::auxiliary(&field, count, 64, Purpose::Product).product(
                    &mut found,
                    &a[..30],
                    &a,
                );
                assert_eq!(found, expected, "{p} {count}");
            }
        }
    }
}
