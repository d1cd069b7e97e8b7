//! Square-free decomposition, by Yun's algorithm.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{Error, FiniteFieldOps, GcdDomainOps, Result, RingOps, limbs};

use super::common::{Dense, compare, degree};
use super::factorization::Factorization;
use crate::sort::sort_by;

/// `f` as a constant times `Π aᵢ^i`, with the `aᵢ` square-free and coprime, by ascending i.
///
/// It works over any field and over the integers. Yun's algorithm takes O(1) gcds of the size of
/// `f`. In characteristic p it sees multiplicities only modulo p; what it leaves is a p-th power,
/// whose root is decomposed in turn.
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::NoPthRoot`] over a ring that is not perfect.
#[doc(alias = "Yun")]
pub fn squarefree<R: GcdDomainOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    let (base, primitive) = (f.base(), f.primitive_part());
    let (lead, primitive_lead) =
        f.leading_coeff().zip(primitive.leading_coeff()).ok_or(Error::FactorOfZero)?;
    let unit = base.div_exact(lead, primitive_lead)?;
    Ok(Factorization::new(base.clone(), unit, decompose(&f.ring(), &primitive)?))
}

/// Factors `f`, given a way to `split` a monic, square-free polynomial of degree 2 or more.
pub(super) fn by_squarefree_parts<R: FiniteFieldOps>(
    f: &Dense<R>,
    split: fn(&Dense<R>) -> Result<Vec<Dense<R>>>,
) -> Result<Factorization<R::Elem, R>> {
    let (parts, mut factors) = (squarefree(f)?, Vec::new());
    for (part, multiplicity) in parts.iter() {
        let found = if degree(part) == 1 { vec![part.clone()] } else { split(part)? };
        for factor in found {
            factors.push((factor, multiplicity));
        }
    }
    sort_by(&mut factors, |(f, _), (g, _)| compare(f, g));
    Ok(Factorization::new(f.base().clone(), parts.unit().clone(), factors))
}

/// Square-free parts that are not constant, with their multiplicities, which ascend.
type Parts<R> = Vec<(Dense<R>, usize)>;

fn decompose<R: GcdDomainOps>(ring: &PolyRing<R>, f: &Dense<R>) -> Result<Parts<R>> {
    let mut parts = yun(ring, f)?;
    let found: usize = parts.iter().map(|(a, i)| i * degree(a)).sum();
    if found == degree(f) {
        return Ok(parts);
    }
    // Some multiplicity is at least p, so p is at most the degree.
    let p = limbs::to_u64(ring.characteristic()).ok_or(Error::NoPthRoot)? as usize;
    let mut power = f.clone();
    for (a, i) in &parts {
        power = ring.div_exact(&power, &ring.pow(a, *i as u64))?;
    }
    let root = ring.pth_root(&power).ok_or(Error::NoPthRoot)?;

    // A factor of multiplicity p·j + i, with i < p, lies both in part i, and in part j of the root.
    let count = parts.len();
    for (mut b, j) in decompose(ring, &root)? {
        let start = parts.len();
        for index in 0..count {
            let (a, i) = &mut parts[index];
            let (common, multiplicity) = (ring.gcd(a, &b), p * j + *i);
            (*a, b) = (ring.div_exact(a, &common)?, ring.div_exact(&b, &common)?);
            parts.push((common, multiplicity));
        }
        parts.insert(start, (b, p * j));
    }
    parts.retain(|(a, _)| !a.is_constant());
    Ok(parts)
}

/// Throughout, `b = Π aₖ` and `c = Σ (k - i + 1)·aₖ′·b/aₖ` over the parts k that are left, so
/// `c - b′` has lost just the term of part i, and that part is its gcd with b.
fn yun<R: GcdDomainOps>(ring: &PolyRing<R>, f: &Dense<R>) -> Result<Parts<R>> {
    let (mut b, mut d, mut parts) = (f.clone(), f.derivative(), Parts::new());
    for i in 0.. {
        if b.is_constant() {
            break;
        }
        let a = ring.gcd(&b, &d);
        b = ring.div_exact(&b, &a)?;
        d = ring.div_exact(&d, &a)? - b.derivative();
        if i > 0 && !a.is_constant() {
            parts.push((a, i));
        }
    }
    Ok(parts)
}
