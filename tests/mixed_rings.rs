//! Values of two run-time rings do not mix: an error where there is a `Result`, and else a panic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use frobenius::ideals::Ideal;
use frobenius::numbers::{FractionField, NumberField};
use frobenius::prelude::*;
use frobenius::prover::{EvaluationDomain, LowDegreeExtension};
use frobenius::structures::{MatrixGroup, Monoid, PrincipalIdeal};
use frobenius::{
    AdditiveFft, Error, Factorization, PrimalityOps, Residue32, ResidueRing, Result, SeriesRing,
};

const OURS: DynFp32 = DynFp32::const_new(7).unwrap();
const THEIRS: DynFp32 = DynFp32::const_new(101).unwrap();

#[track_caller]
fn assert_panics(work: &dyn Fn()) {
    let panic = catch_unwind(AssertUnwindSafe(work)).expect_err("the rings were mixed");
    let text = panic.downcast_ref::<&str>().copied();
    let text = text.or(panic.downcast_ref::<String>().map(String::as_str));
    assert_eq!(text, Some(&*Error::RingMismatch.to_string()));
}

macro_rules! panics {
    ($($work:expr),* $(,)?) => { $(assert_panics(&|| _ = $work);)* };
}

macro_rules! refused {
    ($($result:expr),* $(,)?) => { $(assert_eq!($result.err(), Some(Error::RingMismatch));)* };
}

/// An element of the larger field that is out of the smaller one's range.
fn stranger() -> Residue32 {
    (0..101).map(|n| THEIRS.element(n)).find(|a| !OURS.contains(a)).unwrap()
}

/// `a` carries another ring than this one.
fn refuses<R: DisplayOps>(ring: &R, a: &R::Elem) {
    assert!(!ring.contains(a));
    refused!(ring.div_exact(a, a), ring.div_exact(&ring.one(), a));
    panics!(ring.add(a, a), ring.sub(a, a), ring.mul(a, a), ring.mul(&ring.one(), a));
    panics!(ring.neg(a), ring.square(a), ring.pow(a, 1), ring.inverse(a), ring.pth_root(a));
    panics!(ring.is_zero(a), ring.is_one(a), ring.sum([a.clone()]), ring.display(a).to_string());
    panics!(ring.dot(&[ring.one()], std::slice::from_ref(a)), ring.scale(&mut [ring.one()], a));
    panics!(Poly::from_coeffs_in(ring.clone(), vec![a.clone()]));
}

#[test]
fn a_ring_refuses_the_polynomials_of_another() -> Result<()> {
    let (ring, other) = (PolyRing::new(OURS), PolyRing::new(THEIRS));
    let (modulus, g) = (ring.parse("x^3 + 2")?, other.parse("x^2 + 50")?);
    refuses(&ring, &g);
    refuses(&QuotientRing::new(modulus.clone())?, &g);
    refuses(&ResidueRing::new_in(ring.clone(), modulus)?, &g);
    refuses(&SeriesRing::new_in(OURS, 5)?, &g);
    refuses(&FractionField::new(ring.clone()), &FractionField::new(other).embed(g.clone()));
    refused!(ring.div_rem(&g, &g), ring.is_prime_element(&g));
    panics!(ring.gcd(&g, &g), ring.xgcd(&g, &g), ring.normalized(&g), ring.cmp_size(&g, &g));
    panics!(FractionField::new(ring.clone()).embed(g.clone()));
    panics!(Factorization::new(OURS, OURS.one(), vec![(g.clone(), 1)]));

    let sparse = |field, variable| MPolyRing::new(field, [variable], Order::Lex);
    let ring = sparse(OURS, "x")?;
    let quotient = Ideal::new(&ring, &[ring.parse("x^3")?])?.quotient_ring();
    for g in [sparse(THEIRS, "x")?.parse("x + 50")?, sparse(OURS, "y")?.parse("y")?] {
        refuses(&ring, &g);
        refuses(&quotient, &g);
        panics!(ring.gcd(&g, &g), ring.normalized(&g));
    }
    Ok(())
}

