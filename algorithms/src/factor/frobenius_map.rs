//! Powers of the Frobenius map of `GF(q)[x]/(f)`.
//!
//! The map `a ↦ a^q` fixes the constants, so it takes `a(x)` to `a(x^q)`. Once the image of x is
//! known, any power of the map is one modular composition, however large the exponent. This is
//! the polynomial representation of the Frobenius map, of von zur Gathen and Shoup.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_polys::{Composer, QuotientRing};
use frobenius_traits::{FiniteFieldOps, Result, Ring, RingOps, limbs};

use super::common::Dense;

/// The number of elements.
pub(super) fn field_size<R: FiniteFieldOps>(field: &R) -> Z {
    Z::from_limbs(field.characteristic()).pow(field.degree() as u64)
}

/// A q so small that reducing `a(x^q)` beats squaring and multiplying.
fn tiny(q: &[u64]) -> Option<usize> {
    limbs::to_u64(q).filter(|&q| q <= 7).map(|q| q as usize)
}

/// About how many products a q-th power costs.
fn powering_cost(q: &[u64]) -> usize {
    let ones: usize = q.iter().map(|limb| limb.count_ones() as usize).sum();
    tiny(q).map_or(limbs::bit_len(q) + ones - 2, |q| q / 2)
}

/// The products in each of `uses` Brent–Kung compositions. The last term is the matrix product.
fn composition_cost<R: FiniteFieldOps>(ring: &QuotientRing<R>, uses: usize) -> usize {
    let n = ring.degree();
    1 + (n / uses.max(1)).isqrt() + n / 160
}

/// Whether a p-th power is cheaper as a composition with `x^p`, its set-up included.
fn composing_pays<R: FiniteFieldOps>(ring: &QuotientRing<R>) -> bool {
    let field = ring.modulus().base();
    field.degree() > 1
        && powering_cost(field.characteristic()) > 2 * composition_cost(ring, field.degree() - 1)
}

/// Visits `x^p, x^(p²), … x^(p^count)`. The p-th power of `a(x)` is also `ā(x^p)`, where ā has the
/// p-th powers of the coefficients.
pub(super) fn each_conjugate<R: FiniteFieldOps>(
    ring: &QuotientRing<R>,
    count: usize,
    mut visit: impl FnMut(&Dense<R>),
) -> Result<()> {
    let (field, mut power, mut composer) = (ring.modulus().base(), ring.x(), None);
    for i in 0..count {
        if i == 1 && composing_pays(ring) {
            composer = Some(ring.composer(&power, count - 1)?);
        }
        power = match &composer {
            Some(map) => {
                map.compose(&power.map_coeffs_in(field.clone(), |c| field.frobenius(c)))?
            }
            None => ring.pow_limbs(&power, field.characteristic()),
        };
        visit(&power);
    }
    Ok(())
}

/// The map `a ↦ a^(q^steps)`.
#[derive(Clone)]
pub(super) struct FrobeniusMap<R: FiniteFieldOps> {
    pub(super) ring: QuotientRing<R>,
    /// The image of x.
    pub(super) image: Dense<R>,
    steps: usize,
    q: Vec<u64>,
}

/// A [`FrobeniusMap`] that is ready to apply, in the cheaper way.
pub(super) enum Prepared<R: FiniteFieldOps> {
    Powering(FrobeniusMap<R>),
    Composition(Composer<R>),
}

impl<R: FiniteFieldOps> FrobeniusMap<R> {
    /// The q-th power modulo `f`, in O(log q) products.
    pub(super) fn new(f: &Dense<R>) -> Result<Self> {
        let (ring, q) = (QuotientRing::new(f.clone())?, field_size(f.base()).magnitude_limbs());
        let mut image = ring.x();
        if composing_pays(&ring) {
            each_conjugate(&ring, f.base().degree(), |power| image.clone_from(power))?;
        } else {
            image = ring.pow_limbs(&image, &q);
        }
        Ok(Self { image, ring, steps: 1, q })
    }

    /// The same map modulo a divisor of the modulus.
    pub(super) fn modulo(&self, divisor: &Dense<R>) -> Result<Self> {
        if divisor == self.ring.modulus() {
            return Ok(self.clone());
        }
        let ring = QuotientRing::new(divisor.clone())?;
        Ok(Self { image: &self.image % divisor, ring, steps: self.steps, q: self.q.clone() })
    }

    /// The power of `steps` steps, given where it takes x.
    pub(super) fn with_image(&self, steps: usize, image: Dense<R>) -> Self {
        Self { ring: self.ring.clone(), image, steps, q: self.q.clone() }
    }

    /// About how many products in the ring each of `uses` applications costs.
    pub(super) fn cost(&self, uses: usize) -> usize {
        self.steps.saturating_mul(powering_cost(&self.q)).min(composition_cost(&self.ring, uses))
    }

    /// `a^q`.
    fn raise(&self, a: &Dense<R>) -> Result<Dense<R>> {
        let Some(q) = tiny(&self.q) else { return Ok(self.ring.pow_limbs(a, &self.q)) };
        let mut spread = vec![a.base().zero(); q * a.coeffs().len()];
        for (i, c) in a.coeffs().iter().enumerate() {
            spread[q * i].clone_from(c);
        }
        self.ring.reduce(&a.ring().from_coeffs(spread))
    }

    pub(super) fn prepare(&self, uses: usize) -> Result<Prepared<R>> {
        if self.cost(uses) < composition_cost(&self.ring, uses) {
            return Ok(Prepared::Powering(self.clone()));
        }
        Ok(Prepared::Composition(self.ring.composer(&self.image, uses)?))
    }

    /// Where `count > 0` applications take x, in O(log count) compositions.
    pub(super) fn iterated(&self, count: usize) -> Result<Dense<R>> {
        Ok(self.by_doubling(count, None)?.0)
    }

    /// The sum of `a` and its next `count - 1` images, in O(log count) compositions.
    pub(super) fn trace(&self, a: &Dense<R>, count: usize) -> Result<Dense<R>> {
        Ok(self.by_doubling(count, Some(a))?.1)
    }

    /// The k-th power of the map doubles both the image of x and the trace after k steps.
    fn by_doubling(&self, count: usize, a: Option<&Dense<R>>) -> Result<(Dense<R>, Dense<R>)> {
        let (mut power, uses) = (self.clone(), 1 + usize::from(a.is_some()));
        let (mut trace, mut single) = (a.cloned(), None);
        for bit in limbs::bits(&[count as u64]).skip(1) {
            let map = power.prepare(uses)?;
            if let Some(trace) = &mut trace {
                *trace += map.apply(trace)?;
            }
            power = self.with_image(2 * power.steps, map.apply(&power.image)?);
            if bit {
                let new = || self.prepare(uses * (count.count_ones() as usize - 1));
                let map = single.take().map_or_else(new, Ok)?;
                if let (Some(trace), Some(a)) = (&mut trace, a) {
                    *trace = map.apply(trace)? + a;
                }
                power = self.with_image(power.steps + self.steps, map.apply(&power.image)?);
                single = Some(map);
            }
        }
        Ok((power.image, trace.unwrap_or_else(|| self.ring.zero())))
    }
}

impl<R: FiniteFieldOps> Prepared<R> {
    pub(super) fn apply(&self, a: &Dense<R>) -> Result<Dense<R>> {
        match self {
            Self::Powering(map) => (0..map.steps).try_fold(a.clone(), |a, _| map.raise(&a)),
            Self::Composition(composer) => composer.compose(a),
        }
    }
}
