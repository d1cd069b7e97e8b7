//! Buchberger's algorithm, as the reference, and for cofactors.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{MPoly, MPolyRing, MonomialOrder};
use frobenius_traits::{Error, FieldOps, Result, RingOps};

use super::exponents::{degree, quotient};
use super::options::{Options, Progress, Stage};
use super::pairs::Pairs;

/// A reduced Gröbner basis, and how the generators make it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasisWithCofactors<P> {
    /// What [`groebner`](super::groebner) gives.
    pub basis: Vec<P>,
    /// `basis[i]` is `Σ cofactors[i][j]·generators[j]`.
    pub cofactors: Vec<Vec<P>>,
}

/// A polynomial, followed by its cofactors if they are wanted. Each step acts on all alike.
type Tracked<R, O> = Vec<MPoly<<R as RingOps>::Elem, R, O>>;

/// Adds the remainders of S-polynomials until all are zero, the pair of least sugar degree first.
pub(super) fn buchberger<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
    with_cofactors: bool,
    options: &Options<'_>,
) -> Result<BasisWithCofactors<MPoly<R::Elem, R, O>>> {
    let mut pairs = Pairs::new(ring.variable_names().len());
    let mut found: Vec<Tracked<R, O>> = Vec::new();
    let mut inputs = generators.iter().enumerate();
    loop {
        let (f, sugar) = if let Some((index, generator)) = inputs.next() {
            let count = if with_cofactors { generators.len() } else { 0 };
            let mut f = vec![generator.clone()];
            f.extend((0..count).map(|j| if j == index { ring.one() } else { ring.zero() }));
            (f, generator.total_degree().unwrap_or(0))
        } else if let Some(position) = next_pair(&pairs, ring.order()) {
            let pair = pairs.take(position);
            let multiple: Vec<u32> = pairs.lcm(&pair).collect();
            let mut s = vec![ring.zero(); found[0].len()];
            for (member, sign) in pair.members.into_iter().zip([1, -1]) {
                let factor: Vec<u32> = quotient(&multiple, pairs.lead(member)).collect();
                let term = ring.from_terms([(factor, ring.base().from_i64(sign))])?;
                subtract_multiple(&mut s, &term, &found[member])?;
            }
            (s, pair.degree)
        } else {
            break;
        };
        let (basis, pending) = (pairs.active().len(), pairs.pending().len());
        options.report(Progress::new(Stage::Reducing, sugar, basis, pending))?;
        // The oldest divisors come first, retired ones too: in lex, the later ones have swollen tails.
        let f = remainder(f, found.iter().collect())?;
        if let Some((lead, c)) = f[0].leading_term() {
            pairs.insert(lead, sugar.saturating_sub(degree(lead)));
            let inverse = ring.base().inverse(c).ok_or(Error::DivisionByZero)?;
            found.push(f.iter().map(|part| part.scaled(&inverse)).collect());
        }
    }

    // Only a smaller leading monomial can divide a term.
    let mut minimal: Vec<usize> = pairs.active().collect();
    minimal.sort_by(|&i, &j| ring.order().compare(pairs.lead(i), pairs.lead(j)));
    let mut reduced: Vec<Tracked<R, O>> = Vec::new();
    for index in minimal {
        reduced.push(remainder(core::mem::take(&mut found[index]), reduced.iter().collect())?);
    }
    let (basis, cofactors) = reduced.into_iter().map(|mut f| (f.remove(0), f)).unzip();
    Ok(BasisWithCofactors { basis, cofactors })
}

fn next_pair(pairs: &Pairs, order: &impl MonomialOrder) -> Option<usize> {
    let least = pairs.pending().iter().map(|pair| pair.degree).min()?;
    let lowest = pairs.pending().iter().enumerate().filter(|(_, pair)| pair.degree == least);
    let multiples = lowest.map(|(position, pair)| (position, Vec::from_iter(pairs.lcm(pair))));
    multiples.min_by(|(_, a), (_, b)| order.compare(a, b)).map(|(position, _)| position)
}

fn remainder<R: FieldOps, O: MonomialOrder>(
    mut f: Tracked<R, O>,
    divisors: Vec<&Tracked<R, O>>,
) -> Result<Tracked<R, O>> {
    let division = f[0].divide(&Vec::from_iter(divisors.iter().map(|g| g[0].clone())))?;
    f[0] = division.remainder;
    if !f[0].is_zero() {
        for (quotient, g) in division.quotients.iter().zip(divisors) {
            subtract_multiple(&mut f[1..], quotient, &g[1..])?;
        }
    }
    Ok(f)
}

fn subtract_multiple<R: FieldOps, O: MonomialOrder>(
    f: &mut [MPoly<R::Elem, R, O>],
    factor: &MPoly<R::Elem, R, O>,
    g: &[MPoly<R::Elem, R, O>],
) -> Result<()> {
    for (f, g) in f.iter_mut().zip(g) {
        *f -= factor.try_mul(g)?;
    }
    Ok(())
}
