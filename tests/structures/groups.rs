use frobenius::galois::MultiplicativeGroup;
use frobenius::prelude::*;
use frobenius::structures::*;
use frobenius::{Error, ResidueRing};

use crate::{generated, is_limited, permutations, refusal};

/// The order and the numbers of subgroups, normal subgroups, central elements and automorphisms.
fn census<G: FiniteGroup>(group: &G) -> [usize; 5] {
    let elements = group.elements().unwrap();
    assert_eq!(group.order(), elements.len().into());
    laws::check_group(group, &Vec::from_iter(elements.iter().rev().take(5).cloned())).unwrap();
    let subgroups = group.subgroups().unwrap();
    let normal = subgroups.iter().filter(|h| group.is_normal(h).unwrap()).count();
    let centre = group.centre().unwrap().elements().unwrap();
    [elements.len(), subgroups.len(), normal, centre.len(), group.automorphisms().unwrap().len()]
}

#[test]
fn known_counts() {
    assert_eq!(census(&PermutationGroup::symmetric(4).unwrap()), [24, 30, 4, 1, 24]);
    assert_eq!(census(&PermutationGroup::alternating(5).unwrap()), [60, 59, 2, 1, 120]);
    assert_eq!(census(&PermutationGroup::symmetric(1).unwrap()), [1; 5]);
    assert_eq!(census(&DihedralGroup::new(4).unwrap()), [8, 10, 6, 2, 8]);
    assert_eq!(census(&DihedralGroup::new(1).unwrap()), [2, 2, 2, 2, 1]);
    assert_eq!(census(&QuaternionGroup::of_order(8).unwrap()), [8, 6, 6, 2, 24]);
    assert_eq!(census(&QuaternionGroup::of_order(12).unwrap()), [12, 8, 5, 2, 12]);
    let cyclic = |n| CyclicGroup::new(n).unwrap();
    assert_eq!(census(&cyclic(12)), [12, 6, 6, 12, 4]);
    assert_eq!(census(&DirectProduct(cyclic(3), cyclic(3))), [9, 6, 6, 9, 48]);
    assert_eq!(census(&MatrixGroup::<Fp16<3>>::special_linear(2).unwrap()), [24, 15, 4, 2, 24]);
    assert_eq!(census(&MatrixGroup::<Fp16<3>>::general_linear(2).unwrap()), [48, 55, 5, 2, 48]);
    assert!(CyclicGroup::new(0).is_err() && QuaternionGroup::of_order(6).is_err());
}

#[test]
fn isomorphisms() {
    field! { F4 = GF(2)[a] / (a^2 + a + 1); }
    let (sl, a5) =
        (MatrixGroup::<F4>::special_linear(2).unwrap(), generated(&["(1,2,3)", "(3,4,5)"]));
    assert_eq!(MatrixGroup::<F4>::special_linear(5).unwrap().generators().len(), 9);
    let map = sl.isomorphism(&a5).unwrap().unwrap();
    let images = sl.generators().into_iter().map(|g| (g.clone(), map.apply(&g).unwrap()));
    let checked = Homomorphism::new(&sl, &a5, images).unwrap();
    assert!(checked.is_injective() && checked.is_surjective());

    // These two have as many elements of each order.
    let cyclic = |n| CyclicGroup::new(n).unwrap();
    let abelian = DirectProduct(cyclic(4), cyclic(4)).to_table().unwrap();
    let other = DirectProduct(QuaternionGroup::of_order(8).unwrap(), cyclic(2)).to_table().unwrap();
    assert!(abelian.is_abelian() && !other.is_abelian());
    assert!(abelian.isomorphism(&other).unwrap().is_none());
    assert_eq!(PermutationGroup::symmetric(6).unwrap().automorphisms().unwrap().len(), 1440);
}

#[test]
fn cosets_quotients_and_homomorphisms() {
    let (s4, klein) =
        (generated(&["(1,2)", "(1,2,3,4)"]), generated(&["(1,2)(3,4)", "(1,3)(2,4)"]));
    let quotient = s4.quotient(&klein).unwrap();
    assert!(quotient.isomorphism(&DihedralGroup::new(3).unwrap()).unwrap().is_some());
    let images = s4.generators().into_iter().zip(quotient.generators());
    let projection = Homomorphism::new(&s4, &quotient, images).unwrap();
    assert_eq!(projection.kernel().as_ref(), Ok(&klein));
    assert_eq!(projection.image().unwrap().order(), Z::from(6));

    let swap = generated(&["(1,2)"]);
    let (left, right) = (s4.left_cosets(&swap).unwrap(), s4.right_cosets(&swap).unwrap());
    assert_eq!((left.len(), right.len()), (12, 12));
    assert!(
        left.iter().all(|coset| &coset[0] * &swap.generators()[0] == coset[1]) && left != right
    );
    assert_eq!(
        refusal(s4.quotient(&swap)),
        "the subgroup is not normal: it has h = (1,2), but not g·h/g = (1,4) for g = (1,2,3,4)"
    );
    assert!(refusal(s4.index(&generated(&["(1,5)"]))).contains("(1,5)"));
    assert!(refusal(klein.subgroup(&permutations(&["(1,2)"]))).contains("(1,2)"));

    let (c4, c8) = (CyclicGroup::new(4).unwrap(), CyclicGroup::new(8).unwrap());
    assert_eq!(
        refusal(Homomorphism::new(&c4, &c8, [(1, 1)])),
        "the map is no homomorphism: f(a·b) = 0, but f(a)·f(b) = 4, for a = 3 and b = 1"
    );
    assert!(refusal(Homomorphism::new(&c4, &c8, [(2, 4)])).contains("do not generate"));
    assert!(c8.index(&c4.subgroup(&[1]).unwrap()).is_err());
    assert!(is_limited(CyclicGroup::new(u64::MAX).unwrap().elements()));
    assert!(is_limited(CyclicGroup::new(2049).unwrap().subgroups()));
}

