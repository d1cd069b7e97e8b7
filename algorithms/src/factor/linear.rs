//! Finding roots in GF(p^k), by Berlekamp's trace algorithm and power residues.
//!
//! With the conjugates `x^(p^i)` modulo f at hand, the trace `t = Σ (βx)^(p^i)` is a linear
//! combination of them, and its value at each root lies in GF(p). For a smooth divisor m of `p - 1`,
//! the values of `(t + δ)^((p - 1)/m)` are m-th roots of unity. So one power sorts the roots into m
//! classes, which gcds take apart, a prime of m at a time (Moenck). No exponent is longer than p.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use frobenius_integers::Z;
use frobenius_kernels::heavy;
use frobenius_polys::QuotientRing;
use frobenius_traits::{
    FiniteFieldOps, GcdDomainOps, Result, Ring, RingOps, Rng, limbs, plain, seeded_rng,
};

use super::common::{Dense, MAX_ROUNDS, TOO_MANY_ROUNDS, degree};
use super::frobenius_map::each_conjugate;

/// The conjugates have at most this many coordinates over GF(p) in all.
const MAX_TABLE_LEN: usize = 1 << 26;

/// The primes of m. A prime ℓ takes `ℓ - 1` gcds.
const SMALL_PRIMES: [u64; 4] = [2, 3, 5, 7];

/// Whether [`roots`] takes `f`.
pub(super) fn fits<R: FiniteFieldOps>(f: &Dense<R>) -> bool {
    let k = f.base().degree();
    k == 1 || k.saturating_mul(k).saturating_mul(degree(f)) <= MAX_TABLE_LEN
}

/// The distinct roots of an `f` that is not constant, in no order.
pub(super) fn roots<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Vec<R::Elem>> {
    let (field, ring) = (f.base(), QuotientRing::new(f.clone())?);
    let (residues, x) = (PowerResidues::new(field, degree(f))?, ring.x());
    let (mut traces, mut found) = (Traces::new(&ring, field.degree() - 1)?, Vec::new());
    let parts = if is_odd_prime_field(field) {
        // The power that sorts the roots is most of the way to `x^p`.
        let (primes, order) = residues.primes_for(degree(f));
        let symbol = ring.pow_limbs(&x, &residues.exponent(order));
        let linear = f.ring().gcd(f, &(ring.mul(&ring.pow(&symbol, order), &x) - x));
        residues.classes(linear, symbol, primes)?
    } else {
        let last = &traces.conjugates[field.degree() - 1];
        vec![f.ring().gcd(f, &(ring.pow_limbs(last, field.characteristic()) - x))]
    };
    split(&residues, &mut traces, parts, &mut found, &mut seeded_rng(0))?;
    Ok(found)
}

fn is_odd_prime_field<R: FiniteFieldOps>(field: &R) -> bool {
    field.degree() == 1 && field.characteristic() != [2]
}

/// Finds the roots of `parts`: monic products of distinct linear factors of the traces' modulus.
fn split<R: FiniteFieldOps>(
    residues: &PowerResidues<R>,
    traces: &mut Traces<R>,
    parts: Vec<Dense<R>>,
    found: &mut Vec<R::Elem>,
    rng: &mut impl Rng,
) -> Result<()> {
    let (field, mut pending) = (&residues.field, Vec::from_iter(parts.into_iter().map(|g| (g, 0))));
    while let Some((g, round)) = pending.pop() {
        if let Some(roots) = by_formula(&g) {
            found.extend(roots);
        } else if round == MAX_ROUNDS as usize {
            return Err(TOO_MANY_ROUNDS);
        } else if traces.len > 16 * degree(&g).max(8) {
            // New conjugates now cost less than reducing the long traces for each later part.
            let mut short = Traces::new(&QuotientRing::new(g.clone())?, field.degree() - 1)?;
            split(residues, &mut short, vec![g], found, rng)?;
        } else {
            let (primes, order) = residues.primes_for(degree(&g));
            let symbol = power(traces.get(round, rng), &residues.exponent(order), &g)?;
            pending
                .extend(residues.classes(g, symbol, primes)?.into_iter().map(|g| (g, round + 1)));
        }
    }
    Ok(())
}

/// The highest degree that [`by_formula`] takes.
fn formula_degree<R: FiniteFieldOps>(field: &R) -> usize {
    1 + usize::from(is_odd_prime_field(field))
}

/// The roots of a monic `g` that splits, if its degree is low enough.
fn by_formula<R: FiniteFieldOps>(g: &Dense<R>) -> Option<Vec<R::Elem>> {
    let field = g.base();
    match g.coeffs() {
        [_] => Some(Vec::new()),
        [c, _] => Some(vec![field.neg(c)]),
        [c, b, _] if formula_degree(field) == 2 => {
            let mean = field.mul(b, &field.inverse(&field.from_i64(-2))?);
            let radius = field.sqrt(&field.sub(&field.square(&mean), c))?;
            Some(vec![field.add(&mean, &radius), field.sub(&mean, &radius)])
        }
        _ => None,
    }
}

