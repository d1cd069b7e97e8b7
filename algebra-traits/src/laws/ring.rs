use super::{Verdict, hooks, pairs, require, with_edges};
use crate::{Error, Ring, RingOps, Static, limbs, plain};

/// Checks the laws of a commutative ring, and that the operators and slice hooks agree with them.
pub fn check_ring<T: Ring>(samples: &[T]) -> Verdict {
    check_operators(samples)?;
    check_ring_in(&Static::new(), samples)
}

/// Each operator has up to three spellings, and a type may implement them apart.
pub(super) fn check_operators<T: Ring>(samples: &[T]) -> Verdict {
    for (a, b) in pairs(samples) {
        let mut assigned = [a.clone(), a.clone(), a.clone()];
        assigned[0] += b.clone();
        assigned[1] -= b.clone();
        assigned[2] *= b.clone();
        let by_value = [a.clone() + b.clone(), a.clone() - b.clone(), a.clone() * b.clone()];
        let by_reference = [a.add_ref(b), a.sub_ref(b), a.mul_ref(b)];
        require(assigned == by_value, "+=, -= and *= agree with +, - and *", (a, b))?;
        require(by_reference == by_value, "the `_ref` methods agree with +, - and *", (a, b))?;
    }
    Ok(())
}

/// [`check_ring`] for a ring object.
pub fn check_ring_in<R: RingOps>(ring: &R, samples: &[R::Elem]) -> Verdict {
    let samples = with_edges(ring, samples);
    for a in &samples {
        check_element(ring, a)?;
    }
    for (a, b) in pairs(&samples) {
        let (sum, product) = (ring.add(a, b), ring.mul(a, b));
        require(sum == ring.add(b, a), "a + b = b + a", (a, b))?;
        require(product == ring.mul(b, a), "a·b = b·a", (a, b))?;
        require(ring.sub(&sum, b) == *a, "(a + b) - b = a", (a, b))?;
        if let Ok(quotient) = ring.div_exact(a, b) {
            require(ring.mul(&quotient, b) == *a, "(a / b)·b = a", (a, b))?;
        }
        for c in &samples {
            let associates = ring.add(&sum, c) == ring.add(a, &ring.add(b, c));
            require(associates, "(a + b) + c = a + (b + c)", (a, b, c))?;
            let associates = ring.mul(&product, c) == ring.mul(a, &ring.mul(b, c));
            require(associates, "(a·b)·c = a·(b·c)", (a, b, c))?;
            let distributes = ring.mul(&sum, c) == ring.add(&ring.mul(a, c), &ring.mul(b, c));
            require(distributes, "(a + b)·c = a·c + b·c", (a, b, c))?;
        }
    }
    check_integers(ring)?;
    hooks::check_slices(ring, &samples)
}

fn check_element<R: RingOps>(ring: &R, a: &R::Elem) -> Verdict {
    let (zero, one) = (ring.zero(), ring.one());
    require(ring.contains(a), "a ring contains its elements", a)?;
    require(ring.add(a, &zero) == *a, "a + 0 = a", a)?;
    require(ring.mul(a, &one) == *a, "a·1 = a", a)?;
    require(ring.add(a, &ring.neg(a)) == zero, "a + (-a) = 0", a)?;
    require(ring.is_zero(a) == (*a == zero), "`is_zero` agrees with ==", a)?;
    require(ring.is_one(a) == (*a == one), "`is_one` agrees with ==", a)?;
    require(ring.square(a) == ring.mul(a, a), "`square` agrees with *", a)?;
    require(ring.pow(a, 0) == one, "a^0 = 1", a)?;
    require(ring.pow(a, 3) == ring.mul(a, &ring.mul(a, a)), "a^3 = a·a·a", a)?;
    require(ring.pow_limbs(a, &[3, 0]) == ring.pow(a, 3), "`pow_limbs` agrees with `pow`", a)?;
    let refused = zero == one || ring.div_exact(a, &zero) == Err(Error::DivisionByZero);
    require(refused, "a / 0 is a division by zero", a)?;
    match ring.inverse(a) {
        Some(inverse) => require(ring.mul(a, &inverse) == one, "a·inverse(a) = 1", a),
        None => require(ring.square(a) != one, "a unit has an inverse", a),
    }
}

fn check_integers<R: RingOps>(ring: &R) -> Verdict {
    let p = ring.characteristic();
    require(limbs::trim(p) == p, "the characteristic has no leading zero limb", p)?;
    require(
        ring.is_zero(&plain::from_limbs(ring, p)),
        "the characteristic is zero in the ring",
        p,
    )?;
    let mut counted = ring.zero();
    for n in 1..100 {
        counted = ring.add(&counted, &ring.one());
        let vanishes = matches!(p, [p] if (n as u64).is_multiple_of(*p));
        require(ring.is_zero(&counted) == vanishes, "the characteristic is the order of one", n)?;
        require(ring.from_i64(n) == counted, "`from_i64` counts", n)?;
        require(ring.from_i64(-n) == ring.neg(&counted), "`from_i64` keeps the sign", -n)?;
        require(ring.from_limbs(&[n as u64, 0]) == counted, "`from_limbs` counts", n)?;
    }
    if p.is_empty() {
        // A machine integer would overflow on what follows.
        return Ok(());
    }
    for n in [i64::MIN, i64::MAX] {
        require(ring.from_i64(n) == plain::from_i64(ring, n), "`from_i64` reduces", n)?;
    }
    for n in [p, &[], &[u64::MAX], &[u64::MAX; 9], &[1, 2, 3]] {
        require(ring.from_limbs(n) == plain::from_limbs(ring, n), "`from_limbs` reduces", n)?;
    }
    Ok(())
}
