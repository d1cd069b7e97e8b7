//! Integers from their residues modulo many word primes.
//!
//! With M the product of the primes, `x ≡ Σ y·M/p`, where each y is `x/(M/p)` modulo its p. A tree of
//! products gives the `M/p` modulo p on the way down, and the sum on the way up.

use alloc::boxed::Box;
use alloc::vec::Vec;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;
use frobenius_traits::{RingOps, parallel};

use super::primes::{PRIMES, Primes};

/// Integers that fall short of the modulus by this many bits are unlikely to do so by chance.
const MARGIN_BITS: usize = 12;

/// The residues of some integers modulo one prime, unless that prime is of no use.
type Residues<'a> = &'a (dyn Fn(&DynFp64) -> Option<Vec<Residue64>> + Sync);

type Row = (DynFp64, Vec<Residue64>);

impl Primes {
    /// The integers with these `residues`, given that each has at most `bits` bits.
    #[must_use]
    pub fn integers(&self, bits: usize, residues: Residues<'_>) -> Vec<Z> {
        let (mut fields, mut rows) = (self.fields(), Vec::new());
        while let missing @ 1.. = (bits + 1).div_ceil(self.bits_each()) - rows.len() {
            rows.extend(batch(&mut fields, missing, residues));
        }
        let classes = Classes::new(&rows);
        parallel::map(classes.count(), |i| classes.centred(i))
    }

    /// Takes more and more primes, until their `residues` give an `answer`.
    ///
    /// A prime that gives more residues than another is unlucky, and is left out.
    #[must_use]
    pub fn search<T>(
        &self,
        residues: Residues<'_>,
        answer: &dyn Fn(&Classes<'_>) -> Option<T>,
    ) -> T {
        let (mut fields, mut rows) = (self.fields(), Vec::new());
        loop {
            rows.extend(batch(&mut fields, rows.len() / 4 + 1, residues));
            let Some(len) = rows.iter().map(|(_, residues)| residues.len()).min() else { continue };
            rows.retain(|(_, residues)| residues.len() == len);
            if let Some(answer) = answer(&Classes::new(&rows)) {
                return answer;
            }
        }
    }
}

/// Takes more and more primes, until the integers stop growing and `check` accepts them.
pub(super) fn until_checked<T>(residues: Residues<'_>, check: impl Fn(Vec<Z>) -> Option<T>) -> T {
    PRIMES.search(residues, &|classes| check(classes.settled()?))
}

fn batch(fields: impl Iterator<Item = DynFp64>, count: usize, residues: Residues<'_>) -> Vec<Row> {
    let fields: Vec<DynFp64> = fields.take(count).collect();
    let rows = parallel::map(count, |i| Some((fields[i], residues(&fields[i])?)));
    rows.into_iter().flatten().collect()
}

/// Some integers that are known modulo a product of primes.
#[derive(Debug)]
pub struct Classes<'a> {
    rows: &'a [Row],
    root: Node,
    /// The inverse of `M/p` modulo each p.
    weights: Vec<Residue64>,
}

#[derive(Debug)]
struct Node {
    product: Z,
    /// Those of the first half of the primes, rounded down, and of the rest.
    halves: Option<Box<[Node; 2]>>,
}

impl<'a> Classes<'a> {
    pub(crate) fn new(rows: &'a [Row]) -> Self {
        let (root, mut weights) = (Node::new(rows), Vec::with_capacity(rows.len()));
        root.push_weights(rows, &Z::ONE, &mut weights);
        Self { rows, root, weights }
    }

    /// The product of the primes.
    #[must_use]
    pub fn modulus(&self) -> &Z {
        &self.root.product
    }

    /// How many integers there are.
    #[must_use]
    pub fn count(&self) -> usize {
        self.rows[0].1.len()
    }

    /// The member of class i that has the least magnitude, in O(log k) products for k primes.
    #[must_use]
    pub fn centred(&self, i: usize) -> Z {
        self.integer(&|(_, residues)| residues[i])
    }

    /// The integers, if all are well below the modulus. Their sum usually tells at once.
    fn settled(&self) -> Option<Vec<Z>> {
        let if_small = |n: Z| (n.bit_len() + MARGIN_BITS <= self.modulus().bit_len()).then_some(n);
        if_small(self.integer(&|(field, residues)| field.sum(residues.iter().copied())))?;
        (0..self.count()).map(|i| if_small(self.centred(i))).collect()
    }

    /// The one of least magnitude that has the `residue` of each row.
    fn integer(&self, residue: &dyn Fn(&Row) -> Residue64) -> Z {
        let digit = |(row, weight): (&Row, _)| row.0.residue(&row.0.mul(&residue(row), weight));
        let digits: Vec<u64> = self.rows.iter().zip(&self.weights).map(digit).collect();
        let positive = self.root.sum(&digits) % self.modulus();
        let negative = &positive - self.modulus();
        core::cmp::min_by_key(positive, negative, Z::abs)
    }
}

impl Node {
    fn new(rows: &[Row]) -> Self {
        if let [(field, _)] = rows {
            return Self { product: field.modulus().into(), halves: None };
        }
        let halves = <[_; 2]>::from(rows.split_at(rows.len() / 2)).map(Self::new);
        Self { product: &halves[0].product * &halves[1].product, halves: Some(Box::new(halves)) }
    }

    /// `others` is the product of the primes outside this node, modulo those inside.
    fn push_weights(&self, rows: &[Row], others: &Z, weights: &mut Vec<Residue64>) {
        let Some([first, second]) = self.halves.as_deref() else {
            let field = &rows[0].0;
            return weights.extend(field.inverse(&others.image_in(field)));
        };
        let (first_rows, second_rows) = rows.split_at(rows.len() / 2);
        for (half, rows, sibling) in [(first, first_rows, second), (second, second_rows, first)] {
            let others = others % &half.product * &sibling.product % &half.product;
            half.push_weights(rows, &others, weights);
        }
    }

    fn sum(&self, digits: &[u64]) -> Z {
        let Some([first, second]) = self.halves.as_deref() else { return digits[0].into() };
        let (first_digits, second_digits) = digits.split_at(digits.len() / 2);
        first.sum(first_digits) * &second.product + second.sum(second_digits) * &first.product
    }
}
