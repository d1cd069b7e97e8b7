//! Cyclic products of one length, modulo one prime or several.
//!
//! Both directions use the same root, and so the same table. That leaves the coefficient of `x^i`
//! at index `-i`, times the length.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Convolver, Direction, RingOps, Spectrum};

use super::buffer::Buffer;
use super::multi_prime::{self, DIGIT_FACTORS, Recombination, WIDE_PRIMES};
use super::tables::{self, Table};
use super::widest;
use crate::kernels::cast::{Transparent, words, words_mut};
use crate::kernels::word::Job;
use crate::word::{Modulus, Word};

/// The pointwise steps go through this many words at a time, which stay in the first cache.
const STRIP_LEN: usize = 512;

/// Multiplies words `W` of a field modulo `x^len - 1`, by transforms on words `V`.
pub(super) struct Plan<W: Word, V: Word> {
    field: Modulus<W>,
    len: usize,
    channels: Vec<Channel<V>>,
    readout: Readout<V>,
}

/// The transforms modulo one prime.
struct Channel<V: Word> {
    prime: Modulus<V>,
    table: Table<V>,
    /// What the pointwise product is scaled by.
    factor: V,
}

/// How the results of the channels become stored values of the field.
enum Readout<V> {
    /// They are.
    Stored,
    /// They are integers, to be reduced by scaling them with this factor in this field.
    Integers(Modulus<V>, V),
    Digits(Recombination),
}

impl<V: Word> Channel<V> {
    /// One whose products come out times `factor`.
    fn new(prime: &Modulus<V>, len: usize, factor: V) -> Self {
        let p = prime.limbs[0];
        let len_inverse = prime.encode(V::truncate(p - ((p - 1) >> len.ilog2())));
        let factor = prime.mul(&factor, &len_inverse);
        Self { prime: *prime, table: tables::get(prime, len), factor }
    }

    /// Takes its input as stored values and gives residues, so its factor is encoded once more.
    fn for_integers(prime: &Modulus<V>, len: usize, factor: V) -> Self {
        Self::new(prime, len, prime.encode(factor))
    }

    fn run(&self, values: &mut [V], direction: Direction) {
        self.prime.butterflies(values, 1, &self.table, direction);
    }
}

impl<W: Word> Plan<W, W> {
    pub(super) fn own(field: &Modulus<W>, len: usize) -> Self {
        let channels = vec![Channel::new(field, len, field.one())];
        Self { field: *field, len, channels, readout: Readout::Stored }
    }
}

impl<W: Word> Plan<W, u64> {
    pub(super) fn wide_primes(field: &Modulus<W>, count: usize, len: usize) -> Self {
        if count == 1 {
            return Self::one_prime(field, &WIDE_PRIMES[0], len);
        }
        let channel = |i| Channel::for_integers(&WIDE_PRIMES[i], len, DIGIT_FACTORS[count - 1][i]);
        let readout = Readout::Digits(Recombination::new(field, count));
        Self { field: *field, len, channels: (0..count).map(channel).collect(), readout }
    }
}

impl<W: Word, V: Word> Plan<W, V> {
    pub(super) fn one_prime(field: &Modulus<W>, prime: &Modulus<V>, len: usize) -> Self {
        let channels = vec![Channel::for_integers(prime, len, prime.one())];
        // The integer is a sum of products of stored values, so it needs one decoding.
        let target = V::modulus(V::truncate(field.limbs[0]));
        let decoder = target.from_limbs(&[field.decode(W::truncate(1)).into()]);
        Self { field: *field, len, channels, readout: Readout::Integers(target, decoder) }
    }