/// `a^exponent` modulo `g`.
fn power<R: FiniteFieldOps>(a: &Dense<R>, exponent: &[u64], g: &Dense<R>) -> Result<Dense<R>> {
    let a = a % g;
    Ok(if exponent == [1] { a } else { QuotientRing::new(g.clone())?.pow_limbs(&a, exponent) })
}

/// Random polynomials whose values at the roots of a modulus lie in GF(p).
struct Traces<R: FiniteFieldOps> {
    /// The degree of the modulus.
    len: usize,
    /// `x, x^p, … x^(p^(k-1))`.
    conjugates: Vec<Dense<R>>,
    /// One for each round, which all parts share.
    drawn: Vec<Dense<R>>,
}

impl<R: FiniteFieldOps> Traces<R> {
    fn new(ring: &QuotientRing<R>, steps: usize) -> Result<Self> {
        let mut conjugates = vec![ring.x()];
        each_conjugate(ring, steps, |power| conjugates.push(power.clone()))?;
        Ok(Self { len: ring.degree(), conjugates, drawn: Vec::new() })
    }

    fn get(&mut self, round: usize, rng: &mut impl Rng) -> &Dense<R> {
        let (polys, field) = (self.conjugates[0].ring(), self.conjugates[0].base());
        while self.drawn.len() <= round {
            let (mut sum, mut beta) = (vec![field.zero(); self.len], field.random(rng));
            sum[0] = field.from_limbs(&[rng.next_u64()]);
            for conjugate in &self.conjugates {
                heavy::add_scaled(field, &mut sum, &beta, conjugate.coeffs());
                beta = field.frobenius(&beta);
            }
            self.drawn.push(polys.from_coeffs(sum));
        }
        &self.drawn[round]
    }
}

/// The m-th power residue symbol of GF(p). In GF(2), the values 1 and 0 stand for its two classes.
struct PowerResidues<R: FiniteFieldOps> {
    field: R,
    /// The primes of the largest m, ascending, and a root of unity of that order.
    primes: Vec<u64>,
    root: R::Elem,
}

impl<R: FiniteFieldOps> PowerResidues<R> {
    /// For polynomials of up to this degree.
    fn new(field: &R, degree: usize) -> Result<Self> {
        let (p, mut order) = (field.characteristic(), 1);
        let mut this = Self { field: field.clone(), primes: vec![], root: field.one() };
        if p == [2] {
            return Ok(Self { primes: vec![2], ..this });
        }
        for l in SMALL_PRIMES {
            while !Self::suffices(order, degree) && limbs::rem(p, order * l) == 1 {
                this.primes.push(l);
                order *= l;
            }
        }
        let exponent = this.exponent(order);
        this.root = (2..32 * MAX_ROUNDS)
            .map(|i| field.pow_limbs(&field.from_limbs(&[i]), &exponent))
            .find(|root| plain::has_order(field, root, order))
            .ok_or(TOO_MANY_ROUNDS)?;
        Ok(this)
    }

    /// With so many classes, most hold one root at most.
    fn suffices(order: u64, degree: usize) -> bool {
        order >= 4 * degree as u64
    }

    /// The primes of the m for this degree, and m.
    fn primes_for(&self, degree: usize) -> (&[u64], u64) {
        let (mut count, mut order) = (0, 1);
        while count < self.primes.len() && !Self::suffices(order, degree) {
            (count, order) = (count + 1, order * self.primes[count]);
        }
        (&self.primes[..count], order)
    }

    /// `(p - 1)/m`, which for a divisor `m > 1` is `⌊p/m⌋`.
    fn exponent(&self, order: u64) -> Vec<u64> {
        (Z::from_limbs(self.field.characteristic()) / Z::from(order)).magnitude_limbs()
    }

    /// Splits `g` by the value of `symbol` at each root. A root where that is zero joins the last
    /// class.
    fn classes(&self, g: Dense<R>, symbol: Dense<R>, primes: &[u64]) -> Result<Vec<Dense<R>>> {
        let (field, polys, mut order) = (&self.field, g.ring(), primes.iter().product::<u64>());
        if order == 2 {
            let part = polys.gcd(&g, &(symbol - polys.one()));
            return Ok(if part.is_constant() { vec![g] } else { vec![g / &part, part] });
        }
        let mut root = field.pow(&self.root, self.primes[primes.len()..].iter().product());
        // The symbol of each part is an `order`-th root of unity at its roots.
        let (mut parts, mut done) = (vec![(g, symbol)], Vec::new());
        for &l in primes {
            let (step, back) = (field.pow(&root, order / l), field.pow(&root, order - 1));
            (root, order) = (field.pow(&root, l), order / l);
            for (mut g, symbol) in take(&mut parts) {
                if degree(&g) <= formula_degree(field) {
                    done.push(g);
                    continue;
                }
                let symbol = symbol % &g;
                let class = power(&symbol, &[order], &g)?;
                for j in 0..l - 1 {
                    let part = polys.gcd(&g, &(&class - polys.constant(field.pow(&step, j))));
                    if !part.is_constant() {
                        g /= &part;
                        parts.push((part, symbol.scaled(&field.pow(&back, j))));
                    }
                }
                parts.push((g, symbol.scaled(&field.pow(&back, l - 1))));
            }
        }
        done.extend(parts.into_iter().map(|(g, _)| g));
        Ok(done)
    }
}
