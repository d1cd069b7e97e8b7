//! Hensel lifting: from coprime factors modulo p to the factors modulo a power of p.
//!
//! Let `f = g·h + m·e`, and let s be the inverse of g modulo h and m. Then `δh = s·e mod h` and
//! `δg = (e - g·δh)/h` make `f = (g + m·δg)(h + m·δh)` modulo m². More factors form a binary tree,
//! which is lifted from its root. For r factors it all takes O(log r) products of the final size.

use alloc::boxed::Box;
use alloc::vec::Vec;

use frobenius_algorithms::inverse_mod_in;
use frobenius_integers::Z;
use frobenius_polys::{Poly, series_inverse};
use frobenius_traits::{Error, One, Result, Ring, parallel};

use super::local_factors::Local;
use super::modulus::Modulus;

/// The monic factors of a polynomial modulo a power of a prime, which can be raised at any time.
pub(crate) struct Lifting<'a> {
    f: &'a Poly<Z>,
    prime: Z,
    /// The factors are right modulo the prime to this power,
    exponent: u64,
    /// and the inverses in the tree to this one, which is at least half of it.
    inverse_exponent: u64,
    root: Node,
}

/// The product of some of the factors.
struct Node {
    product: Poly<Z>,
    split: Option<Box<Split>>,
}

/// Two coprime parts, of which h has no higher degree than g.
struct Split {
    g: Node,
    h: Node,
    /// The inverse of g modulo h.
    s: Poly<Z>,
    /// The series `1/rev(h)`, to as many terms as g has degree.
    reciprocal: Poly<Z>,
}

/// Newton's step from a known precision to at most its square.
struct Step {
    known: Modulus,
    gained: Modulus,
}

impl<'a> Lifting<'a> {
    /// Starts from monic, coprime `factors`, whose product is `f` modulo their prime, up to a unit.
    pub(crate) fn new(f: &'a Poly<Z>, factors: &[Local]) -> Result<Self> {
        let mut trees: Vec<(Local, Node)> = Vec::with_capacity(factors.len());
        trees.extend(factors.iter().map(|g| (g.clone(), Node { product: lift(g), split: None })));
        // Joining the two of least degree keeps the long factors near the root.
        loop {
            trees.sort_by_key(|(product, _)| core::cmp::Reverse(product.degree()));
            let (h, h_node) = trees.pop().ok_or(Error::invalid_argument("expected a factor"))?;
            let Some((g, g_node)) = trees.pop() else {
                let prime = h.base().modulus().into();
                return Ok(Self { f, prime, exponent: 1, inverse_exponent: 1, root: h_node });
            };
            let s = lift(&inverse_mod_in(&g.ring(), &g, &h)?);
            let reciprocal = lift(&series_inverse(&h.reversed(), g.coeffs().len() - 1)?);
            let (product, split) = (g * h, Split { g: g_node, h: h_node, s, reciprocal });
            let node = Node { product: lift(&product), split: Some(Box::new(split)) };
            trees.push((product, node));
        }
    }

    /// The power of the prime that the factors are right to.
    pub(crate) fn modulus(&self) -> Modulus {
        Modulus::new(self.prime.pow(self.exponent))
    }

    /// The factors, always in the same order.
    pub(crate) fn factors(&self) -> Vec<&Poly<Z>> {
        let (mut pending, mut leaves) = (Vec::from([&self.root]), Vec::new());
        while let Some(node) = pending.pop() {
            match &node.split {
                Some(split) => pending.extend([&split.g, &split.h]),
                None => leaves.push(&node.product),
            }
        }
        leaves
    }

    /// Lifts until the modulus has about this many bits, or more.
    pub(crate) fn lift_to_bits(&mut self, bits: usize) -> Result<()> {
        let sixteenths = self.prime.pow(16).bit_len() - 1;
        self.lift_to((16 * bits).div_ceil(sixteenths) as u64)
    }