    /// Writes the first terms of `a·b`. It finishes one prime before the next, to spare the cache.
    pub(super) fn product(&self, out: &mut [W], a: &[W], b: &[W]) {
        let mut rows = self.rows();
        let mut scratch = (!core::ptr::eq(a, b)).then(|| Buffer::new(self.len));
        for (channel, row) in self.channels.iter().zip(rows.chunks_mut(self.len)) {
            self.forward(channel, row, a);
            if let Some(scratch) = &mut scratch {
                self.forward(channel, scratch, b);
            }
            let mut copy = [V::default(); STRIP_LEN];
            for (i, strip) in row.chunks_mut(STRIP_LEN).enumerate() {
                let other = if let Some(scratch) = &scratch {
                    &scratch[i * STRIP_LEN..]
                } else {
                    copy[..strip.len()].copy_from_slice(strip);
                    &copy
                };
                channel.prime.mul_slice(strip, other);
                channel.prime.scale(strip, &channel.factor);
            }
            channel.run(row, Direction::FromBitReversed);
        }
        self.read(out, 0, &mut rows);
    }

    /// A row for each channel.
    fn rows(&self) -> Buffer<V> {
        Buffer::new(self.channels.len() * self.len)
    }

    fn forward(&self, channel: &Channel<V>, row: &mut [V], coeffs: &[W]) {
        let (start, padding) = row.split_at_mut(coeffs.len());
        if self.field.limbs <= channel.prime.limbs {
            widest(
                #[inline(always)]
                || start.iter_mut().zip(coeffs).for_each(|(to, &c)| *to = V::truncate(c.into())),
            );
        } else {
            multi_prime::reduce(channel.prime.limbs[0], start, coeffs);
        }
        padding.fill(V::default());
        channel.run(row, Direction::ToBitReversed);
    }

    /// Fills `out` with the terms from that of `x^first` up.
    fn read(&self, out: &mut [W], first: usize, rows: &mut [V]) {
        let (constant, higher) = out.split_at_mut(usize::from(first == 0).min(out.len()));
        self.read_reversed(constant, rows, 1);
        self.read_reversed(higher, rows, self.len + 1 - first.max(1));
    }

    /// Fills `out` from the columns below `end`, the last of them first.
    fn read_reversed(&self, out: &mut [W], rows: &mut [V], end: usize) {
        let columns = end - out.len()..end;
        match &self.readout {
            Readout::Stored => {}
            // Only the kernel takes unreduced words.
            Readout::Integers(target, decoder) => {
                target.run(Job::Scale(&mut rows[columns.clone()], *decoder))
            }
            Readout::Digits(recombination) => return recombination.write_reversed(out, rows, end),
        }
        let pairs = out.iter_mut().zip(rows[columns].iter().rev());
        widest(
            #[inline(always)]
            || pairs.for_each(|(out, &word)| *out = W::truncate(word.into())),
        );
    }
}

impl<T: Transparent<Word: Word>, V: Word> Convolver<T> for Plan<T::Word, V> {
    fn transform(&self, coeffs: &[T]) -> Spectrum {
        let mut rows = self.rows();
        for (channel, row) in self.channels.iter().zip(rows.chunks_mut(self.len)) {
            self.forward(channel, row, words(coeffs));
        }
        Box::new(rows)
    }

    fn sum_of_products(&self, out: &mut [T], first: usize, pairs: &[(&Spectrum, &Spectrum)]) {
        let (mut rows, mut product) = (self.rows(), [V::default(); STRIP_LEN]);
        let mut offset = 0;
        for (channel, row) in self.channels.iter().zip(rows.chunks_mut(self.len)) {
            for strip in row.chunks_mut(STRIP_LEN) {
                let columns = offset..offset + strip.len();
                let multiply = |to: &mut [V], (a, b): (&Spectrum, &Spectrum)| {
                    to.copy_from_slice(&rows_of(a)[columns.clone()]);
                    channel.prime.mul_slice(to, &rows_of(b)[columns.clone()]);
                };
                multiply(strip, pairs[0]);
                for &pair in &pairs[1..] {
                    multiply(&mut product[..strip.len()], pair);
                    channel.prime.add_slice(strip, &product);
                }
                channel.prime.scale(strip, &channel.factor);
                offset = columns.end;
            }
            channel.run(row, Direction::FromBitReversed);
        }
        self.read(words_mut(out), first, &mut rows);
    }
}

fn rows_of<V: Word>(spectrum: &Spectrum) -> &[V] {
    spectrum.downcast_ref::<Buffer<V>>().expect("the spectrum comes from this convolver")
}