#[test]
fn a_tower_refuses_the_elements_of_another() -> Result<()> {
    let [two, three] = [2, 3].map(|d| NumberField::quadratic("a", d).unwrap());
    let root = three.generator();
    let computed = [three.inverse(&root).unwrap(), three.square(&three.parse("a + 1")?)];
    for a in computed.iter().chain([&root]) {
        refuses(&two, a);
        refused!(two.minimal_polynomial(a), two.norm(a), two.trace(a));
    }
    refuses(&NumberField::cyclotomic("z", 5)?, &two.generator());

    let tower = |field, name, modulus| DynExt::new(name, &PolyRing::new(field).parse(modulus)?);
    let field = tower(OURS, "u", "x^2 + 1")?;
    for other in [tower(OURS, "u", "x^2 + 2")?, tower(THEIRS, "u", "x^2 + 2")?] {
        let a = other.generator();
        refuses(&field, &a);
        panics!(field.norm(&a), field.trace(&a), field.frobenius(&a), field.sqrt(&a));
    }
    // The same moduli make the same elements, under any names.
    let i = tower(OURS, "i", "2x^2 + 2")?.generator();
    assert_eq!(field.square(&i), field.from_i64(-1));
    Ok(())
}

#[test]
fn containers_refuse_bare_elements_out_of_range() -> Result<()> {
    let (ring, a) = (PolyRing::new(OURS), stranger());
    let f = ring.parse("x + 1")?;
    panics!(ring.from_coeffs(vec![a]), ring.constant(a), ring.monomial(a, 2));
    panics!(f.eval(&a), f.scaled(&a), &f * a, f.taylor_shift(&a), f.map_coeffs_in(OURS, |_| a));

    let ring = MPolyRing::new(OURS, ["x"], Order::Lex)?;
    panics!(ring.constant(a), ring.one().scaled(&a));
    refused!(ring.one().map_coeffs_in(&ring, |_| a));
    panics!(Matrix::from_fn_in(OURS, 1, 1, |_, _| a), Matrix::identity_in(OURS, 1).scaled(&a));
    Ok(())
}

#[test]
fn plans_refuse_bare_elements_out_of_range() -> Result<()> {
    let (one, a) = (OURS.one(), stranger());
    let (plan, mut values) = (Fft::new_in(OURS, 2)?, [one, a]);
    refused!(plan.forward(&mut values), plan.inverse(&mut values));
    refused!(plan.forward_bit_reversed(&mut values), plan.inverse_bit_reversed(&mut values));
    refused!(plan.forward_coset(&mut values, &one), plan.inverse_coset(&mut values, &one));

    let domain = EvaluationDomain::new_in(OURS, 2)?;
    let (coset, mut out) = (domain.shifted(&OURS.element(3))?, [one; 2]);
    refused!(domain.eval(&values, &one), domain.eval(&out, &a), domain.interpolate(&values));
    refused!(domain.divide_by_linear(&mut values, &one), domain.lagrange_basis_at(&a));
    refused!(domain.divide_by_vanishing(&mut values, &coset));
    refused!(LowDegreeExtension::new(&domain, &coset)?.extend_into(&values, 1, &mut out));
    panics!(domain.vanishing_at(&a), domain.selectors_at(&a));

    let (bits, mut symbols) = (DynFp32::new(2)?, [a; 2]);
    let plan = AdditiveFft::new_in(bits, 2)?;
    refused!(plan.forward(&mut symbols), plan.evaluate(&mut [bits.one(); 2], 1, &a));
    refused!(plan.differentiate(&mut symbols, 1), AdditiveFft::with_basis_in(bits, &[a]));
    assert_eq!((values, out, symbols), ([one, a], [one; 2], [a; 2]));
    Ok(())
}

#[test]
fn structures_refuse_those_of_another_ring() -> Result<()> {
    let (ours, theirs) = (PrincipalIdeal::new_in(OURS, &[])?, PrincipalIdeal::new_in(THEIRS, &[])?);
    refused!(ours.sum(&theirs), ours.intersection(&theirs), ours.product(&theirs));
    assert!(!ours.is_subset(&theirs));
    let (group, a) = (MatrixGroup::general_linear_in(OURS, 2)?, Matrix::identity_in(THEIRS, 2));
    panics!(group.op(&a, &a));
    Ok(())
}