#[test]
fn subgroups_of_other_groups_are_refused() {
    let linear = |n| MatrixGroup::<Fp16<3>>::general_linear(n).unwrap();
    let trivial = linear(3).subgroup(&[]).unwrap();
    assert!(refusal(linear(2).left_cosets(&trivial)).contains("another group"));
    assert!(refusal(linear(2).quotient(&trivial)).contains("another group"));

    // Both are their own inverses modulo 8 and modulo 24.
    let klein = UnitsMod::new(8).unwrap().subgroup(&[Z::from(5), Z::from(7)]).unwrap();
    assert_eq!(
        refusal(UnitsMod::new(24).unwrap().index(&klein)),
        "the subgroup belongs to another group: it has 5·7 = 3"
    );
}

#[test]
fn tables_are_checked() {
    let group = TableGroup::new(&[[2, 0, 1], [0, 1, 2], [1, 2, 0]]).unwrap();
    assert_eq!((group.identity(), group.inverse(&0)), (1, 2));
    assert_eq!(refusal(TableGroup::new(&[[0, 1], [1, 2]])), "the table is not closed: 1 * 1 = 2");
    assert_eq!(refusal(TableGroup::new(&[[0, 1], [1, 1]])), "an element has no inverse: 1");
    assert!(refusal(TableGroup::new(&[[0, 0], [0, 0]])).contains("no identity"));
    assert!(TableGroup::new(&[[0, 1]]).is_err() && TableGroup::new(&[[0; 0]; 0]).is_err());
    let smallest_loop =
        [[0, 1, 2, 3, 4], [1, 0, 3, 4, 2], [2, 4, 0, 1, 3], [3, 2, 4, 0, 1], [4, 3, 1, 2, 0]];
    assert!(refusal(TableGroup::new(&smallest_loop)).contains("(1·1)·2 is not 1·(1·2)"));
}

#[test]
fn one_logarithm_serves_every_group() {
    let ring = ResidueRing::new(Z::from(1000));
    let samples = [3, 7, 999].map(Z::from);
    let (sums, units) = (AdditiveGroup(ring.clone()), UnitGroup(ring.clone()));
    laws::check_abelian_group(&sums, &samples).unwrap();
    laws::check_abelian_group(&units, &samples).unwrap();
    laws::check_monoid(&MultiplicativeMonoid(ring), &[Z::ZERO, Z::from(10)]).unwrap();
    assert!(laws::check_group(&units, &[Z::from(2)]).is_err());
    assert_eq!(sums.log_dividing(&7.into(), &1.into(), &1000.into()), Ok(143.into()));
    assert_eq!(units.order_dividing(&7.into(), &400.into()), Ok(20.into()));
    assert!(units.order_dividing(&7.into(), &30.into()).is_err());
    assert_eq!(Subgroup::new(units, &[7.into()]).unwrap().order(), 20.into());
    assert!(is_limited(Subgroup::new(AdditiveGroup(Static::<Z>::new()), &[Z::ONE])));

    let s9 = PermutationGroup::symmetric(9).unwrap();
    let [a, b] = &permutations(&["(1,2,3,4)(5,6,7,8,9)", "(1,2)"])[..] else { unreachable!() };
    assert_eq!(s9.log(a, &s9.pow_signed(a, &Z::from(-3))), Ok(17.into()));
    assert!(matches!(s9.log(a, b), Err(Error::NoSolution { .. })));
    let huge = CyclicGroup::new(u64::MAX).unwrap();
    assert_eq!(huge.log(&2, &1), Ok(Z::from(1u64 << 63)));
}

#[test]
fn orders_of_elements_need_no_factors_of_the_whole_order() {
    fn orders<G: FiniteGroup>(group: &G) -> Vec<Z> {
        group.generators().iter().map(|a| group.order_of(a).unwrap()).collect()
    }
    // (P - 1)/2 is prime too, so that P·(P - 1) is too hard to factor.
    const P: u64 = u64::MAX - 1468;
    let (p, below) = (Z::from(P), Z::from(P - 1));
    let linear = MatrixGroup::<Fp64<P>>::general_linear(2).unwrap();
    assert_eq!(orders(&linear), [p.clone(), p.clone(), below.clone()]);
    assert_eq!(orders(&UnitsMod::new(&p * &p).unwrap()), [&p * &below]);
    let product = DirectProduct(CyclicGroup::new(P).unwrap(), CyclicGroup::new(P - 1).unwrap());
    assert_eq!(product.order_of(&(1, 1)), Ok(p * below));

    let small = MatrixGroup::<Fp16<3>>::general_linear(2).unwrap();
    for a in small.elements().unwrap() {
        assert_eq!(small.order_of(&a), small.order_dividing(&a, &small.order()));
    }
}

#[test]
fn known_factors_open_a_hard_multiplicative_group() {
    let (q, r) = (Z::from((1u128 << 89) - 1), Z::from((1u128 << 107) - 1));
    let p = (1..).map(|k| Z::from(2 * k) * &q * &r + Z::ONE).find(Z::is_prime).unwrap();
    let field = DynFpBig::new(&p).unwrap();
    let group =
        MultiplicativeGroup::with_factors_in(field.clone(), std::slice::from_ref(&q)).unwrap();
    let element = group.pow_signed(&group.generator().unwrap(), &((&p - Z::ONE) / &r));
    assert_eq!(group.order_of(&element), Ok(r));
    for wrong in [Z::ZERO, q + Z::ONE] {
        assert!(MultiplicativeGroup::with_factors_in(field.clone(), &[wrong]).is_err());
    }
}
