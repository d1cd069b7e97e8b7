//! The lattice of van Hoeij's recombination.
//!
//! A row starts with a weight for each of the r factors modulo P. Each later column stands for some
//! residues modulo P, one for each factor, whose sum over a true factor is known to be small. It
//! holds their weighted sum as a fraction of P, modulo 1, to a number of binary places. The places
//! come a few dozen at a time, so that all entries stay within a double.
//!
//! The lattice always holds the vector of zeros and ones for each true factor with at most r/2 ones.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use dashu_int::IBig;
use frobenius_integers::Z;
use frobenius_traits::Result;

use super::lattice::Lattice;

/// How many bits one reduction takes in, above those of a unit.
const FEED_BITS: usize = 28;

/// A column is worth having if it has this many bits above its noise.
const MIN_BITS: usize = 12;

pub(super) struct Knapsack {
    lattice: Lattice,
    factors: usize,
    /// A weight of 1 is stored as 2 to this power, which is at least r.
    unit_bits: usize,
    columns: usize,
}

/// Residues on their way into the lattice.
pub(super) struct Column {
    /// Each as a fraction of P, in fixed point.
    fractions: Vec<IBig>,
    /// How many of the last places are still to come.
    places_left: usize,
    is_started: bool,
}

impl Knapsack {
    pub(super) fn new(factors: usize) -> Self {
        let unit_bits = factors.next_power_of_two().ilog2() as usize;
        Self { lattice: Lattice::cubic(factors, 1 << unit_bits), factors, unit_bits, columns: 0 }
    }

    /// The highest bound, in bits, for which residues modulo `modulus` tell enough.
    pub(super) fn max_bound(&self, modulus: &Z) -> usize {
        modulus.bit_len().saturating_sub(self.unit_bits + MIN_BITS)
    }

    /// The column for residues whose sum over a true factor has at most `bound` bits, unless every
    /// row meets that already.
    ///
    /// Such a sum comes to at most half a unit. Rounding r/2 fractions adds at most another half.
    pub(super) fn column(&self, residues: &[Z], modulus: &Z, bound: usize) -> Option<Column> {
        let places = modulus.bit_len() + self.unit_bits - bound - 2;
        let fraction = |c: &Z| (c.as_dashu() << places) / modulus.as_dashu();
        let fractions = residues.iter().map(fraction).collect();
        let column = Column { fractions, places_left: places, is_started: false };

        let width = places.min(62);
        let last = self.weighted_sums(&column.digits(0, width));
        let noise = 1 << (2 * self.unit_bits + 2);
        last.into_iter().any(|sum| centred(sum, width).abs() > noise).then_some(column)
    }

    /// Takes in more places of the column and reduces the lattice, or says that none are left.
    pub(super) fn feed(&mut self, column: &mut Column) -> Result<bool> {
        if column.places_left == 0 || self.lattice.rows().is_empty() {
            return Ok(false);
        }
        if column.is_started {
            let entries = self.magnified(column);
            self.lattice.set_last_column(&entries)?;
        } else {
            let width = column.places_left.min(self.levels().end);
            let sums = self.weighted_sums(&column.take(width));
            let entries: Vec<i128> = sums.into_iter().map(|sum| centred(sum, width)).collect();
            self.lattice.add_congruence(&entries, 1 << width)?;
            (column.is_started, self.columns) = (true, self.columns + 1);
        }
        // The half allows for the rounding of the root.
        let units = libm::sqrt((self.factors / 2 + self.columns) as f64 + 0.5);
        self.lattice.reduce(units * (1u64 << self.unit_bits) as f64)?;
        Ok(true)
    }

    /// The last column with more places: enough to make it large again, if there are that many.
    fn magnified(&self, column: &mut Column) -> Vec<i128> {
        let last = |row: &Vec<f64>| row[row.len() - 1] as i128;
        let mut entries: Vec<i128> = self.lattice.rows().iter().map(last).collect();
        let levels = self.levels();
        for round in 0.. {
            let largest = entries.iter().fold(1 << levels.start, |max, e| e.abs().max(max));
            let room = levels.end.saturating_sub(largest.ilog2() as usize);
            if column.places_left == 0 || round > 0 && room < levels.len() / 2 {
                break;
            }
            let width = room.max(1).min(column.places_left);
            let sums = self.weighted_sums(&column.take(width));
            entries.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = (*entry << width) + sum);
        }
        entries
    }

    /// From the bits in the largest weight to those that a column is filled up to.
    fn levels(&self) -> Range<usize> {
        let weights = self.lattice.rows().iter().flat_map(|row| &row[..self.factors]);
        let largest =
            weights.fold(1 << self.unit_bits, |max, weight| (weight.abs() as u64).max(max));
        let bits = largest.ilog2() as usize;
        bits..(self.unit_bits + FEED_BITS).max(bits + MIN_BITS).min(62)
    }

    fn weighted_sums(&self, digits: &[i64]) -> Vec<i128> {
        let term = |(&weight, &digit): (&f64, &i64)| {
            i128::from(weight as i64 >> self.unit_bits) * i128::from(digit)
        };
        self.lattice.rows().iter().map(|row| row.iter().zip(digits).map(term).sum()).collect()
    }

    /// The classes of factors that no row tells apart, if they are so few that they may be the
    /// answer. Each true factor is a union of them: all but one are in the lattice.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let rows = self.lattice.rows();
        let mut classes: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
        for i in 0..self.factors {
            classes.entry(rows.iter().map(|row| row[i] as i64).collect()).or_default().push(i);
        }
        let mut classes: Vec<Vec<usize>> = classes.into_values().collect();
        classes.sort_unstable();
        (classes.len() <= rows.len() + 1).then_some(classes)
    }
}

impl Column {
    /// The next `width` places of each fraction.
    fn take(&mut self, width: usize) -> Vec<i64> {
        self.places_left -= width;
        self.digits(self.places_left, width)
    }

    /// In two's complement, which is right modulo 1 for a negative fraction too.
    fn digits(&self, lowest: usize, width: usize) -> Vec<i64> {
        let digit = |fraction: &IBig| ((fraction >> lowest) & ((1u64 << width) - 1)) as i64;
        self.fractions.iter().map(digit).collect()
    }
}

/// The residue of least magnitude modulo `2^width`.
fn centred(n: i128, width: usize) -> i128 {
    n << (128 - width) >> (128 - width)
}
