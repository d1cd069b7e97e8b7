//! The number of points over an extension of a finite field.

use alloc::vec::Vec;

use frobenius_algorithms::{DynExt, galois};
use frobenius_integers::Z;
use frobenius_polys::{MPolyRing, MonomialOrder, Order};
use frobenius_traits::{Error, FiniteFieldOps, One, Result, Ring, RingOps, Zero, seeded_rng};

use super::finite::{
    Search, field_size, may_have_points, order_of, power, split_part, with_low_exponents,
};
use super::sweep::Partial;
use super::{MAX_POINTS, TOO_MANY_POINTS, Variety};
use crate::rings::{Sparse, fresh_names, moved, reordered, support};
use crate::{Options, groebner_with};

/// The most points that one group of equations counts one by one.
const MAX_COUNTED: u64 = 1 << 26;

/// The highest degree of an extension.
const MAX_DEGREE: usize = 1 << 14;

/// Past this degree the search for a modulus is long, so all that needs none comes first. The
/// extension then has more elements than any exponent counts.
const QUICK_DEGREE: usize = 32;

impl<E: Clone, R: FiniteFieldOps<Elem = E>, O: MonomialOrder> Variety<E, R, O> {
    /// The number of points with coordinates in the extension of this degree. The degree 1 is the
    /// field itself.
    ///
    /// Linear equations, variables that do not occur, and groups of equations that share no
    /// variable just multiply the count. Each group is searched as by [`points`](Self::points).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for the degree 0. [`Error::LimitExceeded`] above the degree 2^14,
    /// if the extension's size, to the power of a group's dimension, passes 2^20, or if a group
    /// has more than 2^26 points.
    pub fn count_points(&self, degree: usize) -> Result<Z> {
        let (ring, field) = (reordered(&self.ring, Order::Grevlex)?, self.ring.base());
        if degree == 0 {
            return Err(Error::invalid_argument("an extension has a positive degree"));
        } else if degree > MAX_DEGREE {
            return Err(Error::limit_exceeded("the degree of the extension", MAX_DEGREE as u64));
        }

        let (linear, others): (Vec<_>, Vec<_>) =
            moved(&self.equations, &ring)?.into_iter().partition(|f| f.total_degree() <= Some(1));
        let linear = groebner_with(&ring, &linear, &self.options)?;
        let mut others = others.iter().map(|f| f.remainder(&linear)).collect::<Result<Vec<_>>>()?;
        others.retain(|f| !f.is_zero());
        if linear.iter().chain(&others).any(Sparse::is_constant) {
            return Ok(Z::zero());
        }

        let (mut parts, mut free) = (Vec::new(), ring.variable_names().len() - linear.len());
        for (variables, equations) in groups(others) {
            free -= variables.len();
            let names = variables.iter().map(|&i| &ring.variable_names()[i]);
            let part = MPolyRing::new(field.clone(), names, Order::Grevlex)?;
            parts.push((moved(&equations, &part)?, part));
        }
        let size = order_of(field).pow(degree as u64);
        if degree > QUICK_DEGREE && !all_may_have_points(&parts, &size, &self.options)? {
            return Ok(Z::zero());
        }

        let extension = if degree > 1 && !parts.is_empty() {
            let modulus = galois::random_irreducible_in(field, degree, &mut seeded_rng(0))?;
            Some(DynExt::new_unchecked(&fresh_names(&ring, 1)[0], &modulus)?)
        } else {
            None
        };
        let mut count = Z::one();
        for (equations, part) in &parts {
            count *= Z::from(match &extension {
                None => count_in(part, equations, &self.options)?,
                Some(extension) => count_over(extension, part, equations, &self.options)?,
            });
            if count.is_zero() {
                return Ok(count);
            }
        }
        Ok(count * size.pow(free as u64))
    }

