//! Elimination over Q, from many primes, with a proof.
//!
//! The trace of a step, which is its matrix and the plan for it, is recorded once and replayed
//! modulo each prime that divides no denominator. The echelon forms are lifted to a candidate C
//! with r rows. Then the remainders span exactly the rows of C, because:
//!
//! - They have rank r modulo a prime, and so at least r over Q.
//! - What C leaves of them is zero modulo each prime whose image C is. The numerators of what is
//!   left have a [bound](height), so they are zero once the product of those primes passes it.
//!
//! An unlucky prime can thus delay the answer, and cannot change it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_fields::{DynFp32, Residue32};
use frobenius_integers::{Q, Z, fractions, numerators};
use frobenius_traits::{Error, Result, RingOps, Static, parallel};

use super::blocks::Plan;
use super::lift::{Image, lift};
use super::limbs::Limbs;
use super::{Eliminator, IndependenceTest, Report, Row, exact_independence_test, height, rows};
use crate::groebner::macaulay::Macaulay;
use crate::groebner::options::Stage;

/// The primes are those between 2 to this power and twice that, in turn. The block kernel takes
/// more rows at a time modulo these than modulo the wider primes of the polynomials over Z.
const PRIME_BITS: u64 = 30;

/// A matrix with so few subtractions of rows, and an entry of so many bits, is cheaper on fractions
/// than its many primes are.
const MAX_EXACT_STEPS: usize = 128;
const MIN_EXACT_BITS: usize = 1024;

/// Its polynomials over Z stand for their monic multiples over Q.
#[derive(Default)]
pub(in crate::groebner) struct ByPrimes {
    ring: Static<Z>,
    fields: Vec<DynFp32>,
    /// Its values are indices.
    trace: Plan<u32>,
}

impl ByPrimes {
    fn find_primes(&mut self, count: usize) -> Result<()> {
        let mut after = self.fields.last().map_or(1 << PRIME_BITS, DynFp32::modulus);
        while self.fields.len() < count {
            let field = (after + 1..2 << PRIME_BITS).find_map(|n| DynFp32::new(n).ok());
            let field =
                field.ok_or(Error::limit_exceeded("a prime for lifting", 2 << PRIME_BITS))?;
            after = field.modulus();
            self.fields.push(field);
        }
        Ok(())
    }
}

impl Eliminator for ByPrimes {
    type Ring = Static<Z>;

    fn ring(&self) -> &Static<Z> {
        &self.ring
    }

    fn echelon(
        &mut self,
        matrix: &Macaulay,
        coeffs: &[Vec<Z>],
        report: Report<'_>,
    ) -> Result<Vec<Row<Z>>> {
        if matrix.targets.is_empty() {
            return Ok(Vec::new());
        }
        let sources = Vec::from_iter(matrix.sources.iter().map(|&source| &coeffs[source][..]));
        let steps = matrix.targets.len().saturating_mul(matrix.pivots.len() + matrix.targets.len());
        if steps <= MAX_EXACT_STEPS
            && sources.iter().copied().flatten().any(|c| c.bit_len() >= MIN_EXACT_BITS)
        {
            return by_fractions(matrix, &sources, report);
        }
        self.trace.record(matrix, |index| index as u32);
        let limbs = Limbs::new(sources.iter().copied());
        let (bound, monic) = (height::of_remainders(matrix, &sources), !matrix.pivots.is_empty());
        let mut evidence = Evidence::default();
        let mut tried = 0;
        loop {
            let stage =
                if evidence.candidate.is_some() { Stage::Verifying } else { Stage::Lifting };
            report(stage, tried)?;
            let count = parallel::threads();
            self.find_primes(tried + count)?;
            let images = parallel::map(count, |i| {
                let field = self.fields[tried + i];
                let values = if monic { limbs.monic(&field)? } else { limbs.residues(&field) };
                let plan = self.trace.map(|index| values[index as usize]);
                let rows = plan.echelon(&field, matrix, &values, &|_, _| Ok(()));
                Some(rows.map(|rows| Image { field, rows }))
            });
            tried += count;
            for image in images.into_iter().flatten() {
                evidence.add(image?);
            }
            if let Some(proved) =
                evidence.candidate.take_if(|c| c.primes as u64 * PRIME_BITS >= bound + c.height)
            {
                return Ok(proved.rows);
            }
        }
    }

    fn independence_test(&mut self, attempt: usize) -> Result<IndependenceTest<Z>> {
        self.find_primes(attempt + 1)?;
        let field = self.fields[attempt];
        let mut test = exact_independence_test(field);
        Ok(Box::new(move |vector| test(&Vec::from_iter(vector.iter().map(|n| n.image_in(&field))))))
    }
}

fn by_fractions(matrix: &Macaulay, sources: &[&[Z]], report: Report<'_>) -> Result<Vec<Row<Z>>> {
    let field = &Static::<Q>::new();
    // Pivots must be monic. Where there are none, a row may start with a zero.
    let lead = |f: &[Z]| if matrix.pivots.is_empty() { Z::ONE } else { f[0].clone() };
    let values = sources.iter().flat_map(|f| fractions(field, f, [&Z::ONE, &lead(f)]));
    let cleared = |Row { columns, coeffs }| Row { columns, coeffs: numerators(field, &coeffs).0 };
    let rows = rows::echelon(field, matrix, &Vec::from_iter(values), report)?;
    Ok(rows.into_iter().map(cleared).collect())
}

struct Candidate {
    rows: Vec<Row<Z>>,
    limbs: Limbs,
    height: u64,
    /// How many primes have this as their image.
    primes: usize,
}

impl Candidate {
    fn has_image(&self, Image { field, rows }: &Image) -> bool {
        let Some(values) = self.limbs.monic(field) else { return false };
        let columns = self.rows.iter().enumerate();
        let columns = columns.flat_map(|(i, row)| row.columns.iter().map(move |&j| (i, j)));
        let own = columns.zip(values).filter(|(_, value)| !field.is_zero(value));
        own.eq(rows.iter().enumerate().flat_map(|(i, row)| {
            row.columns.iter().zip(&row.coeffs).map(move |(&j, &value)| ((i, j), value))
        }))
    }
}

/// What the primes have shown so far.
#[derive(Default)]
struct Evidence {
    /// Those with the best pivots yet, but for those that only bore out a candidate.
    images: Vec<Image>,
    /// How many images the next attempt to lift waits for.
    awaited: usize,
    candidate: Option<Candidate>,
}

impl Evidence {
    fn add(&mut self, image: Image) {
        match self.images.first().map_or(Ordering::Equal, |best| luck(&image.rows, &best.rows)) {
            Ordering::Less => return,
            Ordering::Greater => *self = Self::default(),
            Ordering::Equal => {}
        }
        if let Some(candidate) = self.candidate.as_mut().filter(|c| c.has_image(&image)) {
            candidate.primes += 1;
            return;
        }
        self.images.push(image);
        self.candidate = None;
        let primes = self.images.len();
        if primes >= self.awaited {
            self.awaited = primes + primes / 4 + 1;
            self.candidate = lift(&self.images).map(|rows| {
                let limbs = Limbs::new(rows.iter().map(|row| &row.coeffs[..]));
                Candidate { height: height::of_echelon_form(&rows), limbs, rows, primes }
            });
        }
    }
}

/// An unlucky prime loses rank, or moves a pivot to the right.
fn luck(a: &[Row<Residue32>], b: &[Row<Residue32>]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| b.iter().map(Row::pivot).cmp(a.iter().map(Row::pivot)))
}
