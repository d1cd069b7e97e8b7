//! What is left of a dividend: a hash table adds up its terms, and a heap finds the highest.
//!
//! So each term that is taken away costs O(1), and only each distinct monomial meets the order.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use frobenius_traits::{Result, RingOps};

use super::packing::Packing;
use super::product::monomial_product;
use super::term_table::TermTable;
use super::{MPoly, MonomialOrder};

/// The table keeps terms that have left, until they are this many and most of it.
const MIN_STALE_TERMS: usize = 1 << 12;

pub(super) struct Remainder<'a, E, R, O> {
    base: &'a R,
    order: &'a O,
    variables: usize,
    divisors: &'a [MPoly<E, R, O>],
    /// For each divisor that was used, its degree in each variable and its packed lower monomials.
    tails: Vec<Option<(Vec<u32>, Vec<u64>)>>,
    table: TermTable<E>,
    /// The table's monomials, unpacked for the order.
    exponents: Vec<u32>,
    /// A binary heap of the numbers of the terms that have not left.
    heap: Vec<usize>,
    shift: Vec<u64>,
}

impl<'a, E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> Remainder<'a, E, R, O> {
    pub(super) fn new(dividend: &'a MPoly<E, R, O>, divisors: &'a [MPoly<E, R, O>]) -> Self {
        let (ring, degrees) = (&dividend.ring, dividend.degrees());
        let mut rest = Self {
            base: ring.base(),
            order: ring.order(),
            variables: degrees.len(),
            divisors,
            tails: vec![None; divisors.len()],
            table: TermTable::new(Packing::new(&degrees).widened(&degrees), dividend.coeffs.len()),
            exponents: dividend.exponents.clone(),
            heap: Vec::new(),
            shift: Vec::new(),
        };
        rest.fill(dividend.coeffs.clone());
        rest
    }

    /// Takes out the highest term that is not zero, and leaves its exponents in `monomial`.
    pub(super) fn pop_leading(&mut self, monomial: &mut [u32]) -> Option<E> {
        loop {
            let term = self.pop()?;
            if !self.base.is_zero(&self.table.coeffs[term]) {
                monomial.copy_from_slice(self.monomial(term));
                return Some(mem::replace(&mut self.table.coeffs[term], self.base.zero()));
            }
        }
    }

    /// Adds `factor·shift` times a divisor without its leading term. All those terms must be lower
    /// than any that has left.
    pub(super) fn add_tail(&mut self, divisor: usize, shift: &[u32], factor: &E) -> Result<()> {
        let (base, g) = (self.base, &self.divisors[divisor]);
        let (degrees, mut keys) =
            self.tails[divisor].take().unwrap_or_else(|| (g.degrees(), Vec::new()));
        let stale = self.table.coeffs.len() - self.heap.len();
        if !self.table.packing.holds_product(shift, &degrees)
            || stale > MIN_STALE_TERMS.max(4 * self.heap.len())
        {
            self.repack(self.table.packing.widened(&monomial_product(shift, &degrees)?));
            keys.clear();
        }
        if keys.is_empty() {
            keys = self.table.packing.pack_all(g.monomials().skip(1));
        }
        self.shift.clear();
        self.table.packing.pack(shift, &mut self.shift);
        let known = self.table.coeffs.len();
        let multiples = g.coeffs[1..].iter().map(|c| base.mul(factor, c));
        self.table.add_shifted(base, &self.shift, &keys, multiples);
        for term in known..self.table.coeffs.len() {
            self.table.unpack(term, &mut self.exponents);
            self.heap.push(term);
            self.sift_up(self.heap.len() - 1, term);
        }
        self.tails[divisor] = Some((degrees, keys));
        Ok(())
    }

    /// Moves the terms that have not left to a new table.
    fn repack(&mut self, packing: Packing) {
        self.exponents = self.heap.iter().flat_map(|&term| self.monomial(term)).copied().collect();
        let coeffs = self.heap.iter().map(|&term| self.table.coeffs[term].clone()).collect();
        self.table = TermTable::new(packing, self.heap.len());
        self.tails.iter_mut().flatten().for_each(|(_, keys)| keys.clear());
        self.fill(coeffs);
    }

    /// Fills an empty table from `exponents`, whose monomials are distinct and in a heap's order.
    fn fill(&mut self, coeffs: Vec<E>) {
        self.heap = (0..coeffs.len()).collect();
        let packing = &self.table.packing;
        let keys = packing.pack_all(self.heap.iter().map(|&term| self.monomial(term)));
        self.table.add_shifted(self.base, &vec![0; packing.words()], &keys, coeffs.into_iter());
    }

    fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    fn is_below(&self, a: usize, b: usize) -> bool {
        self.order.compare(self.monomial(a), self.monomial(b)).is_lt()
    }

    /// The hole at the top sinks to a leaf, where the last entry fills it: one comparison a level.
    fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let Some(&top) = self.heap.first() else { return Some(last) };
        let mut hole = 0;
        while let Some(&left) = self.heap.get(2 * hole + 1) {
            let right = self.heap.get(2 * hole + 2);
            let child = 2 * hole + 1 + usize::from(right.is_some_and(|&r| self.is_below(left, r)));
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        self.sift_up(hole, last);
        Some(top)
    }

    fn sift_up(&mut self, mut hole: usize, term: usize) {
        while hole > 0 && self.is_below(self.heap[(hole - 1) / 2], term) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = term;
    }
}
