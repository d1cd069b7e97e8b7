//! Brown's algorithm: evaluate the last variable y, find the gcd of the images, and interpolate.
//!
//! An image is known only up to a constant. So each is scaled to the leading coefficient γ(y), the
//! gcd of the two leading coefficients, which that of the true gcd divides. What is interpolated
//! then has coefficients in the domain, and so have its divided differences: every division is
//! exact, unless a point is unlucky and its image has a surplus factor. Such points are finitely
//! many, and a trial division proves the result.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_traits::{GcdDomainOps, Result, RingOps};

use super::points::Points;
use crate::sparse::orders::Lex;
use crate::{MPoly, MPolyRing, Poly, PolyRing};

type Sparse<R> = MPoly<<R as RingOps>::Elem, R, Lex>;
type Dense<R> = Poly<<R as RingOps>::Elem, R>;

/// Terms in the variables before y, highest first, with coefficients that are polynomials in y.
type Split<'a, R> = Vec<(&'a [u32], Dense<R>)>;

/// Each variable starts at its own point, since `x - y` is a likely factor.
const POINT_SPACING: u64 = 11;

pub(super) struct Brown<'a, R: RingOps> {
    ring: &'a MPolyRing<R, Lex>,
    polys: PolyRing<R>,
    points: Points<'a, R>,
    /// The likely degree of the gcd in each variable. It only tells when to try a division.
    degrees: &'a [u32],
}

impl<'a, R: GcdDomainOps> Brown<'a, R> {
    pub(super) fn new(
        ring: &'a MPolyRing<R, Lex>,
        points: Points<'a, R>,
        degrees: &'a [u32],
    ) -> Self {
        Self { ring, polys: PolyRing::new(ring.base().clone()), points, degrees }
    }

    /// A gcd of two polynomials that are not zero and have no variable after `y`, or `None` if the
    /// points run out.
    pub(super) fn gcd(&self, f: &Sparse<R>, g: &Sparse<R>, y: usize) -> Result<Option<Sparse<R>>> {
        let (ring, base, polys) = (self.ring, self.ring.base(), &self.polys);
        if y == 0 {
            return ring.from_dense(&polys.gcd(&f.to_dense(0)?, &g.to_dense(0)?), 0).map(Some);
        }
        let ((f_content, f_lead, f), (g_content, g_lead, g)) =
            (self.primitive(f, y)?, self.primitive(g, y)?);
        let content = ring.from_dense(&polys.gcd(&f_content, &g_content), y)?;
        let gamma = polys.gcd(&f_lead, &g_lead);
        let likely_points = gamma.coeffs().len() + self.degrees[y] as usize;

        // `sum` takes the images so far at the roots of `nodes`.
        let (mut sum, mut nodes) = (ring.zero(), polys.one());
        for point in self.points.run(1 + POINT_SPACING * y as u64) {
            let lead = gamma.eval(&point);
            if base.is_zero(&lead) {
                continue;
            }
            let [f_image, g_image] = [&f, &g].map(|f| f.specialized(y, &point));
            let Some(image) = self.gcd(&f_image, &g_image, y - 1)? else { break };
            if image.is_constant() {
                return Ok(Some(content));
            }
            // Of two images, the one with the higher leading monomial is unlucky.
            match sum.leading_monomial().map(|known| known[..y].cmp(&image.monomial(0)[..y])) {
                Some(Ordering::Less) => continue,
                Some(Ordering::Greater) => (sum, nodes) = (ring.zero(), polys.one()),
                _ => {}
            }
            let Ok(image) = image.scaled(&lead).div_constant(&image.coeffs[0]) else { continue };
            let error = image - sum.specialized(y, &point);
            let Ok(difference) = error.div_constant(&nodes.eval(&point)) else {
                (sum, nodes) = (ring.zero(), polys.one());
                continue;
            };
            sum += difference.try_mul(&ring.from_dense(&nodes, y)?)?;
            nodes *= polys.from_coeffs(vec![base.neg(&point), base.one()]);
            if difference.is_zero() || nodes.degree() == Some(likely_points) {
                let (_, _, candidate) = self.primitive(&sum, y)?;
                if [&f, &g].iter().all(|f| f.exact_quotient(&candidate).is_ok()) {
                    return candidate.try_mul(&content).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// With polynomials in y as the coefficients: the content, and the leading coefficient and the
    /// whole of the primitive part.
    fn primitive(&self, f: &Sparse<R>, y: usize) -> Result<(Dense<R>, Dense<R>, Sparse<R>)> {
        let (polys, mut terms) = (&self.polys, split(f, y));
        let mut content = polys.zero();
        for (_, c) in &terms {
            content = polys.gcd(&content, c);
            if polys.is_one(&content) {
                return Ok((content, terms.swap_remove(0).1, f.clone()));
            }
        }
        for (_, c) in &mut terms {
            *c = polys.div_exact(c, &content)?;
        }
        let primitive = join(self.ring, terms.iter().map(|(monomial, c)| (*monomial, c)));
        Ok((content, terms.swap_remove(0).1, primitive))
    }
}

/// No variable after `y` occurs in `f`, so terms that differ only in y are neighbours.
pub(super) fn split<R: RingOps>(f: &Sparse<R>, y: usize) -> Split<'_, R> {
    let (base, terms) = (f.ring.base(), Vec::from_iter(f.terms()));
    let runs = terms.chunk_by(|a, b| a.0[..y] == b.0[..y]).map(|run| {
        let mut coeffs = vec![base.zero(); run[0].0[y] as usize + 1];
        run.iter().for_each(|&(monomial, c)| coeffs[monomial[y] as usize] = c.clone());
        (&run[0].0[..y], Poly::from_coeffs_in(base.clone(), coeffs))
    });
    runs.collect()
}

/// Undoes [`split`].
pub(super) fn join<'a, R: RingOps>(
    ring: &MPolyRing<R, Lex>,
    terms: impl Iterator<Item = (&'a [u32], &'a Dense<R>)>,
) -> Sparse<R> {
    let (mut sum, mut monomial) = (ring.zero(), vec![0; ring.variable_names().len()]);
    for (head, coefficient) in terms {
        monomial[..head.len()].copy_from_slice(head);
        for (exponent, c) in coefficient.coeffs().iter().enumerate().rev() {
            monomial[head.len()] = exponent as u32;
            sum.push(&monomial, c.clone());
        }
    }
    sum
}
