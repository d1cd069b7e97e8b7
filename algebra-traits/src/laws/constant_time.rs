use subtle::Choice;

use super::{Verdict, pairs, require, with_edges};
use crate::{CtField, Static};

/// Checks that each method of [`CtField`] agrees with its ordinary twin. It says nothing of time,
/// and does not include [`check_finite_field`](super::check_finite_field).
pub fn check_ct_field<F: CtField>(samples: &[F]) -> Verdict {
    let samples = with_edges(&Static::new(), samples);
    let (no, yes) = (Choice::from(0), Choice::from(1));
    for (&a, &b) in pairs(&samples) {
        require(bool::from(a.ct_eq(&b)) == (a == b), "ct_eq is ==", (a, b))?;
        for (choice, swapped) in [(no, [a, b]), (yes, [b, a])] {
            let selected = F::conditional_select(&a, &b, choice);
            require(selected == swapped[0], "a set choice selects the second", (a, b))?;
            let (mut left, mut right) = ([a], [b]);
            F::ct_swap_slices(&mut left, &mut right, choice);
            require([left[0], right[0]] == swapped, "a set choice swaps", (a, b))?;
        }
    }
    let limbs = [0x9e37_79b9_7f4a_7c15, 1 << 63 | 6];
    for &a in &samples {
        require(bool::from(a.ct_is_zero()) == a.is_zero(), "ct_is_zero is is_zero", a)?;
        require([a.ct_neg_if(no), a.ct_neg_if(yes)] == [a, -a], "a set choice negates", a)?;
        require(a.ct_inverse().into_option() == a.inverse(), "ct_inverse is inverse", a)?;
        let square = (a.quadratic_character() >= 0).then_some(a);
        let root = a.ct_sqrt().into_option();
        require(root.map(|root| root.square()) == square, "just the squares have roots", a)?;
        let root = a.square().ct_sqrt().into_option();
        require(root == Some(a) || root == Some(-a), "the root of a² is ±a", a)?;
        for exponent in [&limbs[..], &[0], &[]] {
            require(a.ct_pow(exponent) == a.pow_limbs(exponent), "ct_pow is pow", (a, exponent))?;
        }
    }
    require(
        F::ct_from_limbs(&limbs) == F::from_limbs(&limbs),
        "ct_from_limbs is from_limbs",
        limbs,
    )?;
    for n in [0, 1, -1, i64::MIN, i64::MAX] {
        require(F::ct_from_i64(n) == F::from_i64(n), "ct_from_i64 is from_i64", n)?;
    }
    for values in [&samples[..], &samples[1..], &[]] {
        let mut inverses = values.to_vec();
        let no_zero = bool::from(F::ct_batch_inverse(&mut inverses));
        let expected = values.iter().map(|a| a.inverse().unwrap_or(*a));
        let agrees = expected.eq(inverses) && no_zero != values.contains(&F::zero());
        require(agrees, "ct_batch_inverse inverts all but the zeros", values)?;
    }
    Ok(())
}