    /// Refuses a product of varieties that has too many points to list, from the count of each.
    pub(super) fn check_product(&self) -> Result<()> {
        let ring = reordered(&self.ring, Order::Grevlex)?;
        let mut curved = moved(&self.equations, &ring)?;
        curved.retain(|f| f.total_degree() > Some(1));
        let bezout = curved.iter().filter_map(Sparse::total_degree).fold(1, u64::saturating_mul);
        let occurs = |i| self.equations.iter().any(|f| f.degree_in(i) > Some(0));
        let absent = (0..ring.variable_names().len()).filter(|&i| !occurs(i)).count();
        let expected = bezout.saturating_mul(power(field_size(ring.base()), absent));
        let parts = groups(curved).len();
        if expected <= MAX_POINTS as u64 || parts == 0 || parts + absent < 2 {
            return Ok(());
        }
        match self.count_points(1) {
            Ok(count) if count > Z::from(MAX_POINTS) => Err(TOO_MANY_POINTS),
            // A search of the whole may find that a large group does not matter.
            Ok(_) | Err(Error::LimitExceeded { .. }) => Ok(()),
            Err(error) => Err(error),
        }
    }
}

/// One group with no points settles the count, even if another is too large.
fn all_may_have_points<R: FiniteFieldOps>(
    parts: &[(Vec<Sparse<R>>, MPolyRing<R>)],
    size: &Z,
    options: &Options<'_>,
) -> Result<bool> {
    let mut verdict = Ok(true);
    for (equations, ring) in parts {
        match may_have_points(ring, equations, size, options) {
            Ok(true) => {}
            refusal @ Err(Error::LimitExceeded { .. }) => verdict = refusal,
            settled => return settled,
        }
    }
    verdict
}

fn count_over<R: FiniteFieldOps>(
    extension: &DynExt<R>,
    ring: &MPolyRing<R>,
    equations: &[Sparse<R>],
    options: &Options<'_>,
) -> Result<u64> {
    let ring = MPolyRing::new(extension.clone(), ring.variable_names(), Order::Grevlex)?;
    let embed =
        |c: &R::Elem| extension.element(core::slice::from_ref(c)).expect("c is in the ground");
    let equations = equations.iter().map(|f| f.map_coeffs_in(&ring, embed));
    count_in(&ring, &equations.collect::<Result<Vec<_>>>()?, options)
}

fn count_in<R: FiniteFieldOps>(
    ring: &MPolyRing<R>,
    equations: &[Sparse<R>],
    options: &Options<'_>,
) -> Result<u64> {
    if let ([f], [_]) = (equations, ring.variable_names())
        && let f = with_low_exponents(f)?.to_dense(0)?
        && !f.is_constant()
    {
        return Ok(split_part(&f, &order_of(ring.base()))?.coeffs().len() as u64 - 1);
    }
    let mut count = 0;
    let mut visit = |_: &Partial<R>| {
        count += 1;
        let too_many = Error::limit_exceeded("the number of points to count", MAX_COUNTED);
        if count > MAX_COUNTED { Err(too_many) } else { Ok(()) }
    };
    Search::run(ring, equations, &mut visit, options)?;
    Ok(count)
}

/// The least groups that share no variable, each with its variables.
fn groups<R: RingOps>(equations: Vec<Sparse<R>>) -> Vec<(Vec<usize>, Vec<Sparse<R>>)> {
    let mut groups: Vec<(Vec<usize>, Vec<Sparse<R>>)> = Vec::new();
    for f in equations {
        let mut variables = Vec::from_iter(f.terms().flat_map(|(monomial, _)| support(monomial)));
        let touched =
            groups.extract_if(.., |(known, _)| known.iter().any(|i| variables.contains(i)));
        let (known, members): (Vec<_>, Vec<_>) = touched.unzip();
        variables.extend(known.into_iter().flatten());
        variables.sort_unstable();
        variables.dedup();
        groups.push((variables, members.into_iter().flatten().chain([f]).collect()));
    }
    groups
}