    fn lift_to(&mut self, exponent: u64) -> Result<()> {
        if exponent <= self.exponent {
            return Ok(());
        }
        self.lift_to(exponent.div_ceil(2))?;
        let power = |exponent| Modulus::new(self.prime.pow(exponent));
        let step = |from, to| Step { known: power(from), gained: power(to - from) };
        let (modulus, lead) = (power(exponent), &self.f.coeffs()[self.f.coeffs().len() - 1]);
        let monic = modulus.reduce_poly(&self.f.scaled(&modulus.inverse(lead)?));
        let mut coeffs = monic.into_coeffs();
        coeffs.last_mut().into_iter().for_each(|lead| *lead = Z::ONE);

        let for_inverses = (self.exponent > 1).then(|| step(self.inverse_exponent, self.exponent));
        let for_factors = step(self.exponent, exponent);
        self.root.lift(Poly::from_coeffs(coeffs), for_inverses.as_ref(), &for_factors);
        (self.inverse_exponent, self.exponent) = (self.exponent, exponent);
        Ok(())
    }
}

fn lift(f: &Local) -> Poly<Z> {
    f.map_coeffs(|c| f.base().residue(c).into())
}

impl Node {
    fn lift(&mut self, product: Poly<Z>, for_inverses: Option<&Step>, for_factors: &Step) {
        if let Some(split) = &mut self.split {
            for_inverses.into_iter().for_each(|step| split.lift_inverses(step));
            let [g, h] = split.lifted_parts(&product, for_factors);
            parallel::join(
                || split.g.lift(g, for_inverses, for_factors),
                || split.h.lift(h, for_inverses, for_factors),
            );
        }
        self.product = product;
    }
}

impl Split {
    fn lifted_parts(&self, f: &Poly<Z>, step: &Step) -> [Poly<Z>; 2] {
        let (g, h, m) = (&self.g.product, &self.h.product, &step.gained);
        let error = step.error(&(f - g * h));
        let delta_h = self.over_g(&error, m);
        let delta_g = self.quotient(&(error - g * &delta_h), m);
        [step.corrected(g, &delta_g), step.corrected(h, &delta_h)]
    }

    /// Each inverse u of some v gains `u·(1 - u·v)`.
    fn lift_inverses(&mut self, step: &Step) {
        let (g, h, m) = (&self.g.product, &self.h.product, &step.gained);
        let (u, len) = (&self.reciprocal, g.coeffs().len() - 1);
        let error = step.error(&(Poly::one() - low_terms(u, &h.reversed(), len)));
        self.reciprocal = step.corrected(u, &m.reduce_poly(&low_terms(u, &error, len)));

        let whole = Modulus::new(step.known.value() * m.value());
        let error = step.error(&(Poly::one() - self.remainder(&(&self.s * g), &whole)));
        self.s = step.corrected(&self.s, &self.over_g(&error, m));
    }

    /// `a/g` modulo h and m.
    fn over_g(&self, a: &Poly<Z>, m: &Modulus) -> Poly<Z> {
        self.remainder(&(&self.s * self.remainder(a, m)), m)
    }

    /// The quotient by h modulo m, for an `a` of lower degree than `g·h`.
    fn quotient(&self, a: &Poly<Z>, m: &Modulus) -> Poly<Z> {
        let top = a.coeffs().get(self.h.product.coeffs().len() - 1..).unwrap_or_default();
        let reversed: Poly<Z> = top.iter().rev().map(|c| m.reduce(c)).collect();
        let mut coeffs = low_terms(&reversed, &self.reciprocal, top.len()).into_coeffs();
        coeffs.resize(top.len(), Z::ZERO);
        coeffs.iter().rev().map(|c| m.reduce(c)).collect()
    }

    fn remainder(&self, a: &Poly<Z>, m: &Modulus) -> Poly<Z> {
        let (h, degree) = (&self.h.product, self.h.product.coeffs().len() - 1);
        m.reduce_poly(&(a.truncated(degree) - low_terms(&self.quotient(a, m), h, degree)))
    }
}

impl Step {
    /// The new digits of something that is zero to the known precision.
    fn error(&self, small: &Poly<Z>) -> Poly<Z> {
        small.map_coeffs(|c| self.gained.reduce(&self.known.quotient(c)))
    }

    fn corrected(&self, f: &Poly<Z>, digits: &Poly<Z>) -> Poly<Z> {
        f + digits.scaled(self.known.value())
    }
}

fn low_terms(f: &Poly<Z>, g: &Poly<Z>, len: usize) -> Poly<Z> {
    f.mul_truncated(g, len).expect("both are over Z")
}
