//! Syndrome decoding, by a table of the errors of low weight.
//!
//! Errors are listed by rising weight. If two of weight up to w first share a syndrome, then the
//! minimum distance is 2w - 1 or 2w, and the radius is w - 1.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::Matrix;
use frobenius_algorithms::buffers::filled;
use frobenius_traits::{Error, FiniteFieldOps, Result, Static};

use super::LinearCode;
use crate::checks::Size;

/// The most syndromes in a table.
const MAX_SYNDROMES: u64 = 1 << 24;

/// A decoder for any small [`LinearCode`], up to half its minimum distance.
#[derive(Clone)]
pub struct SyndromeDecoder<E, R = Static<E>> {
    /// The columns of H, as rows.
    columns: Matrix<E, R>,
    /// Zero, and then the other elements in their canonical order.
    symbols: Vec<E>,
    /// For each syndrome, the last error that gives it, as `q·position + symbol`, or 0.
    last_errors: Vec<u32>,
    radius: usize,
}

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> LinearCode<E, R> {
    /// The decoder that looks up each syndrome. Its table takes 4 bytes and O(n - k) products for
    /// each of the `q^(n-k)`.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`], at once, if there are more than 2^24.
    pub fn syndrome_decoder(&self) -> Result<SyndromeDecoder<E, R>> {
        let (field, (r, n)) = (self.field(), self.checks.shape());
        let q = Size::of(field).units.map_or(u64::MAX, |units| u64::from(units) + 1);
        let count = q.checked_pow(r as u32).filter(|&count| count <= MAX_SYNDROMES);
        let count = count.ok_or(Error::limit_exceeded("the number of syndromes", MAX_SYNDROMES))?;
        let mut decoder = SyndromeDecoder {
            columns: self.checks.transposed(),
            symbols: vec![field.zero()],
            last_errors: filled(0, count as usize)?,
            radius: 0,
        };
        if r > 0 {
            let root = field.root_of_unity(q - 1)?;
            let units = core::iter::successors(Some(field.one()), |a| Some(field.mul(a, &root)));
            decoder.symbols.extend(units.take(q as usize - 1));
            decoder.symbols[1..].sort_by(|a, b| field.cmp_canonical(a, b));
            let zero = vec![field.zero(); r];
            while decoder.radius < n && decoder.list(&zero, 0, decoder.radius + 1) {
                decoder.radius += 1;
            }
        }
        Ok(decoder)
    }
}

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> SyndromeDecoder<E, R> {
    /// The most errors that can be corrected: the greatest number below half the minimum distance.
    #[must_use]
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// Corrects up to [`radius`](Self::radius) errors, and gives their number.
    ///
    /// # Errors
    /// [`Error::Uncorrectable`] if no codeword is that near, [`Error::LengthMismatch`] or
    /// [`Error::RingMismatch`]. The word is then as it was.
    pub fn correct(&self, word: &mut [E]) -> Result<usize> {
        let (field, q) = (self.columns.base(), self.symbols.len());
        frobenius_algorithms::buffers::check_len(word, self.columns.shape().0)?;
        field.check_members(&*word)?;
        let mut syndrome = vec![field.zero(); self.columns.shape().1];
        for (i, symbol) in word.iter().enumerate() {
            field.add_scaled(&mut syndrome, symbol, self.column(i));
        }
        let mut errors = Vec::new();
        while let index @ 1.. = self.index(&syndrome) {
            let last = self.last_errors[index] as usize;
            if last == 0 || errors.len() == self.radius {
                return Err(Error::Uncorrectable);
            }
            let (position, correction) = (last / q, field.neg(&self.symbols[last % q]));
            field.add_scaled(&mut syndrome, &correction, self.column(position));
            errors.push((position, correction));
        }
        errors.iter().for_each(|(i, correction)| word[*i] = field.add(&word[*i], correction));
        Ok(errors.len())
    }

    /// Enters each way to add `weight` more errors from the position `start` on. It stops, and is
    /// false, at a syndrome that is taken.
    fn list(&mut self, syndrome: &[E], start: usize, weight: usize) -> bool {
        let (q, mut next) = (self.symbols.len(), syndrome.to_vec());
        for position in start..=self.columns.shape().0 - weight {
            for symbol in 1..q {
                next.clone_from_slice(syndrome);
                self.columns.base().add_scaled(
                    &mut next,
                    &self.symbols[symbol],
                    self.column(position),
                );
                let is_new = if weight > 1 {
                    self.list(&next, position + 1, weight - 1)
                } else {
                    self.enter(self.index(&next), q * position + symbol)
                };
                if !is_new {
                    return false;
                }
            }
        }
        true
    }

    fn enter(&mut self, index: usize, error: usize) -> bool {
        let is_free = index > 0 && self.last_errors[index] == 0;
        if is_free {
            self.last_errors[index] = error as u32;
        }
        is_free
    }

    fn column(&self, position: usize) -> &[E] {
        let r = self.columns.shape().1;
        &self.columns.entries()[position * r..][..r]
    }

    /// The number whose digits are the indices of the symbols.
    fn index(&self, syndrome: &[E]) -> usize {
        let (field, units) = (self.columns.base(), &self.symbols[1..]);
        syndrome.iter().fold(0, |high, a| {
            // A field of one's own may have no order, and then the search is linear.
            let digit = match units.binary_search_by(|b| field.cmp_canonical(b, a)) {
                Ok(i) if units[i] == *a => i + 1,
                _ => self.symbols.iter().position(|b| b == a).unwrap_or(0),
            };
            high * self.symbols.len() + digit
        })
    }
}

impl<E, R> fmt::Debug for SyndromeDecoder<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SyndromeDecoder").field("radius", &self.radius).finish_non_exhaustive()
    }
}
