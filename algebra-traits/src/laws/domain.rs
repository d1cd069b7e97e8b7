use super::ring::{check_operators, check_ring_in};
use super::{Verdict, pairs, require, with_edges};
use crate::{
    Domain, DomainOps, Error, EuclideanDomain, EuclideanDomainOps, GcdDomain, GcdDomainOps, Static,
    Xgcd,
};

/// Checks the laws of an integral domain.
pub fn check_domain<T: Domain>(samples: &[T]) -> Verdict {
    check_operators(samples)?;
    check_domain_in(&Static::new(), samples)
}

/// Checks the laws of a domain with a gcd.
pub fn check_gcd_domain<T: GcdDomain>(samples: &[T]) -> Verdict {
    check_operators(samples)?;
    check_gcd_domain_in(&Static::new(), samples)
}

/// Checks the laws of a Euclidean domain.
pub fn check_euclidean_domain<T: EuclideanDomain>(samples: &[T]) -> Verdict {
    check_operators(samples)?;
    check_euclidean_domain_in(&Static::new(), samples)
}

/// [`check_domain`] for a ring object.
pub fn check_domain_in<R: DomainOps>(ring: &R, samples: &[R::Elem]) -> Verdict {
    check_ring_in(ring, samples)?;
    require(ring.zero() != ring.one(), "0 is not 1", ring)?;
    for (a, b) in pairs(&with_edges(ring, samples)).filter(|(_, b)| !ring.is_zero(b)) {
        let product = ring.mul(a, b);
        require(ring.is_zero(&product) == ring.is_zero(a), "there are no zero divisors", (a, b))?;
        require(ring.div_exact(&product, b).as_ref() == Ok(a), "(a·b) / b = a", (a, b))?;
    }
    Ok(())
}

/// [`check_gcd_domain`] for a ring object.
pub fn check_gcd_domain_in<R: GcdDomainOps>(ring: &R, samples: &[R::Elem]) -> Verdict {
    check_domain_in(ring, samples)?;
    check_gcds(ring, samples)
}

fn check_gcds<R: GcdDomainOps>(ring: &R, samples: &[R::Elem]) -> Verdict {
    let samples = with_edges(ring, samples);
    for a in &samples {
        let (unit, normal) = (ring.normalizer(a), ring.normalized(a));
        require(ring.inverse(&unit).is_some(), "the normalizer is a unit", a)?;
        require(normal == ring.mul(a, &unit), "`normalized` multiplies by the normalizer", a)?;
        require(ring.is_one(&ring.normalizer(&normal)), "a normal element stays as it is", a)?;
        require(ring.gcd(a, &ring.zero()) == normal, "gcd(a, 0) is a, normalized", a)?;
    }
    for ((a, b), c) in pairs(&samples).zip(samples.iter().rev().cycle().step_by(2)) {
        if ring.inverse(b).is_some() {
            let same = ring.normalized(&ring.mul(a, b)) == ring.normalized(a);
            require(same, "unit multiples have one normal form", (a, b))?;
        }
        let gcd = ring.gcd(a, b);
        let divides = |n: &R::Elem| ring.is_zero(n) || ring.div_exact(n, &gcd).is_ok();
        require(divides(a) && divides(b), "gcd(a, b) divides a and b", (a, b))?;
        let scaled = ring.gcd(&ring.mul(a, c), &ring.mul(b, c));
        let greatest = scaled == ring.normalized(&ring.mul(&gcd, c));
        require(greatest, "gcd(a·c, b·c) = gcd(a, b)·c, normalized", (a, b, c))?;
    }
    Ok(())
}

/// [`check_euclidean_domain`] for a ring object.
pub fn check_euclidean_domain_in<R: EuclideanDomainOps>(ring: &R, samples: &[R::Elem]) -> Verdict {
    check_domain_in(ring, samples)?;
    for (a, b) in pairs(&with_edges(ring, samples)) {
        match ring.div_rem(a, b) {
            Ok((q, r)) => {
                require(ring.add(&ring.mul(&q, b), &r) == *a, "a = q·b + r", (a, b))?;
                require(ring.cmp_size(&r, b).is_lt(), "r is smaller than b", (a, b))?;
            }
            Err(error) => {
                let by_zero = ring.is_zero(b) && error == Error::DivisionByZero;
                require(by_zero, "only a division by zero fails", (a, b))?;
            }
        }
    }
    // These come last, since a gcd may never end if remainders do not shrink.
    for (a, b) in pairs(samples) {
        let Xgcd { gcd, s, t } = ring.xgcd(a, b);
        let combined = ring.add(&ring.mul(&s, a), &ring.mul(&t, b));
        require(gcd == combined && gcd == ring.gcd(a, b), "gcd(a, b) = s·a + t·b", (a, b))?;
    }
    check_gcds(ring, samples)
}
